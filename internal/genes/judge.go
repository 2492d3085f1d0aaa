package genes

import (
	"context"
	"slices"
	"sync"

	"github.com/seqtile/seqtile/internal/base/locus"
	"github.com/seqtile/seqtile/internal/base/parallel"
	"github.com/seqtile/seqtile/internal/calling"
	"github.com/seqtile/seqtile/internal/index/packed"
	"github.com/seqtile/seqtile/sequence"
)

// A Verdict is what the differences of a pair of genomes do to the reference's genes.
type Verdict struct {
	// Effects holds those of each variant, in the genes' order.
	Effects [][]calling.Note
	// Fates holds that of each gene.
	Fates []Fate
}

// A judge has one goroutine's scratch.
type judge struct {
	ref, query *sequence.Genome
	calls      *calling.Calls
	reach      []uint32
	// circles is by query record.
	circles []bool
	// aligned gives the ranges of the query that face the reference.
	aligned func() []locus.Range

	found           []finding
	edits           []edit
	inserted, bases []byte
	reading         reading
}

// A finding is an effect, and the variant that has it.
type finding struct {
	variant int
	Effect
}

// genesPerTask makes a task long enough to be worth handing out.
const genesPerTask = 64

// Judge returns what the calls do to the genes.
func Judge(ctx context.Context, ref, query *sequence.Genome, genes []Gene, calls *calling.Calls, threads int) (Verdict, error) {
	v := Verdict{Effects: make([][]calling.Note, len(calls.Variants)), Fates: make([]Fate, len(genes))}
	reach, circles := reaches(calls.Variants), circlesOf(packed.Of(query), calls.Runs)
	aligned := sync.OnceValue(func() []locus.Range { return alignedOf(calls.Runs) })
	// Genes overlap, so the tasks cannot give the variants their notes themselves.
	type task struct {
		notes    []calling.Note
		variants []int32
	}
	tasks := make([]task, (len(genes)+genesPerTask-1)/genesPerTask)
	judges := sync.Pool{New: func() any {
		return &judge{ref: ref, query: query, calls: calls, reach: reach, circles: circles, aligned: aligned}
	}}
	err := parallel.Ranges(ctx, threads, len(genes), genesPerTask, func(from, to int) {
		j, _ := judges.Get().(*judge)
		defer judges.Put(j)
		j.found = j.found[:0]
		for i := from; i < to; i++ {
			before := len(j.found)
			j.found = j.appendFindings(j.found, &genes[i])
			v.Fates[i] = j.fate(&genes[i], j.found[before:])
		}
		t := task{make([]calling.Note, len(j.found)), make([]int32, len(j.found))}
		for i, f := range j.found {
			t.notes[i], t.variants[i] = calling.Note{Name: f.Gene.Name, Type: string(f.Consequence), Change: f.Change}, int32(f.variant)
		}
		tasks[from/genesPerTask] = t
	})
	for _, t := range tasks {
		for i, variant := range t.variants {
			if v.Effects[variant] == nil {
				v.Effects[variant] = t.notes[i : i+1 : i+1]
			} else {
				v.Effects[variant] = append(v.Effects[variant], t.notes[i])
			}
		}
	}
	return v, err
}

// appendFindings appends one for each variant in a gene, from the longest isoform whose protein it changes, or else the longest that it touches.
func (j *judge) appendFindings(found []finding, gene *Gene) []finding {
	first := len(found)
	for i := range gene.Isoforms {
		found = j.appendIsoform(found, gene, &gene.Isoforms[i])
	}
	if len(gene.Isoforms) == 1 && len(gene.Isoforms[0].Exons) == 1 {
		return found
	}
	// A base at a ribosomal slippage is read twice, and a deletion may take several exons.
	place := map[int]int{}
	kept := found[:first]
	for _, f := range found[first:] {
		if at, seen := place[f.variant]; !seen {
			place[f.variant], kept = len(kept), append(kept, f)
		} else if kept[at].Consequence == Synonymous && f.Consequence != Synonymous {
			kept[at] = f
		}
	}
	return kept
}

// read returns the reading of an isoform, which holds until the next.
func (j *judge) read(record int, f *Isoform) *reading {
	j.bases = f.AppendBases(j.bases[:0], j.ref, record)
	r := &j.reading
	r.Isoform, r.bases, r.protein = f, j.bases[f.Phase:], f.AppendProtein(r.protein[:0], j.bases)
	return r
}

func (j *judge) appendIsoform(found []finding, gene *Gene, f *Isoform) []finding {
	if j.findEdits(gene.Record, f); len(j.edits) == 0 {
		return found
	}
	r := j.read(gene.Record, f)
	edits := inFrame(j.edits, f.Phase)
	for len(edits) > 0 {
		n, c, change := r.judgeFirst(edits)
		for _, e := range edits[:n] {
			for i := e.first; i <= e.last && c != ""; i++ {
				if j.calls.Variants[i].Kind <= calling.Insertion {
					found = append(found, finding{i, Effect{gene, c, change}})
				}
			}
		}
		edits = edits[n:]
	}
	return found
}

// inFrame counts the edits' offsets from the first whole codon, and makes one edit of a deletion over several exons.
func inFrame(edits []edit, phase int) []edit {
	edits = slices.DeleteFunc(edits, func(e edit) bool { return e.to <= phase })
	joined := edits[:0]
	for _, e := range edits {
		e.from, e.to = max(0, e.from-phase), e.to-phase
		if n := len(joined); n > 0 && joined[n-1].first == e.first && len(e.bases)+len(joined[n-1].bases) == 0 {
			joined[n-1].to = e.to
		} else {
			joined = append(joined, e)
		}
	}
	return joined
}

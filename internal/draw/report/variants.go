package report

import (
	"fmt"
	"iter"
	"math"
	"slices"
	"strings"

	"github.com/seqtile/seqtile/internal/base/human"
	"github.com/seqtile/seqtile/internal/calling"
	"github.com/seqtile/seqtile/internal/dp"
	"github.com/seqtile/seqtile/internal/draw/page"
	"github.com/seqtile/seqtile/internal/draw/plot"
	"github.com/seqtile/seqtile/internal/genes"
	"github.com/seqtile/seqtile/internal/index/packed"
	"github.com/seqtile/seqtile/sequence"
)

// Differences are those of two nucleotide genomes, down to the base.
type Differences struct {
	Ref, Query *sequence.Genome
	Variants   []calling.Variant
	Runs       []calling.Run
	// Effects and Features, unless nil, have the notes of each variant.
	Effects, Features [][]calling.Note
}

// notes yields those of a variant.
func (d *Differences) notes(variant int) iter.Seq[*calling.Note] {
	return func(yield func(*calling.Note) bool) {
		for _, all := range [...][][]calling.Note{d.Effects, d.Features} {
			for i := 0; all != nil && i < len(all[variant]); i++ {
				if !yield(&all[variant][i]) {
					return
				}
			}
		}
	}
}

// An impact ranks variants, for a page that cannot list them all.
type impact uint8

const (
	silent impact = iota
	missense
	severe // any other change to a protein
	impacts
)

var impactOfNote = map[string]impact{
	string(genes.Missense): missense, string(genes.StopGained): severe, string(genes.StopLost): severe, string(genes.StartLost): severe,
	string(genes.Frameshift): severe, string(genes.InframeInsertion): severe, string(genes.InframeDeletion): severe, "splice": severe,
}

func isStructural(v *calling.Variant) bool {
	return v.Kind != calling.Substitution && (v.Kind == calling.Inversion || v.Kind == calling.Breakend || v.IsLong())
}

// structuralLength ranks the breakends first, as each stands for a block that moved.
func structuralLength(v *calling.Variant) int {
	if v.Kind == calling.Breakend {
		return math.MaxInt32
	}
	return v.Len()
}

func (d *Differences) impact(i int) (most impact) {
	for n := range d.notes(i) {
		most = max(most, impactOfNote[n.Type])
	}
	return most
}

// choose returns the numbers of the variants that a page lists: all those of the highest impacts that fit the limit.
// If it leaves some out, it says what the others are.
func (d *Differences) choose(limit int, annotated bool) (listed []int32, what string) {
	if len(d.Variants) <= limit {
		listed = make([]int32, len(d.Variants))
		for i := range listed {
			listed[i] = int32(i)
		}
		return listed, ""
	}
	var lengths []int
	var counts [impacts]int
	for i := range d.Variants {
		if v := &d.Variants[i]; isStructural(v) {
			listed, lengths = append(listed, int32(i)), append(lengths, structuralLength(v))
		} else if annotated {
			impact := d.impact(i)
			if counts[impact]++; impact > silent && counts[impact] <= limit {
				listed = append(listed, int32(i))
			}
		}
	}
	structural := fmt.Sprintf("structural ones (%d bases or more)", dp.LongGap)
	if len(lengths) > maxBreakpoints {
		structural = human.Number(maxBreakpoints) + " longest structural ones"
	}
	longest := plot.KeepLongest(lengths, maxBreakpoints)
	listed = slices.DeleteFunc(listed, func(i int32) bool {
		v := &d.Variants[i]
		return isStructural(v) && !longest.Passes(structuralLength(v))
	})
	switch {
	case !annotated:
		what = "the " + structural + ". With an annotation it would keep those that change proteins too"
	case counts[missense]+counts[severe] <= limit:
		what = "those that change proteins, and the " + structural
	default:
		listed = slices.DeleteFunc(listed, func(i int32) bool { return !isStructural(&d.Variants[i]) && d.impact(int(i)) == missense })
		what = fmt.Sprintf("those that change proteins and the %s, but not the %s missense ones, which are in the table of genes", structural, human.Number(counts[missense]))
	}
	if counts[severe] > limit {
		what = "the first of " + what
	}
	return listed, what
}

type variantTable struct {
	Rows    page.List        `json:"rows"`
	Filters []calling.Filter `json:"filters"`
	// Alleles words each variant that is no substitution.
	Alleles []string `json:"alleles"`
	// Notes has the numbers of each note's name and type, and Changes the rest, with commas between them.
	Notes   page.List `json:"notes"`
	Names   []string  `json:"names"`
	Types   []string  `json:"types"`
	Impacts []int     `json:"impacts"` // of each type
	Changes string    `json:"changes"`
	Thinned string    `json:"thinned"`
}

func (e *encoder) variants() *variantTable {
	d, limit := e.Differences, maxVariants/e.thinning
	t := &variantTable{Alleles: []string{}}
	if e.listed, t.Thinned = d.choose(limit, len(e.Fates) > 0); t.Thinned != "" {
		t.Thinned = fmt.Sprintf("There are %s variants, and this page has room for %s. It lists %s. All are in variants.vcf.gz.", human.Number(len(d.Variants)), human.Number(limit), t.Thinned)
	}
	coder := variantCoder{numbers: &e.numbers}
	t.Rows = e.numbers.List(func() {
		for _, i := range e.listed {
			v, count := &d.Variants[i], 0
			for range d.notes(int(i)) {
				count++
			}
			if coder.add(v, count); v.Kind != calling.Substitution {
				t.Alleles = append(t.Alleles, d.alleles(v))
			}
		}
	})
	t.Filters = coder.filters
	e.addNotes(t)
	return t
}

func (e *encoder) addNotes(t *variantTable) {
	var changes strings.Builder
	numberOf, name := map[string]int{}, -1
	add := func(n *calling.Note) {
		before := name
		if name < 0 || t.Names[name] != n.Name {
			var known bool
			if name, known = numberOf[n.Name]; !known {
				name, numberOf[n.Name], t.Names = len(t.Names), len(t.Names), append(t.Names, n.Name)
			}
		}
		kind := slices.Index(t.Types, n.Type)
		if kind < 0 {
			kind, t.Types, t.Impacts = len(t.Types), append(t.Types, n.Type), append(t.Impacts, int(impactOfNote[n.Type]))
		}
		e.numbers.Add(name-before, kind)
		changes.WriteString(n.Change)
		changes.WriteByte(',')
	}
	t.Notes = e.numbers.List(func() {
		for _, i := range e.listed {
			for n := range e.Differences.notes(int(i)) {
				add(n)
			}
		}
	})
	t.Changes = changes.String()
}

func (d *Differences) alleles(v *calling.Variant) string {
	switch {
	case v.Kind == calling.Breakend:
		return "to " + d.Ref.ID(v.Mate.Record) + ":" + human.Number(v.Mate.Position+1)
	case isStructural(v):
		return human.Number(v.Len()) + " bases"
	}
	var room [2 * dp.LongGap]byte
	return string(v.AppendAlleles(room[:0], d.Ref))
}

// A variantCoder codes each variant against the one before, as variantsOf in variants.js reads it.
type variantCoder struct {
	numbers  *page.Numbers
	filters  []calling.Filter
	context  variantContext
	position int
}

// A variantContext is what neighbours mostly share.
type variantContext struct {
	record, queryRecord uint32
	diagonal            int
	reverse             bool
	filter              calling.Filter
}

func (c *variantCoder) add(v *calling.Variant, notes int) {
	position, kind := v.Anchor(), int(packed.BaseCode(v.Base))
	if v.Kind != calling.Substitution {
		kind = len(packed.Bases) - 1 + int(v.Kind)
	}
	context := variantContext{v.Record, v.QueryRecord, int(v.QueryStart) - position, v.Reverse, v.Filter()}
	if v.Reverse {
		context.diagonal = int(v.QueryStart) + position
	}
	jumps := context != c.context
	if c.numbers.Add(position-c.position, kind+8*bit(jumps)+16*notes); jumps {
		if !slices.Contains(c.filters, context.filter) {
			c.filters = append(c.filters, context.filter)
		}
		c.numbers.Add(int(v.Record)-int(c.context.record), int(v.QueryRecord)-int(c.context.queryRecord), context.diagonal-c.context.diagonal, 2*slices.Index(c.filters, context.filter)+bit(v.Reverse))
		c.context = context
	}
	if c.position = position; v.Kind != calling.Substitution {
		c.numbers.Add(int(v.Start)-position, v.Len())
	}
}

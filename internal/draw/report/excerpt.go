package report

import (
	"github.com/seqtile/seqtile/internal/base/bitset"
	"github.com/seqtile/seqtile/internal/base/locus"
	"github.com/seqtile/seqtile/internal/draw/page"
	"github.com/seqtile/seqtile/internal/index/packed"
	"github.com/seqtile/seqtile/sequence"
)

// A page holds bases in chunks of the packed genome, which cost nothing to copy.
const chunkBases, chunkBytes = 32, 8

// An excerpt is the part of a genome that a page holds.
type excerpt struct {
	genome *packed.Genome
	chunks *bitset.Set
	count  int
}

func newExcerpt(g *sequence.Genome) *excerpt {
	genome := packed.Of(g)
	return &excerpt{genome: genome, chunks: bitset.New(genome.Size/chunkBases + 1)}
}

// chunksOf returns those of a range and of some bases on either side, as far as its record goes.
func (x *excerpt) chunksOf(r locus.Range, flank int) (from, to int) {
	record := x.genome.Records[r.Record].Span
	start, end := int(record.Start)+max(0, r.Start-flank), min(int(record.End), int(record.Start)+r.End+flank)
	return start / chunkBases, (end + chunkBases - 1) / chunkBases
}

func (x *excerpt) add(r locus.Range, flank int) {
	from, to := x.chunksOf(r, flank)
	for chunk := from; chunk < to; chunk++ {
		x.count += 1 - int(x.chunks.Bit(chunk))
	}
	if from < to {
		x.chunks.AddRange(from, to)
	}
}

// addEnds adds the bases on both sides of each end of a range.
func (x *excerpt) addEnds(r locus.Range, flank int) {
	x.add(r.Slice(0, 0, false), flank)
	x.add(r.Slice(0, 0, true), flank)
}

// touches reports whether it holds a base in or beside a range.
func (x *excerpt) touches(r locus.Range) bool {
	from, to := x.chunksOf(r, 1)
	return x.holdsAny(from, to)
}

func (x *excerpt) holdsAny(from, to int) bool {
	for from < to && !x.chunks.Has(from) {
		from++
	}
	return from < to
}

type excerptLists struct {
	// Offset is where its bytes start among the page's bases.
	Offset    int       `json:"offset"`
	Origins   page.List `json:"origins"`
	Stretches page.List `json:"stretches"`
	Ambiguous page.List `json:"ambiguous"`
}

// encode appends the excerpt's bases, as excerptOf in excerpts.js reads them.
func (x *excerpt) encode(numbers *page.Numbers, bases []byte) (excerptLists, []byte) {
	lists, all := excerptLists{Offset: len(bases)}, x.genome.Size/chunkBases
	lists.Origins = numbers.List(func() {
		end := 0
		for _, r := range x.genome.Records {
			numbers.Add(int(r.Start)-end, r.Len())
			end = int(r.End)
		}
	})
	lists.Stretches = numbers.List(func() {
		for end, left := 0, x.count; left > 0; {
			from := x.chunks.Next(end)
			to := x.chunks.NextAbsent(from, all)
			numbers.Add(from-end, to-from)
			bases, end, left = append(bases, x.genome.PlainBytes(from*chunkBases, to*chunkBases)...), to, left-(to-from)
		}
	})
	lists.Ambiguous = numbers.List(func() {
		end := 0
		for run, letter := range x.genome.AmbiguousRuns() {
			numbers.Add(int(run.Start)-end, run.Len(), int(letter))
			end = int(run.End)
		}
	})
	return lists, bases
}

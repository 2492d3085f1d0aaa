// Package translated finds the exact matches of two genomes' amino acids, in all six frames.
package translated

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"maps"
	"math"
	"slices"

	"github.com/seqtile/seqtile/internal/base/locus"
	"github.com/seqtile/seqtile/internal/genes"
	"github.com/seqtile/seqtile/internal/index/packed"
	"github.com/seqtile/seqtile/match"
	"github.com/seqtile/seqtile/sequence"
)

const codon = 3

// An openFrame is a run of codons, none of them a stop or unknown. Its start is its lowest base.
type openFrame struct {
	record, start int
	reverse       bool
	residues      int
}

// place returns the lowest base of so many residues from one on.
func (f openFrame) place(first, n int) int {
	return locus.Range{Start: f.start, End: f.start + codon*f.residues}.Slice(codon*first, codon*(first+n), f.reverse).Start
}

// A Translation has a record of protein for each open frame, in the order of
// their starts. No match leaves one, so matches come nearly in the genome's order.
type Translation struct {
	proteins *sequence.Genome
	frames   []openFrame
}

// A Translator holds the rules by which genomes become proteins.
type Translator struct {
	Code   *genes.Code
	Groups string
}

// Translate leaves out the frames that are shorter than minLength.
func (t Translator) Translate(g *sequence.Genome, minLength int) (*Translation, error) {
	b, err := sequence.NewBuilder(sequence.Options{Alphabet: sequence.Protein, Groups: t.Groups}, 2*g.Len())
	if err != nil {
		return nil, err
	}
	all := new(Translation)
	for record := range g.Records() {
		for _, f := range t.openFrames(g, record, minLength) {
			if err := errors.Join(b.StartRecord(""), b.Append(f.letters)); err != nil {
				return nil, err
			}
			all.frames = append(all.frames, f.openFrame)
		}
	}
	all.proteins = b.Genome()
	return all, nil
}

type translatedFrame struct {
	openFrame
	letters []byte
}

func (t Translator) openFrames(g *sequence.Genome, record, minLength int) (frames []translatedFrame) {
	bases := matchableBases(g, record)
	for _, reverse := range []bool{false, true} {
		for skipped := range min(codon, len(bases)) {
			rest := t.Code.AppendTranslation(nil, bases[skipped:])
			for start := skipped; len(rest) > 0; {
				n := bytes.IndexAny(rest, string(genes.Stop)+string(genes.UnknownResidue))
				if n < 0 {
					n = len(rest)
				}
				f := translatedFrame{openFrame{record, start, reverse, n}, rest[:n]}
				if reverse {
					f.start = len(bases) - start - codon*n
				}
				if n >= minLength {
					frames = append(frames, f)
				}
				start, rest = start+codon*(n+1), rest[min(n+1, len(rest)):]
			}
		}
		packed.ReverseComplement(bases)
	}
	slices.SortStableFunc(frames, func(a, b translatedFrame) int { return a.start - b.start })
	return frames
}

// matchableBases returns a record with N for each base that is masked.
func matchableBases(g *sequence.Genome, record int) []byte {
	bases, genome := g.AppendResidues(nil, record, 0, g.RecordLen(record)), packed.Of(g)
	for i := 0; genome.Scheme.SoftMask && i < len(bases); i++ {
		if genome.Blocked.Has(int(genome.Records[record].Start) + i) {
			bases[i] = 'N'
		}
	}
	return bases
}

func inStreamOrder(a, b match.Match) int {
	strand := func(m match.Match) int {
		if m.Reverse {
			return 1
		}
		return 0
	}
	return cmp.Or(a.QueryRecord-b.QueryRecord, a.QueryStart-b.QueryStart, a.RefRecord-b.RefRecord, a.RefStart-b.RefStart, strand(a)-strand(b), a.Length-b.Length)
}

// Stream is match.Stream for amino acids, with their places and lengths in bases. A match that both strands give comes once.
func Stream(ctx context.Context, ref, query *Translation, opts match.Options, sink func([]match.Match) error) error {
	var waiting []match.Match
	release := func(before match.Match) error {
		slices.SortFunc(waiting, inStreamOrder)
		waiting = slices.Compact(waiting)
		n, _ := slices.BinarySearchFunc(waiting, before, inStreamOrder)
		ready := waiting[:n]
		waiting = slices.Clone(waiting[n:])
		return sink(ready)
	}
	strand, kept := opts.Strand, 0
	opts.Strand = sequence.Forward
	err := match.Stream(ctx, ref.proteins, query.proteins, opts, func(matches []match.Match) (err error) {
		var q openFrame
		for _, m := range matches {
			r := ref.frames[m.RefRecord]
			if q = query.frames[m.QueryRecord]; strand == sequence.Both || (strand == sequence.Reverse) == (r.reverse != q.reverse) {
				waiting = append(waiting, match.Match{
					RefRecord: r.record, RefStart: r.place(m.RefStart, m.Length), QueryRecord: q.record, QueryStart: q.place(m.QueryStart, m.Length),
					Length: codon * m.Length, Reverse: r.reverse != q.reverse,
				})
			}
		}
		if len(waiting) > 2*kept { // so that a long frame's matches are not sorted over and over
			err = release(match.Match{QueryRecord: q.record, QueryStart: q.start})
			kept = len(waiting)
		}
		return err
	})
	if err != nil {
		return err
	}
	return release(match.Match{QueryRecord: math.MaxInt})
}

// LengthFor returns the lowest length, in amino acids, that leaves no more than limit matches.
func LengthFor(ctx context.Context, ref, query *Translation, opts match.Options, limit int) (int, error) {
	counts := map[int]int{}
	err := Stream(ctx, ref, query, opts, func(matches []match.Match) error {
		for _, m := range matches {
			counts[m.Length/codon]++
		}
		return nil
	})
	for _, length := range slices.Backward(slices.Sorted(maps.Keys(counts))) {
		if limit -= counts[length]; limit < 0 {
			return length + 1, err
		}
	}
	return opts.MinLength, err
}

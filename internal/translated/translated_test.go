package translated

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/seqtile/seqtile/internal/genes"
	"github.com/seqtile/seqtile/internal/index/packed"
	"github.com/seqtile/seqtile/match"
	"github.com/seqtile/seqtile/sequence"
)

func strandOf(bases []byte, reverse bool) []byte {
	bases = slices.Clone(bases)
	if reverse {
		packed.ReverseComplement(bases)
	}
	return bases
}

// naivePair tries each pair of bases as the start of a match, on one strand of each record.
func naivePair(code *genes.Code, ref, query []byte, refReverse, queryReverse bool, minLength int) (matches []match.Match) {
	ref, query = strandOf(ref, refReverse), strandOf(query, queryReverse)
	equal := func(r, q int) bool {
		if r < 0 || q < 0 || r+codon > len(ref) || q+codon > len(query) {
			return false
		}
		residue := code.Residue(ref[r:])
		return residue == code.Residue(query[q:]) && residue != genes.Stop && residue != genes.UnknownResidue
	}
	for r := range ref {
		for q := range query {
			m := match.Match{RefStart: r, QueryStart: q, Reverse: refReverse != queryReverse}
			for equal(r+m.Length, q+m.Length) {
				m.Length += codon
			}
			if refReverse {
				m.RefStart = len(ref) - r - m.Length
			}
			if queryReverse {
				m.QueryStart = len(query) - q - m.Length
			}
			if m.Length >= codon*minLength && !equal(r-codon, q-codon) {
				matches = append(matches, m)
			}
		}
	}
	return matches
}

func naiveTranslated(code *genes.Code, refs, queries [][]byte, opts match.Options) (all []match.Match) {
	for r, ref := range refs {
		for q, query := range queries {
			for strands := range 4 {
				for _, m := range naivePair(code, ref, query, strands&1 != 0, strands&2 != 0, opts.MinLength) {
					if m.RefRecord, m.QueryRecord = r, q; opts.Strand == sequence.Both || m.Reverse == (opts.Strand == sequence.Reverse) {
						all = append(all, m)
					}
				}
			}
		}
	}
	slices.SortFunc(all, inStreamOrder)
	return slices.Compact(all)
}

func TestTranslatedMatchesAreTheNaiveOnes(t *testing.T) {
	r, total := rand.New(rand.NewPCG(1, 1)), 0
	for n := range 200 {
		letters := []string{"ACGT", "ACGTACGTACGTACGTN", "AAAAT"}[n%3]
		tr := Translator{Code: genes.CodeOf([]int{11, 2, 6, 4}[n%4])}
		opts := match.Options{MinLength: 1 + r.IntN(4), Strand: sequence.Strand(r.IntN(3)), Threads: 1 + r.IntN(2)}
		var records [2][][]byte
		var sides [2]*Translation
		for side := range sides {
			b, _ := sequence.NewBuilder(sequence.Options{}, 0)
			for range 1 + r.IntN(3) {
				bases := make([]byte, r.IntN(90))
				for i := range bases {
					bases[i] = letters[r.IntN(len(letters))]
				}
				if records[side] = append(records[side], bases); b.StartRecord("r") != nil || b.Append(bases) != nil {
					t.Fatal("the bases are refused")
				}
			}
			var err error
			if sides[side], err = tr.Translate(b.Genome(), opts.MinLength); err != nil {
				t.Fatal(err)
			}
		}
		var got []match.Match
		err := Stream(t.Context(), sides[0], sides[1], opts, func(m []match.Match) error { got = append(got, m...); return nil })
		want := naiveTranslated(tr.Code, records[0], records[1], opts)
		if total += len(want); err != nil || !slices.Equal(got, want) {
			t.Fatalf("case %d: got %v, %v\nwant %v", n, got, err, want)
		}

		limit := 1 + r.IntN(20)
		length, err := LengthFor(t.Context(), sides[0], sides[1], opts, limit)
		from := func(length int) int {
			return len(slices.DeleteFunc(slices.Clone(want), func(m match.Match) bool { return m.Length < codon*length }))
		}
		if err != nil || from(length) > limit || length > opts.MinLength && from(length-1) <= limit {
			t.Fatalf("case %d: %d is not the lowest length for %d matches (%v)", n, length, limit, err)
		}
	}
	if total < 10_000 {
		t.Errorf("only %d matches were compared", total)
	}
}

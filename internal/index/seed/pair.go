// Package seed finds the matches between two genomes from sampled Karp-Rabin hashes.
//
// Every a-th seed of the reference is indexed and every b-th seed of the query
// is looked up. With a and b coprime, sampled seeds meet once in every a·b
// positions of any diagonal, so a match of a·b+k-1 residues holds such a pair of
// seeds of length k. The residues are then compared: no hash is trusted.
//
// A seed with many copies in the index is heavy, and is never expanded into
// pairs. A scan lists every match that holds a light pair, and returns the
// regions around the heavy seeds. All other matches lie wholly within those
// regions, which package suffix takes over.
package seed

import (
	"errors"
	"fmt"

	"github.com/seqtile/seqtile/internal/base/bitset"
	"github.com/seqtile/seqtile/internal/base/mem"
	"github.com/seqtile/seqtile/internal/base/parallel"
	"github.com/seqtile/seqtile/internal/index/packed"
	"github.com/seqtile/seqtile/internal/index/suffix"
	"github.com/seqtile/seqtile/sequence"
)

// Default minimum lengths.
const (
	nucleotideMinLength = 20
	otherMinLength      = 5
)

// DefaultMinLength returns the minimum length that 0 stands for.
func DefaultMinLength(a sequence.Alphabet) int {
	if a == sequence.DNA {
		return nucleotideMinLength
	}
	return otherMinLength
}

// A Pair is two genomes with checked settings.
type Pair struct {
	Ref, Query *packed.Genome
	MinLength  int
	Strand     sequence.Strand // Forward for all but nucleotides
	Threads    int
	Workspace  *Workspace
}

// ErrNoGenome is the error for a nil genome.
var ErrNoGenome = errors.New("a genome is missing")

// NewPair checks the settings and fills in those that are zero.
func NewPair[Public ~Handle](ref, query *sequence.Genome, minLength int, strand sequence.Strand, threads int, w *Public) (Pair, error) {
	if ref == nil || query == nil || packed.Of(ref) == nil || packed.Of(query) == nil {
		return Pair{}, ErrNoGenome
	}
	p := Pair{packed.Of(ref), packed.Of(query), minLength, strand, parallel.Threads(threads), workspaceOf(w)}
	scheme := p.Ref.Scheme
	switch {
	case !scheme.Comparable(p.Query.Scheme):
		return Pair{}, errors.New("the genomes differ in alphabet or groups")
	case minLength < 0:
		return Pair{}, fmt.Errorf("minimum length %d is negative", minLength)
	case strand < sequence.Both || strand > sequence.Reverse:
		return Pair{}, fmt.Errorf("unknown strand %d", strand)
	case !scheme.Nucleotide && strand == sequence.Reverse:
		return Pair{}, fmt.Errorf("the %s alphabet has no reverse strand", scheme.Name)
	case !scheme.Nucleotide:
		p.Strand = sequence.Forward
	case !scheme.StrandsAgree && strand != sequence.Forward:
		return Pair{}, errors.New("the complement does not preserve these groups, so the strand must be forward")
	}
	if minLength == 0 {
		p.MinLength = DefaultMinLength(ref.Alphabet())
	}
	p.MinLength = min(p.MinLength, p.Ref.Size) // longer than any match already, and within 32 bits
	return p, nil
}

// Mirrored returns the pair with reference and query exchanged.
func (p Pair) Mirrored() Pair {
	p.Ref, p.Query = p.Query, p.Ref
	return p
}

// From returns the pair with another minimum length.
func (p Pair) From(length int) Pair {
	p.MinLength = length
	return p
}

// Small reports whether one scan is cheaper than any plan to avoid it.
func (p Pair) Small() bool { return p.Ref.Size+p.Query.Size < Tuning.Descend }

// Large reports whether memory counts for more than time.
func (p Pair) Large() bool { return p.Ref.Size+p.Query.Size >= Tuning.Large }

// A Side is the part of a genome that is still open to matching.
type Side struct {
	Genome  *packed.Genome
	Blocked *bitset.Set
	Spans   []packed.Span // the stretches between blocked positions that are long enough to matter
	Length  int           // of the spans
}

// NewSide finds the stretches of at least minLength that are not blocked.
func NewSide(g *packed.Genome, blocked *bitset.Set, minLength int) Side {
	s := Side{Genome: g, Blocked: blocked}
	for start := blocked.NextAbsent(0, g.Size); start < g.Size; {
		end := blocked.Next(start)
		if end-start >= minLength {
			s.Spans = append(mem.Grow(s.Spans, 1), packed.Span{Start: uint32(start), End: uint32(end)})
			s.Length += end - start
		}
		start = blocked.NextAbsent(end, g.Size)
	}
	return s
}

// Heavy holds, for each genome, the regions within which the unlisted matches lie.
type Heavy struct{ Ref, Query []packed.Span }

// Empty reports whether every match has been listed.
func (h Heavy) Empty() bool { return len(h.Ref) == 0 || len(h.Query) == 0 }

// Mirrored returns the regions with reference and query exchanged.
func (h Heavy) Mirrored() Heavy { return Heavy{h.Query, h.Ref} }

// regions returns the heavy regions on the pair's strands, to be sorted.
func (p Pair) regions(h Heavy) suffix.Regions {
	r := suffix.Regions{Ref: p.Ref, Query: p.Query}
	r.Spans[suffix.Query] = h.Query
	if p.Strand != sequence.Reverse {
		r.Spans[suffix.RefForward] = h.Ref
	}
	if p.Strand != sequence.Forward {
		r.Spans[suffix.RefReverse] = h.Ref
	}
	return r
}

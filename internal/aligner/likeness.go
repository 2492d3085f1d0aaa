package aligner

import (
	"github.com/seqtile/seqtile/internal/base/human"
	"github.com/seqtile/seqtile/sequence"
)

// SlightShare is the aligned share below which an identity says little: unrelated bacteria align over their rRNA genes.
const SlightShare = 0.1

// A Likeness is what the alignments of a pair come to. All is zero if nothing aligns.
type Likeness struct {
	Identity, RefAligned, QueryAligned, TotalIdentity float64
}

// LikenessOf sums the alignments of two genomes.
func LikenessOf(ref, query *sequence.Genome, alignments []Alignment) Likeness {
	columns, inRef, inQuery := Total(alignments), Known(ref), Known(query)
	identity, _ := columns.Identity()
	return Likeness{identity, human.Share(columns.RefAligned(), inRef), human.Share(columns.QueryAligned(), inQuery), human.Share(2*columns.Identical, inRef+inQuery)}
}

// Aligns reports whether anything does.
func (l Likeness) Aligns() bool { return l.Identity > 0 }

// Aligned returns the larger of the aligned shares.
func (l Likeness) Aligned() float64 { return max(l.RefAligned, l.QueryAligned) }

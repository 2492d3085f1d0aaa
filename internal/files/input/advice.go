package input

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"github.com/seqtile/seqtile/internal/base/human"
	"github.com/seqtile/seqtile/internal/files/textio"
	"github.com/seqtile/seqtile/internal/index/packed"
	"github.com/seqtile/seqtile/sequence"
)

// Advice returns a warning if two inputs, each taken as one genome, are probably not what the user meant to compare.
func (p *Pair) Advice() []string {
	if p.Query == nil || p.Query.Alphabet() != sequence.DNA {
		return nil
	}
	ref, query := shapeOf(p.Ref), shapeOf(p.Query)
	name, records := textio.Name(p.QueryPath), human.Count(len(query.lengths), "record")
	var advice string
	switch {
	case query.looksLikeReads(p.queryFile.hasQualities):
		advice = fmt.Sprintf("%s looks like reads (%s), but is taken as one genome; assemble them first, or use a read mapper such as minimap2", name, records)
	case query.isCopiesOf(ref):
		advice = fmt.Sprintf("%s looks like many genomes (%s, of about the reference's length), but is taken as one; use --per-record to compare each", name, records)
	case query.mayRepeatItself(ref) && repeatsItself(packed.Of(p.Query), scannedReferences*ref.total):
		advice = fmt.Sprintf("%s looks like many genomes or like reads (%s that repeat each other), but is taken as one genome; use --per-record or a file for each genome, or assemble reads first", name, records)
	case ref.isDraftBeside(query):
		advice = fmt.Sprintf("the reference %s looks like a draft (%s) and the query like a complete genome (%s); swap them to order the contigs and to get the complete one's positions",
			textio.Name(p.RefPath), human.Count(len(ref.lengths), "record"), records)
	default:
		return nil
	}
	return []string{advice}
}

// A shape is the lengths of a genome's records, longest first.
type shape struct {
	lengths []int
	total   int
}

func shapeOf(g *sequence.Genome) shape {
	s := shape{make([]int, g.Records()), g.Len()}
	for record := range s.lengths {
		s.lengths[record] = g.RecordLen(record)
	}
	slices.Sort(s.lengths)
	slices.Reverse(s.lengths)
	return s
}

// holding returns how many of the longest records hold a percentage of the residues, and the length of the last: for 50, L50 and N50.
func (s shape) holding(percent int) (records, length int) {
	for held := 0; 100*held < percent*s.total; records++ {
		length = s.lengths[records]
		held += length
	}
	return records, length
}

func (s shape) looksLikeReads(hasQualities bool) bool {
	const (
		fewestWithQualities = 20 // a consensus may have qualities too
		fewestShortReads    = 100
		longestShortRead    = 600 // a merged pair
	)
	return hasQualities && len(s.lengths) >= fewestWithQualities || len(s.lengths) >= fewestShortReads && s.lengths[0] <= longestShortRead
}

// fewestGenomes leaves alone the two haplotypes of one assembly.
const fewestGenomes = 3

// isCopiesOf reports whether four fifths of the residues lie in records within a quarter of the whole reference's length.
func (s shape) isCopiesOf(ref shape) bool {
	records, residues := 0, 0
	for _, length := range s.lengths {
		if 4*length >= 3*ref.total && 4*length <= 5*ref.total {
			records, residues = records+1, residues+length
		}
	}
	return records >= fewestGenomes && 5*residues >= 4*s.total
}

// mayRepeatItself spares ordinary pairs a look at the residues: the query must be much the larger, or have records of about one length.
func (s shape) mayRepeatItself(ref shape) bool {
	return len(s.lengths) >= fewestGenomes && (2*s.total >= 5*ref.total || 4*s.lengths[0]*len(s.lengths) <= 5*s.total)
}

// isDraftBeside reports whether a genome is in many more, and much shorter, pieces than another of its size that is nearly whole.
func (s shape) isDraftBeside(other shape) bool {
	const (
		fewestContigs   = 10
		mostChromosomes = 40 // that hold nine tenths of a complete genome
	)
	_, n50 := s.holding(50)
	_, otherN50 := other.holding(50)
	chromosomes, _ := other.holding(90)
	return len(s.lengths) >= max(fewestContigs, 3*len(other.lengths)) && otherN50 >= 3*n50 && chromosomes <= mostChromosomes &&
		s.total <= 2*other.total && other.total <= 2*s.total
}

// scannedReferences bounds the cost of repeatsItself. So many times the reference's length hold several genomes, or reads that overlap.
const scannedReferences = 8

// repeatsItself reports whether most of a sample of words, from about the first limit residues, lie in more than one record.
func repeatsItself(g *packed.Genome, limit int) bool {
	const wordLength, sampled, fewestSampled = 20, 4000, 100
	type sample struct {
		word   uint64
		record int
	}
	var samples []sample
	limit = min(limit, g.Size)
	// Choosing by hash takes all the copies of a word or none.
	mask, highestHash, record := g.Forward.Mask(wordLength), math.MaxUint64/uint64(max(1, limit/sampled)), 0
	for _, run := range g.Runs {
		for pos := int(run.Start); pos+wordLength <= min(int(run.End), limit); pos++ {
			if word := g.Forward.Word(pos) & mask; (word+1)*0x9e3779b97f4a7c15 <= highestHash {
				record = g.RecordAt(run.Start, record)
				samples = append(samples, sample{word, record})
			}
		}
	}
	slices.SortFunc(samples, func(a, b sample) int { return cmp.Or(cmp.Compare(a.word, b.word), a.record-b.record) })
	samples = slices.Compact(samples)
	shared := 0
	for i, s := range samples {
		if i > 0 && samples[i-1].word == s.word || i+1 < len(samples) && samples[i+1].word == s.word {
			shared++
		}
	}
	return len(samples) >= fewestSampled && 2*shared > len(samples)
}

// Package sketch finds the pairs of a collection that may reach an identity and
// an aligned share, without looking at all pairs.
//
// Each genome has a sample of its words, chosen by their Karp-Rabin hashes. The
// samples go into an index, and each genome is looked up in it at the rate of the
// densest sample. So a pair is judged by how much of the shorter genome's sample
// the longer one holds, however unlike their sizes are.
//
// The length of the words and the rate follow from the threshold and the genome
// alone. Where too few words are expected to survive for a count to tell, the
// genome is paired with every longer one.
package sketch

import (
	"math"
	"math/bits"
	"slices"

	"github.com/seqtile/seqtile/internal/index/packed"
	"github.com/seqtile/seqtile/sequence"
)

// A Threshold says which pairs must not be lost.
type Threshold struct {
	// Identity is the least of a pair, and Aligned the least share of either genome that aligns.
	Identity, Aligned float64
}

// A Sample stands for a genome in an index. The zero value stands for none, and is never found.
type Sample struct {
	length, known int
	kind          kind // zero if the genome must be paired with every longer one
	hashes        []uint64
	// shared is how many of the hashes a genome at the threshold has too.
	shared count
}

// A kind is a way of sampling: words of one length, and one in 2^level of them.
type kind struct{ wordLength, level int }

// Bytes returns about how much memory a sample takes while its index is built.
func (s *Sample) Bytes() int {
	const fixed, perHash = 100, 20
	return fixed + perHash*len(s.hashes)
}

const (
	// sparsest is the highest level. Beyond it, too few different cores would be chosen.
	sparsest = 13
	// mostRetries is how many times a sample that proves too thin is made twice as dense.
	mostRetries = 2
)

// Sample returns the sample of a genome.
func (t Threshold) Sample(genome *sequence.Genome) Sample {
	g := packed.Of(genome)
	s := Sample{length: g.Residues, known: g.Known}
	if g.Scheme.Nucleotide && g.Scheme.Groups != nil {
		return s // a core would have too few values
	}
	for _, length := range slices.Backward(t.wordLengths(g)) {
		if sampled, ok := t.sampleWords(g, length); ok {
			return sampled
		}
	}
	return s
}

// wordLengths returns those that suit a genome, rising. The longest is one that
// chance does not match or, if that is more, about the distance between differences.
func (t Threshold) wordLengths(g *packed.Genome) []int {
	const fewestBits, bitsOverChance = 36, 13
	lengths := []int{4, 6, 8, 14, 28, 56, 112}
	if g.Scheme.Nucleotide {
		lengths = []int{12, 14, 16, 18, 22, 28, 56, 112}
	}
	longest := max(float64(max(fewestBits, bits.Len(uint(g.Residues))+bitsOverChance))/g.Scheme.Entropy, 1/t.differences())
	return slices.DeleteFunc(lengths, func(length int) bool { return float64(length) > longest })
}

// sampleWords samples words of one length, unless no count of them would tell a pair at the threshold from an unrelated one.
func (t Threshold) sampleWords(g *packed.Genome, length int) (Sample, bool) {
	words := float64(wordsIn(g, length))
	// The aligned part may hold all the residues at which no word starts.
	aligned := float64(t.Aligned*float64(g.Known)) - (float64(g.Known) - words)
	byChance := 2 * words * words * math.Exp2(-g.Scheme.Entropy*float64(length))
	tells := func(c count, rate float64) bool { return c.least(usualWhole) >= max(1, 2*byChance*rate) }

	// A needless alignment of large genomes is dear, so their samples are larger, and the count is sharper.
	const fewestShared, mostShared, residuesForEach = 64, 256, 8192
	wanted := min(max(fewestShared, words/residuesForEach), mostShared)
	level := min(sparsest, max(0, bits.Len(uint(t.shared(length, aligned, 1).mean/wanted))-1))
	for lowest := max(0, level-mostRetries); level >= lowest; level-- {
		rate := 1 / float64(int(1)<<level)
		if !tells(t.shared(length, aligned, rate), rate) {
			continue
		}
		s := Sample{length: g.Residues, known: g.Known, kind: kind{length, level}}
		var unsampled int
		s.hashes, unsampled = collect(g, s.kind)
		// Tandem contigs too short to show as such still show in the size of the sample.
		size := float64(len(s.hashes))
		sampled := max(1, min(words-float64(unsampled), (size+float64(2*math.Sqrt(size)))/rate))
		s.shared = t.shared(length, aligned-(words-sampled), min(rate, size/sampled))
		if tells(s.shared, rate) {
			return s, true
		}
	}
	return Sample{}, false
}

// collect returns the hashes of one kind, and the positions in stretches that have
// none and are too long for that to be chance. Those are tandem repeats, of which the sample knows nothing.
func collect(g *packed.Genome, k kind) (hashes []uint64, unsampled int) {
	const meanGaps = 12 // one gap in 160,000 is longer by chance
	hashes = make([]uint64, 0, g.Residues>>k.level+g.Residues>>k.level/8)
	var picks []pick
	gap := func(length uint32) {
		if length > meanGaps<<k.level {
			unsampled += int(length)
		}
	}
	for _, run := range g.Runs {
		last := run.Start
		for picks = range eachPick(g, run, k.level, picks) {
			hashes = appendHashes(hashes, g, run, k, picks)
			for _, p := range picks {
				gap(p.core - last)
				last = p.core
			}
		}
		gap(run.End - last)
	}
	return hashes, unsampled
}

// wordsIn returns the number of positions at which a word starts.
func wordsIn(g *packed.Genome, length int) (words int) {
	for _, run := range g.Runs {
		words += max(0, run.Len()-length+1)
	}
	return words
}

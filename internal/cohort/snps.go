package cohort

import (
	"bytes"
	"context"
	"math"
	"math/bits"
	"slices"
	"sort"

	"github.com/seqtile/seqtile/internal/base/progress"
)

// A word is how a row differs from the consensus at 64 SNPs: where it has no base, and elsewhere the two bits of its base's
// code, XOR those of the consensus. A row keeps only its words that are not zero, which in an outbreak are few.
type word struct {
	missing, low, high uint64
	index              int
}

const snpsPerWord = 64

// differs returns the SNPs at which two rows both have a base, and differ.
func (w *word) differs(v *word) uint64 {
	return ((w.low ^ v.low) | (w.high ^ v.high)) &^ (w.missing | v.missing)
}

func codeOf(base byte) int { return bits.TrailingZeros8(baseBits[base]) }

// letter returns the base at one of the SNPs, or Unknown.
func (w *word) letter(bit int, consensus byte) byte {
	if w.missing>>bit&1 != 0 {
		return Unknown
	}
	return Bases[codeOf(consensus)^int(w.low>>bit&1|w.high>>bit&1<<1)]
}

// eachPatched calls visit for each SNP that a row has a patch on.
func (c *Core) eachPatched(row Row, visit func(snp int, letter byte)) {
	i := 0
	for _, p := range row {
		if i < len(c.SNPs) && c.SNPs[i].Column < p.start {
			i += sort.Search(len(c.SNPs)-i, func(n int) bool { return c.SNPs[i+n].Column >= p.start })
		}
		for ; i < len(c.SNPs) && c.SNPs[i].Column < p.end; i++ {
			visit(i, p.shown())
		}
	}
}

func (r *Result) findConsensus(ctx context.Context) error {
	// Each row votes for the reference, unless a patch says otherwise.
	votes := make([][len(Bases)]int32, len(r.SNPs))
	for i, s := range r.SNPs {
		votes[i][codeOf(s.Ref)] = int32(len(r.Included))
	}
	err := r.eachRow(ctx, func(_ *Member, row Row) error {
		r.eachPatched(row, func(snp int, letter byte) {
			if votes[snp][codeOf(r.SNPs[snp].Ref)]--; baseBits[letter] != 0 {
				votes[snp][codeOf(letter)]++
			}
		})
		return nil
	})
	r.consensus = make([]byte, len(r.SNPs))
	for i := range votes {
		r.consensus[i] = Bases[slices.Index(votes[i][:], slices.Max(votes[i][:]))]
	}
	return err
}

// EachRowOfSNPs gives each row's letters at the SNPs, which are valid until the next.
func (r *Result) EachRowOfSNPs(ctx context.Context, use func(m *Member, letters []byte) error) error {
	return r.eachRowWithSNPs(ctx, func(m *Member, _ Row, letters []byte) error { return use(m, letters) })
}

func (r *Result) eachRowWithSNPs(ctx context.Context, use func(*Member, Row, []byte) error) error {
	inRef, letters := make([]byte, len(r.SNPs)), make([]byte, len(r.SNPs))
	for i, s := range r.SNPs {
		inRef[i] = s.Ref
	}
	return r.eachRow(ctx, func(m *Member, row Row) error {
		copy(letters, inRef)
		r.eachPatched(row, func(snp int, letter byte) { letters[snp] = letter })
		return use(m, row, letters)
	})
}

// collectSNPs fills words and lacking.
func (r *Result) collectSNPs(ctx context.Context) error {
	stage := progress.Begin(ctx, "collecting SNPs", len(r.Included))
	var words []word
	var lacking Row
	return r.eachRowWithSNPs(ctx, func(m *Member, row Row, letters []byte) error {
		words, lacking = appendWords(words[:0], letters, r.consensus), slices.DeleteFunc(append(lacking[:0], row...), patch.isBase)
		r.words, r.lacking = append(r.words, slices.Clone(words)), append(r.lacking, slices.Clone(lacking))
		lacked, lost := r.lackedBy(lacking)
		m.Sites, m.Lost = r.Length-lacked, lost
		stage.Add(1)
		return nil
	})
}

func appendWords(words []word, letters, consensus []byte) []word {
	for first := 0; first < len(letters); first += snpsPerWord {
		own := letters[first:min(first+snpsPerWord, len(letters))]
		if bytes.Equal(own, consensus[first:first+len(own)]) {
			continue
		}
		w := word{index: first / snpsPerWord}
		for bit, letter := range own {
			if usual := consensus[first+bit]; baseBits[letter] == 0 {
				w.missing |= 1 << bit
			} else if letter != usual {
				code := uint64(codeOf(letter) ^ codeOf(usual))
				w.low, w.high = w.low|code&1<<bit, w.high|code>>1<<bit
			}
		}
		words = append(words, w)
	}
	return words
}

// EachChange visits, in order, the SNPs at which a row has another letter than an earlier one: a base, or Unknown.
func (r *Result) EachChange(before, row int, visit func(snp int, letter byte)) {
	for was, is := r.words[before], r.words[row]; len(was)+len(is) > 0; {
		var a, b word
		index := min(firstIndex(was), firstIndex(is))
		if firstIndex(was) == index {
			a, was = was[0], was[1:]
		}
		if firstIndex(is) == index {
			b, is = is[0], is[1:]
		}
		for changed := a.differs(&b) | (a.missing ^ b.missing); changed != 0; changed &= changed - 1 {
			bit := bits.TrailingZeros64(changed)
			visit(index*snpsPerWord+bit, b.letter(bit, r.consensus[index*snpsPerWord+bit]))
		}
	}
}

func firstIndex(words []word) int {
	if len(words) == 0 {
		return math.MaxInt
	}
	return words[0].index
}

// A Call is a row's base at a SNP, or Unknown.
type Call struct {
	Row    int
	Letter byte
}

// EachSNP gives each SNP with its commonest base, and the rows that have something else, which are valid until the next.
func (r *Result) EachSNP(ctx context.Context, use func(s SNP, usual byte, others []Call) error) error {
	rest := slices.Clone(r.words)
	var others [snpsPerWord][]Call
	for first := 0; first < len(r.SNPs) && ctx.Err() == nil; first += snpsPerWord {
		for row, words := range rest {
			if firstIndex(words) != first/snpsPerWord {
				continue
			}
			w := &words[0]
			for unusual := w.missing | w.low | w.high; unusual != 0; unusual &= unusual - 1 {
				bit := bits.TrailingZeros64(unusual)
				others[bit] = append(others[bit], Call{row, w.letter(bit, r.consensus[first+bit])})
			}
			rest[row] = words[1:]
		}
		for bit, s := range r.SNPs[first:min(first+snpsPerWord, len(r.SNPs))] {
			if err := use(s, r.consensus[first+bit], others[bit]); err != nil {
				return err
			}
			others[bit] = others[bit][:0]
		}
	}
	return ctx.Err()
}

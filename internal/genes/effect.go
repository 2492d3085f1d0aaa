package genes

import (
	"bytes"
	"strconv"
	"strings"
)

// A Consequence is what a variant does to a protein.
type Consequence string

// The consequences.
const (
	Synonymous       Consequence = "synonymous"
	Missense         Consequence = "missense"
	StopGained       Consequence = "stop_gained"
	StopLost         Consequence = "stop_lost"
	StartLost        Consequence = "start_lost"
	Frameshift       Consequence = "frameshift"
	InframeInsertion Consequence = "inframe_insertion"
	InframeDeletion  Consequence = "inframe_deletion"
)

// An Effect is what a variant does to one gene, together with the variants that share its codons.
type Effect struct {
	Gene        *Gene
	Consequence Consequence
	// Change is as in D614G, Q27*, K12fs, H69_V70del, R214_D215insEPE and E156_R158delinsG.
	Change string
}

// A reading is an isoform with its sequences in the reference.
type reading struct {
	*Isoform
	// bases start at the first whole codon.
	bases, protein []byte
	// mutated and translated are scratch.
	mutated, translated []byte
	words               texts
}

// together returns how many of the edits are judged with the first, because they share codons.
func together(edits []edit) (n, growth int) {
	for end := 0; n == 0 || n < len(edits) && edits[n].from < end; n++ {
		growth, end = growth+edits[n].growth(), (edits[n].to+2)/3*3
	}
	return n, growth
}

// judgeFirst judges the first edits, and returns how many these are. The consequence is empty if it cannot be known.
// Gaps that restore the frame before any stop are one change: between diverged genes, an alignment often takes them for changed codons.
func (r *reading) judgeFirst(edits []edit) (n int, c Consequence, change string) {
	n, growth := together(edits)
	for all := n; growth%3 != 0 && all < len(edits); {
		more, moreGrowth := together(edits[all:])
		if all, growth = all+more, growth+moreGrowth; growth%3 == 0 {
			if c, change = r.judge(edits[:all]); c != StopGained && c != StopLost && c != StartLost {
				return all, c, change
			}
		}
	}
	c, change = r.judge(edits[:n])
	return n, c, change
}

// judge translates the codons that the edits touch.
func (r *reading) judge(edits []edit) (Consequence, string) {
	first, last := edits[0].from/3, min(len(r.protein), (edits[len(edits)-1].to+2)/3)
	if first >= len(r.protein) { // in a last codon that is not whole
		return "", ""
	}
	shifted := r.mutate(edits, first, last)
	was, is := r.protein[first:last], r.translated
	if first == 0 && r.HasStart(r.bases) {
		if !r.HasStart(r.mutated) && (len(r.mutated) > 0 || !r.HasStart(r.bases[3*last:]) || shifted) {
			if shifted {
				return StartLost, "M1?"
			}
			return StartLost, r.describe(first, was, is, false)
		} else if len(is) > 0 {
			is[0] = 'M'
		}
	}
	c, stop, rest := consequence(was, is, shifted), bytes.IndexByte(is, Stop), r.protein[first:]
	switch hadStop := last == len(r.protein) && bytes.HasSuffix(was, []byte{Stop}); {
	case hadStop && stop < 0:
		c = StopLost
	case hadStop && stop+1 < min(len(was), len(is)):
		c, shifted = StopGained, false
	case hadStop:
		is, shifted = is[:stop+1], false
		c = consequence(was, is, false)
	case shifted && bytes.HasSuffix(rest, []byte{Stop}) && bytes.HasPrefix(is, rest[:len(rest)-1]):
		// Every residue stays, and the gap only parts them from their stop, or brings another.
		if c = StopLost; len(is) >= len(rest) {
			was, is, shifted = rest, is[:len(rest)], false
		}
		if !shifted && bytes.Equal(was, is) {
			c = Synonymous
		}
	}
	if c == StopGained {
		is = is[:stop+1]
		was = was[:min(len(was), len(is))]
	}
	return c, r.describe(first, was, is, shifted)
}

// mutate fills mutated and translated with what some codons become, and reports whether the frame is shifted after them.
func (r *reading) mutate(edits []edit, first, last int) (shifted bool) {
	r.mutated = r.mutated[:0]
	at := 3 * first
	for _, e := range edits {
		r.mutated = append(append(r.mutated, r.bases[at:e.from]...), e.bases...)
		at = e.to
	}
	end := max(at, 3*last)
	r.mutated = append(r.mutated, r.bases[at:end]...)
	shifted = (len(r.mutated)-(end-3*first))%3 != 0
	// A codon that has lost bases takes the next ones.
	r.mutated = append(r.mutated, r.bases[end:min(len(r.bases), end+(3-len(r.mutated)%3)%3)]...)
	r.translated = r.Code.AppendTranslation(r.translated[:0], r.mutated)
	for codon, residue := range r.Recoded {
		if i := codon - first; i >= 0 && i < len(r.translated) && bytes.Equal(r.mutated[3*i:3*i+3], r.bases[3*codon:3*codon+3]) {
			r.translated[i] = residue
		}
	}
	if n := len(r.translated); n > 0 && last == len(r.protein) && r.protein[last-1] == Stop && r.Code.Ends(r.mutated[3*n-3:]) {
		r.translated[n-1] = Stop
	}
	return shifted
}

func consequence(was, is []byte, shifted bool) Consequence {
	switch {
	case shifted:
		return Frameshift
	case bytes.Count(is, []byte{Stop}) > bytes.Count(was, []byte{Stop}):
		return StopGained
	case len(is) > len(was):
		return InframeInsertion
	case len(is) < len(was):
		return InframeDeletion
	case bytes.IndexByte(is, UnknownResidue) >= 0 || bytes.IndexByte(was, UnknownResidue) >= 0:
		return ""
	case bytes.Equal(was, is):
		return Synonymous
	}
	return Missense
}

// longestSpelled is the most residues that a change spells out.
const longestSpelled = 30

// describe words the replacement of residues from the first on.
func (r *reading) describe(first int, was, is []byte, shifted bool) string {
	var room [64]byte
	b := room[:0]
	if !shifted && bytes.Equal(was, is) {
		return r.words.keep(append(r.appendResidue(b, first), r.protein[first]))
	}
	for len(was) > 0 && len(is) > 0 && was[0] == is[0] {
		first, was, is = first+1, was[1:], is[1:]
	}
	if shifted {
		return r.words.keep(append(r.appendResidue(b, min(first, len(r.protein)-1)), "fs"...))
	}
	for len(was) > 0 && len(is) > 0 && was[len(was)-1] == is[len(is)-1] {
		was, is = was[:len(was)-1], is[:len(is)-1]
	}
	switch {
	case len(was) == 1 && len(is) == 1:
		b = r.appendResidue(b, first)
	case len(was) == 0:
		b = append(r.appendResidues(b, max(0, first-1), min(first, len(r.protein)-1)), "ins"...)
	case len(is) == 0:
		b = append(r.appendResidues(b, first, first+len(was)-1), "del"...)
	default:
		b = append(r.appendResidues(b, first, first+len(was)-1), "delins"...)
	}
	if len(is) <= longestSpelled {
		return r.words.keep(append(b, is...))
	}
	return r.words.keep(append(strconv.AppendInt(b, int64(len(is)), 10), "aa"...))
}

func (r *reading) appendResidue(b []byte, codon int) []byte {
	return strconv.AppendInt(append(b, r.protein[codon]), int64(codon+1), 10)
}

func (r *reading) appendResidues(b []byte, first, last int) []byte {
	if b = r.appendResidue(b, first); last > first {
		b = r.appendResidue(append(b, '_'), last)
	}
	return b
}

// texts makes many short strings in few allocations.
type texts struct{ room strings.Builder }

func (t *texts) keep(text []byte) string {
	const roomLen = 4096
	if t.room.Cap()-t.room.Len() < len(text) {
		t.room = strings.Builder{}
		t.room.Grow(roomLen)
	}
	t.room.Write(text)
	return t.room.String()[t.room.Len()-len(text):]
}

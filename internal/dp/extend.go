package dp

import (
	"slices"

	"github.com/seqtile/seqtile/internal/index/packed"
)

// A Flank is the residues on one side of a position of a genome, read away from it. Downwards, nucleotides are complemented.
type Flank struct {
	Genome *packed.Genome
	At     int
	Down   bool
	// Len is the most residues to read. They lie in one record.
	Len int
}

// FlankIn returns the flank of a position in a record, as far as that goes.
func FlankIn(g *packed.Genome, record, pos int, down bool) Flank {
	f := Flank{g, int(g.Records[record].Start) + pos, down, pos}
	if !down {
		f.Len = g.Records[record].Len() - pos
	}
	return f
}

// Skip returns the flank without its first n residues.
func (f Flank) Skip(n int) Flank {
	if f.Len -= n; f.Down {
		n = -n
	}
	f.At += n
	return f
}

// AppendCodes appends the first n residues, or as many as there are.
func (f Flank) AppendCodes(dst []byte, n int) []byte {
	if n = min(n, f.Len); f.Down {
		return f.Genome.AppendCodes(dst, f.At-n, f.At, true, f.Genome.Scheme.Nucleotide)
	}
	return f.Genome.AppendCodes(dst, f.At, f.At+n, false, false)
}

// bases returns where a flank's nucleotides lie, and how many of them come before any that matches nothing.
func (f Flank) bases() (text packed.Text, pos, n int) {
	n = min(f.Len, packed.Room(f.Genome.Blocked, f.At, f.Down))
	if f.Down {
		return f.Genome.Reverse, f.Genome.Size - f.At, n
	}
	return f.Genome.Forward, f.At, n
}

// Extension aligns the starts of two flanks, until all paths have fallen by drop from the best (the X-drop rule).
// AtLimit says that only the end of a flank stopped it.
func (a *Aligner) Extension(ref, query Flank, drop int) (c Cigar, score int, atLimit bool) {
	// Most extensions are short, so residues are unpacked in windows that grow.
	const firstWindow = 128
	c = a.extended[:0]
	for window := firstWindow; ; window = min(4*window, Longest) {
		n, gain := a.alongDiagonal(&c, ref, query)
		if ref, query, score = ref.Skip(n), query.Skip(n), score+gain; n >= firstWindow {
			window = firstWindow
		}
		room := min(ref.Len, query.Len)
		if atLimit = room == 0; atLimit {
			break
		}
		n = min(window, room+LongGap)
		a.windows = [2][]byte{ref.AppendCodes(a.windows[0][:0], n), query.AppendCodes(a.windows[1][:0], n)}
		more, gain, unfinished := a.extendWindow(a.windows[0], a.windows[1], drop)
		c, score = c.Join(more), score+gain
		if atLimit = unfinished && room <= window; !unfinished || atLimit || gain == 0 && window == Longest {
			break
		}
		refs, queries := more.Spans()
		ref, query = ref.Skip(refs), query.Skip(queries)
	}
	a.extended = c
	return c, score, atLimit
}

// alongDiagonal passes identical nucleotides and lone substitutions, which need no matrix, a word at a time.
func (a *Aligner) alongDiagonal(c *Cigar, ref, query Flank) (n, score int) {
	const lone = 20 // identical residues after a substitution, which no gap could then better
	if scheme := ref.Genome.Scheme; !scheme.Nucleotide || scheme.Groups != nil {
		return 0, 0
	}
	refs, i, refRoom := ref.bases()
	queries, j, queryRoom := query.bases()
	limit := min(refRoom, queryRoom)
	n = refs.CommonPrefix(i, queries, j, limit)
	for *c = c.Add(Identical, n); n < limit; {
		run := refs.CommonPrefix(i+n+1, queries, j+n+1, limit-n-1)
		if run < lone {
			break
		}
		was := refs.Code(i + n)
		*c, score, n = c.Add(Different, 1).Add(Identical, run), score+a.Pair(was, queries.Code(j+n))-a.Pair(was, was), n+1+run
	}
	end := ref.Skip(n).At
	return n, score + a.SelfScore(ref.Genome, min(ref.At, end), max(ref.At, end))
}

// extendWindow is Extension within a prefix of each flank. Unfinished says that the best path was still alive at the end of either.
func (a *Aligner) extendWindow(ref, query []byte, drop int) (c Cigar, score int, unfinished bool) {
	const farDrift = lanes / 2 // half the way to the band's edge
	c, score, unfinished = a.followBest(ref, query, drop)
	// A band that follows the best path so far can take one long gap in several steps, with false substitutions between them.
	refs, queries := c.Spans()
	if shift := max(refs-queries, queries-refs); shift >= farDrift && shift <= WidestShift {
		c = slices.Clone(c)
		if again := a.Global(ref[:refs], query[:queries]); a.lastScore(refs, queries) > score {
			c, score = again, a.lastScore(refs, queries)
		}
	}
	return c, score, unfinished
}

// lastScore returns that of the latest matrix after so many residues of each side.
func (a *Aligner) lastScore(refs, queries int) int {
	return a.cell(refs, queries) - origin - (refs+queries)*a.Extend
}

// Package naive holds, for tests, the definitions of matches, tiles and moves
// as the plainest programs that compute them, and random cases to try them on.
package naive

import (
	"cmp"
	"slices"
	"strings"

	"github.com/seqtile/seqtile/match"
	"github.com/seqtile/seqtile/sequence"
)

// A Case is two genomes, as lists of records, and their settings.
type Case struct {
	Ref, Query []string
	Sequence   sequence.Options // with Groups as a list
	MinLength  int
	Strand     sequence.Strand
}

type place struct{ record, offset int }

func places(records []string) (all []place) {
	for r, record := range records {
		for i := range len(record) {
			all = append(all, place{r, i})
		}
	}
	return all
}

// class returns the group of a letter or of its complement, or -1 if it matches nothing.
func (c Case) class(letter byte, complement bool) int {
	if c.Sequence.Alphabet != sequence.Text {
		if letter >= 'a' && c.Sequence.SoftMask {
			return -1
		}
		letter = c.canonical(string(letter))[0]
	}
	switch dna := c.Sequence.Alphabet == sequence.DNA; {
	case dna && strings.IndexByte("ACGT", letter) < 0, c.Sequence.Alphabet == sequence.Protein && (letter == 'X' || letter == '*'):
		return -1
	case complement:
		letter = "TGCA"[strings.IndexByte("ACGT", letter)]
	}
	for group := range strings.SplitSeq(c.Sequence.Groups, ",") {
		if strings.IndexByte(group, letter) >= 0 {
			return int(group[0])
		}
	}
	return int(letter)
}

func (c Case) canonical(letters string) string {
	switch c.Sequence.Alphabet {
	case sequence.DNA:
		return strings.ReplaceAll(strings.ToUpper(letters), "U", "T")
	case sequence.Protein:
		return strings.ToUpper(letters)
	default:
		return letters
	}
}

func (c Case) strands() []bool {
	switch {
	case c.Sequence.Alphabet != sequence.DNA || c.Strand == sequence.Forward:
		return []bool{false}
	case c.Strand == sequence.Reverse:
		return []bool{true}
	}
	return []bool{false, true}
}

// equal reports whether two places exist and hold residues that match.
func (c Case) equal(r, q place, reverse bool) bool {
	ref, query := c.Ref[r.record], c.Query[q.record]
	if r.offset < 0 || r.offset >= len(ref) || q.offset < 0 || q.offset >= len(query) {
		return false
	}
	class := c.class(query[q.offset], false)
	return class >= 0 && class == c.class(ref[r.offset], reverse)
}

// step moves n residues along a match.
func step(r, q place, n int, reverse bool) (place, place) {
	if reverse {
		return place{r.record, r.offset - n}, place{q.record, q.offset + n}
	}
	return place{r.record, r.offset + n}, place{q.record, q.offset + n}
}

// from returns the longest match that pairs r with q and goes right in the query, over places that are free.
func (c Case) from(r, q place, reverse bool, free func(r, q place) bool) match.Match {
	n := 0
	for ; ; n++ {
		if r, q := step(r, q, n, reverse); !c.equal(r, q, reverse) || !free(r, q) {
			break
		}
	}
	m := match.Match{RefRecord: r.record, RefStart: r.offset, QueryRecord: q.record, QueryStart: q.offset, Length: n, Reverse: reverse}
	if reverse {
		m.RefStart -= n - 1
	}
	return m
}

func anywhere(_, _ place) bool { return true }

func bit(b bool) int {
	if b {
		return 1
	}
	return 0
}

func byQuery(a, b match.Match) int {
	return cmp.Or(a.QueryRecord-b.QueryRecord, a.QueryStart-b.QueryStart, byRef(a, b), a.Length-b.Length)
}

func byRef(a, b match.Match) int {
	return cmp.Or(a.RefRecord-b.RefRecord, a.RefStart-b.RefStart, bit(a.Reverse)-bit(b.Reverse))
}

// maximal returns the matches over free places that cannot be extended.
func (c Case) maximal(free func(r, q place) bool) []match.Match {
	all := []match.Match{}
	refs := places(c.Ref)
	for _, q := range places(c.Query) {
		for _, r := range refs {
			for _, reverse := range c.strands() {
				if r, q := step(r, q, -1, reverse); c.equal(r, q, reverse) && free(r, q) {
					continue
				}
				if m := c.from(r, q, reverse, free); m.Length >= c.MinLength {
					all = append(all, m)
				}
			}
		}
	}
	slices.SortFunc(all, byQuery)
	return all
}

// Matches returns all maximal matches.
func (c Case) Matches() []match.Match { return c.maximal(anywhere) }

// Moves returns Tichy's cover.
func (c Case) Moves() []match.Match {
	moves, refs := []match.Match{}, places(c.Ref)
	var lastEnd match.Match
	wraps := func(m match.Match) int { return bit(byRef(m, lastEnd) < 0) }
	for queries := places(c.Query); len(queries) > 0; {
		var best match.Match
		for _, r := range refs {
			for _, reverse := range c.strands() {
				m := c.from(r, queries[0], reverse, anywhere)
				if cmp.Or(best.Length-m.Length, wraps(m)-wraps(best), byRef(m, best)) < 0 {
					best = m
				}
			}
		}
		if best.Length < c.MinLength {
			queries = queries[1:]
			continue
		}
		moves, queries = append(moves, best), queries[best.Length:]
		lastEnd = match.Match{RefRecord: best.RefRecord, RefStart: best.RefStart + best.Length}
	}
	return moves
}

// Tiles returns Wise's tiling, by the first algorithm of his paper.
func (c Case) Tiles() []match.Match {
	ref, query := c.canonical(strings.Join(c.Ref, "")), c.canonical(strings.Join(c.Query, ""))
	if cmp.Or(len(ref)-len(query), strings.Compare(ref, query)) < 0 {
		c.Ref, c.Query = c.Query, c.Ref
		return Mirror(c.Tiles())
	}
	tiles := []match.Match{}
	refMarked, queryMarked := map[place]bool{}, map[place]bool{}
	free := func(r, q place) bool { return !refMarked[r] && !queryMarked[q] }
	for matches := c.maximal(free); len(matches) > 0; matches = c.maximal(free) {
		longest := slices.MaxFunc(matches, func(a, b match.Match) int { return a.Length - b.Length }).Length
		for _, m := range matches {
			unmarked := m.Length == longest
			for i := 0; i < m.Length && unmarked; i++ {
				unmarked = free(place{m.RefRecord, m.RefStart + i}, place{m.QueryRecord, m.QueryStart + i})
			}
			if !unmarked {
				continue
			}
			for i := range m.Length {
				refMarked[place{m.RefRecord, m.RefStart + i}], queryMarked[place{m.QueryRecord, m.QueryStart + i}] = true, true
			}
			tiles = append(tiles, m)
		}
	}
	slices.SortFunc(tiles, byQuery)
	return tiles
}

// Mirror returns the matches with reference and query exchanged, in query order.
func Mirror(matches []match.Match) []match.Match {
	mirrored := slices.Clone(matches)
	for i := range mirrored {
		m := &mirrored[i]
		m.RefRecord, m.RefStart, m.QueryRecord, m.QueryStart = m.QueryRecord, m.QueryStart, m.RefRecord, m.RefStart
	}
	slices.SortFunc(mirrored, byQuery)
	return mirrored
}

// LCS returns the length of a longest common subsequence, from the full table.
func LCS[T comparable](a, b []T) int {
	table := make([][]int, len(a)+1)
	for i := range table {
		table[i] = make([]int, len(b)+1)
		for j := 1; i > 0 && j <= len(b); j++ {
			table[i][j] = max(table[i-1][j], table[i][j-1], table[i-1][j-1]+bit(a[i-1] == b[j-1]))
		}
	}
	return table[len(a)][len(b)]
}

package format

import (
	"cmp"
	"slices"

	"github.com/biogo/hts/sam"

	"github.com/seqtile/seqtile/internal/aligner"
	"github.com/seqtile/seqtile/internal/base/locus"
)

// A samLine is an alignment in its role among those of one query record.
type samLine struct {
	aligner.Alignment
	role  sam.Flags // 0 for the primary line
	edits int       // the NM tag
	// summary is the line's entry in the SA tag of the others.
	summary []byte
}

// assignRoles returns the lines of one query record's alignments, in their order, and which is the primary.
func assignRoles(alignments []aligner.Alignment) (lines []samLine, primary int) {
	lines = make([]samLine, len(alignments))
	from, end := 0, 0 // of the lines that overlap each other, as only per record they can
	for i, a := range alignments {
		if a.Query.Start >= end {
			markSecondary(lines[from:i])
			from = i
		}
		lines[i], end = samLine{Alignment: a, role: sam.Supplementary}, max(end, a.Query.End)
	}
	markSecondary(lines[from:])
	for i, line := range lines {
		if line.role != sam.Secondary && (lines[primary].role == sam.Secondary || line.Score > lines[primary].Score) {
			primary = i
		}
	}
	lines[primary].role = 0
	return lines, primary
}

// fit ranks the alignments of different pairs, whose scores are on different scales.
func (l *samLine) fit() int { return l.Counts.Identical - l.Counts.Different - l.Counts.Gaps }

// qualityPerFit makes one mismatch more, which costs a fit of 2, a hundred times less likely.
const qualityPerFit = 10

// markSecondary makes a line secondary if a better one is on the same part of the query, and lowers that one's quality.
func markSecondary(lines []samLine) {
	if len(lines) < 2 {
		return
	}
	ranked := make([]*samLine, len(lines))
	for i := range lines {
		ranked[i] = &lines[i]
	}
	slices.SortStableFunc(ranked, func(a, b *samLine) int {
		return cmp.Or(cmp.Compare(b.fit(), a.fit()), cmp.Compare(a.Ref.Record, b.Ref.Record))
	})
	var kept []*samLine
	for _, line := range ranked {
		for _, better := range kept {
			if samePart(line.Query, better.Query) {
				line.role, line.Quality = sam.Secondary, 0
				better.Quality = min(better.Quality, qualityPerFit*(better.fit()-line.fit()))
			}
		}
		if line.role != sam.Secondary {
			kept = append(kept, line)
		}
	}
}

// samePart is minimap2's test: the ranges share more than half of the shorter. Less is a junction's overlap.
func samePart(a, b locus.Range) bool {
	return 2*(min(a.End, b.End)-max(a.Start, b.Start)) > min(a.Len(), b.Len())
}

// SA tags that list everything grow with the square of the lines: 45 MB for a thousand.
// Past that, a supplementary line lists the primary, whose tag is whole, and its own neighbours. Tests lower both.
var (
	mostLinesListedInFull = 1000
	neighboursListed      = 10
)

// otherParts returns the SA tag of one of the lines that are not secondary: the primary first, and the others in query order.
func otherParts(parts []*samLine, own int, primary *samLine) (tag []byte) {
	listed := parts
	if parts[own] != primary {
		if tag = append(tag, primary.summary...); len(parts) > mostLinesListedInFull {
			listed = parts[max(0, own-neighboursListed):min(len(parts), own+neighboursListed+1)]
		}
	}
	for _, part := range listed {
		if part != primary && part != parts[own] {
			tag = append(tag, part.summary...)
		}
	}
	return tag
}

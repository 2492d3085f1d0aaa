package compare

import (
	"cmp"
	"fmt"
	"strings"

	"github.com/seqtile/seqtile/internal/aligner"
	"github.com/seqtile/seqtile/internal/base/human"
	"github.com/seqtile/seqtile/internal/dp"
	"github.com/seqtile/seqtile/internal/files/textio"
	"github.com/seqtile/seqtile/internal/genes"
	"github.com/seqtile/seqtile/internal/synteny"
)

// String returns the summary for a terminal.
func (s Summary) String() string {
	var b strings.Builder
	row := func(label, format string, args ...any) {
		fmt.Fprintf(&b, "%-15s %s\n", label, fmt.Sprintf(format, args...))
	}
	row("reference", "%s", s.Ref)
	row("query", "%s", s.Query)
	if s.Settings.PerRecord {
		row("pairs", "%s, record by record; the figures are over all of them", human.Number(s.Pairs))
	}
	if s.Identity == nil {
		row("identity", "NA: nothing aligns")
	} else {
		row("identity", "%s (%s)", human.Percent(*s.Identity), human.Count(s.Alignments, "alignment"))
		row("aligned", "%s of the reference, %s of the query", human.Percent(s.RefAligned), human.Percent(s.QueryAligned))
		if s.slight() {
			row("", "%s", slightNote)
		}
		row("differences", "%s", s.differences())
		if v := s.Variants; v != nil {
			row("small variants", "%s, %s, %s", human.Count(v.Substitutions, "substitution"), human.Count(v.Insertions, "insertion"), human.Count(v.Deletions, "deletion"))
		}
		row("rearrangements", "%s (%d residues or more)", s.events(), s.Settings.MinEventSize)
		if layout := s.Layout.String(); layout != "" && !s.Settings.PerRecord {
			row("query's layout", "%s", layout)
		}
	}
	if s.Genes != nil {
		row("genes", "%s", s.genes())
	}
	if s.GainedGenes != nil {
		row("gained genes", "%s", human.Number(*s.GainedGenes))
	}
	row("similarity", "%s (%s in %s of at least %d)", human.Percent(s.Similarity), human.Count(s.Covered, "residue"), human.Count(s.Tiles, "tile"), s.Settings.MinLength)
	row("containment", "%s of the query (%s)", human.Percent(s.Containment), human.Count(s.Moves, "move"))
	raised := ""
	if s.MatchesMinLength > s.Settings.MinLength {
		raised = " (raised by --max-matches)"
	}
	row("matches", "%s of at least %d%s", human.Number(s.Matches), s.MatchesMinLength, raised)
	return b.String()
}

const slightNote = "So little aligns that the identity and the rearrangements do not describe the genomes."

func (s Summary) slight() bool {
	return !s.Settings.PerRecord && max(s.RefAligned, s.QueryAligned) < aligner.SlightShare
}

func (s Summary) differences() string {
	return fmt.Sprintf("%s and %s under %d residues", human.Count(s.Mismatches, "mismatch"), human.Count(s.ShortGaps, "gap"), dp.LongGap)
}

func (s Summary) events() string {
	var counts []string
	for _, t := range synteny.Types {
		if n := s.Rearrangements[t]; n > 0 {
			counts = append(counts, human.Count(n, string(t)))
		}
	}
	return cmp.Or(strings.Join(counts, ", "), "none")
}

func (s Summary) genes() string {
	var counts []string
	for _, status := range genes.Statuses {
		if n := s.Genes[status]; n > 0 {
			counts = append(counts, human.Number(n)+" "+string(status))
		}
	}
	return cmp.Or(strings.Join(counts, ", "), "none")
}

func (s InputSummary) String() string {
	return fmt.Sprintf("%s: %s in %s, %s", textio.Name(s.Name), human.Count(s.Length, "residue"), human.Count(s.Records, "record"), s.Alphabet)
}

func (l Layout) String() string {
	var notes []string
	if l.Reordered {
		notes = append(notes, "records in another order")
	}
	for _, note := range []struct {
		records int
		text    string
	}{{l.Reversed, "on the other strand"}, {l.Rotated, "with another start on the circle"}, {l.Unplaced, "unplaced"}} {
		if note.records > 0 {
			notes = append(notes, human.Count(note.records, "record")+" "+note.text)
		}
	}
	return strings.Join(notes, ", ")
}

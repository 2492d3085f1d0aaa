package report

import (
	"fmt"
	"slices"
	"strings"

	"github.com/seqtile/seqtile/internal/base/human"
	"github.com/seqtile/seqtile/internal/base/locus"
	"github.com/seqtile/seqtile/internal/draw/page"
	"github.com/seqtile/seqtile/internal/draw/plot"
	"github.com/seqtile/seqtile/internal/genes"
	"github.com/seqtile/seqtile/internal/synteny"
)

type eventTable struct {
	Types []synteny.Type `json:"types"`
	Rows  page.List      `json:"rows"`
	// Contexts is empty, or has one for each row.
	Contexts []eventContext `json:"contexts"`
}

type eventContext struct {
	Genes []string `json:"genes,omitempty"`
	// More counts the genes that are left out.
	More   int      `json:"more,omitempty"`
	Broken []string `json:"broken,omitempty"`
	Site   []int    `json:"site,omitempty"` // its record and position
}

type gainedTable struct {
	Genes  []int           `json:"genes"`
	Causes []synteny.Cause `json:"causes"`
}

type fateTable struct {
	Genes    int            `json:"genes"`
	Statuses []genes.Status `json:"statuses"`
	Changes  []string       `json:"changes"`
	Rows     page.List      `json:"rows"`
}

func (e *encoder) shows(track int, r locus.Range) bool {
	return e.tracks.Tracks[track].PieceOf(r) != plot.None
}

func eventLength(e synteny.Event) int { return max(e.Ref.Len(), e.Query.Len()) }

func (e *encoder) events() *eventTable {
	shown := func(yield func(track, number int) bool) {
		for track, events := range e.Events {
			for i, event := range events {
				if e.shows(track, event.Ref) && e.shows(track+1, event.Query) && !yield(track, i) {
					return
				}
			}
		}
	}
	var lengths []int
	for track, i := range shown {
		lengths = append(lengths, eventLength(e.Events[track][i]))
	}
	limit := maxEvents / e.thinning
	e.note("The table is thinned: of %s rearrangements, the longest %s are listed.", len(lengths), limit)
	t, longest := &eventTable{Types: synteny.Types, Contexts: []eventContext{}}, plot.KeepLongest(lengths, limit)
	t.Rows = e.numbers.List(func() {
		for track, i := range shown {
			event := e.Events[track][i]
			if !longest.Passes(eventLength(event)) {
				continue
			}
			e.numbers.Add(track, slices.Index(synteny.Types, event.Type), bit(event.Reverse),
				event.Ref.Record, event.Ref.Start, event.Ref.Len(), event.Query.Record, event.Query.Start, event.Query.Len(), event.Homology)
			if e.listedEvents = append(e.listedEvents, event); e.Contexts != nil {
				t.Contexts = append(t.Contexts, e.context(e.Contexts[i]))
			}
		}
	})
	return t
}

func (e *encoder) context(c genes.Context) eventContext {
	const mostGenes = 1000
	named := min(len(c.Genes), mostGenes/e.thinning/e.thinning)
	out := eventContext{Genes: c.Genes[:named], More: len(c.Genes) - named, Broken: c.Broken}
	if c.Landed {
		out.Site = []int{c.Site.Record, c.Site.Start}
	}
	return out
}

func (e *encoder) gained() *gainedTable {
	t, all := new(gainedTable), e.tracks.Tracks[1].Genes
	// Per record a gained gene is a copy, which shares its isoforms with the track's.
	numberOf := make(map[*genes.Isoform]int, len(all))
	for i := range all {
		numberOf[&all[i].Isoforms[0]] = i
	}
	for _, g := range e.Gained {
		t.Genes, t.Causes = append(t.Genes, numberOf[&g.Isoforms[0]]), append(t.Causes, g.Cause)
	}
	return t
}

func (e *encoder) fates() *fateTable {
	mostChanges := max(1, 32/e.thinning)
	t := &fateTable{Genes: e.coding, Statuses: genes.Statuses, Changes: make([]string, len(e.Fates))}
	t.Rows = e.numbers.List(func() {
		for i, f := range e.Fates {
			if !f.Placed {
				f.Query = locus.Range{Record: plot.None}
			}
			const million = 1e6
			e.numbers.Add(slices.Index(genes.Statuses, f.Status), int((1-f.Aligned)*million), f.Query.Record, f.Query.Start, f.Query.Len())
			if t.Changes[i] = strings.Join(f.Changes[:min(len(f.Changes), mostChanges)], ", "); len(f.Changes) > mostChanges {
				t.Changes[i] += fmt.Sprintf(" and %s more", human.Number(len(f.Changes)-mostChanges))
			}
		}
	})
	return t
}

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
}

type fateTable struct {
	Statuses []genes.Status `json:"statuses"`
	Changes  []string       `json:"changes"`
	Rows     page.List      `json:"rows"`
}

func (e *encoder) pieceOf(track int, r locus.Range) int {
	return e.tracks.Tracks[track].PieceOf(r)
}

func eventLength(e synteny.Event) int { return max(e.Ref.Len(), e.Query.Len()) }

func (e *encoder) events() *eventTable {
	shown := func(yield func(track int, event synteny.Event) bool) {
		for track, events := range e.Events {
			for _, event := range events {
				if e.pieceOf(track, event.Ref) != plot.None && e.pieceOf(track+1, event.Query) != plot.None && !yield(track, event) {
					return
				}
			}
		}
	}
	var lengths []int
	for _, event := range shown {
		lengths = append(lengths, eventLength(event))
	}
	limit := maxEvents / e.thinning
	e.note("The table is thinned: of %s rearrangements, the longest %s are listed.", len(lengths), limit)
	filter := plot.KeepLongest(lengths, limit)
	return &eventTable{synteny.Types, e.numbers.List(func() {
		for track, event := range shown {
			if filter.Passes(eventLength(event)) {
				e.numbers.Add(track, slices.Index(synteny.Types, event.Type), bit(event.Reverse),
					event.Ref.Record, event.Ref.Start, event.Ref.Len(), event.Query.Record, event.Query.Start, event.Query.Len())
				e.listedEvents = append(e.listedEvents, event)
			}
		}
	})}
}

func (e *encoder) fates() *fateTable {
	mostChanges := max(1, 32/e.thinning)
	t := &fateTable{Statuses: genes.Statuses, Changes: make([]string, len(e.Fates))}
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

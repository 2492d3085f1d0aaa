package collection

import (
	"context"
	"slices"

	"github.com/seqtile/seqtile/internal/cli/settings"
)

// A Row is a genome and, rising, those that it is to be compared with.
type Row struct {
	Genome   int
	Partners []int32
}

// Related returns rows for the first of some genomes: as many as fit in memory, and at
// least one. A row has those of the others that come after its genome and may reach
// the threshold with it. Both lists rise, and hold no genome that failed. The
// others either start with the genomes, or all come after them.
func (c *Collection) Related(ctx context.Context, l settings.Likeness, genomes, others []int) ([]Row, error) {
	screen, err := c.NewScreen(ctx, l, genomes)
	if err != nil {
		return nil, err
	}
	const partnersShare, bytesPerPartner = 4, 8 // of the free memory; with the room that a growing list keeps
	r := relations{rows: make([]Row, len(screen.Genomes)), room: c.Budget().Free / partnersShare / bytesPerPartner}
	for i, genome := range screen.Genomes {
		r.rows[i].Genome = genome
	}
	// A pair is found by the sample of its shorter genome. First come those in which that is a row's.
	err = screen.Find(ctx, others, func(other int, places []int32) {
		own, _ := slices.BinarySearch(screen.Genomes, other)
		for _, place := range places {
			if genome := screen.Genomes[place]; genome < other {
				r.add(int(place), other)
			} else if genome > other {
				r.add(own, genome)
			}
		}
	})
	genomes, longest := screen.Genomes, screen.longest
	shorter := slices.DeleteFunc(slices.Clone(others), func(i int) bool { return i <= genomes[len(genomes)-1] || c.Members[i].Length > longest })
	for err == nil && len(shorter) > 0 {
		if screen, err = c.NewScreen(ctx, l, shorter); err != nil {
			break
		}
		shorter = shorter[len(screen.Genomes):]
		err = screen.Find(ctx, genomes[:len(r.rows)], func(genome int, places []int32) {
			own, _ := slices.BinarySearch(genomes, genome)
			for _, place := range places {
				r.add(own, screen.Genomes[place])
			}
		})
	}
	for i := range r.rows {
		slices.Sort(r.rows[i].Partners)
		r.rows[i].Partners = slices.Compact(r.rows[i].Partners) // genomes of one length find each other
	}
	return r.rows, err
}

// relations are rows that give up their last ones when they outgrow their room.
type relations struct {
	rows []Row
	room int // partners
}

func (r *relations) add(row, partner int) {
	if row >= len(r.rows) {
		return
	}
	r.rows[row].Partners, r.room = append(r.rows[row].Partners, int32(partner)), r.room-1
	for last := len(r.rows) - 1; r.room < 0 && last > 0; last-- {
		r.room += len(r.rows[last].Partners)
		r.rows[last], r.rows = Row{}, r.rows[:last]
	}
}

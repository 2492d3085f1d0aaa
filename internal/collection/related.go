package collection

import (
	"context"
	"slices"
)

// A row is a genome and, rising, those that it is to be compared with.
type row struct {
	genome   int
	partners []int32
}

// related returns rows for the first of some genomes: as many as fit in memory, and at
// least one. A row has those of the others that come after its genome and may reach
// the threshold with it. Both lists rise, and hold no genome that failed. The
// others either start with the genomes, or all come after them.
func (c *Set) related(ctx context.Context, t Threshold, genomes, others []int) ([]row, error) {
	screen, err := c.newScreen(ctx, t, genomes)
	if err != nil {
		return nil, err
	}
	const partnersShare, bytesPerPartner = 4, 8 // of the free memory; with the room that a growing list keeps
	r := relations{rows: make([]row, len(screen.genomes)), room: c.Budget.Free / partnersShare / bytesPerPartner}
	for i, genome := range screen.genomes {
		r.rows[i].genome = genome
	}
	// A pair is found by the sample of its shorter genome. First come those in which that is a row's.
	err = screen.find(ctx, others, func(other int, places []int32) {
		own, _ := slices.BinarySearch(screen.genomes, other)
		for _, place := range places {
			if genome := screen.genomes[place]; genome < other {
				r.add(int(place), other)
			} else if genome > other {
				r.add(own, genome)
			}
		}
	})
	genomes, longest := screen.genomes, screen.longest
	shorter := slices.DeleteFunc(slices.Clone(others), func(i int) bool { return i <= genomes[len(genomes)-1] || c.Members[i].Length > longest })
	for err == nil && len(shorter) > 0 {
		if screen, err = c.newScreen(ctx, t, shorter); err != nil {
			break
		}
		shorter = shorter[len(screen.genomes):]
		err = screen.find(ctx, genomes[:len(r.rows)], func(genome int, places []int32) {
			own, _ := slices.BinarySearch(genomes, genome)
			for _, place := range places {
				r.add(own, screen.genomes[place])
			}
		})
	}
	for i := range r.rows {
		slices.Sort(r.rows[i].partners)
		r.rows[i].partners = slices.Compact(r.rows[i].partners) // genomes of one length find each other
	}
	return r.rows, err
}

// relations are rows that give up their last ones when they outgrow their room.
type relations struct {
	rows []row
	room int // partners
}

func (r *relations) add(i, partner int) {
	if i >= len(r.rows) {
		return
	}
	r.rows[i].partners, r.room = append(r.rows[i].partners, int32(partner)), r.room-1
	for last := len(r.rows) - 1; r.room < 0 && last > 0; last-- {
		r.room += len(r.rows[last].partners)
		r.rows[last], r.rows = row{}, r.rows[:last]
	}
}

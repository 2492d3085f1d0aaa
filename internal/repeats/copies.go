// Package repeats finds where a reference holds a few chosen stretches, without an index of the reference.
//
// Sampled words of the stretches go into a dictionary, and the reference is
// streamed past it once. The diagonals that most words agree on are then aligned.
package repeats

import (
	"cmp"
	"context"
	"math"
	"slices"

	"github.com/seqtile/seqtile/internal/base/locus"
	"github.com/seqtile/seqtile/internal/base/parallel"
	"github.com/seqtile/seqtile/internal/index/packed"
	"github.com/seqtile/seqtile/sequence"
)

// A Probe is a stretch to look for.
type Probe struct {
	locus.Range
	// Whole is the length of the sequence that it is a part of. Copies that are a tiny share of that may be missed.
	Whole int
}

// A Copy is a part of a probe, and where the reference has it.
type Copy struct {
	Part, Source locus.Range
	Reverse      bool
	score        int
}

// A Search looks in Ref for stretches of From.
type Search struct {
	Ref, From *sequence.Genome
	// Elsewhere says that the probes are of the reference itself, and are no copies of themselves.
	Elsewhere bool
	// Percent is the least identity of a copy.
	Percent int
	// Words is about how many are sampled from the whole of a probe. One in refStep can meet its copy.
	Words int
	// Rivals is how many copies of one residue are compared, for the best.
	Rivals  int
	Threads int
}

const (
	// failuresPerProbe bounds the work on a stretch that has only weak likenesses.
	failuresPerProbe = 12
	// chanceCopies is how many copies an unrelated probe is expected to get.
	chanceCopies = 1e-4
)

func (s Search) step(p Probe) int {
	const short = 128
	if p.Whole < short {
		return 1
	}
	return max(3, p.Whole/s.Words) | 1
}

// A sample is a word of a probe, with its dictionary entry for each strand.
type sample struct {
	pos     int
	entries [2]int32
}

// Find returns each probe's copies, in order. Their parts do not overlap.
func (s Search) Find(ctx context.Context, probes []Probe) ([][]Copy, error) {
	found := make([][]Copy, len(probes))
	if len(probes) == 0 {
		return found, nil
	}
	words := 0
	for _, p := range probes {
		words += 2 * (p.Len()/s.step(p) + 1)
	}
	d, samples := newDictionary(packed.Of(s.Ref), words), make([][]sample, len(probes))
	for i, p := range probes {
		samples[i] = s.sample(d, p)
	}
	threads := parallel.Threads(s.Threads)
	if err := d.locate(ctx, threads); err != nil {
		return nil, err
	}
	rulers := make([]*Ruler, threads)
	return found, parallel.For(ctx, threads, len(probes), func(worker, i int) error {
		if rulers[worker] == nil {
			rulers[worker] = NewRuler(s.Ref.Alphabet())
		}
		found[i] = apart(s.align(rulers[worker], probes[i], samples[i], s.diagonals(d, probes[i], samples[i])))
		return nil
	})
}

func (s Search) sample(d *dictionary, p Probe) []sample {
	g, step := packed.Of(s.From), s.step(p)
	offset := int(g.Records[p.Record].Start)
	samples := make([]sample, 0, p.Len()/step+1)
	for pos := p.Start + step/2; pos+d.length <= p.End; pos += step {
		if !matchable(g, offset+pos, d.length) {
			continue
		}
		word := sample{pos: pos, entries: [2]int32{d.add(g.Forward, offset+pos)}}
		if g.Scheme.StrandsAgree {
			word.entries[1] = d.add(g.Reverse, g.Size-offset-pos-d.length)
		}
		samples = append(samples, word)
	}
	return samples
}

// A seed pairs the start of a sample with a place in the reference.
type seed struct {
	sample, record, pos int
	reverse             bool
	diagonal            int
}

// diagonals returns a probe's seeds in groups that lie on about one diagonal, the largest first.
func (s Search) diagonals(d *dictionary, p Probe, samples []sample) (groups [][]seed) {
	const band, reverseDiagonals = 48, 1 << 40
	var seeds []seed
	record := 0
	for i, word := range samples {
		for strand, entry := range word.entries {
			for n := d.words[entry].last; n != 0; n = d.places[n].before {
				at := d.places[n].pos
				record = d.ref.RecordAt(at, record)
				hit := seed{i, record, int(at - d.ref.Records[record].Start), false, int(at) - word.pos}
				if s.Elsewhere && record == p.Record && hit.pos+d.length > p.Start && hit.pos < p.End {
					continue
				}
				if strand == 1 {
					hit.pos, hit.reverse, hit.diagonal = hit.pos+d.length, true, reverseDiagonals+int(at)+word.pos
				}
				seeds = append(seeds, hit)
			}
		}
	}
	slices.SortFunc(seeds, func(a, b seed) int { return cmp.Or(a.diagonal-b.diagonal, a.sample-b.sample) })
	for len(seeds) > 0 {
		n := 1
		for n < len(seeds) && seeds[n].diagonal-seeds[n-1].diagonal <= band {
			n++
		}
		groups, seeds = append(groups, seeds[:n]), seeds[n:]
	}
	slices.SortStableFunc(groups, func(a, b []seed) int { return len(b) - len(a) })
	return groups
}

// align extends the seeds that lie in no copy yet, or in fewer than Rivals that had about as many seeds.
func (s Search) align(m *Ruler, p Probe, samples []sample, groups [][]seed) (found []Copy) {
	if len(groups) == 0 {
		return nil
	}
	significant := m.scores.BeyondChance(float64(p.Len())*float64(s.Ref.Len()), chanceCopies)
	states := make([]struct{ copies, mostSeeds, lastGroup int }, len(samples))
	failures := 0
	for g, group := range groups {
		for _, hit := range group {
			if state := states[hit.sample]; state.lastGroup == g+1 || state.copies >= s.Rivals || 2*len(group) < state.mostSeeds {
				continue
			}
			c, percent := s.extend(m, p, samples[hit.sample].pos, hit)
			good := c.score >= significant && percent >= s.Percent
			if good {
				found = append(found, c)
			} else if failures++; failures == failuresPerProbe {
				return found
			}
			first, _ := slices.BinarySearchFunc(samples, c.Part.Start, func(w sample, pos int) int { return w.pos - pos })
			for i := first; i < len(samples) && samples[i].pos < c.Part.End; i++ {
				if states[i].lastGroup = g + 1; good {
					states[i].copies, states[i].mostSeeds = states[i].copies+1, max(states[i].mostSeeds, len(group))
				}
			}
		}
	}
	return found
}

func (s Search) extend(m *Ruler, p Probe, pos int, hit seed) (c Copy, percent int) {
	up := m.Reach(Ray{s.From, p.Record, pos, true, p.End - pos}, Ray{s.Ref, hit.record, hit.pos, !hit.reverse, math.MaxInt}, math.MaxInt)
	down := m.Reach(Ray{s.From, p.Record, pos, false, pos - p.Start}, Ray{s.Ref, hit.record, hit.pos, hit.reverse, math.MaxInt}, math.MaxInt)
	c = Copy{Part: locus.Range{Record: p.Record, Start: pos - down.Lengths[0], End: pos + up.Lengths[0]}, Reverse: hit.reverse, score: up.Score + down.Score}
	if hit.reverse {
		up, down = down, up
	}
	c.Source = locus.Range{Record: hit.record, Start: hit.pos - down.Lengths[1], End: hit.pos + up.Lengths[1]}
	up.Counts.Add(down.Counts)
	return c, 100 * up.Counts.Identical / max(1, up.Counts.Columns())
}

// apart keeps the best copies whole, and of the others what those leave, if that is a good part of them.
func apart(found []Copy) (kept []Copy) {
	slices.SortStableFunc(found, func(a, b Copy) int { return b.score - a.score })
	for _, c := range found {
		part := c.Part
		for _, k := range kept {
			switch {
			case k.Part.End <= part.Start || k.Part.Start >= part.End:
			case k.Part.Start-part.Start > part.End-k.Part.End:
				part.End = k.Part.Start
			default:
				part.Start = k.Part.End
			}
		}
		low, high := part.Start-c.Part.Start, c.Part.End-part.End
		if c.Reverse {
			low, high = high, low
		}
		if c.Source.Start, c.Source.End = c.Source.Start+low, c.Source.End-high; 8*part.Len() >= c.Part.Len() && c.Source.Len() > 0 {
			c.Part = part
			kept = append(kept, c)
		}
	}
	slices.SortFunc(kept, func(a, b Copy) int { return a.Part.Start - b.Part.Start })
	return kept
}

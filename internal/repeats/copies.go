package repeats

import (
	"cmp"
	"context"
	"slices"

	"github.com/seqtile/seqtile/internal/base/locus"
	"github.com/seqtile/seqtile/internal/base/parallel"
	"github.com/seqtile/seqtile/internal/chaining"
	"github.com/seqtile/seqtile/internal/dp"
	"github.com/seqtile/seqtile/internal/index/packed"
	"github.com/seqtile/seqtile/sequence"
)

// A Probe is a stretch to look for.
type Probe struct {
	locus.Range
	// Whole is the length of the sequence that it is a part of. Copies that are a tiny share of that may be missed.
	Whole int
}

// A Copy is a part of a probe, and where the indexed genome has it.
type Copy struct {
	Part, Source locus.Range
	Reverse      bool
	score        int
}

const (
	// seedsPerProbe leave some twenty in common with a copy of 90% identity.
	seedsPerProbe = 128
	// placesPerSeed bounds the work on a common seed. The rarer seeds of a repeat point to its nearest copy.
	placesPerSeed = 12
	// failuresPerProbe bounds the work on a stretch that has only weak likenesses.
	failuresPerProbe = 12
	// chanceCopies is how many copies an unrelated probe is expected to get.
	chanceCopies = 1e-4
)

// A Search looks for stretches of From in the genome of an index, under the fixed scores.
type Search struct {
	In   *Index
	From *sequence.Genome
	// Elsewhere says that the probes are of the indexed genome itself, and are no copies of themselves.
	Elsewhere bool
	// Percent is the least identity of a copy.
	Percent int
	// Candidates is how many copies of one residue are compared, for the best.
	Candidates int
	Threads    int
}

// Find returns each probe's copies, in order. Their parts do not overlap.
func (s Search) Find(ctx context.Context, probes []Probe) ([][]Copy, error) {
	found, from := make([][]Copy, len(probes)), packed.Of(s.From)
	finders := make([]*Finder, parallel.Threads(s.Threads))
	return found, parallel.For(ctx, len(finders), len(probes), func(worker, i int) error {
		if finders[worker] == nil {
			finders[worker] = NewFinder(dp.FixedScores(s.From.Alphabet()), s.From.Alphabet())
		}
		f, p := finders[worker], probes[i]
		start, end := from.Positions(p.Range)
		f.vote(s.In, from, p, func(_, pos int, _ bool) bool { return s.Elsewhere && pos+s.In.K > start && pos < end })
		found[i] = apart(f.align(s.Candidates, s.Percent))
		return nil
	})
}

// A Finder finds the copies of one probe after another. It serves one thread.
type Finder struct {
	*Extender
	chainer chaining.Chainer
	scanner

	// The latest probe, with the positions of its sampled seeds and their votes.
	in      *Index
	from    *packed.Genome
	probe   Probe
	samples []sample
	votes   []vote
	groups  [][]vote
}

// NewFinder returns a finder that aligns under the given scores.
func NewFinder(scores dp.Scores, a sequence.Alphabet) *Finder {
	return &Finder{Extender: NewExtender(scores, a)}
}

// A sample is a seed of a probe that has a vote.
type sample struct {
	pos int
	// copies hold it, of which the best had mostVotes. LastGroup is the latest to reach it, from 1.
	copies, mostVotes, lastGroup int
}

// A vote pairs a sample with a position of the indexed genome. Those of the reverse strand have diagonals of their own.
type vote struct{ diagonal, sample, pos int }

const reverseDiagonals = 1 << 40

// An Own says whether a seed at one position of a probe, and at another of the indexed genome, is at the place that the probe has already.
type Own func(inProbe, inIndex int, reverse bool) bool

// vote looks up evenly spread seeds of a probe. It returns how many may lie at its own place, and how many have so few places that all are seen.
func (f *Finder) vote(in *Index, from *packed.Genome, p Probe, own Own) (atOwn, rare int) {
	f.in, f.from, f.probe, f.samples, f.votes = in, from, p, f.samples[:0], f.votes[:0]
	count := func(seeds []seed) bool {
		for _, h := range in.lookUp(&f.scanner, seeds) {
			before, isOwn := len(f.votes), h.to-h.from > placesPerSeed
			if !isOwn {
				rare++
			}
			for entry := h.from; entry < min(h.to, h.from+placesPerSeed); entry++ {
				switch place := in.place(entry); {
				case own(h.Pos(), place.Pos(), place.Opposes(h.Place)):
					isOwn = true
				case place.Opposes(h.Place):
					f.votes = append(f.votes, vote{reverseDiagonals + place.Pos() + h.Pos(), len(f.samples), place.Pos() + in.K})
				default:
					f.votes = append(f.votes, vote{place.Pos() - h.Pos(), len(f.samples), place.Pos()})
				}
			}
			if isOwn {
				atOwn++
			}
			if len(f.votes) > before {
				f.samples = append(f.samples, sample{pos: h.Pos()})
			}
		}
		return true
	}
	start, end := from.Positions(p.Range)
	// Each step gives its first seed, which nearly always lies within a few spacings.
	if step, window := p.Whole/seedsPerProbe, 3*in.Spacing; step < 2*in.Spacing {
		in.each(&f.seeds, from, start, end, count)
	} else {
		var firsts []seed
		for pos := start + step/2; pos < end; pos += step {
			in.each(&f.seeds, from, pos, min(end, pos+min(step, window)+in.K-1), func(seeds []seed) bool {
				firsts = append(firsts, seeds[:min(1, len(seeds))]...)
				return len(seeds) == 0
			})
		}
		for seeds := range slices.Chunk(firsts, batchPositions) {
			count(seeds)
		}
	}
	return atOwn, rare
}

// group divides the votes into groups that lie on about one diagonal, the largest first.
func (f *Finder) group() {
	const band = 48
	slices.SortFunc(f.votes, func(a, b vote) int { return cmp.Or(a.diagonal-b.diagonal, a.sample-b.sample) })
	f.groups = f.groups[:0]
	for votes := f.votes; len(votes) > 0; {
		n := 1
		for n < len(votes) && votes[n].diagonal-votes[n-1].diagonal <= band {
			n++
		}
		f.groups, votes = append(f.groups, votes[:n]), votes[n:]
	}
	slices.SortStableFunc(f.groups, func(a, b []vote) int { return len(b) - len(a) })
}

// align extends the votes that lie in no copy yet, or in fewer than so many candidates that had about as many votes.
func (f *Finder) align(candidates, percent int) (found []Copy) {
	f.group()
	significant := f.scores.BeyondChance(float64(f.probe.Len())*float64(f.in.Genome.Residues), chanceCopies)
	failures := 0
	for g, group := range f.groups {
		for _, v := range group {
			if s := f.samples[v.sample]; s.lastGroup == g+1 || s.copies >= candidates || 2*len(group) < s.mostVotes {
				continue
			}
			c, counts := f.extend(v)
			good := c.score >= significant && 100*counts.Identical >= percent*counts.Columns()
			if good {
				found = append(found, c)
			} else if failures++; failures == failuresPerProbe {
				return found
			}
			start, end := f.from.Positions(c.Part)
			first, _ := slices.BinarySearchFunc(f.samples, start, func(s sample, pos int) int { return s.pos - pos })
			for i := first; i < len(f.samples) && f.samples[i].pos < end; i++ {
				s := &f.samples[i]
				if s.lastGroup = g + 1; good {
					s.copies, s.mostVotes = s.copies+1, max(s.mostVotes, len(group))
				}
			}
		}
	}
	return found
}

func (f *Finder) extend(v vote) (c Copy, counts dp.Counts) {
	g, pos, reverse := f.in.Genome, f.samples[v.sample].pos, v.diagonal > reverseDiagonals/2
	record := g.RecordAt(uint32(v.pos-1), 0)
	start, end := f.from.Positions(f.probe.Range)
	var inProbe, inSource [2]int // downwards and upwards in the probe
	for i, room := range [2]int{pos - start, end - pos} {
		source := dp.FlankIn(g, record, v.pos-int(g.Records[record].Start), i == 0 != reverse)
		e := f.Extend(source, dp.Flank{Genome: f.from, At: pos, Down: i == 0, Len: room})
		inSource[i], inProbe[i], c.score = e.Lengths[0], e.Lengths[1], c.score+e.Score
		counts.Add(e.Counts)
	}
	if reverse {
		inSource[0], inSource[1] = inSource[1], inSource[0]
	}
	at := v.pos - int(g.Records[record].Start)
	c.Part, c.Reverse = f.probe.Slice(pos-start-inProbe[0], pos-start+inProbe[1], false), reverse
	c.Source = locus.Range{Record: record, Start: at - inSource[0], End: at + inSource[1]}
	return c, counts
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
		if c.Source = c.Source.Slice(part.Start-c.Part.Start, c.Source.Len()-(c.Part.End-part.End), c.Reverse); 8*part.Len() >= c.Part.Len() && c.Source.Len() > 0 {
			c.Part = part
			kept = append(kept, c)
		}
	}
	slices.SortFunc(kept, func(a, b Copy) int { return a.Part.Start - b.Part.Start })
	return kept
}

// BestElsewhere returns the score of a range at the best place that is not its own, or 0 if none can come near that.
// Sure is false if its seeds cannot show that: all are common, or it is short and has none.
func (f *Finder) BestElsewhere(in *Index, from *packed.Genome, r locus.Range, own Own) (score int, sure bool) {
	// One site that tells copies apart takes only a few seeds.
	const clearLead, candidates = 16, 3
	atOwn, rare := f.vote(in, from, Probe{r, r.Len()}, own)
	elsewhere := len(f.samples)
	sure = rare > 0 || elsewhere == 0 && r.Len() >= UniqueStretch
	if elsewhere == 0 || atOwn >= 2*elsewhere && atOwn >= elsewhere+clearLead {
		return 0, sure
	}
	copies := f.align(candidates, 0)
	slices.SortStableFunc(copies, func(a, b Copy) int { return a.Part.Start - b.Part.Start })
	link := func(from, to int) (int, chaining.Link) { return f.link(&copies[from], &copies[to]) }
	for chain := range f.chainer.Chains(len(copies), chaining.Rules{LookBack: len(copies), Weight: func(i int) int { return copies[i].score }, Link: link}) {
		for n, i := range chain {
			if score += copies[i].score; n > 0 {
				gain, _ := link(int(chain[n-1]), int(i))
				score += gain
			}
		}
		break
	}
	return score, sure
}

// link joins two copies as one alignment would, across a long gap.
func (f *Finder) link(a, b *Copy) (int, chaining.Link) {
	inProbe, inSource := b.Part.Start-a.Part.End, b.Source.Start-a.Source.End
	if a.Reverse {
		inSource = a.Source.Start - b.Source.End
	}
	overlap, shift := max(0, -inProbe, -inSource), max(inProbe-inSource, inSource-inProbe)
	if a.Reverse != b.Reverse || a.Source.Record != b.Source.Record || shift > dp.LongestGap || overlap >= min(a.Part.Len(), b.Part.Len(), a.Source.Len(), b.Source.Len()) {
		return 0, chaining.None
	}
	// What both hold counts once. A few such columns are chance, and the cost of the gap covers them.
	return -max(f.aligner.GapCost(min(shift, dp.LongGap)), min(f.scoreOfEnd(a, overlap, true), f.scoreOfEnd(b, overlap, false))), chaining.Shifted
}

// scoreOfEnd returns that of so many residues at a copy's upper or lower end in the probe.
func (f *Finder) scoreOfEnd(c *Copy, n int, upper bool) int {
	if n == 0 {
		return 0
	}
	outwards := func(g *packed.Genome, r locus.Range, up bool) dp.Flank {
		start, end := g.Positions(r)
		if up {
			return dp.Flank{Genome: g, At: end - n, Len: n}
		}
		return dp.Flank{Genome: g, At: start + n, Down: true, Len: n}
	}
	return f.Extend(outwards(f.in.Genome, c.Source, upper != c.Reverse), outwards(f.from, c.Part, upper)).Score
}

package seed

import (
	"context"
)

// A Survey is what a scan of a sample of the query says of the whole scan. It only chooses between paths.
type Survey struct {
	// byLength counts the light matches that start in the sample. The last is for all longer ones.
	byLength [1024]int
	scale    float64 // from the sample to the query
	// related is set if matches of twice the minimum cover half of the sample.
	related bool
	// allHeavy is set if the scan would list nothing, or give up.
	allHeavy bool
	of       searchKey
}

// Survey indexes the reference, unless the workspace has the pair's survey.
func (p Pair) Survey(ctx context.Context) (*Survey, error) {
	const mostWindows, share = 1024, 64
	w := p.Workspace
	if w.survey != nil && w.survey.of == p.searchKey() {
		return w.survey, nil
	}
	query, err := p.indexWhole(ctx)
	if err != nil {
		return nil, err
	}
	s := &Survey{of: p.searchKey(), allHeavy: w.index.hopeless}
	if !s.allHeavy {
		window := min(Tuning.Chunk, batchSize*w.index.queryStep)
		step := max(share*window, p.Query.Size/mostWindows)
		p.startScan(query)
		s.scale = float64(step) / float64(window)
		covered := 0
		for from := 0; from < p.Query.Size && !s.allHeavy && ctx.Err() == nil; from += step {
			covered += s.add(&w.workers[0].scanner, from, from+window)
			s.allHeavy = s.atLeast(0) > p.mostListed(query)
		}
		s.related = 2*s.scale*float64(covered) > float64(query.Length)
	}
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	w.survey = s
	return s, nil
}

// add scans a window, and returns how much of it long matches cover.
func (s *Survey) add(scanner *scanner, from, to int) (covered int) {
	scanner.first, scanner.last = from, to+max(len(s.byLength), 2*s.of.minLength)
	end := from
	for _, m := range scanner.scan(from, to) {
		if int(m.Query) > from {
			s.byLength[min(int(m.Length), len(s.byLength)-1)]++
		}
		if reach := min(to, int(m.QueryEnd())); int(m.Length) >= 2*s.of.minLength && reach > end {
			covered, end = covered+reach-max(end, int(m.Query)), reach
		}
	}
	return covered
}

func (s *Survey) atLeast(length int) int {
	n := 0
	for _, count := range s.byLength[length:] {
		n += count
	}
	return int(s.scale * float64(n))
}

// LengthFor returns a search length at which there are most likely more matches than a limit, and not many more.
func (s *Survey) LengthFor(limit int) int {
	const margin, fewestSeen = 1.25, 64
	wanted := max(margin*float64(limit), fewestSeen*s.scale)
	for length := len(s.byLength) - 1; length > s.of.minLength && !s.allHeavy; length-- {
		if wanted -= s.scale * float64(s.byLength[length]); wanted <= 0 {
			return length
		}
	}
	return s.of.minLength
}

// SearchPays reports whether one search at the minimum length is the cheapest way to the moves, the tiles and so many of the longest
// matches. Between relatives most of its matches would be none of these, and moves and tiles look only at what long matches leave.
func (p Pair) SearchPays(ctx context.Context, longest int) (bool, error) {
	if p.Small() || p.Workspace.sharing.BothWays || p.SearchedFrom() == p.MinLength {
		return true, nil
	}
	s, err := p.Survey(ctx)
	if err != nil {
		return false, err
	}
	const residuesPerMatch = 32 // more matches would take much of the memory
	few := !p.Large() && s.atLeast(0) <= (p.Ref.Residues+p.Query.Residues)/residuesPerMatch
	return s.allHeavy || few && !s.related || longest > 0 && 2*s.LengthFor(longest) < 3*p.MinLength, nil
}

package synteny_test

import (
	"flag"
	"iter"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/seqtile/seqtile/internal/base/locus"
	"github.com/seqtile/seqtile/internal/index/packed"
	"github.com/seqtile/seqtile/internal/repeats"
	"github.com/seqtile/seqtile/internal/synteny"
)

var (
	histories = flag.Uint64("histories", 200, "number of planted histories to replay")
	family    = flag.Uint64("family", 0, "seed of those histories")
)

// account returns a pair's result, after checking that it and the alignments hold each residue once.
func account(t *testing.T, in synteny.Input) synteny.Result {
	t.Helper()
	ref := packed.Of(in.Ref)
	in.Repeats = new(repeats.Index)
	if err := in.Repeats.Build(t.Context(), ref, repeats.SeedingFor(ref, packed.Of(in.Query)), repeats.All(ref), 1); err != nil {
		t.Fatal(err)
	}
	found, err := synteny.Find(t.Context(), in)
	if err != nil {
		t.Fatal(err)
	}
	var ranges [2][]locus.Range
	for i := range in.Alignments {
		for s := range in.Alignments[i].Steps() {
			if !s.IsGap() || int(s.Length) < in.MinSize {
				ranges[0], ranges[1] = append(ranges[0], s.Ref), append(ranges[1], s.Query)
			}
		}
	}
	for side, stretches := range [2][]synteny.Stretch{found.RefUnaligned, found.QueryUnaligned} {
		for _, s := range stretches {
			if ranges[side] = append(ranges[side], s.Range); s.Len() <= 0 || s.Cause == "" || s.Cause == synteny.Short && s.Len() >= in.MinSize {
				t.Errorf("unaligned stretch %v", s)
			}
		}
		g := in.Ref
		if side == 1 {
			g = in.Query
		}
		slices.SortFunc(ranges[side], func(a, b locus.Range) int { return a.Start - b.Start })
		done := make([]int, g.Records())
		for _, r := range ranges[side] {
			if r.Len() > 0 && r.Start != done[r.Record] {
				t.Fatalf("genome %d: %v follows position %d", side, r, done[r.Record])
			}
			done[r.Record] += r.Len()
		}
		for record, length := range done {
			if length != g.RecordLen(record) {
				t.Fatalf("genome %d: record %d is accounted for up to %d", side, record, length)
			}
		}
	}
	return found
}

// A replay takes rows off a pair of genomes, each once it describes one run of atoms in both.
// If the genomes end up alike, then the rows in the opposite order turn the reference into the query.
type replay struct {
	genomes  [2]records
	at       [2]map[int]locus.Range
	circular bool
}

func within(atom, r locus.Range) bool {
	middle := atom.Start + atomLength/2
	return atom.Record == r.Record && r.Start <= middle && middle < r.End
}

// newReplay takes out the atoms of one genome alone. It returns false if a row is missing for one.
func newReplay(h *history, events []synteny.Event) (r *replay, ok bool) {
	r = &replay{at: [2]map[int]locus.Range{{}, {}}, circular: h.circular}
	for side, genome := range [2]records{h.ref, h.query} {
		for record, atoms := range genome {
			for i, a := range atoms {
				if !a.copy {
					r.at[side][a.id] = atomRange(record, i)
				}
			}
		}
	}
	ok = true
	for side, genome := range [2]records{h.ref, h.query} {
		r.genomes[side] = make(records, len(genome))
		for record, atoms := range genome {
			for i, a := range atoms {
				if _, shared := r.at[1-side][a.id]; shared && !a.copy {
					r.genomes[side][record] = append(r.genomes[side][record], a)
					continue
				}
				ok = ok && slices.ContainsFunc(events, func(e synteny.Event) bool { return r.explains(e, side, a, atomRange(record, i)) })
			}
		}
	}
	return r, ok
}

// explains reports whether a row holds an atom that one genome alone has.
func (r *replay) explains(e synteny.Event, side int, a atom, at locus.Range) bool {
	switch {
	case side == 0:
		return e.Type == synteny.Deletion && within(at, e.Ref)
	case a.copy: // of a tandem pair, either
		return e.Type == synteny.Duplication && (within(at, e.Query) || within(r.at[1][a.id], e.Query))
	}
	return e.Type == synteny.Insertion && within(at, e.Query)
}

// run returns the atoms in some ranges, if they follow each other. It turns a circle to start with them.
func (r *replay) run(side int, holds func(atom) bool) (record, start int, atoms []atom) {
	for record, all := range r.genomes[side] {
		n := 0
		for _, a := range all {
			if holds(a) {
				n++
			}
		}
		if n == 0 {
			continue
		}
		for turns := 0; r.circular && n < len(all) && holds(all[len(all)-1]) && turns < len(all); turns++ {
			copy(all, slices.Concat(all[len(all)-1:], all[:len(all)-1]))
		}
		start = slices.IndexFunc(all, holds)
		if atoms = all[start : start+n]; slices.ContainsFunc(atoms, func(a atom) bool { return !holds(a) }) {
			break
		}
		return record, start, atoms
	}
	return 0, 0, nil
}

func alike(a, b []atom, circular bool) bool {
	for _, strand := range [2][]atom{b, turned(b)} {
		if at := slices.Index(strand, a[0]); at == 0 || at > 0 && circular {
			return slices.Equal(a, slices.Concat(strand[at:], strand[:at]))
		}
	}
	return false
}

// undo takes off the rows of one event. An inversion that shares a breakpoint with another event gets only one of its flanks back.
func (r *replay) undo(flanks int, rows ...synteny.Event) bool {
	holds := func(a atom) bool {
		return slices.ContainsFunc(rows, func(e synteny.Event) bool { return within(r.at[0][a.id], e.Ref) && within(r.at[1][a.id], e.Query) })
	}
	refRecord, refStart, from := r.run(0, holds)
	record, start, to := r.run(1, holds)
	if from == nil || to == nil || !alike(from, to, len(from) == len(r.genomes[0][refRecord]) || len(to) == len(r.genomes[1][record])) {
		return false
	}
	if rows[0].Type != synteny.Inversion {
		r.genomes[0][refRecord] = slices.Delete(r.genomes[0][refRecord], refStart, refStart+len(from))
		r.genomes[1][record] = slices.Delete(r.genomes[1][record], start, start+len(to))
		return true
	}
	// An inversion is in its place: turning it gives it the neighbours that it has in the reference.
	copy(to, turned(to))
	if here, there := r.flanks(1, record, start, len(to)), r.flanks(0, refRecord, refStart, len(from)); here != there && (flanks == 2 || here[0] != there[0] && here[1] != there[1]) {
		copy(to, turned(to))
		return false
	}
	return true
}

// flanks returns the atoms before and after a run, as read with its lower-numbered end first.
func (r *replay) flanks(side, record, start, n int) (flanks [2]atom) {
	all := r.genomes[side][record]
	if first, last := all[start], all[start+n-1]; first.id > last.id || n == 1 && first.reverse {
		all, start = turned(all), len(all)-start-n
	}
	for i, at := range [2]int{start - 1, start + n} {
		if flanks[i].id = -1; r.circular || 0 <= at && at < len(all) {
			flanks[i] = all[(at+len(all))%len(all)]
		}
	}
	return flanks
}

// undoAll takes off the rows, the inner ones first. On circles, two or three may have to go together.
func (r *replay) undoAll(rows []synteny.Event) bool {
	rows = slices.DeleteFunc(slices.Clone(rows), isIndel)
	for flanks := 2; len(rows) > 0; {
		if flanks == 0 {
			return false
		}
		flanks--
		for group := range r.groups(rows) {
			if r.undo(flanks+1, group...) {
				rows, flanks = slices.DeleteFunc(rows, func(e synteny.Event) bool { return slices.Contains(group, e) }), 2
				break
			}
		}
	}
	return r.isDone()
}

func (r *replay) groups(rows []synteny.Event) iter.Seq[[]synteny.Event] {
	return func(yield func([]synteny.Event) bool) {
		for i, a := range rows {
			if !yield([]synteny.Event{a}) {
				return
			}
			for j, b := range rows[:i] {
				if !r.circular || b.Type != a.Type {
					continue
				}
				if !yield([]synteny.Event{a, b}) {
					return
				}
				for _, c := range rows[:j] {
					if c.Type == a.Type && !yield([]synteny.Event{a, b, c}) {
						return
					}
				}
			}
		}
	}
}

func (r *replay) isDone() bool {
	for _, atoms := range r.genomes[1] {
		if len(atoms) > 0 && !slices.ContainsFunc(r.genomes[0], func(ref []atom) bool { return alike(atoms, ref, r.circular) }) {
			return false
		}
	}
	return true
}

// isAsShort reports whether rows are no more than the history takes, or would be but for the starts of circles that they meet at.
func (h *history) isAsShort(r *replay, rows []synteny.Event) bool {
	meet := func(a, b locus.Range, side int) bool {
		for id, at := range r.at[side] {
			if _, shared := r.at[1-side][id]; shared && at.Record == a.Record && (at.End <= a.Start || at.Start >= b.End) {
				return false
			}
		}
		return a.Record == b.Record && a.Len() > 0 && b.Len() > 0 && a.Start < b.Start
	}
	events := len(rows)
	for _, a := range rows {
		if h.circular && slices.ContainsFunc(rows, func(b synteny.Event) bool {
			return a != b && a.Type == b.Type && (meet(a.Ref, b.Ref, 0) || meet(a.Query, b.Query, 1))
		}) {
			events--
		}
	}
	return events <= h.planted || len(rows) <= h.planted+h.cut
}

func isIndel(e synteny.Event) bool {
	return e.Type == synteny.Deletion || e.Type == synteny.Insertion || e.Type == synteny.Duplication
}

// An account is seldom longer than the history: where a lighter one takes more rows, or several exchanges share chromosomes.
func TestRowsReplayPlantedEvents(t *testing.T) {
	longer := uint64(0)
	for seed := range *histories {
		h := plant(*family<<32 + seed)
		rows := h.find(t, h.ref, h.query, synteny.Options{RefCircular: h.circular, QueryCircular: h.circular}).Events
		r, ok := newReplay(h, rows)
		ok = ok && r.undoAll(rows)
		if !ok {
			t.Errorf("seed %d: %v, circular %v: got %v", seed, h.log, h.circular, rows)
		} else if !h.isAsShort(r, rows) {
			longer++
		}
	}
	if t.Logf("%d of %d accounts are longer than their history", longer, *histories); longer > 2+*histories/80 {
		t.Fail()
	}
}

func TestCuttingIntoContigsAddsNoEvent(t *testing.T) {
	for seed := range *histories {
		h := plant(*family<<32 + seed)
		whole := len(h.find(t, h.ref, h.query, synteny.Options{RefCircular: h.circular, QueryCircular: h.circular}).Events)
		for cut, rows := range map[string][]synteny.Event{
			"reference": h.find(t, h.shuffled(h.ref), h.query, synteny.Options{QueryCircular: h.circular}).Events,
			"query":     h.find(t, h.ref, h.shuffled(h.query), synteny.Options{RefCircular: h.circular}).Events,
		} {
			if len(rows) > whole {
				t.Errorf("seed %d, %s cut: %v, circular %v, in %d rows: got %v", seed, cut, h.log, h.circular, whole, rows)
			}
		}
	}
}

// Here breakpoints are shared and events overlap, so no shortest account is known.
func TestAnyArrangementGetsRowsThatFitTheGenomes(t *testing.T) {
	for seed := range 3 * *histories {
		h := &history{Rand: rand.New(rand.NewPCG(seed, 1))}
		atoms := h.newAtoms(2 + h.IntN(30))
		h.letters[0] = strings.Repeat("N", atomLength)
		arrange := func(copies bool) (genome records) {
			var all []atom
			for _, piece := range h.shuffledBy(records{atoms}, 1+h.IntN(3)) {
				if h.IntN(8) > 0 || len(all) == 0 {
					all = append(all, piece...)
				}
				if copies && h.IntN(8) == 0 {
					all = append(all, atom{id: piece[0].id, copy: true})
				}
			}
			return h.shuffledBy(records{all}, 1+h.IntN(40))
		}
		ref, query := arrange(false), arrange(true)
		rows := h.find(t, ref, query, synteny.Options{RefCircular: h.IntN(3) == 0, QueryCircular: h.IntN(3) == 0}).Events
		fits := func(r locus.Range, genome records, empty bool) bool {
			return r.Start >= 0 && r.End <= atomLength*len(genome[r.Record]) && r.Len() >= 0 && (r.Len() == 0) == empty
		}
		for _, e := range rows {
			if !fits(e.Ref, ref, e.Type == synteny.Insertion) || !fits(e.Query, query, e.Type == synteny.Deletion) {
				t.Errorf("seed %d: got %v", seed, e)
			}
			if isMove := e.Type == synteny.Transposition || e.Type == synteny.Translocation; isMove && max(e.Ref.Len(), e.Query.Len()) > 3*min(e.Ref.Len(), e.Query.Len()) {
				t.Errorf("seed %d: the ranges of %v are not one block", seed, e)
			}
		}
	}
}

func TestInversionsNestedInThinLayersAreAllInversions(t *testing.T) {
	const depth = 200
	for _, core := range []int{1, 2000} {
		h := &history{Rand: rand.New(rand.NewPCG(1, 0))}
		ref := h.newAtoms(2*depth + core)
		query := slices.Clone(ref)
		for i := 1; i <= depth; i++ {
			copy(query[i:], turned(query[i:len(query)-i]))
		}
		rows := h.find(t, records{ref}, records{query}, synteny.Options{}).Events
		if len(rows) != depth || slices.ContainsFunc(rows, func(e synteny.Event) bool { return e.Type != synteny.Inversion }) {
			t.Errorf("around %d atoms: got %d rows, from %v", core, len(rows), rows[0])
		}
	}
}

func TestAMoveDoesNotTakeItsStrandFromAnInversionAtItsEdge(t *testing.T) {
	h := plant(512)
	moved := locus.Range{Start: 1920, End: 8280} // turned, and its first 1,140 residues turned back
	rows := h.find(t, h.ref, h.query, synteny.Options{RefCircular: true, QueryCircular: true}).Events
	if !slices.ContainsFunc(rows, func(e synteny.Event) bool { return e.Type == synteny.Transposition && e.Ref == moved && e.Reverse }) {
		t.Errorf("got %v", rows)
	}
}

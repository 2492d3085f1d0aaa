package synteny_test

import (
	"errors"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/seqtile/seqtile/internal/aligner"
	"github.com/seqtile/seqtile/internal/base/locus"
	"github.com/seqtile/seqtile/internal/dp"
	"github.com/seqtile/seqtile/internal/index/naive"
	"github.com/seqtile/seqtile/internal/synteny"
	"github.com/seqtile/seqtile/sequence"
)

// Planted genomes are lists of atoms, so their alignments are known without an aligner.
const atomLength = 60

type atom struct {
	id            int
	reverse, copy bool
}

type records [][]atom

func turned(atoms []atom) []atom {
	atoms = slices.Clone(atoms)
	slices.Reverse(atoms)
	for i := range atoms {
		atoms[i].reverse = !atoms[i].reverse
	}
	return atoms
}

// A history is a reference, and a query that events have made of it.
type history struct {
	*rand.Rand
	ref, query records
	circular   bool
	plasmid    []atom
	letters    []string // of each atom
	used       map[int]bool
	host       map[int]*int // for each atom of an event, how many more may come or go inside it
	events     []map[int]bool
	planted    int // an exchange of arms counts as two
	cut        int // the times that a start lies in an event, which takes a further row
	log        []string
}

func (h *history) newAtoms(n int) (atoms []atom) {
	for range n {
		atoms, h.letters = append(atoms, atom{id: len(h.letters)}), append(h.letters, naive.Random(h.Rand, "ACGT", atomLength))
	}
	return atoms
}

// plant makes up to ten events, the largest first, so that later ones can lie within earlier ones.
func plant(seed uint64) *history {
	h := &history{Rand: rand.New(rand.NewPCG(seed, 0)), used: map[int]bool{}, host: map[int]*int{}}
	h.circular = h.IntN(2) == 0
	for range 1 + h.IntN(3) {
		atoms := h.newAtoms(150 + h.IntN(150))
		h.ref, h.query = append(h.ref, atoms), append(h.query, slices.Clone(atoms))
	}
	n := 1 + h.IntN(10)
	for ; n > 0 && !h.circular && len(h.ref) > 1 && len(h.log) < 2 && h.IntN(3) == 0; n-- {
		h.exchangeArms()
	}
	if n > 0 && h.IntN(4) == 0 {
		h.integratePlasmid()
		n--
	}
	for size := 120; n > 0; n-- {
		size = max(1, size*(40+h.IntN(60))/100)
		h.plantOne(synteny.Types[h.IntN(len(synteny.Types))], size)
	}
	h.open(h.ref)
	h.open(h.query)
	return h
}

// place finds a run of atoms, perhaps none, that no event has an end in or beside.
func (h *history) place(size, change int) (record, start int, ok bool) {
	for range 200 {
		record = h.IntN(len(h.query))
		atoms := h.query[record]
		if len(atoms) < size+3 {
			continue
		}
		start = 1 + h.IntN(len(atoms)-size-1)
		room := h.host[atoms[start].id]
		if slices.ContainsFunc(atoms[start-1:start+size+1], func(a atom) bool { return h.used[a.id] }) || room != nil && *room < change {
			continue
		}
		if room != nil {
			*room -= change
		}
		h.used[atoms[start-1].id], h.used[atoms[start+size].id] = true, true
		return record, start, true
	}
	return 0, 0, false
}

func (h *history) note(what string, atoms []atom) {
	room, ids := len(atoms)/2, map[int]bool{}
	for _, a := range atoms {
		h.host[a.id], ids[a.id] = &room, true
	}
	h.used[atoms[0].id], h.used[atoms[len(atoms)-1].id] = true, true
	h.planted, h.events, h.log = h.planted+1, append(h.events, ids), append(h.log, what)
}

func (h *history) plantOne(kind synteny.Type, size int) {
	if kind == synteny.Insertion {
		atoms := h.newAtoms(size)
		if h.put(atoms) {
			h.note(string(kind), atoms)
			h.freeze(atoms)
		}
		return
	}
	record, start, ok := h.place(size, size)
	if !ok {
		return
	}
	atoms := slices.Clone(h.query[record][start : start+size])
	h.note(string(kind), atoms)
	switch kind {
	case synteny.Inversion:
		copy(h.query[record][start:], turned(atoms))
	case synteny.Duplication:
		h.freeze(atoms)
		for i := range atoms {
			atoms[i].copy = true
		}
		if h.IntN(3) == 0 {
			h.insert(record, start, atoms)
		} else {
			h.put(atoms)
		}
	default:
		if h.query[record] = slices.Delete(h.query[record], start, start+size); kind != synteny.Deletion {
			h.put(atoms)
		}
	}
}

// freeze keeps further events out of atoms.
func (h *history) freeze(atoms []atom) {
	for _, a := range atoms {
		h.used[a.id] = true
	}
}

func (h *history) put(atoms []atom) bool {
	record, at, ok := h.place(0, len(atoms))
	if ok {
		if h.IntN(2) == 0 {
			atoms = turned(atoms)
		}
		h.insert(record, at, atoms)
	}
	return ok
}

func (h *history) insert(record, at int, atoms []atom) {
	for _, ids := range h.events {
		if ids[h.query[record][at].id] {
			for _, a := range atoms {
				ids[a.id] = true
			}
		}
	}
	h.query[record] = slices.Insert(h.query[record], at, atoms...)
}

func (h *history) exchangeArms() {
	a, i, _ := h.place(0, 0)
	b, j, _ := h.place(0, 0)
	if a == b {
		return
	}
	x, y := h.query[a], h.query[b]
	if h.IntN(2) == 0 {
		y, j = turned(y), len(y)-j
	}
	h.query[a], h.query[b] = slices.Concat(x[:i], y[j:]), slices.Concat(y[:j], x[i:])
	for _, arm := range [4][]atom{x[:i], x[i:], y[:j], y[j:]} {
		room := len(arm) / 2
		for _, a := range arm {
			h.host[a.id] = &room
		}
	}
	h.planted, h.log = h.planted+2, append(h.log, "exchange")
}

func (h *history) integratePlasmid() {
	atoms := h.newAtoms(20 + h.IntN(40))
	at := h.IntN(len(atoms))
	opened := slices.Concat(atoms[at:], atoms[:at])
	if !h.put(opened) {
		return
	}
	h.ref, h.plasmid = append(h.ref, atoms), atoms
	h.note("plasmid", opened)
	h.used[atoms[0].id], h.used[atoms[len(atoms)-1].id] = true, true
}

// open starts circles anywhere.
func (h *history) open(genome records) {
	for i, atoms := range genome {
		if !h.circular {
			return
		}
		at := h.IntN(len(atoms))
		genome[i] = slices.Concat(atoms[at:], atoms[:at])
		for _, ids := range h.events {
			if ids[genome[i][0].id] || ids[genome[i][len(atoms)-1].id] {
				h.cut++
			}
		}
	}
}

// shuffled returns a genome cut into contigs, in any order and on any strand.
func (h *history) shuffled(genome records) records { return h.shuffledBy(genome, 5+h.IntN(100)) }

func (h *history) shuffledBy(genome records, mean int) (contigs records) {
	for _, atoms := range genome {
		for len(atoms) > 0 {
			n := min(len(atoms), 1+h.IntN(2*mean))
			if contigs = append(contigs, atoms[:n]); h.IntN(2) == 0 {
				contigs[len(contigs)-1] = turned(atoms[:n])
			}
			atoms = atoms[n:]
		}
	}
	h.Shuffle(len(contigs), func(i, j int) { contigs[i], contigs[j] = contigs[j], contigs[i] })
	return contigs
}

func (h *history) spell(t *testing.T, genome records) *sequence.Genome {
	t.Helper()
	builder, err := sequence.NewBuilder(sequence.Options{}, 0)
	if err != nil {
		t.Fatal(err)
	}
	for _, atoms := range genome {
		var b strings.Builder
		for _, a := range atoms {
			if a.reverse {
				b.WriteString(naive.ReverseComplement(h.letters[a.id]))
			} else {
				b.WriteString(h.letters[a.id])
			}
		}
		if err := errors.Join(builder.StartRecord(""), builder.Append([]byte(b.String()))); err != nil {
			t.Fatal(err)
		}
		if slices.Equal(atoms, h.plasmid) {
			builder.MarkCircular()
		}
	}
	return builder.Genome()
}

func atomRange(record, i int) locus.Range {
	return locus.Range{Record: record, Start: i * atomLength, End: (i + 1) * atomLength}
}

// find returns the account of two genomes, from one alignment for each atom that they share.
func (h *history) find(t *testing.T, ref, query records, opts synteny.Options) synteny.Result {
	t.Helper()
	in := synteny.Input{Ref: h.spell(t, ref), Query: h.spell(t, query), Options: opts, Threads: 1}
	in.MinSize = 50
	places := map[int]aligner.Alignment{}
	for record, atoms := range ref {
		for i, a := range atoms {
			places[a.id] = aligner.Alignment{Ref: atomRange(record, i), Reverse: a.reverse, Cigar: dp.Cigar{{Length: atomLength, Kind: dp.Identical}}, Quality: 60}
		}
	}
	for record, atoms := range query {
		for i, a := range atoms {
			if found, ok := places[a.id]; ok && !a.copy {
				found.Query, found.Reverse = atomRange(record, i), found.Reverse != a.reverse
				in.Alignments = append(in.Alignments, found)
			}
		}
	}
	return account(t, in)
}

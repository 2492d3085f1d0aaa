package local

import (
	"math/rand/v2"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/seqtile/seqtile/internal/dp"
	"github.com/seqtile/seqtile/internal/index/naive"
)

var alphabets = []struct {
	letters string
	scores  *Scores
}{{"AACCGGTTN", Nucleotides()}, {dp.AminoAcids, Proteins()}, {"WC", Proteins()}}

func random(r *rand.Rand, letters string, n int) []byte {
	codes := make([]byte, n)
	for i := range codes {
		codes[i] = Code(letters[r.IntN(len(letters))])
	}
	return codes
}

func relative(r *rand.Rand, letters string, codes []byte) []byte {
	other, rarity := random(r, letters, r.IntN(20)), 5+r.IntN(100)
	for i := 0; i < len(codes); i++ {
		switch r.IntN(rarity) {
		case 0:
			other = append(append(other, random(r, letters, 1+r.IntN(12))...), codes[i])
		case 1:
			i += r.IntN(12)
		case 2, 3:
			other = append(other, random(r, letters, 1)...)
		default:
			other = append(other, codes[i])
		}
	}
	return append(other, random(r, letters, r.IntN(20))...)
}

// plainScore is the textbook's, over the cells that inside accepts.
func plainScore(s *Scores, query, ref []byte, inside func(i, j int) bool) (highest int) {
	type scores struct{ best, inserted, deleted int }
	above := make([]scores, len(ref)+1)
	for i, x := range query {
		row := make([]scores, len(ref)+1)
		for j, y := range ref {
			if inside(i, j) {
				c := &row[j+1]
				c.inserted = max(above[j+1].inserted, above[j+1].best-s.Open) - s.Extend
				c.deleted = max(row[j].deleted, row[j].best-s.Open) - s.Extend
				c.best = max(0, above[j].best+int(s.Pairs[x][y]), c.inserted, c.deleted)
				highest = max(highest, c.best)
			}
		}
		above = row
	}
	return highest
}

func scoreOf(t *rapid.T, s *Scores, query, ref []byte, a Alignment) (score int) {
	t.Helper()
	query, ref = query[a.QueryStart:a.QueryEnd], ref[a.RefStart:a.RefEnd]
	for _, op := range a.Cigar {
		refs, queries := op.Spans()
		for i := range min(refs, queries) {
			if score += int(s.Pairs[query[i]][ref[i]]); (op.Kind == dp.Identical) != (query[i] == ref[i] && s.Known[ref[i]]) {
				t.Fatalf("%s has a column of the wrong kind", a.Cigar.AppendText(nil))
			}
		}
		if op.IsGap() {
			score -= s.Open + int(op.Length)*s.Extend
		}
		query, ref = query[queries:], ref[refs:]
	}
	return score
}

func TestAlignIsTheBestInItsBand(t *testing.T) {
	a := new(Aligner)
	naive.Check(t, 900, func(t *rapid.T) {
		r := rand.New(rand.NewPCG(rapid.Uint64().Draw(t, "seed"), 0))
		alphabet := alphabets[r.IntN(len(alphabets))]
		query := random(r, alphabet.letters, 1+r.IntN(150))
		band := Band{Ref: relative(r, alphabet.letters, query)}
		for start := r.IntN(len(query)); start < len(query); start = band.Strips[len(band.Strips)-1].End {
			low := r.IntN(80) - 60
			band.Strips = append(band.Strips, Strip{start, min(len(query), start+1+r.IntN(100)), low, low + 1 + r.IntN(90)})
		}
		a.Scores = alphabet.scores
		got := a.Align(query, band)
		holds := func(i, diagonal int) bool {
			return slices.ContainsFunc(band.Strips, func(s Strip) bool {
				return s.Start <= i && i < s.End && s.Low <= diagonal && diagonal < s.Low+s.width()
			})
		}
		if want := plainScore(a.Scores, query, band.Ref, func(i, j int) bool { return holds(i, j-i) }); got.Score != want {
			t.Fatalf("score %d, want %d", got.Score, want)
		}
		if path := scoreOf(t, a.Scores, query, band.Ref, got); path != got.Score {
			t.Fatalf("the path scores %d, not %d", path, got.Score)
		}
	})
}

func TestCeilingsHoldAndAreTight(t *testing.T) {
	r, screen, tight, all := rand.New(rand.NewPCG(2, 2)), new(Screen), 0, 0
	for n := range 18 {
		alphabet := alphabets[n%len(alphabets)]
		query, bands := random(r, alphabet.letters, 300+r.IntN(400)), make([]Band, 24+r.IntN(9))
		for i := range bands {
			low := r.IntN(30) - 40
			bands[i] = Band{relative(r, alphabet.letters, query), []Strip{{0, len(query), low, low + 64}}}
		}
		screen.Scores = alphabet.scores
		for i, ceiling := range screen.Ceilings(nil, query, bands) {
			score := (&Aligner{Scores: alphabet.scores}).Align(query, bands[i]).Score
			if all++; ceiling < score {
				t.Fatalf("case %d, band %d: ceiling %d under the score %d", n, i, ceiling, score)
			} else if ceiling == score {
				tight++
			}
		}
	}
	if tight < all*3/4 {
		t.Errorf("only %d of %d ceilings are the score", tight, all)
	}
}

func TestKernelsAgreeWithTheirTwins(t *testing.T) {
	r, s := rand.New(rand.NewPCG(3, 3)), Proteins()
	for range 200 {
		width := rowLanes * (1 + r.IntN(6))
		a := row{ref: random(r, "@"+dp.AminoAcids, width), scores: &s.Pairs[1+r.IntN(Stop)], open: 11, extend: 1 + r.Int32N(2)}
		for range width + 1 {
			a.best, a.inserted = append(a.best, r.Int32N(40)), append(a.inserted, r.Int32N(40)-12)
		}
		b := a
		b.best, b.inserted, a.trace, b.trace = slices.Clone(a.best), slices.Clone(a.inserted), make([]uint32, width/rowLanes), make([]uint32, width/rowLanes)
		if a.fill() != b.fillPlain() || !slices.Equal(a.best, b.best) || !slices.Equal(a.inserted, b.inserted) || !slices.Equal(a.trace, b.trace) {
			t.Fatalf("rows differ:\n%v\n%v", a, b)
		}

		c := column{query: random(r, dp.AminoAcids, width), cells: make([]cell, width+1), letters: new(vector)}
		c.start(s, c.query, lanes)
		var by vector
		for lane := range lanes {
			c.letters[lane], by[lane] = int8(r.IntN(Stop+1)), int8(r.IntN(headroom))
			for i := range c.cells {
				c.cells[i].best[lane], c.cells[i].deleted[lane] = int8(floor+r.IntN(240)), int8(floor+r.IntN(240))
			}
		}
		d := c
		d.cells = slices.Clone(c.cells)
		lower(c.cells, &by)
		lowerPlain(d.cells, &by)
		c.fill()
		if d.fillPlain(); c.highest != d.highest || !slices.Equal(c.cells, d.cells) {
			t.Fatal("columns differ")
		}
	}
}

func TestSiftCountsUnlikePositions(t *testing.T) {
	const size = 100
	r, s := rand.New(rand.NewPCG(4, 4)), Sieve{MostUnlike: 24}
	var ref []byte
	var buckets []Bucket
	for i := range uint32(size) {
		ref, s.Query, s.Places = append(ref, 1<<r.IntN(8)), append(s.Query, byte(r.Uint32()&r.Uint32())), append(s.Places, r.Uint32N(size-Window))
		if i < size-Window {
			buckets = append(buckets, Bucket{i, i + r.Uint32N(20)})
		}
	}
	var want []Meeting
	for pos, b := range buckets {
		for _, place := range s.Places[b.From:b.To] {
			unlike := 0
			for i := range Window {
				if ref[pos+i]&s.Query[int(place)+i] == 0 {
					unlike++
				}
			}
			if unlike <= s.MostUnlike {
				want = append(want, Meeting{uint32(pos), place})
			}
		}
	}
	room, plain := make([]Meeting, 20*size), make([]Meeting, 20*size)
	if len(want) == 0 || !slices.Equal(s.Sift(room, ref, buckets), want) || !slices.Equal(plain[:s.siftPlain(plain, ref, buckets)], want) {
		t.Errorf("the %d windows that pass are not those found", len(want))
	}
}

func TestAmbiguousAminoAcidsScoreAsInBLAST(t *testing.T) {
	for pair, want := range map[string]int8{"BN": 4, "ZQ": 4, "BZ": 0, "JI": 3, "XA": -1, "XX": -1, "X*": -4, "**": 1, "UC": 9, "OK": -1, "WW": 11} {
		if x, y := Code(pair[0]), Code(pair[1]); Proteins().Pairs[x][y] != want || Proteins().Pairs[y][x] != want {
			t.Errorf("%s scores %d, want %d", pair, Proteins().Pairs[x][y], want)
		}
	}
}

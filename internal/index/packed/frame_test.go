package packed_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/seqtile/seqtile/internal/index/naive"
	"github.com/seqtile/seqtile/internal/index/packed"
	"github.com/seqtile/seqtile/sequence"
)

// turned is the reverse complement, in the same case.
func turned(record string) string {
	letters := []byte(record)
	slices.Reverse(letters)
	for i, letter := range letters {
		letters[i] = "TGCAYRNtgca"[strings.IndexByte("ACGTRYNacgt", letter)]
	}
	return string(letters)
}

func TestAFrameIsTheGenomeOfItsRecordsHoweverTheyWereStored(t *testing.T) {
	naive.Check(t, 300, func(t *rapid.T) {
		opts := sequence.Options{SoftMask: rapid.Bool().Draw(t, "soft mask"), Groups: rapid.SampledFrom([]string{"", "ry"}).Draw(t, "groups")}
		records := rapid.SliceOfN(rapid.StringMatching(`([ACGT]{1,40}|N{1,3}|[RY]|[acgt]{1,4}){1,6}`), 1, 5).Draw(t, "records")
		var frames [2]*packed.Frame
		for i := range frames {
			framing := packed.NewFraming(packed.Of(naive.Genome(t, opts, records...)), true)
			f := framing.Canonical()
			var framed []string
			for k, stored := range framing.Order {
				if framed = append(framed, records[stored]); framing.Lower[k] {
					framed[k] = turned(framed[k])
				}
			}
			want := packed.Of(naive.Genome(t, opts, framed...))
			if got, want := describe(f.Genome), describe(want); got != want {
				t.Fatalf("got %s, want %s", got, want)
			}
			frames[i], records = f, rapid.Permutation(records).Draw(t, "order")
			records[0] = turned(records[0])
		}
		if a, b := describe(frames[0].Genome), describe(frames[1].Genome); a != b {
			t.Fatalf("%s and %s differ", a, b)
		}
	})
}

// describe has the letters, and every code of both strands.
func describe(g *packed.Genome) string {
	var text []byte
	for _, r := range g.Records {
		text = append(g.AppendLetters(text, int(r.Start), int(r.End)), ' ')
	}
	for pos := range g.Size {
		text = append(text, '0'+g.Forward.Code(pos), '0'+g.Reverse.Code(pos))
	}
	return fmt.Sprint(string(text), g.Runs, g.Unknown, g.Known)
}

package lcs_test

import (
	"fmt"
	"testing"

	"pgregory.net/rapid"

	"github.com/seqtile/seqtile/internal/index/naive"
	"github.com/seqtile/seqtile/lcs"
)

func ExampleOnline() {
	var o lcs.Online[rune]
	for _, c := range "algol" {
		o.ExtendA(c)
	}
	for _, c := range "pascal" {
		o.ExtendB(c)
	}
	for _, p := range o.Pairs() {
		fmt.Print("algol"[p.A : p.A+1])
	}
	// Output: al
}

func TestInterleavedExtensionsAgreeWithTheFullTable(t *testing.T) {
	naive.Check(t, 500, func(t *rapid.T) {
		var (
			o    lcs.Online[int]
			a, b []int
		)
		for _, step := range rapid.SliceOfN(rapid.IntRange(0, 7), 0, 80).Draw(t, "steps") {
			var got int
			if element := step / 2; step%2 == 0 {
				a, got = append(a, element), o.ExtendA(element)
			} else {
				b, got = append(b, element), o.ExtendB(element)
			}
			pairs := o.Pairs()
			if want := naive.LCS(a, b); got != want || o.Len() != want || len(pairs) != want {
				t.Fatalf("%v, %v: got %d and %v, want %d", a, b, got, pairs, want)
			}
			for i, p := range pairs {
				if a[p.A] != b[p.B] || i > 0 && (p.A <= pairs[i-1].A || p.B <= pairs[i-1].B) {
					t.Fatalf("%v, %v: %v is no common subsequence", a, b, pairs)
				}
			}
		}
	})
}

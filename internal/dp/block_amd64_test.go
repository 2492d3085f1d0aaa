//go:build !purego

package dp

import (
	"fmt"
	"testing"

	"pgregory.net/rapid"

	"github.com/seqtile/seqtile/internal/index/naive"
)

func TestTheVectorsFillTheSameRowsAsGo(t *testing.T) {
	available := useVectors
	defer func() { useVectors = available }()
	naive.Check(t, 300, func(t *rapid.T) {
		s, ref, query := anyPair(t, 300, 40)
		var results [2]string
		for i, vectors := range []bool{available, false} {
			useVectors = vectors
			a := Aligner{Scoring: s}
			results[i] = fmt.Sprint(a.extendWindow(ref, query, 150))
			results[i] += fmt.Sprint(a.rows, a.lowest)
		}
		if results[0] != results[1] {
			t.Fatalf("%v, %v: %v", ref, query, results)
		}
	})
}

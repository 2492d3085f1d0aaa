//go:build integration

package integration

import (
	"math/rand/v2"
	"strconv"
	"strings"
	"testing"

	"github.com/seqtile/seqtile/internal/index/naive"
)

func TestCollateListsEachIsolatedChangeInAChromosome(t *testing.T) {
	// A change is an edit of a, by what it removes and adds.
	type change struct{ at, removed, added int }
	dir, random, a := t.TempDir(), rand.New(rand.NewPCG(1, 0)), strings.ToUpper(residues(t, "human_chrX_part"))
	var (
		b       strings.Builder
		changes []change
	)
	for copied := 0; ; {
		c := change{at: copied + 1 + int(1000*random.ExpFloat64())}
		if c.at > len(a)-100_000 {
			b.WriteString(a[copied:])
			break
		}
		added := ""
		switch kind := random.IntN(10_000); {
		case kind < 5:
			c.removed = 50_000
		case kind < 10:
			from := random.IntN(len(a) - 50_000)
			added = a[from : from+50_000]
		case kind < 1000:
			c.removed = 1 + random.IntN(12)
		case kind < 2000:
			added = naive.Random(random, "ACGT", 1+random.IntN(12))
		default:
			c.removed, added = 1, naive.Substitute(random, a[c.at:c.at+1], 1)
		}
		b.WriteString(a[copied:c.at] + added)
		c.added, copied = len(added), c.at+c.removed
		changes = append(changes, c)
	}
	writeFASTA(t, dir, "a.fa", a)
	writeFASTA(t, dir, "b.fa", b.String())
	table, _ := run(t, dir, "seqtile", "collate", "a.fa", "b.fa")
	listed := map[change]bool{}
	for line := range strings.Lines(table) {
		f := strings.Split(strings.TrimSuffix(line, "\n"), "\t")
		start, _ := strconv.Atoi(f[2])
		listed[change{start, len(f[7]), len(f[8])}] = true
	}
	isolated := 0
	for i, c := range changes[1 : len(changes)-1] {
		// In a run of N, an indel shows only at the far end.
		const apart = 200
		before, after := changes[i], changes[i+2]
		if c.at-before.at-before.removed < apart || after.at-c.at-c.removed < apart || strings.Contains(a[c.at-apart:c.at+c.removed+apart], "N") {
			continue
		}
		// In a repeat, an indel is listed at the last of its equivalent places.
		found := listed[c]
		for shifted := c; c.removed != c.added && !found && shifted.at < c.at+apart; shifted.at++ {
			found = listed[shifted]
		}
		if isolated++; !found {
			t.Errorf("%+v is not listed, in %s", c, a[c.at-30:c.at+60])
		}
	}
	t.Logf("%d isolated changes of %d", isolated, len(changes))
}

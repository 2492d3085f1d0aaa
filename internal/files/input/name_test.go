package input

import (
	"strings"
	"testing"
)

func TestDistinctNames(t *testing.T) {
	for paths, want := range map[string]string{
		"x/GCF_000005845.2.fna.gz b.FASTA c.txt .fa": "GCF_000005845.2 b c.txt .fa",
		"r/a/g.fa r/b/g.fa r/b/h.fa":                 "a/g b/g h",
		"a/x/g.fa b/x/g.fa g.fa":                     "a/x/g b/x/g g.fa",
		"d/g.fa d/g.fa.gz":                           "d/g.fa d/g.fa.gz",
		"g.fa ./g.fa g_2.fa g.fa":                    "g g_3 g_2 g_4",
	} {
		if got := strings.Join(DistinctNames(strings.Fields(paths)), " "); got != want {
			t.Errorf("%s: got %s, want %s", paths, got, want)
		}
	}
}

package cohortio

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/seqtile/seqtile/internal/cohort"
	"github.com/seqtile/seqtile/internal/index/naive"
	"github.com/seqtile/seqtile/sequence"
)

func TestMasksAreReadAsOthersWriteThem(t *testing.T) {
	g := naive.Genome(t, sequence.Options{}, strings.Repeat("A", 3000), strings.Repeat("C", 7000))
	ref, err := cohort.NewReference(t.Context(), g, true, 1)
	if err != nil {
		t.Fatal(err)
	}
	const plain = "[{1 4000 6000}]"
	for text, want := range map[string]string{
		"ID\t4000\t6000\tphage\t0\t+\t4000\t6000\n":                       plain,
		"track name=a b c\nID 4000  6000\r\n":                             plain,
		"chrom\tstart\tend\n\"ID\"\t4,000\t6\u00a0000\n":                  plain,
		"ID\u00a04000\u00a06000\n":                                        plain,
		"ID\t.\tregion\t1\t7000\t.\t+\t.\t.\n":                            "[]",
		"ID\tx\tprophage\t4001\t6000\t.\t+\t.\tID=a b\n##FASTA\n>a\nAC\n": plain,
		"SEQUENCE\tGUBBINS\tCDS\t2991\t3010\t0.000\t.\t0\tnode=\"a\"\n":   "[{0 2990 3000} {1 0 10}]",
		"ID\u00a04\u00a0500\u00a06\u00a0000\n":                            "is not BED",
		"ID\t4.000\t6.000\n":                                              "is not BED",
		"ID\t6000\t4000\n":                                                "is not BED",
		"ID\t4000\t99999999999999999999999\n":                             "the range ends at",
		"##sequence-region ID 1 7001\n":                                   "the mask is for",
	} {
		path := filepath.Join(t.TempDir(), "mask")
		if err := os.WriteFile(path, []byte(strings.Replace(text, "ID", g.ID(1), 1)), 0o600); err != nil {
			t.Fatal(err)
		}
		if got := fmt.Sprint(ReadMask(path, ref)); !strings.Contains(got, want) || want[0] == '[' && got != want+" <nil>" {
			t.Errorf("%q gives %s, want %s", text, got, want)
		}
	}
}

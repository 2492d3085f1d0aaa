package plot

import (
	"strings"
	"testing"

	"github.com/seqtile/seqtile/internal/files/textio"
)

func TestAStatedIdentityBeatsTheColumns(t *testing.T) {
	longCigar := "\tcg:Z:" + strings.Repeat("9=1X", 100_000)
	for tags, want := range map[string]int{
		"":                              41,
		"\tid:f:0.998\tkc:f:0.9":        4990,
		"\tid:f:92.1":                   4605,
		"\ttp:A:P\tdv:f:0.02":           4900,
		"\tdv:f:0.02\tde:f:0.01":        4950,
		"\tde:f:1e-3" + longCigar:       4995,
		longCigar + "\tde:f:0":          5000,
		"\tid:Z:0.5\tid:f:nan\tdv:f:-1": 41,
	} {
		lines := textio.NewLines(strings.NewReader("q\t9000\t0\t5000\t+\tr\t9000\t0\t5000\t41\t5000\t27" + tags + "\n"))
		p, err := ParsePAF(t.Context(), lines, "f", nil, nil)
		if err != nil {
			t.Fatal(err)
		}
		if got := p.Main.Segments[0]; got.Identical != want || got.Columns != 5000 {
			t.Errorf("%.40q: %d of %d columns, want %d of 5000", tags, got.Identical, got.Columns, want)
		}
	}
}

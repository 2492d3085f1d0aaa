package vcf

import (
	"regexp"
	"strings"
	"testing"

	"github.com/seqtile/seqtile/internal/calling"
	"github.com/seqtile/seqtile/internal/index/naive"
	"github.com/seqtile/seqtile/sequence"
)

func TestFormsOfAlleles(t *testing.T) {
	const long = longestSpelled + 1
	ref := naive.Genome(t, sequence.Options{}, "AACGRTN"+strings.Repeat("C", long)+"G")
	inserted := &calling.Detail{Inserted: []byte("GG")}
	for want, v := range map[string]calling.Variant{
		`2\t.\tA\t<INV>\t.*SVLEN=2;END=4\t`:                {Kind: calling.Inversion, Start: 2, End: 4},
		`1\t.\tAACG\tCGTT\t.*SVTYPE=INV;SVLEN=4;END=4\t`:   {Kind: calling.Inversion, End: 4},
		`7\t.\tN\t<DEL>\t.*SVLEN=-100001;END=100008\t`:     {Kind: calling.Deletion, Start: 7, End: 7 + long},
		`1\t.\tAACGNTNC+\tC\t.*SVLEN=-100001;END=100002\t`: {Kind: calling.Deletion, End: long},
		`4\t.\tG\t<DEL>\t.*SVLEN=-2;END=6\t`:               {Kind: calling.Deletion, Start: 4, End: 6},
		`6\t.\tTN\tT\t`:                                    {Kind: calling.Deletion, Start: 6, End: 7},
		`6\t.\tT\tGGT\t`:                                   {Kind: calling.Insertion, Start: 5, End: 5, Detail: inserted},
	} {
		var text strings.Builder
		err := File{Ref: ref, Query: ref, Sample: "s", Variants: []calling.Variant{v}}.Write(t.Context(), &text, 1, nil)
		if _, record, _ := strings.Cut(text.String(), "\ts\n"); err != nil || !regexp.MustCompile(`^\S+\t`+want).MatchString(record) {
			t.Errorf("got %.200s, %v, want %s", record, err, want)
		}
	}
}

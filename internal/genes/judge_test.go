package genes

import (
	"cmp"
	"context"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/seqtile/seqtile/internal/aligner"
	"github.com/seqtile/seqtile/internal/calling"
	"github.com/seqtile/seqtile/internal/dp"
	"github.com/seqtile/seqtile/internal/index/naive"
	"github.com/seqtile/seqtile/sequence"
)

// judgeRows judges two rows of an alignment, with - for gaps. The reference's upper case is the gene.
func judgeRows(t naive.Fataler, refRow, queryRow string, reverse bool) (effects []string, fate Fate) {
	ref, query := []byte(strings.ReplaceAll(refRow, " ", "")), []byte(strings.ReplaceAll(queryRow, " ", ""))
	if reverse {
		for _, row := range [][]byte{ref, query} {
			slices.Reverse(row)
			for i, c := range row {
				row[i] = "TGCANtgcan-"[strings.IndexByte("ACGTNacgtn-", c)]
			}
		}
	}
	var a aligner.Alignment
	f := Isoform{Code: CodeOf(Bacterial)}
	for i, c := range ref {
		kind := dp.Different
		if c == '-' {
			kind = dp.Insertion
		} else if query[i] == '-' {
			kind = dp.Deletion
		}
		if n := len(f.Exons); 'A' <= c && c <= 'Z' && n > 0 && f.Exons[n-1].End == a.Ref.End {
			f.Exons[n-1].End++
		} else if 'A' <= c && c <= 'Z' {
			f.Exons = append(f.Exons, Exon{a.Ref.End, a.Ref.End + 1, reverse})
		}
		a.Cigar = a.Cigar.Add(kind, 1)
		a.Ref.End, a.Query.End = a.Cigar.Spans()
	}
	gene := Gene{Name: "g", Start: f.Exons[0].Start, End: f.Exons[len(f.Exons)-1].End, Reverse: reverse, Isoforms: []Isoform{f}}
	if reverse {
		slices.Reverse(f.Exons)
	}
	genome := func(row []byte) *sequence.Genome {
		return naive.Genome(t, sequence.Options{}, strings.ReplaceAll(string(row), "-", ""))
	}
	in := calling.Input{Ref: genome(ref), Query: genome(query), Alignments: []aligner.Alignment{a}}
	calls, err := calling.Find(context.Background(), in)
	if err != nil {
		t.Fatalf("%v", err)
	}
	verdict, err := Judge(context.Background(), in.Ref, in.Query, []Gene{gene}, &calls, 1)
	if err != nil {
		t.Fatalf("%v", err)
	}
	for _, e := range slices.Concat(verdict.Effects...) {
		effects = append(effects, e.Type+"|"+e.Change)
	}
	if reverse {
		slices.Reverse(effects)
	}
	return effects, verdict.Fates[0]
}

func TestEffectsOnBothStrands(t *testing.T) {
	const gene = "cc ATG GAT CAC TGG TAA gc"
	for _, c := range []struct {
		ref, query, want string
		status           Status
	}{
		{gene, "ca ATG GAT CAC TGG TAA tc", "", Identical},
		{gene, "cc ATG GAC CAC TGG TGA gc", "synonymous|D2D synonymous|*5*", Unaffected},
		{gene, "cc ATG GGT CAC TGG TAA gc", "missense|D2G", Changed},
		{gene, "cc ATG AAC CAC TGG TAA gc", "missense|D2N missense|D2N", Changed},
		{gene, "cc ATG GAT CAC TGA TAA gc", "stop_gained|W4*", Disrupted},
		{gene, "cc ATG GAT CAC TCA TAA gc", "missense|W4S missense|W4S", Changed},
		{gene, "cc ATG GAT CAC TGG CAA gc", "stop_lost|*5Q", Changed},
		{gene, "cc ACG GAT CAC TGG TAA gc", "start_lost|M1T", Disrupted},
		{gene, "cc GTG GAT CAC TGG TAA gc", "synonymous|M1M", Unaffected},
		{gene, "cc ATG GAT C-C TGG TAA gc", "frameshift|H3fs", Disrupted},
		{gene, "cc ATG GAT --- TGG TAA gc", "inframe_deletion|H3del", Changed},
		{gene, "cc ATG G-- -AC TGG TAA gc", "inframe_deletion|H3del", Changed},
		{gene, "cc ATG GA- --C TGA TAA gc", "inframe_deletion|H3del stop_gained|W4*", Disrupted},
		{gene, "cc ATG GAT CA- --G TAA gc", "inframe_deletion|H3_W4delinsQ", Changed},
		{gene, "cc ATG GAT CNC TGG TAA gc", "", Unknown},
		{gene, "cc --- --- --- --- --- gc", "start_lost|M1_*5del", Missing},
		{"cc ATG GAT ------ CAC TAA gc", "cc ATG GAT AAAGGG CAC TAA gc", "inframe_insertion|D2_H3insKG", Changed},
		{"cc ATG GAT ------ CAC TAA gc", "cc ATG GAT AAATAG CAC TAA gc", "stop_gained|D2_H3insK*", Disrupted},
		{"cc ATG GAT CAC ---- TAA gc", "cc ATG GAT CAC GGGG TAA gc", "stop_lost|*4G", Changed},
		{"cc ATG GAT CAC ---- TAA gc", "cc ATG GAT CAC GGGC TAA gc", "stop_lost|*4G", Changed},
		{"cc ATG GAT ------- CAC TAA gc", "cc ATG GAT CATTGAG CAC TAA gc", "synonymous|H3H", Unaffected},
		{"cc ATG GAT ------- CAC TAA gc", "cc ATG GAT CATCCCG CAC TAA gc", "stop_lost|*4P", Changed},
		{"cc ATG GAT CTA TAA gc", "cc ATG GAT CT- TAA gc", "stop_lost|*4fs", Changed},
		{"cc ATG GAT CAC TG-G TAA gc", "cc ATG G-T CAC TGCG TAA gc", "missense|D2_W4delinsVTA missense|D2_W4delinsVTA", Changed},
		{"cc ATG GAC CTA ACG T-GG TAA gc", "cc ATG G-C CTA ACG TCGG TAA gc", "frameshift|D2fs frameshift|W5fs", Disrupted},
		{"cc ATG Ggtaagtag AT TAA gc", "cc ATG Tgta-gcag AC TAA gc", "missense|D2Y missense|D2Y", Changed},
	} {
		for _, reverse := range []bool{false, true} {
			effects, fate := judgeRows(t, c.ref, c.query, reverse)
			if got := strings.Join(effects, " "); got != c.want || fate.Status != c.status {
				t.Errorf("%s, reverse %v: got %q, %s, want %q, %s", c.query, reverse, got, fate.Status, c.want, c.status)
			}
		}
	}
}

func TestAGapThatCanLieOutsideDoesNoHarm(t *testing.T) {
	for _, rows := range [][2]string{
		{"cc ATG GAT TAA aagc", "cc ATG GAT T-A aagc"},
		{"cc ATG GAT T-AA gc", "cc ATG GAT TAAA gc"},
		{"ccaa ATG GAT TAA gc", "ccaa -TG GAT TAA gc"},
	} {
		for _, reverse := range []bool{false, true} {
			if effects, fate := judgeRows(t, rows[0], rows[1], reverse); fate.Changes != nil || fate.Status != Identical && fate.Status != Unaffected {
				t.Errorf("%s, reverse %v: got %q, %s", rows[1], reverse, effects, fate.Status)
			}
		}
	}
}

func TestSubstitutionsAgreeWithTranslatingBothGenes(t *testing.T) {
	naive.Check(t, 500, func(r *rapid.T) {
		random := rand.New(rand.NewPCG(rapid.Uint64().Draw(r, "seed"), 0))
		ref := "ATG" + naive.Random(random, "ACG", 30) + "TAA"
		query := "ATG" + naive.Substitute(random, ref[3:33], 0.2) + "TAA"
		code, want := CodeOf(Bacterial), []string(nil)
		was, is := code.AppendTranslation(nil, []byte(ref)), code.AppendTranslation(nil, []byte(query))
		for i := range len(ref) {
			if ref[i] != query[i] {
				consequence := map[byte]Consequence{was[i/3]: Synonymous, Stop: StopGained}[is[i/3]]
				want = append(want, fmt.Sprintf("%s|%c%d%c", cmp.Or(consequence, Missense), was[i/3], i/3+1, is[i/3]))
			}
		}
		cut := 1 + random.IntN(len(ref)-1)
		got, _ := judgeRows(r, ref[:cut]+"gtag"+ref[cut:], query[:cut]+"gcag"+query[cut:], random.IntN(2) == 0)
		if !slices.Equal(got, want) {
			r.Fatalf("%s to %s: got %q, want %q", ref, query, got, want)
		}
	})
}

// Whatever the gaps, a gene whose protein is said to be as it was is still in the query.
func TestAnUnchangedProteinIsInTheQuery(t *testing.T) {
	naive.Check(t, 3000, func(r *rapid.T) {
		random := rand.New(rand.NewPCG(rapid.Uint64().Draw(r, "seed"), 0))
		gene := "ATG" + naive.Random(random, "AAG", 9) + "TAA"
		ref := "c" + naive.Random(random, "at", 4) + gene + naive.Random(random, "at", 6) + "c"
		query := ref
		for range 1 + random.IntN(2) {
			at, n := 1+random.IntN(len(ref)-7), 1+random.IntN(5)
			if gap := strings.Repeat("-", n); random.IntN(2) == 0 {
				ref, query = ref[:at]+gap+ref[at:], query[:at]+naive.Random(random, "ATG", n)+query[at:]
			} else if !strings.Contains(ref[at:at+n], "-") {
				query = query[:at] + gap + query[at+n:]
			}
		}
		effects, fate := judgeRows(r, ref, query, random.IntN(2) == 0)
		bases, code := []byte(strings.ReplaceAll(query, "-", "")), CodeOf(Bacterial)
		found := false
		for i := 0; i+len(gene) <= len(bases); i++ {
			found = found || code.Starts(bases[i:]) && slices.Equal(code.AppendTranslation(nil, bases[i+3:i+len(gene)]), code.AppendTranslation(nil, []byte(gene[3:])))
		}
		if !found && (fate.Status == Identical || fate.Status == Unaffected) {
			r.Fatalf("\n%s\n%s: got %q, %s", ref, query, effects, fate.Status)
		}
	})
}

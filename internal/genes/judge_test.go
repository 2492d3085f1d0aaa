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

// callRows calls the variants of two rows of an alignment, with - for gaps. The reference's upper case is the gene.
func callRows(t naive.Fataler, refRow, queryRow string, reverse bool) (calling.Input, *calling.Calls, Gene) {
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
			f.Exons = append(f.Exons, Exon{Start: a.Ref.End, End: a.Ref.End + 1, Reverse: reverse})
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
	return in, &calls, gene
}

func judgeRows(t naive.Fataler, refRow, queryRow string, reverse bool) (effects []string, fate Fate) {
	in, calls, gene := callRows(t, refRow, queryRow, reverse)
	verdict, err := Judge(context.Background(), in.Ref, in.Query, []Gene{gene}, calls, 1)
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

// In a gene this short, one residue is over a tenth.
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
		{gene, "cc ATG GAT --- TGG TAA gc", "inframe_deletion|H3del", Disrupted},
		{gene, "cc ATG G-- -AC TGG TAA gc", "inframe_deletion|H3del", Disrupted},
		{gene, "cc ATG GA- --C TGA TAA gc", "inframe_deletion|H3del stop_gained|W4*", Disrupted},
		{gene, "cc ATG GAT CA- --G TAA gc", "inframe_deletion|H3_W4delinsQ", Disrupted},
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

func TestStatusIsThatOfTheQuerysOwnProtein(t *testing.T) {
	// Read one base on, each GCT AAG has a stop; read two on, or in GCA CAC, there is none.
	body := func(pairs int) string { return strings.Repeat("GCT AAG ", pairs) }
	open := strings.Repeat("GCA CAC ", 20)
	for _, c := range []struct {
		name, ref, query string
		want             Status
	}{
		{"a late stop", "ATG" + body(10) + "TGG CAC TAA", "ATG" + body(10) + "TGA CAC TAA", Changed},
		{"a stop just too early", "ATG" + body(10) + "TGG CAC CAC TAA", "ATG" + body(10) + "TGA CAC CAC TAA", Disrupted},
		{"a late frameshift", "ATG" + body(10) + "CTG GAC TAA", "ATG" + body(10) + "C-G GAC TAA", Changed},
		{"a frameshift that reads on", "ATG" + body(10) + "CTG" + open + "TAA", "ATG" + body(10) + "C-G" + open + "TAA", Disrupted},
		{"gaps far apart in an open frame", "ATG CTG" + open + "T-GG" + body(3) + "TAA", "ATG C-G" + open + "TCGG" + body(3) + "TAA", Changed},
		{"a second start", "ATG CAC ATG" + body(10) + "TAA", "ACG CAC ATG" + body(10) + "TAA", Changed},
		{"a second start beyond a frameshift", "ATG CTC ATG" + body(10) + "TAA", "ATG C-C ATG" + body(10) + "TAA", Changed},
		{"a second start too far on", "ATG CAC CAC ATG" + body(10) + "TAA", "ACG CAC CAC ATG" + body(10) + "TAA", Disrupted},
		{"a start upstream", "gtg cac ATG" + body(10) + "TAA", "gtg cac ACG" + body(10) + "TAA", Changed},
		{"a start upstream, before a stop", "gtg tag ATG" + body(10) + "TAA", "gtg tag ACG" + body(10) + "TAA", Disrupted},
		{"a start in another frame", "gtg c ATG" + body(10) + "TAA", "gtg c ACG" + body(10) + "TAA", Disrupted},
		{"no start to lose", "CCC" + body(10) + "TGG", "CAC" + body(10) + "TGA", Changed},
		{"a stop that the reference has too", "ATG TGA" + body(10) + "TGG TAA", "ATG TGA" + body(10) + "TGA TAA", Changed},
		{"an end that has diverged", "ATG" + body(4) + "GGG GGG GGG TGA ------------", "ATG" + body(4) + "--- --- --- --- CCCCCCCCCTAC", Changed},
		{"an end that is lost", "ATG" + body(4) + "GGG GGG GGG TGA ccccccccctac", "ATG" + body(4) + "--- --- --- --- ccccccccctac", Disrupted},
		{"a late frameshift that reads on", "ATG" + body(12) + "CTG GCA CAC GCA TAA", "ATG" + body(12) + "C-G GCA CAC GCA TAA", Changed},
		{"an element before a second start", "ATG C------------ AC ATG" + body(10) + "TAA", "ATG CCCTAACTAACTA AC ATG" + body(10) + "TAA", Changed},
		{"a gap that belongs in the intron", "ATG CAT AAA gtaagcccccccccccccag" + body(10) + "TAA", "ATG CAT -AA cgtagcccccccccccccag" + body(10) + "TAA", Changed},
		{"a gap at the end of an exon", "ATG CAT AAA gtaagcccccccccccccag" + body(10) + "TAA", "ATG CAT -AA gtaagcccccccccccccag" + body(10) + "TAA", Disrupted},
	} {
		for _, reverse := range []bool{false, true} {
			if effects, fate := judgeRows(t, "cc"+c.ref+"cc", "cc"+c.query+"cc", reverse); fate.Status != c.want || strings.Contains(c.name, "open frame") && strings.Contains(fmt.Sprint(effects), "fs") {
				t.Errorf("%s, reverse %v: got %s, %q", c.name, reverse, fate.Status, effects)
			}
		}
	}
}

func TestStatusAgreesWithTranslatingFromEachStart(t *testing.T) {
	naive.Check(t, 1000, func(r *rapid.T) {
		random, code := rand.New(rand.NewPCG(rapid.Uint64().Draw(r, "seed"), 0)), CodeOf(Bacterial)
		const codons, flank = 30, 30
		ref := strings.ToLower(naive.Random(random, "ATG", flank)) + "ATG" + naive.Random(random, "ACG", 3*codons-3) + "TAAcc"
		query := naive.Substitute(random, strings.ToUpper(ref), 0.1)
		want := false
		for start := 0; start < len(query)-3; start += 3 {
			if codon := query[start : start+3]; codon[1:] == "TG" && codon != "CTG" || start == flank && code.Starts([]byte(codon)) {
				protein, _, _ := strings.Cut(string(code.AppendTranslation(nil, []byte(query[start:]))), "*")
				want = want || 10*(min(start/3+len(protein), flank/3+codons)-max(start, flank)/3) >= 9*codons
			}
		}
		if _, fate := judgeRows(r, ref, query, random.IntN(2) == 0); (fate.Status != Disrupted) != want {
			r.Fatalf("\n%s\n%s: got %s", ref, query, fate.Status)
		}
	})
}

func TestNotesOnBothStrands(t *testing.T) {
	const gene = "ctg-c ATG GAT C g-tagccccccccccccag AC TAA cc"
	for _, c := range []struct{ typ, query, want string }{
		{"", "cag-c ATG GAT C g-tagccccccccccccag AC TAA ct", "upstream|T-3A"},
		{"", "c---c ATG GAT C g-tagccccccccccccag AC TAA cc", "upstream|T-3_G-2del"},
		{"", "ctgac ATG GAT C g-tagccccccccccccag AC TAA cc", "upstream|G-2_C-1insA"},
		{"", "ctg-c ATG GAT C a-tcgcccccccccccctg AC TAA cc", "splice|G7+1A splice|A8-2T"},
		{"", "ctg-c ATG GAT C gctagccccccccccccag AC TAA cc", "splice|G7+1_T7+2insC"},
		{"", "ctg-c ATG GAT C gttagccccccccccccag AC TAA cc", ""},
		{"", "ctg-c ATG GAT C g--agccccccccccccag AC TAA cc", "splice|T7+2del"},
		{"tRNA", "cag-c ATG GGT C g-tagccccccccccccac A- TAA cc", "tRNA|A5G splice|G8-1C tRNA|C9del"},
		{Peptide, "cag-c GTG GAT C g-tagccccccccccccag GC TAA cc", "peptide|M1V peptide|H3R"},
	} {
		for _, reverse := range []bool{false, true} {
			ref, query := []byte(gene), []byte(c.query)
			for i := len(ref) - 1; i >= 0; i-- {
				if ref[i] == '-' && query[i] == '-' {
					ref, query = slices.Delete(ref, i, i+1), slices.Delete(query, i, i+1)
				}
			}
			in, calls, g := callRows(t, string(ref), string(query), reverse)
			genes, features := []Gene{g}, []Feature(nil)
			if c.typ != "" {
				g.Isoforms[0].Headless = true
				genes, features = nil, []Feature{{g, c.typ}}
			}
			notes, err := Notes(t.Context(), in.Ref, in.Query, genes, features, calls)
			var got []string
			for _, n := range slices.Concat(notes...) {
				got = append(got, n.Type+"|"+n.Change)
			}
			if reverse {
				slices.Reverse(got)
			}
			if strings.Join(got, " ") != c.want || err != nil {
				t.Errorf("%s, reverse %v: got %q, %v, want %s", c.query, reverse, got, err, c.want)
			}
		}
	}
}

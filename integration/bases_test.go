//go:build integration

package integration

import (
	"errors"
	"fmt"
	"io"
	"math/rand/v2"
	"net/url"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/go-rod/rod/lib/input"
	"github.com/go-rod/rod/lib/proto"

	"github.com/seqtile/seqtile/internal/genes"
	"github.com/seqtile/seqtile/internal/index/naive"
	"github.com/seqtile/seqtile/seqio"
)

// A basesPanel is what the report prints of something that was chosen.
type basesPanel struct {
	Title, About string
	Rows         []basesRow
}

type basesRow struct{ Kind, Of, Number, Letters string }

const readBasesPanel = `({
	Title: document.querySelector("#bases-title").textContent,
	About: [...document.querySelectorAll("#bases-about p")].map((p) => p.textContent).join("\n"),
	Rows: [...document.querySelectorAll("#bases-text .row")].map(({ className, firstChild: label, textContent }) =>
		({ Kind: className.slice(4), Of: label.title, Number: label.textContent.slice(7).trim(), Letters: textContent.slice(label.textContent.length) })),
})`

// A basesViewer knows the genomes that the report compares.
type basesViewer struct {
	*viewer
	records map[string]string // by "ref NAME" or "query NAME"
}

func openComparison(t *testing.T, ref, query string, flags ...string) basesViewer {
	t.Helper()
	dir, records := t.TempDir(), map[string]string{}
	run(t, dir, append([]string{"seqtile", "compare", ref, query, "-o", "."}, flags...)...)
	if size := len(readFile(t, dir, "report.html")); size > 5e6 {
		t.Errorf("the page of %s has %d bytes", query, size)
	}
	for role, path := range map[string]string{"ref": ref, "query": query} {
		r, err := seqio.Open(path)
		for err == nil {
			var id string
			var bases []byte
			if id, err = r.Next(); err == nil {
				bases, err = io.ReadAll(r)
				records[role+" "+id] = strings.ToUpper(string(bases))
			}
		}
		if !errors.Is(err, io.EOF) || r.Close() != nil {
			t.Fatal(err)
		}
	}
	return basesViewer{open(t, filepath.Join(dir, "report.html")), records}
}

// panel returns what is shown, once each row has been found in its genome.
func (v basesViewer) panel() (p basesPanel) {
	v.t.Helper()
	if err := v.MustEval(`() => ` + readBasesPanel).Unmarshal(&p); err != nil {
		v.t.Fatal(err)
	}
	v.wantTrueBases(p)
	return p
}

func (v basesViewer) wantTrueBases(p basesPanel) {
	v.t.Helper()
	if len(p.Rows) == 0 {
		v.t.Errorf("%s: no bases are shown", p.Title)
	}
	for _, row := range p.Rows {
		role, isBases := strings.CutPrefix(row.Kind, "bases ")
		got := strings.NewReplacer("-", "", " ", "").Replace(row.Letters)
		if !isBases || got == "" {
			continue
		}
		first, _ := strconv.Atoi(strings.ReplaceAll(row.Number, ",", ""))
		name, reverse := strings.CutSuffix(strings.TrimSuffix(row.Of, " (+)"), " (−)")
		record, start := v.records[role+" "+name], first-1
		if reverse {
			start = first - len(got)
		}
		want := record[max(0, min(start, len(record))):min(start+len(got), len(record))]
		if reverse {
			want = naive.ReverseComplement(want)
		}
		if got != want {
			v.t.Fatalf("%s: %+v, and the genome has %s", p.Title, row, want)
		}
	}
}

// sweep chooses up to so many of a table's first rows, of each entry of one of its lists, and checks their bases.
func (v basesViewer) sweep(table, list string, most int) (all []basesPanel) {
	v.t.Helper()
	v.MustElement("#" + table + "-tab").MustClick()
	err := v.MustEval(`(table, list, most) => {
		const select = document.getElementById(table + "-" + list);
		return [...select.options].reverse().flatMap(({ value }) => {
			select.value = value;
			select.dispatchEvent(new Event("input"));
			const rows = [...document.getElementById(table).tBodies[0].rows];
			return rows.filter((_, i) => value && i % Math.ceil(rows.length / most) === 0).map((row) => (row.click(), `+readBasesPanel+`));
		});
	}`, table, list, most).Unmarshal(&all)
	if err != nil || len(all) == 0 {
		v.t.Fatalf("%s: %d rows, %v", table, len(all), err)
	}
	for _, p := range all {
		v.wantTrueBases(p)
	}
	return all
}

// residues returns the amino acids that are shown of a gene in one genome.
func (p basesPanel) residues(role, gene string) (letters string) {
	for _, row := range p.Rows {
		if row.Kind == "residues "+role && row.Of == gene {
			letters += strings.ReplaceAll(row.Letters, " ", "")
		}
	}
	return letters
}

// An editedGene is a coding sequence, and where its parts lie.
type editedGene struct {
	name string
	// parts have the start and the length of each, which is negative on the reverse strand.
	parts [][2]int
	// The reference has was at an offset of the coding sequence, and the query has is.
	offset        int
	was, is, says string
}

var editedGenes = []editedGene{
	{"minus", [][2]int{{2000, -300}}, 27, "GAT", "GGT", "minus, codon 10: GAT (Asp) → GGT (Gly)."},
	{"spliced", [][2]int{{5000, -100}, {4000, -200}}, 99, "AGA", "GGA", "spliced, codon 34: AGA (Arg) → GGA (Gly)."},
	{"slippage", [][2]int{{8000, 90}, {8089, 210}}, 87, "AACCGG", "AAAAGG", "slippage, codons 30 to 31: AAC (Asn) CGG (Arg) → AAA (Lys) AGG (Arg)."},
	{"trans", [][2]int{{12_000, -114}, {22_000, 186}}, 150, "CAA", "TAA", "trans, codon 51: CAA (Gln) → TAA (stop)."},
	{markupGene, [][2]int{{10_000, 300}}, 297, "TAA", "CAA", markupGene + ", codon 100: TAA (stop) → CAA (Gln)."},
	{"shifted", [][2]int{{19_000, 300}}, 60, "CATGCC", "CAGCC", "shifted, codon 21: CAT (His) → CA."},
}

// editedCircle writes a circle with those genes, and a query that has their changes, an inversion, ambiguous bases, the other strand and another start.
func editedCircle(t *testing.T) (dir string, coding map[string][2]string) {
	t.Helper()
	random := rand.New(rand.NewPCG(1, 0))
	dir, coding = t.TempDir(), map[string][2]string{}
	dna := naive.Random(random, "ACGT", 30_000)
	genomes, gff := [2][]byte{[]byte(dna), []byte(dna)}, "##gff-version 3\n"
	for number, g := range editedGenes {
		bases := "ATG" + naive.Random(random, "ACG", 294) + "TAA"
		var both [2]string
		for side, codons := range [2]string{g.was, g.is} {
			both[side] = bases[:g.offset] + codons + bases[g.offset+len(g.was):]
			rest := bases[:g.offset] + codons + strings.Repeat("-", len(g.was)-len(codons)) + bases[g.offset+len(g.was):]
			for _, part := range g.parts {
				length, strand := max(part[1], -part[1]), "+"
				exon := rest[:length]
				if rest = rest[length:]; part[1] < 0 {
					exon, strand = naive.ReverseComplement(exon), "-"
				}
				if copy(genomes[side][part[0]:], exon); side == 0 {
					gff += fmt.Sprintf("0\ttest\tCDS\t%d\t%d\t.\t%s\t0\tID=g%d;gene=%s\n", part[0]+1, part[0]+length, strand, number, g.name)
				}
			}
		}
		coding[g.name] = both
	}
	const beyondStop = "GCCGCCTGA"
	copy(genomes[0][10_300:], beyondStop)
	copy(genomes[1][10_300:], beyondStop)
	coding[markupGene] = [2]string{coding[markupGene][0], coding[markupGene][1] + beyondStop}
	copy(genomes[0][2320:], "N")
	copy(genomes[1][2310:], "NN")
	query := string(genomes[1])
	query = query[25_000:] + query[:15_000] + naive.ReverseComplement(query[15_000:17_000]) + query[17_000:25_000]
	writeFASTA(t, dir, "ref.fa", string(genomes[0]))
	writeFASTA(t, dir, "query.fa", naive.ReverseComplement(strings.ReplaceAll(query, "-", "")))
	writeFile(t, dir, "ref.gff", gff)
	return dir, coding
}

func TestCodonsAndBreakpointsInChromium(t *testing.T) {
	dir, coding := editedCircle(t)
	v := openComparison(t, filepath.Join(dir, "ref.fa"), filepath.Join(dir, "query.fa"), "--annotation", filepath.Join(dir, "ref.gff"))
	// The circle is drawn from the reference's start.
	v.wantPlaces("at first", 0, 1, 30_000, 24_999, 25_000)
	for _, g := range editedGenes {
		v.goTo(g.name)
		p := v.panel()
		for side, role := range []string{"ref", "query"} {
			got, want := p.residues(role, g.name), string(genes.CodeOf(genes.Bacterial).AppendTranslation(nil, []byte(coding[g.name][side])))
			// A shifted frame passes the gene's stop, and ends at one of its own.
			if rest, found := strings.CutPrefix(got, want); !found || (rest != "") != (len(coding[g.name][side])%3 != 0) || !strings.HasSuffix(got, "*") {
				t.Errorf("%s in the %s: got\n%s, want\n%s", g.name, role, got, want)
			}
		}
		v.wantText("the variants of "+g.name, "#variants-count", "1 of ")
		v.MustElement("#variants tbody tr").MustFocus().MustType(input.Enter)
		if p := v.panel(); !strings.HasSuffix(p.About, "\n"+g.says) {
			t.Errorf("got %q, want %q", p.About, g.says)
		}
	}
	v.Keyboard.MustType(input.Tab, input.Escape)
	if !v.MustEval(`() => document.querySelector("#bases").hidden && document.activeElement.matches("#variants tr")`).Bool() {
		t.Error("Escape did not lead back to the row")
	}
	v.fill("#variants-text", "")
	v.MustElement("#variants-effect").MustSelect("stop_gained")
	v.wantText("filtering by effect", "#variants tbody tr:only-child", "Q51*")
	v.MustElement("#variants-effect").MustSelect("all")
	v.fill("#variants-text", "d10g")
	v.wantText("searching for a change", "#variants tbody tr:only-child", "2,272\tT → C\tminus\tmissense")
	chooseBreakpoints(v)
	if v.MustSetViewport(340, 700, 2, true); v.MustHas("b") {
		t.Error("a name became markup")
	}
	v.text("#bases")
	v.fits("html")
	v.fits("#bases-text")
}

func chooseBreakpoints(v basesViewer) {
	v.MustElement("#reset").MustClick()
	left, width := v.wantLabels("tracks", "inversion")["identity"], v.MustElement("#tracks").MustShape().Box().Width
	v.hover("#tracks", left+(width-left)*16/30, 185)
	if err := v.Mouse.Click(proto.InputMouseButtonLeft, 1); err != nil {
		v.t.Fatal(err)
	}
	clicked := v.panel()
	v.MustElement("#events-tab").MustClick()
	v.MustElement("#events tbody tr:only-child").MustClick()
	v.load(v.address("bases=event"))
	if p := v.panel(); !strings.HasPrefix(p.Title, "inversion") || !slices.Equal(p.Rows, clicked.Rows) {
		v.t.Errorf("the ribbon leads to %q, and the row to %q", clicked.Title, p.Title)
	}
	joins := regexp.MustCompile(`(?s)joins 0:17,00\d \(ref A, −\) to 0:15,00\d \(ref B, \+\).*joins 0:(17,000|16,99\d) \(ref A, \+\) to 0:(15,000|14,99\d) \(ref B, −\)`)
	if text := v.text("#bases-text"); !joins.MatchString(text) || len(v.MustElements("#bases-text .cut")) != 6 {
		v.t.Errorf("the breakpoints are\n%s", text)
	}
}

func TestEachPairOfRecordsInChromium(t *testing.T) {
	dir, random := t.TempDir(), rand.New(rand.NewPCG(2, 0))
	a, b := naive.Random(random, "ACGT", 6000), naive.Random(random, "ACGT", 8000)
	writeFASTA(t, dir, "ref.fa", a, b, naive.Substitute(random, b, 0.03))
	writeFASTA(t, dir, "query.fa", naive.Substitute(random, a, 0.01), b[:3000]+naive.ReverseComplement(b[3000:5000])+b[5000:], naive.Substitute(random, a[:2000]+a[2500:], 0.01))
	v := openComparison(t, filepath.Join(dir, "ref.fa"), filepath.Join(dir, "query.fa"), "--per-record")
	v.wantText("at first", "#showing", "0:1 to 0:6,000; 0:1 to 0:6,000")
	if _, has := v.wantLabels("tracks", "in place")["inversion"]; has {
		t.Error("another pair's ribbon is drawn")
	}
	v.MustElement("#pair-query").MustSelect("1")
	v.wantText("choosing a record, which takes its best partner", "#showing", "1:1 to 1:8,000; 1:1 to 1:8,000")
	v.wantLabels("tracks", "in place", "inversion")
	v.MustElement("#pair-ref").MustSelect("2")
	v.load(v.address("pair=2,1"))
	v.wantText("choosing another partner", "#showing", "2:1 to 2:8,000; 1:1 to 1:8,000")
	v.MustElement("#events-type").MustSelect("deletion")
	v.MustElement("#events tbody tr:only-child").MustClick()
	if showing := v.text("#showing"); !regexp.MustCompile(`^0:1,\d+ to 0:[23],\d+; 2:1,\d+ to 2:2,\d+$`).MatchString(showing) {
		t.Errorf("another pair's event shows %s", showing)
	}
	v.sweep("events", "type", 5)
	v.sweep("variants", "type", 30)
}

var threeLetters = strings.Fields("AAla CCys DAsp EGlu FPhe GGly HHis IIle KLys LLeu MMet NAsn PPro QGln RArg SSer TThr VVal WTrp YTyr USec *stop")

// wantCodonsToAgree checks the page's own translation against the effects of the VCF. A substitution beside a gap is judged with it.
func wantCodonsToAgree(t *testing.T, panels []basesPanel) {
	t.Helper()
	checked, disputed := 0, []string{}
	for _, p := range panels {
		note := regexp.MustCompile(`^(\S+) (?:missense|synonymous|stop_gained|stop_lost) (\D)(\d+)(\D)(?:;|\n)`).FindStringSubmatch(p.About)
		if note == nil || !strings.HasPrefix(p.Title, "substitution") || slices.ContainsFunc(p.Rows, func(row basesRow) bool { return strings.Contains(row.Letters, "-") }) {
			continue
		}
		name := func(letter string) string {
			return threeLetters[slices.IndexFunc(threeLetters, func(both string) bool { return both[:1] == letter })][1:]
		}
		want := fmt.Sprintf(`\n%s codon %s: \w{3} \(%s\) → \w{3} \(%s\)`, regexp.QuoteMeta(strings.ReplaceAll(note[1], ",", "")), note[3], name(note[2]), name(note[4]))
		if checked++; !regexp.MustCompile(want).MatchString(strings.ReplaceAll(p.About, ",", "")) {
			disputed = append(disputed, p.About)
		}
	}
	if checked < 10 || len(disputed) > 0 {
		t.Errorf("of %d codons, these differ from the effect: %q", checked, disputed)
	}
}

func TestRealReportsShowTheGenomesOwnBases(t *testing.T) {
	for name, c := range map[string]struct {
		ref, query string
		flags      []string
		gene       string
		thinned    bool
	}{
		"bacteria":  {"ecoli_k12.gbk.gz", "ecoli_sakai.fa.gz", nil, "lacZ", false},
		"distant":   {"ecoli_k12.gbk.gz", "salmonella.fa.gz", nil, "rpoB", true},
		"plastomes": {"repeats/plastome_amborella.gb.gz", "repeats/plastomes.fa.gz", []string{"--per-record"}, "rps12", false},
		"yeast":     {"yeast_S288C.fa.gz", "yeast_UWOPS034614.fa.gz", []string{"--annotation", public(t, "yeast_S288C.gff.gz")}, "YFL039C", false},
	} {
		t.Run(name, func(t *testing.T) {
			v := openComparison(t, public(t, c.ref), public(t, c.query), c.flags...)
			if seconds := v.secondsToOpen(); seconds > 2 || seconds == 0 {
				t.Errorf("the page takes %.1f s to open", seconds)
			}
			v.sweep("events", "type", 4)
			v.sweep("variants", "type", 4)
			wantCodonsToAgree(t, v.sweep("variants", "effect", 12))
			if v.MustHas("#variants-thinned") != c.thinned {
				t.Errorf("the variants' tab says %.300q", v.text("#variants-panel"))
			} else if c.thinned {
				v.wantText("past the limit", "#variants-thinned", "It lists those that change proteins, and the structural")
			}
			v.goTo(c.gene)
			v.panel()
		})
	}
}

func TestGainedAndBrokenGenesInChromium(t *testing.T) {
	dir, random := t.TempDir(), rand.New(rand.NewPCG(3, 0))
	orf := func() string { return "ATG" + naive.Random(random, "ACG", 594) + "TAA" }
	porin, gained, dna := orf(), orf(), naive.Random(random, "ACGT", 9000)
	rna := naive.ReverseComplement(dna[6000:6099] + "A" + dna[6100:6500])
	ref := dna[:3000] + porin + dna[3600:6000] + rna + dna[6500:]
	writeFASTA(t, dir, "ref.fa", ref)
	writeFASTA(t, dir, "query.fa", ref[:3300]+"TTTTT"+naive.ReverseComplement(gained)+"TTTTT"+ref[3300:6400]+"C"+ref[6401:])
	writeFile(t, dir, "ref.gff", "##gff-version 3\n0\t.\tCDS\t3001\t3600\t.\t+\t0\tID=a;gene=ompX\n0\t.\trRNA\t6001\t6500\t.\t-\t.\tID=b;gene=rrl\n")
	writeFile(t, dir, "query.gff", "##gff-version 3\n0\t.\tCDS\t3306\t3905\t.\t-\t0\tID=c;gene=blaZ;product="+url.PathEscape(markupGene)+"\n")
	for _, flag := range []string{"--per-record=false", "--per-record"} {
		v := openComparison(t, filepath.Join(dir, "ref.fa"), filepath.Join(dir, "query.fa"), flag,
			"--annotation", filepath.Join(dir, "ref.gff"), "--query-annotation", filepath.Join(dir, "query.gff"))
		v.fill("#events-text", "ompx")
		v.wantText("the insertion", "#events tbody tr:only-child", "breaks ompX; holds blaZ")
		v.MustElement("#genes-tab").MustClick()
		v.MustElement("#genes-type").MustSelect("gained")
		v.MustElement("#genes tbody tr:only-child").MustClick()
		want := string(genes.CodeOf(genes.Bacterial).AppendTranslation(nil, []byte(gained)))
		if p := v.panel(); p.Title != "blaZ: gained" || !strings.HasPrefix(p.About, markupGene) || p.residues("query", "blaZ") != want || v.MustHas("b") {
			t.Errorf("the gained gene is %+v", p)
		}
		v.wantLabels("tracks", "blaZ", "gene gained", "ompX")
		v.goTo("rrl")
		v.MustElement("#variants tbody tr:only-child").MustClick()
		if p := v.panel(); p.About != "rrl rRNA A100G" || p.Rows[0].Of != "0 (−)" {
			t.Errorf("the change of the RNA is %+v", p)
		}
	}
}

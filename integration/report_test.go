//go:build integration

package integration

import (
	"bytes"
	"fmt"
	"image/png"
	"math"
	"math/rand/v2"
	"net/url"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"testing"

	"github.com/go-rod/rod/lib/input"
	"github.com/go-rod/rod/lib/proto"

	"github.com/seqtile/seqtile/internal/index/naive"
)

const (
	markupRecord = `</script><b>"&x`
	markupGene   = `<b>abc`
)

// rearranged writes ref.fa, its ref.gff, and query.fa. The reference has a record of 60,000 and then one of 100,000, in which
// the query has an inversion at 20,000, a changed gene at 40,000, a diverged stretch at 50,000 and a deleted gene at 70,000.
// The query has that record first, and turned.
func rearranged(t *testing.T) (dir string) {
	t.Helper()
	dir, random := t.TempDir(), rand.New(rand.NewPCG(1, 0))
	first, second, gff := naive.Random(random, "ACGT", 60_000), []byte(naive.Random(random, "ACGT", 100_000)), "##gff-version 3\n"
	for i, name := range []string{markupGene, "lostB", "sameC"} {
		start := []int{40_000, 70_100, 85_000}[i]
		copy(second[start:], "ATGAAA"+naive.Random(random, "ACG", 291)+"TAA")
		gff += fmt.Sprintf("%s\ttest\tCDS\t%d\t%d\t.\t+\t0\tID=g%d;locus_tag=T_%[4]d;gene=%s;product=protein %[4]d\n", url.PathEscape(markupRecord), start+1, start+300, i, name)
	}
	dna := string(second)
	writeFile(t, dir, "ref.fa", ">first\n"+first+"\n>"+markupRecord+"\n"+dna+"\n")
	writeFile(t, dir, "ref.gff", gff)
	writeFASTA(t, dir, "query.fa", naive.ReverseComplement(dna[:20_000]+naive.ReverseComplement(dna[20_000:24_000])+dna[24_000:40_003]+"G"+
		dna[40_004:50_000]+naive.Substitute(random, dna[50_000:55_000], 0.1)+dna[55_000:70_000]+dna[70_500:]), first)
	return dir
}

func TestTheReportInChromium(t *testing.T) {
	dir := rearranged(t)
	run(t, dir, "seqtile", "compare", "ref.fa", "query.fa", "--annotation", "ref.gff", "-o", ".")
	v := open(t, filepath.Join(dir, "report.html"))
	start := v.address("")
	for _, step := range []func(*viewer){steerTheDotPlot, steerTheTracks, chooseEvents, chooseGenes, goToPlaces, sendAndSave, useAPhone} {
		v.load(start)
		v.wantPlaces("at first", 0, 1, 100_000, 1, 1)
		step(v)
		if v.MustHas("b") {
			t.Error("a name became markup")
		}
	}
}

func steerTheDotPlot(v *viewer) {
	plot := v.MustElement("#dotplot").MustFocus().MustType('+')
	v.wantPlaces("zooming by key", 0, 40_001, 60_000, 39_876, 39_876)
	plot.MustType(input.ArrowRight)
	v.wantPlaces("panning by key", 0, 56_001, 76_000, 39_876, 39_876)
	plot.MustType(input.ArrowUp, '-', '0')
	v.wantPlaces("showing all by key", 0, 1, 100_000, 1, 1)
	v.MustElement("#zoom-in").MustClick()
	v.wantPlaces("zooming by button", 0, 40_001, 60_000, 39_876, 39_876)
	v.MustElement("#zoom-out").MustClick()
	v.wantPlaces("zooming out by button", 0, 1, 100_000, 1, 1)

	x := v.wantLabels("dotplot", "first", markupRecord, "0 (turned)", "record turned ↓", "ref (kb)", "80")[markupRecord]
	v.hover("#dotplot", x, 200)
	v.wantText("pointing", "#pointer", markupRecord+":")
	// The name stands over the middle of its record, which stays under the pointer. The query's side depends on the layout.
	wantReference := func(step string, from, to int) {
		places := v.places()
		v.wantPlaces(step, 500, from, to, places[2], places[3])
	}
	v.Mouse.MustScroll(0, -300*math.Ln2)
	v.address("view=")
	wantReference("scrolling to half the span", 55_001, 75_000)
	if err := v.Mouse.Click(proto.InputMouseButtonLeft, 2); err != nil {
		v.t.Fatal(err)
	}
	wantReference("double-clicking", 22_501, 62_500)
	v.MustElement("#reset").MustClick()
	v.wantPlaces("showing all by button", 0, 1, 100_000, 1, 1)
}

func steerTheTracks(v *viewer) {
	v.goTo(markupRecord + ":45,001-55,000")
	labels := v.wantLabels("tracks", "47", "48", "52", "53", "0 ←", "identity")
	v.hover("#tracks", labels["identity"]+300, 40)
	v.wantText("pointing at the identity", "#tip", "100.00% identity")
	v.hover("#tracks", 1100, 40)
	if tip := v.text("#tip"); !strings.Contains(tip, ":52,") && !strings.Contains(tip, ":53,") || !strings.Contains(tip, "\n9") && !strings.Contains(tip, "\n8") {
		v.t.Errorf("in the diverged stretch the tip is %q", tip)
	}
	v.hover("#tracks", 800, 120)
	v.Mouse.MustDown(proto.InputMouseButtonLeft)
	v.hover("#tracks", 800-math.Abs(labels["53"]-labels["52"]), 120)
	v.Mouse.MustUp(proto.InputMouseButtonLeft)
	v.wantPlaces("dragging by a kilobase", 10, 46_001, 56_000, 53_500, 43_501)
	v.MustElement("#tracks").MustFocus().MustType('-', input.ArrowLeft)
	v.wantPlaces("by keys", 10, 37_001, 57_000, 62_500, 42_501)
	v.MustElement("#color").MustSelect("identity")
	if _, has := v.wantLabels("tracks", "100%")["in place"]; has {
		v.t.Error("the legend of events is left")
	}
}

func chooseEvents(v *viewer) {
	v.fits("#events-panel .scroller")
	v.wantText("the table", "#events td:nth-child(3)", markupRecord)
	v.MustElement("#events tbody tr").MustClick()
	v.wantPlaces("choosing the inversion", 20, 16_001, 28_000, 83_500, 71_501)
	// The ticks count within the record, and in the turned one downwards.
	if labels := v.wantLabels("tracks", "20", "24", "76", "78", "inversion"); labels["20"] > labels["24"] || labels["76"] < labels["78"] {
		v.t.Errorf("the ticks are at %v", labels)
	}
	v.wantLabels("dotplot", "20", "76")
	v.hover("#tracks", 750, 180)
	v.wantText("pointing at its ribbon", "#tip", "inversion, 4 kb")
	v.MustElement("#events th button").MustClick()
	v.MustElement("#events tbody tr").MustFocus().MustType(input.Enter)
	v.wantPlaces("sorting by type and choosing by keyboard", 20, 69_501, 71_000, 30_250, 28_751)
	v.Keyboard.MustType(input.ArrowDown, input.Space)
	v.wantPlaces("choosing the next by keyboard", 20, 16_001, 28_000, 83_500, 71_501)
	for _, filter := range [][3]string{{"min", "1k", "inversion"}, {"max", "1,000", "deletion"}, {"text", "DELET <b>", "deletion"}} {
		v.fill("#events-"+filter[0], filter[1])
		v.wantText("filtering by "+filter[0], "#events-count", "1 of 2")
		v.wantText("filtering by "+filter[0], "#events tbody", filter[2])
		v.fill("#events-"+filter[0], "")
	}
	v.MustElement("#events-type").MustSelect("inversion")
	v.wantText("filtering by type", "#events tbody tr:only-child", "inversion")
}

func chooseGenes(v *viewer) {
	v.MustElement("#genes-tab").MustClick()
	v.fits("#genes-panel .scroller")
	v.wantText("the genes", "#genes-count", "2 of 2")
	v.wantText("the worst comes first", "#genes tbody tr", "lostB\tmissing")
	v.MustElement("#genes-type").MustSelect("changed")
	v.wantText("filtering by status", "#genes tbody tr:only-child", "K2E")
	v.MustElement("#genes tbody tr").MustClick()
	v.wantPlaces("choosing a gene", 0, 37_151, 43_150, 62_350, 56_351)
	v.hover("#tracks", v.wantLabels("tracks", markupGene, "protein changed")[markupGene], 132)
	v.wantText("pointing at it", "#tip", markupGene+": changed\nprotein 0\nK2E")
	v.MustElement("#genes-type").MustSelect("all")
	v.fill("#genes-text", "t_1")
	v.wantText("filtering by locus tag", "#genes tbody tr:only-child", "lostB")
	v.fill("#genes-min", "301")
	v.wantText("filtering by size", "#genes-count", "0 of 2")
}

func goToPlaces(v *viewer) {
	for _, c := range []struct {
		text string
		want []int
	}{
		{"samec", []int{82_151, 88_150, 17_850, 11_851}},
		{"T_0", []int{37_151, 43_150, 62_350, 56_351}},
		{"first", []int{1, 60_000, 1, 60_000}},
		{"2001..3k", []int{2001, 3000, 2001, 3000}},
		{"first:30,000", []int{29_000, 30_999, 29_000, 30_999}},
		{"query 0:1-1000", []int{99_001, 100_000, 1000, 1}},
	} {
		v.goTo(c.text)
		v.wantPlaces("going to "+c.text, 1, c.want...)
	}
	for text, want := range map[string]string{"<b>none": "no gene or record “<b>none”", "first:70000": "first has 1 to 60,000", "first:9-5": "the lower first"} {
		v.goTo(text)
		v.wantText("going to "+text, "#message", want)
	}
}

func sendAndSave(v *viewer) {
	start := v.address("")
	v.MustElement("#events tbody tr").MustClick()
	v.fill("#events-text", "inv & ,")
	showing, sent := v.text("#showing"), v.address("events-text")
	v.load(sent)
	v.wantText("the address", "#showing", showing)
	v.wantText("the address", "#events-count", "0 of 2")
	for _, picture := range []string{"tracks", "dotplot"} {
		saved, err := png.Decode(bytes.NewReader(v.save("#" + picture + "-png")))
		if err != nil {
			v.t.Fatal(err)
		}
		orange, size := 0, saved.Bounds().Size()
		for pixel := range size.X * size.Y * 4 / 5 { // above the legend
			if r, g, b, _ := saved.At(pixel%size.X, pixel/size.X).RGBA(); r > 0xd000 && g < 0x9000 && b < 0x4000 {
				orange++
			}
		}
		if orange < 2000 {
			v.t.Errorf("%s.png has %d pixels of the inversion", picture, orange)
		}
	}
	v.load(start + "#go=sameC")
	v.wantPlaces("an address that names a gene", 0, 82_151, 88_150, 17_850, 11_851)
	v.load(start + "#view=9-x,,5&mark=-&events-sort=77&events-type=%ff&color=<b>")
	v.wantPlaces("a mangled address", 0, 1, 100_000, 1, 1)
}

func useAPhone(v *viewer) {
	v.MustSetViewport(340, 700, 2, true)
	v.fits("html")
	row := v.point("#events tbody td", 30, 10)
	v.Touch.MustTap(row.X, row.Y)
	v.wantPlaces("tapping the inversion", 20, 16_001, 28_000, 83_500, 71_501)
	fingers := func(apart float64) []*proto.InputTouchPoint {
		at, ids := v.point("#tracks", 100, 120), [2]float64{1, 2}
		return []*proto.InputTouchPoint{{X: at.X, Y: at.Y, ID: &ids[0]}, {X: at.X + apart, Y: at.Y, ID: &ids[1]}}
	}
	v.Touch.MustStart(fingers(60)...).MustMove(fingers(90)...).MustMove(fingers(120)...).MustEnd()
	v.wantPlaces("pinching to half the span", 400, 17_400, 23_400, 82_000, 76_000)
}

func TestSyntenyInChromium(t *testing.T) {
	dir := rearranged(t)
	run(t, dir, "seqtile", "synteny", "ref.fa", "query.fa", "ref.fa", "--annotation", "ref.gff", "--width", "900", "--height", "600", "-o", "s.html")
	v := open(t, filepath.Join(dir, "s.html"))
	if box := v.MustElement("#tracks").MustShape().Box(); box.Width != 900 || box.Height != 600 {
		t.Errorf("the picture is %+v", box)
	}
	v.goTo("sameC")
	v.wantPlaces("going to a gene", 0, 82_151, 88_150, 17_850, 11_851, 82_151, 88_150)
	v.fill("#events-text", "insertion ref_2")
	v.MustElement("#events tbody tr:only-child").MustClick()
	v.wantPlaces("choosing an event of the second pair", 300, 69_501, 71_000, 30_250, 28_751, 69_501, 71_000)
	v.wantLabels("tracks", "ref", "query", "ref_2", "lostB")
}

func TestTheHeatMapInChromium(t *testing.T) {
	dir, random := t.TempDir(), rand.New(rand.NewPCG(1, 0))
	dna := naive.Random(random, "ACGT", 1000)
	fasta := ">" + markupRecord + "\n" + dna + "\n>alien\n" + naive.Random(random, "ACGT", 1000) + dna[:40] + "\n>short\n" + dna[:400] + "N" + dna[401:500] + "\n"
	for i := range 200 {
		fasta += fmt.Sprintf(">strain%03d\n%s\n", i, naive.Substitute(random, dna, 0.02))
	}
	writeFile(t, dir, "all.fa", fasta)
	run(t, dir, "seqtile", "matrix", "--per-record", "--ani", "all.fa", "--heatmap", "map.html", "-o", "pairs.tsv")
	v := open(t, filepath.Join(dir, "map.html"))
	v.goTo("short, " + markupRecord)
	v.wantText("going to a pair", "#cell", "short and "+markupRecord+"\nidentity 100%; aligned 100% and 50.00%")
	v.wantLabels("heatmap", "short", markupRecord, "100")
	v.goTo("alien, strain007")
	v.wantText("going to a pair that hardly aligns", "#cell", "under 10% aligns")
	v.goTo("nobody")
	v.wantText("going nowhere", "#message", "No genome is named")

	moveBetweenCells(v, readFile(t, dir, "pairs.tsv"))
}

// Whichever cell the keys or the pointer lead to, it has the figure of the table.
func moveBetweenCells(v *viewer, table string) {
	t := v.t
	check := func(step string) string {
		names, figures, _ := strings.Cut(v.text("#cell"), "\n")
		a, b, _ := strings.Cut(names, " and ")
		_, row, _ := strings.Cut(table, min(a, b)+"\t"+max(a, b)+"\t")
		var got float64
		want, err := strconv.ParseFloat(strings.Split(row+strings.Repeat("\t", 7), "\t")[7], 64)
		if _, failure := fmt.Sscanf(figures, "identity %f%%", &got); err != nil || failure != nil || max(got-100*want, 100*want-got) > 0.0051 {
			t.Errorf("%s: %s have %q, and in the table %v", step, names, figures, want)
		}
		return names
	}
	v.goTo("strain010, strain020")
	before := check("by the box")
	v.MustElement("#heatmap").MustFocus().MustType(input.ArrowUp, '+')
	after := check("by keys")
	if after == before || !strings.HasSuffix(after, "strain020") {
		t.Errorf("an arrow led from %s to %s", before, after)
	}
	v.load(v.address("cell="))
	v.wantText("the address", "#cell", " and strain020")
	v.MustElement("#reset").MustClick()
	v.hover("#heatmap", 400, 600)
	pointed := check("by the pointer")
	v.Mouse.MustScroll(0, -300)
	v.address("view=")
	v.Mouse.MustDown(proto.InputMouseButtonLeft)
	v.hover("#heatmap", 440, 640)
	v.Mouse.MustUp(proto.InputMouseButtonLeft)
	v.hover("#heatmap", 300, 300)
	v.hover("#heatmap", 440, 640)
	v.wantText("zooming at a cell and dragging it", "#cell", pointed)
	v.MustSetViewport(340, 700, 2, true)
	if v.fits("html"); v.MustHas("b") {
		t.Error("a name became markup")
	}
}

func TestLargeAndEmptyPlotsLoadAndStaySmall(t *testing.T) {
	dir := t.TempDir()
	run(t, dir, "seqtile", "compare", "--max-matches", "700000", genome(t, "human_chr22"), genome(t, "chimp_chr22"), "-o", ".")
	run(t, dir, "seqtile", "plot", "matches.paf", "-o", "chr22.svg")
	var contigs strings.Builder
	random := rand.New(rand.NewPCG(1, 0))
	dna := naive.Random(random, "ACGT", 20_000_000)
	writeFASTA(t, dir, "whole.fa", dna)
	for i, at := range random.Perm(100_000) {
		fmt.Fprintf(&contigs, ">NODE_%d_length_%d_cov_%f\n%s\n", i+1, 100+at%100, 50*random.Float64(), naive.Substitute(random, dna[200*at:][:100+at%100], 0.01))
	}
	writeFile(t, dir, "contigs.fa", contigs.String())
	run(t, dir, "seqtile", "compare", "whole.fa", "contigs.fa", "-o", "contigs")
	for _, name := range []string{"report.html", "chr22.svg", "contigs/report.html"} {
		if size := len(readFile(t, dir, name)); size > 5e6 {
			t.Errorf("%s has %d bytes", name, size)
		}
	}
	v := open(t, filepath.Join(dir, "report.html"))
	v.wantText("chr22", "footer", "repeats are thinned")
	v = open(t, filepath.Join(dir, "contigs", "report.html"))
	name, _, _ := strings.Cut(contigs.String()[1:], "\n")
	v.goTo(name)
	v.wantText("going to a contig", "#showing", name)

	run(t, dir, "seqtile", "compare", genome(t, "ecoli_k12"), genome(t, "ecoli_536"), "-o", "coli")
	v = open(t, filepath.Join(dir, "coli", "report.html"))
	before := len(v.MustElements("#events tbody tr"))
	if v.MustElement("#events-more").MustClick(); len(v.MustElements("#events tbody tr")) <= before {
		t.Errorf("the table stays at %d rows", before)
	}

	run(t, dir, "minimap2", "-x", "asm20", "-c", "--paf-no-hit", "-o", "peer.paf", genome(t, "ecoli_k12"), genome(t, "ecoli_k12_draft"))
	run(t, dir, "seqtile", "plot", "peer.paf", "--color", "identity", "--width", "800", "--height", "500", "-o", "peer.html")
	v = open(t, filepath.Join(dir, "peer.html"))
	if box := v.MustElement("#dotplot").MustShape().Box(); box.Width != 800 || box.Height != 500 {
		t.Errorf("the dot plot is %+v", box)
	}
	v.wantLabels("dotplot", "K-12-MG1655", "4.5", "100%")
	run(t, dir, "seqtile", "plot", os.DevNull, "-o", "empty.html")
	open(t, filepath.Join(dir, "empty.html")).wantLabels("dotplot", "No alignments")
}

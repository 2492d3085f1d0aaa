//go:build integration

package integration

import (
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/go-rod/rod"
	"github.com/go-rod/rod/lib/input"
	"github.com/go-rod/rod/lib/launcher"
	"github.com/go-rod/rod/lib/proto"

	"github.com/seqtile/seqtile/internal/index/naive"
)

// open loads a file in headless Chromium. The test fails on any console error, and on any request but for that file.
func open(t *testing.T, path string) *rod.Page {
	t.Helper()
	chromium, err := exec.LookPath("chromium")
	if err != nil {
		t.Fatal(err)
	}
	l := launcher.New().Bin(chromium).Leakless(false).NoSandbox(os.Geteuid() == 0).Set("disable-gpu").Set("disable-quic").Set("disable-component-update")
	browser := rod.New().ControlURL(l.MustLaunch()).MustConnect()
	page := browser.MustPage().Timeout(2 * time.Minute)
	var (
		mutex  sync.Mutex
		faults []any
	)
	fault := func(what any) { mutex.Lock(); faults = append(faults, what); mutex.Unlock() }
	go page.EachEvent(
		func(e *proto.RuntimeExceptionThrown) { fault(e.ExceptionDetails.Exception.Description) },
		func(e *proto.RuntimeConsoleAPICalled) { fault(e.Type) },
		func(e *proto.LogEntryAdded) { fault(e.Entry.Text) },
		func(e *proto.NetworkRequestWillBeSent) {
			if e.Request.URL != "file://"+path && !strings.HasPrefix(e.Request.URL, "data:") {
				fault(e.Request.URL)
			}
		})()
	t.Cleanup(func() {
		browser.MustClose()
		l.Cleanup()
		mutex.Lock()
		defer mutex.Unlock()
		if len(faults) > 0 {
			t.Errorf("%s: %v", filepath.Base(path), faults)
		}
	})
	return page.MustSetViewport(1300, 1200, 1, false).MustNavigate("file://" + path).MustWaitLoad()
}

// positions returns the numbers that a readout gives after record names, once the page has been drawn.
func positions(page *rod.Page, id string) (numbers []int) {
	page.MustEval(`() => new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done)))`)
	for _, m := range regexp.MustCompile(`:([\d,]+)`).FindAllStringSubmatch(page.MustElement(id).MustText(), -1) {
		n, _ := strconv.Atoi(strings.ReplaceAll(m[1], ",", ""))
		numbers = append(numbers, n)
	}
	return numbers
}

func TestTheReportInChromium(t *testing.T) {
	const name = `</script><b>"&x`
	dir, dna := t.TempDir(), naive.Random(rand.New(rand.NewPCG(1, 0)), "ACGT", 100_000)
	writeFile(t, dir, "ref.fa", ">"+name+"\n"+dna)
	writeFASTA(t, dir, "query.fa", dna[:20_000]+naive.ReverseComplement(dna[20_000:24_000])+dna[24_000:70_000]+dna[70_500:])
	run(t, dir, "seqtile", "compare", "ref.fa", "query.fa", "-o", ".")
	page := open(t, filepath.Join(dir, "report.html"))
	want := func(step, id string, ok func(n []int) bool) {
		if n := positions(page, id); len(n) < 2 || !ok(n) {
			t.Errorf("%s: got %q", step, page.MustElement(id).MustText())
		}
	}
	want("at first", "#showing", func(n []int) bool { return n[0] == 1 && n[1] == 100_000 })

	canvas := page.MustElement("#dotplot").MustHover()
	want("hovering", "#pointer", func(n []int) bool { return n[0] > 45_000 && n[0] < 52_000 && n[1] > 45_000 && n[1] < 52_000 })
	page.Mouse.MustScroll(0, -200)
	page.MustWait(`() => view.x[0] > 0`)
	want("scrolling", "#showing", func(n []int) bool { return n[0] > 10_000 && n[1] < 90_000 })
	canvas.MustFocus().MustType('0', '+', input.ArrowRight)
	want("by keyboard", "#showing", func(n []int) bool { return n[0] == 35_001 && n[1] == 85_000 })

	page.MustElement("#events tbody tr").MustClick()
	want("choosing the inversion", "#showing", func(n []int) bool { return n[0] > 15_000 && n[0] < 20_000 && n[1] > 24_000 && n[1] < 29_000 })
	if !page.MustEval(`() => { const c = dotplot, d = c.getContext("2d").getImageData(0, 0, c.width, c.height).data;
		return d.some((red, i) => i % 4 === 0 && red === 0xd5 && d[i + 1] === 0x5e); }`).Bool() {
		t.Error("the inversion is not drawn")
	}
	page.MustElement("#events th button").MustClick()
	page.MustElement("#events tbody tr").MustFocus().MustType(input.Enter)
	want("sorting by type and choosing by keyboard", "#showing", func(n []int) bool { return n[0] > 69_000 && n[1] < 71_500 })

	if got := page.MustElement("#events td:nth-child(3)").MustText(); got != name || page.MustHas("b") {
		t.Errorf("the record is shown as %q", got)
	}
	if page.MustSetViewport(340, 700, 2, true); page.MustEval(`() => document.documentElement.scrollWidth`).Int() > 340 {
		t.Error("the page is wider than a narrow window")
	}
}

func TestLargeAndEmptyPlotsLoadAndStaySmall(t *testing.T) {
	dir := t.TempDir()
	run(t, dir, "seqtile", "compare", "--max-matches", "700000", genome(t, "human_chr22"), genome(t, "chimp_chr22"), "-o", ".")
	run(t, dir, "seqtile", "plot", "matches.paf", "-o", "chr22.svg")
	for _, name := range []string{"report.html", "chr22.svg"} {
		if size := len(readFile(t, dir, name)); size > 5e6 {
			t.Errorf("%s has %d bytes", name, size)
		}
	}
	if !strings.Contains(readFile(t, dir, "report.html"), "repeats are thinned") {
		t.Error("the report does not say that it is thinned")
	}
	run(t, dir, "minimap2", "-x", "asm20", "-c", "--paf-no-hit", "-o", "peer.paf", genome(t, "ecoli_k12"), genome(t, "ecoli_k12_draft"))
	run(t, dir, "seqtile", "plot", "peer.paf", "--color", "identity", "-o", "peer.html")
	run(t, dir, "seqtile", "plot", os.DevNull, "-o", "empty.html")
	for name, want := range map[string]int{"report.html": 4, "peer.html": 4, "empty.html": 0} {
		if got := positions(open(t, filepath.Join(dir, name)), "#showing"); len(got) != want {
			t.Errorf("%s shows %v", name, got)
		}
	}
}

//go:build integration

package integration

import (
	"bytes"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/go-rod/rod"
	"github.com/go-rod/rod/lib/input"
	"github.com/go-rod/rod/lib/launcher"
	"github.com/go-rod/rod/lib/proto"
)

// open loads a file in headless Chromium. The test fails on any console error, and on any request but for that file.
func open(t *testing.T, path string) *viewer {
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
			if e.Request.URL != "file://"+path && !strings.HasPrefix(e.Request.URL, "data:") && !strings.HasPrefix(e.Request.URL, "blob:") {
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
	v := &viewer{t, page.MustSetViewport(1400, 1300, 1, false)}
	v.load("file://" + path)
	return v
}

// A viewer is someone at a page.
type viewer struct {
	t *testing.T
	*rod.Page
}

// load opens an address afresh, and waits until the page is drawn.
func (v *viewer) load(address string) {
	v.MustNavigate("about:blank").MustNavigate(address).MustWaitLoad().MustElement("body:not([aria-busy])")
}

// text returns that of an element, once the page has been drawn.
func (v *viewer) text(selector string) string {
	v.MustEval(`() => new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done)))`)
	return v.MustElement(selector).MustText()
}

func (v *viewer) wantText(step, selector, want string) {
	v.t.Helper()
	if got := v.text(selector); !strings.Contains(got, want) {
		v.t.Errorf("%s: got %q, want %q", step, got, want)
	}
}

// places returns the numbers that the readout of the view gives after record names.
func (v *viewer) places() (numbers []int) {
	for _, m := range regexp.MustCompile(`:(\d[\d,]*)`).FindAllStringSubmatch(v.text("#showing"), -1) {
		n, _ := strconv.Atoi(strings.ReplaceAll(m[1], ",", ""))
		numbers = append(numbers, n)
	}
	return numbers
}

func (v *viewer) wantPlaces(step string, tolerance int, want ...int) {
	v.t.Helper()
	if !slices.EqualFunc(v.places(), want, func(a, b int) bool { return max(a-b, b-a) <= tolerance }) {
		v.t.Errorf("%s: got %q, want %v", step, v.text("#showing"), want)
	}
}

// fill replaces what a box holds.
func (v *viewer) fill(selector, text string) *rod.Element {
	box := v.MustElement(selector).MustSelectAllText().MustType(input.Backspace)
	if text != "" {
		box.MustInput(text)
	}
	return box
}

func (v *viewer) goTo(place string) { v.fill("#place", place).MustType(input.Enter) }

// point returns the place in the window of a pixel of an element.
func (v *viewer) point(selector string, x, y float64) proto.Point {
	box := v.MustElement(selector).MustScrollIntoView().MustShape().Box()
	return proto.Point{X: box.X + x, Y: box.Y + y}
}

func (v *viewer) hover(selector string, x, y float64) {
	at := v.point(selector, x, y)
	v.Mouse.MustMoveTo(at.X, at.Y)
}

// address returns the page's, once it has come to rest and holds some text.
func (v *viewer) address(holding string) string {
	// Timers fire in order, so this one follows the shorter one by which the page writes its address.
	v.MustEval(`() => new Promise((resume) => setTimeout(resume, 150))`)
	v.MustWait(`(text) => location.hash.includes(text)`, holding)
	return v.MustEval(`() => location.href`).Str()
}

// save returns the file that a button gives.
func (v *viewer) save(button string) []byte {
	wait := v.Browser().MustWaitDownload()
	v.MustElement(button).MustClick()
	return wait()
}

// labels returns the texts of a picture that is saved as SVG, each with its x.
func (v *viewer) labels(picture string) map[string]float64 {
	v.t.Helper()
	labels, decoder := map[string]float64{}, xml.NewDecoder(bytes.NewReader(v.save("#"+picture+"-svg")))
	for {
		token, err := decoder.Token()
		if errors.Is(err, io.EOF) {
			return labels
		}
		var label struct {
			Transform string `xml:"transform,attr"`
			Text      string `xml:",chardata"`
		}
		if start, ok := token.(xml.StartElement); ok && start.Name.Local == "text" {
			var x float64
			err = decoder.DecodeElement(&label, &start)
			_, failure := fmt.Sscanf(label.Transform, "translate(%f", &x)
			labels[label.Text], err = x, errors.Join(err, failure)
		}
		if err != nil {
			v.t.Fatal(err)
		}
	}
}

// wantLabels returns all the labels, and checks that some are among them.
func (v *viewer) wantLabels(picture string, want ...string) map[string]float64 {
	v.t.Helper()
	labels := v.labels(picture)
	for _, text := range want {
		if _, ok := labels[text]; !ok {
			v.t.Errorf("%s lacks %q: %v", picture, text, labels)
		}
	}
	return labels
}

// fits checks that nothing must be scrolled sideways to see all of an element.
func (v *viewer) fits(selector string) {
	v.t.Helper()
	if v.MustElement(selector).MustEval(`() => this.scrollWidth > this.clientWidth`).Bool() {
		v.t.Errorf("%s is too wide for a window of %v", selector, v.MustEval(`() => innerWidth`))
	}
}

// secondsToOpen loads the page again, and returns how long that kept its thread busy. The clock would count a busy machine's other work too.
func (v *viewer) secondsToOpen() float64 {
	v.t.Helper()
	address := v.address("")
	v.MustNavigate("about:blank")
	if err := (proto.PerformanceEnable{TimeDomain: proto.PerformanceEnableTimeDomainThreadTicks}).Call(v); err != nil {
		v.t.Fatal(err)
	}
	v.load(address)
	v.text("#showing")
	all, err := proto.PerformanceGetMetrics{}.Call(v)
	if err != nil {
		v.t.Fatal(err)
	}
	return all.Metrics[slices.IndexFunc(all.Metrics, func(m *proto.PerformanceMetric) bool { return m.Name == "TaskDuration" })].Value
}

//go:build integration

package integration

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
	"testing"
)

// An event is a row of rearrangements.tsv.
type event struct {
	kind, ref, query                       string
	refStart, refEnd, queryStart, queryEnd int
}

func (e event) isMove() bool { return strings.HasPrefix(e.kind, "trans") }

// eventsOf compares two files in a folder.
func eventsOf(t *testing.T, dir string, args ...string) (events []event) {
	t.Helper()
	run(t, dir, append([]string{"seqtile", "compare", "-o", "."}, args...)...)
	for _, line := range strings.Split(strings.TrimSpace(readFile(t, dir, "rearrangements.tsv")), "\n")[1:] {
		var e event
		if _, err := fmt.Sscan(line, &e.kind, &e.ref, &e.refStart, &e.refEnd, &e.query, &e.queryStart, &e.queryEnd); err != nil {
			t.Fatal(err)
		}
		events = append(events, e)
	}
	return events
}

// isRepeat reports whether nucmer finds most of a range of ref.fa at another place too, at 90% identity or more.
func isRepeat(t *testing.T, dir string, ref []string, record, start, end int) bool {
	t.Helper()
	writeFASTA(t, dir, "block.fa", ref[record][start:end])
	run(t, dir, "nucmer", "--maxmatch", "block.fa", "ref.fa")
	coords, _ := run(t, dir, "show-coords", "-THI", "90", "out.delta")
	places := 0
	for line := range strings.Lines(coords) {
		if length, _ := strconv.Atoi(strings.Fields(line)[4]); 2*length > end-start {
			places++
		}
	}
	return places > 1
}

func TestYeastsExchangedArmsAreFoundAndItsTransposonsDidNotMove(t *testing.T) {
	dir := t.TempDir()
	annotation, _ := run(t, dir, "gzip", "-dcf", public(t, "yeast_S288C.gff.gz"))
	var arms []string
	inTransposons := 0
	for _, e := range eventsOf(t, dir, public(t, "yeast_S288C.fa.gz"), public(t, "yeast_UWOPS034614.fa.gz")) {
		if !e.isMove() {
			continue
		}
		if e.refEnd-e.refStart > 50_000 {
			arms = append(arms, strings.ReplaceAll(e.ref+">"+e.query, "chr", ""))
		}
		if 2*transposonResidues(annotation, e) > e.refEnd-e.refStart {
			inTransposons++
		}
	}
	want := []string{"X>VII", "VIII>VII", "VIII>VII", "VII>VIII", "XIII>X", "VII>XI", "VII>XIII", "XI>XIII"}
	if t.Logf("%d moves lie mostly in a transposon", inTransposons); !slices.Equal(arms, want) || inTransposons >= 30 {
		t.Errorf("the arms are %v, want %v", arms, want)
	}
}

func transposonResidues(annotation string, e event) (n int) {
	for line := range strings.Lines(annotation) {
		if f := strings.SplitN(line, "\t", 6); len(f) == 6 && f[0] == e.ref && strings.HasPrefix(f[2], "TY") {
			start, _ := strconv.Atoi(f[3])
			end, _ := strconv.Atoi(f[4])
			n += max(0, min(end, e.refEnd)-max(start-1, e.refStart))
		}
	}
	return n
}

func TestCollinearEndosymbiontsShowNoInversionOrMove(t *testing.T) {
	events := eventsOf(t, t.TempDir(), public(t, "blochmannia_pennsylvanicus.fa.gz"), public(t, "blochmannia_floridanus.fa.gz"))
	if i := slices.IndexFunc(events, func(e event) bool { return e.isMove() || e.kind == "inversion" }); i >= 0 {
		t.Errorf("got %v", events[i])
	}
}

func TestAmpliconGenomesHaveNoEventAtAnEnd(t *testing.T) {
	const margin, length = 500, 29_903
	events := eventsOf(t, t.TempDir(), "--per-record", public(t, "sars2_reference.gb"), public(t, "sars2.fa.gz"))
	if len(events) != 2 || slices.ContainsFunc(events, func(e event) bool { return e.refStart < margin || e.refEnd > length-margin }) {
		t.Errorf("got %v", events)
	}
}

//go:build integration

package integration

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/seqtile/seqtile/internal/index/naive"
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

// large returns the inversions and moves of over 10,000 residues.
func large(events []event) []event {
	return slices.DeleteFunc(events, func(e event) bool { return !e.isMove() && e.kind != "inversion" || e.refEnd-e.refStart <= 10_000 })
}

func TestPlastomesHaveNoLargeEventButARegionThatWasTurned(t *testing.T) {
	dir, plastomes := t.TempDir(), public(t, "repeats/plastomes.fa.gz")
	text, _ := run(t, dir, "gzip", "-dc", plastomes)
	_, camellia, _ := strings.Cut(strings.Split(text, ">")[1], "\n")
	camellia = strings.ReplaceAll(camellia, "\n", "")
	for _, circular := range []string{"auto", "both"} {
		for _, ref := range []string{plastomes, public(t, "repeats/plastome_amborella.gb.gz")} {
			if events := large(eventsOf(t, dir, "--per-record", "--circular", circular, ref, plastomes)); len(events) > 0 {
				t.Errorf("--circular %s: got %v", circular, events)
			}
		}
		for _, region := range [][2]int{{1000, 85_000}, {112_735, 131_013}} {
			writeFASTA(t, dir, "turned.fa", camellia[:region[0]]+naive.ReverseComplement(camellia[region[0]:region[1]])+camellia[region[1]:])
			events := large(eventsOf(t, dir, "--circular", circular, public(t, "repeats/plastome_amborella.gb.gz"), "turned.fa"))
			if len(events) != 1 || events[0].kind != "inversion" || events[0].queryStart >= region[1] || events[0].queryEnd <= region[0] {
				t.Errorf("--circular %s, %v turned: got %v", circular, region, events)
			}
		}
	}
}

func TestTheArrayInLPAChangesInOneEvent(t *testing.T) {
	const unit = 5500
	haplotypes := public(t, "repeats/lpa.fa.gz")
	pairs := map[[2]string]int{}
	for _, e := range eventsOf(t, t.TempDir(), "--per-record", haplotypes, haplotypes) {
		if max(e.refEnd-e.refStart, e.queryEnd-e.queryStart) < unit {
			continue
		}
		if pairs[[2]string{e.ref, e.query}]++; e.kind != "duplication" && e.kind != "deletion" || pairs[[2]string{e.ref, e.query}] > 1 {
			t.Errorf("got %v", e)
		}
	}
	if len(pairs) != 10 { // two of the four have as many units
		t.Errorf("got %v", pairs)
	}
}

func TestNoWholeContigMovesBetweenADraftAndAnotherStrain(t *testing.T) {
	const longestIsland = 50_000
	draft := genome(t, "ecoli_k12_draft")
	for _, strain := range []string{genome(t, "ecoli_536"), public(t, "ecoli_sakai.fa.gz")} {
		for _, e := range slices.Concat(eventsOf(t, t.TempDir(), strain, draft), eventsOf(t, t.TempDir(), draft, strain)) {
			if e.isMove() && e.refEnd-e.refStart > longestIsland {
				t.Errorf("%s: got %v", strain, e)
			}
		}
	}
}

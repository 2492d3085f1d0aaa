package format

import (
	"slices"
	"strings"
	"testing"

	"github.com/seqtile/seqtile/internal/aligner"
	"github.com/seqtile/seqtile/internal/base/locus"
	"github.com/seqtile/seqtile/internal/dp"
	"github.com/seqtile/seqtile/internal/index/naive"
	"github.com/seqtile/seqtile/sequence"
)

// aligned returns an alignment of the first query record, of full quality.
func aligned(t *testing.T, refRecord, refStart, queryStart int, reverse bool, cigar string) aligner.Alignment {
	t.Helper()
	c, err := dp.ParseCigar(cigar)
	if err != nil {
		t.Fatal(err)
	}
	refs, queries := c.Spans()
	return aligner.Alignment{
		Ref: locus.Range{Record: refRecord, Start: refStart, End: refStart + refs}, Query: locus.Range{Start: queryStart, End: queryStart + queries},
		Reverse: reverse, Cigar: c, Counts: c.Counts(), Score: c.Counts().Identical, Quality: aligner.MaxQuality,
	}
}

// blankPair has residues that never face themselves, so that any CIGAR may be claimed of it.
func blankPair(t *testing.T) (ref, query *sequence.Genome) {
	t.Helper()
	return naive.Genome(t, sequence.Options{}, slices.Repeat([]string{strings.Repeat("A", 100)}, 3)...), naive.Genome(t, sequence.Options{}, strings.Repeat("C", 100))
}

// samLines returns the flag, reference, quality, CIGAR and SA tag of each line.
func samLines(t *testing.T, alignments ...aligner.Alignment) (lines []string) {
	t.Helper()
	var out strings.Builder
	ref, query := blankPair(t)
	write, err := NewSAM(&out, ref, false, nil)
	if err == nil {
		err = write(query, alignments)
	}
	if err != nil {
		t.Fatal(err)
	}
	for line := range strings.Lines(out.String()) {
		if f := strings.Fields(line); line[0] != '@' {
			lines = append(lines, strings.Join(slices.Concat(f[1:3], f[4:6], f[13:]), " "))
		}
	}
	return lines
}

func wantLines(t *testing.T, got []string, want ...string) {
	t.Helper()
	if !slices.Equal(got, want) {
		t.Errorf("got\n%s\nwant\n%s", strings.Join(got, "\n"), strings.Join(want, "\n"))
	}
}

func TestOperationsTooLongForBAMAreSplit(t *testing.T) {
	defer func(saved int) { maxOpLength = saved }(maxOpLength)
	maxOpLength = 30
	wantLines(t, samLines(t, aligned(t, 0, 0, 0, false, "61=30D"), aligned(t, 1, 0, 70, false, "30=")),
		"0 r0 60 30=30=1=30D30S9S SA:Z:r1,1,+,30S30S10S30M,60,0;",
		"2048 r1 60 30H30H10H30= SA:Z:r0,1,+,30M30M1M30D30S9S,60,30;")
}

func TestEachPartOfASplitQueryNamesTheOthersAndThePrimaryFirst(t *testing.T) {
	const first, second, third = "r0,1,+,10M2I88S,60,2;", "r1,6,-,30S50M20S,60,1;", "r0,51,+,80S20M,60,0;"
	wantLines(t, samLines(t, aligned(t, 0, 0, 0, false, "5=2I5="), aligned(t, 1, 5, 20, true, "40=1X9="), aligned(t, 0, 50, 80, false, "20=")),
		"16 r1 60 30S40=1X9=20S SA:Z:"+first+third,
		"2048 r0 60 5=2I5=88H SA:Z:"+second+third,
		"2048 r0 60 80H20= SA:Z:"+second+first)
}

func TestAmongVeryManyPartsOnlyThePrimaryNamesAll(t *testing.T) {
	defer func(most, neighbours int) { mostLinesListedInFull, neighboursListed = most, neighbours }(mostLinesListedInFull, neighboursListed)
	mostLinesListedInFull, neighboursListed = 5, 1
	var alignments []aligner.Alignment
	for i := range 6 {
		alignments = append(alignments, aligned(t, 0, 10*i, 10*i, false, "10="))
	}
	var got []int
	for _, line := range samLines(t, alignments...) {
		got = append(got, strings.Count(line, ";"))
	}
	if want := []int{5, 2, 3, 3, 3, 2}; !slices.Equal(got, want) {
		t.Errorf("the lines name %v others, want %v", got, want)
	}
}

func TestRivalsForOnePartOfAQueryAreSecondary(t *testing.T) {
	// The first part is one mismatch better in record 1. The second is a tie, and overlaps the first as at a junction.
	wantLines(t, samLines(t, aligned(t, 0, 0, 0, false, "30=1X29="), aligned(t, 1, 0, 0, false, "60="), aligned(t, 0, 0, 55, false, "45="), aligned(t, 2, 0, 55, false, "45=")),
		"0 r1 20 60=40S SA:Z:r0,1,+,55S45M,0,0;",
		"256 r0 0 30=1X29=40H",
		"2048 r0 0 55H45= SA:Z:r1,1,+,60M40S,20,0;",
		"256 r2 0 55H45=")
}

func TestChainsHaveOneLineForEachBlockAndAnIDHoweverTheyAreWritten(t *testing.T) {
	var rows strings.Builder
	ref, query := blankPair(t)
	if err := NewChain(&rows, ref)(query, []aligner.Alignment{aligned(t, 0, 5, 10, true, "4=1X2I3D6=1D2="), aligned(t, 1, 0, 50, false, "2I9=3D")}); err != nil {
		t.Fatal(err)
	}
	const want = "chain 12 r0 100 + 5 22 r0 100 - 75 90 1\n5\t3\t2\n6\t1\t0\n2\n\nchain 9 r1 100 + 0 9 r0 100 + 52 61 2\n9\n\n"
	for size := 1; size <= rows.Len(); size++ {
		var out strings.Builder
		numbered := NumberChains(&out)
		for piece := range slices.Chunk([]byte(rows.String()), size) {
			_, _ = numbered.Write(piece)
		}
		if out.String() != want {
			t.Fatalf("in pieces of %d: got\n%s", size, &out)
		}
	}
}

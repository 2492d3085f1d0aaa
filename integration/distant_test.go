//go:build integration

package integration

import (
	"slices"
	"strconv"
	"strings"
	"testing"
)

// Read backwards without complementing, a genome keeps its composition and its simple repeats, and is related to nothing.
func TestAGenomeReadBackwardsDoesNotAlign(t *testing.T) {
	for _, pair := range [][2]string{{"ecoli_k12", "ecoli_536"}, {"saureus_COL", "saureus_COL"}, {"human_chr22", "chimp_chr22"}} {
		dir, backwards := t.TempDir(), []byte(residues(t, pair[1]))
		slices.Reverse(backwards)
		writeFASTA(t, dir, "backwards.fa", string(backwards))
		paf, _ := run(t, dir, "seqtile", "align", genome(t, pair[0]), "backwards.fa")
		columns := 0
		for line := range strings.Lines(paf) {
			n, _ := strconv.Atoi(strings.Fields(line)[10])
			columns += n
		}
		if 1000*columns >= len(backwards) {
			t.Errorf("%v: %d columns align", pair, columns)
		}
	}
}

// Many of these genomes have long runs of N, and none differs from another by a hundred bases.
func TestGenomesOfOneOutbreakAreNearlyIdentical(t *testing.T) {
	table, _ := run(t, "", "seqtile", "matrix", "--ani", "--per-record", public(t, "sars2_reference.gb"), "--against", public(t, "sars2.fa.gz"))
	rows := strings.Split(strings.TrimSpace(table), "\n")
	column := slices.Index(strings.Fields(rows[0]), "identity")
	for _, row := range rows[1:] {
		if identity, _ := strconv.ParseFloat(strings.Split(row, "\t")[column], 64); identity < 0.997 {
			t.Error(row)
		}
	}
	if len(rows) != 1+418 {
		t.Errorf("%d rows", len(rows)-1)
	}
}

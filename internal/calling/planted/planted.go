// Package planted makes a query with known variants, for tests and benchmarks.
package planted

import (
	"bytes"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"

	"github.com/seqtile/seqtile/internal/index/packed"
)

const (
	longestGap = 300
	// spacing keeps variants and cuts apart, so that there is one right way to write each.
	spacing = 30
)

// Query plants variants at random places of a reference of one record, in FASTA: half substitutions, a
// quarter insertions and a quarter deletions. Half the gaps have 1 to 10 bases, and half 1 to 300. The query
// is cut into contigs, which are shuffled and turned at random. The truth is VCF, and is not normalised.
func Query(random *rand.Rand, fasta []byte, variants, contigs int) (query, truth []byte) {
	header, lines, _ := bytes.Cut(fasta, []byte{'\n'})
	name, ref := strings.Fields(string(header[1:]))[0], bytes.ToUpper(bytes.Join(bytes.Fields(lines), nil))
	truth = fmt.Appendf(nil, "##fileformat=VCFv4.2\n##contig=<ID=%s>\n#CHROM\tPOS\tID\tREF\tALT\tQUAL\tFILTER\tINFO\n", name)
	pieces, done := [][]byte{nil}, 0
	for _, s := range sites(random, len(ref), variants, contigs-1) {
		last := &pieces[len(pieces)-1]
		if *last, done = append(*last, ref[done:s.at]...), s.at; s.cut {
			pieces = append(pieces, nil)
			continue
		}
		was, is := ref[s.at:s.at+1+s.deleted], []byte{ref[s.at]}
		for range s.inserted {
			is = append(is, "ACGT"[random.IntN(4)])
		}
		for bytes.Equal(was, is) {
			is[0] = "ACGT"[random.IntN(4)]
		}
		*last, done = append(*last, is...), s.at+len(was)
		truth = fmt.Appendf(truth, "%s\t%d\t.\t%s\t%s\t.\t.\t.\n", name, s.at+1, was, is)
	}
	pieces[len(pieces)-1] = append(pieces[len(pieces)-1], ref[done:]...)
	for i, piece := range random.Perm(len(pieces)) {
		if random.IntN(2) == 0 {
			packed.ReverseComplement(pieces[piece])
		}
		query = fmt.Appendf(query, ">contig%d\n%s\n", i+1, pieces[piece])
	}
	return query, truth
}

type site struct {
	at, deleted, inserted int
	cut                   bool
}

// sites returns places in order, which neither overlap nor come closer than the spacing.
func sites(random *rand.Rand, length, variants, cuts int) []site {
	all := make([]site, variants+cuts)
	for i := range all {
		size := 1 + random.IntN([]int{10, longestGap}[random.IntN(2)])
		switch s := &all[i]; {
		case i >= variants:
			s.cut = true
		case i%4 == 0:
			s.deleted = size
		case i%4 == 1:
			s.inserted = size
		}
		length -= all[i].deleted + spacing
	}
	for i := range all {
		all[i].at = random.IntN(length - spacing)
	}
	slices.SortStableFunc(all, func(a, b site) int { return a.at - b.at })
	taken := spacing
	for i := range all {
		all[i].at, taken = all[i].at+taken, taken+all[i].deleted+spacing
	}
	return all
}

// Records returns "POS REF ALT" of each record of a VCF.
func Records(vcf string) (records []string) {
	for line := range strings.Lines(vcf) {
		if f := strings.Split(line, "\t"); line[0] != '#' {
			records = append(records, f[1]+" "+f[3]+" "+f[4])
		}
	}
	return records
}

// Lacking returns the records that are not among the others.
func Lacking(records, others []string) []string {
	sorted := slices.Sorted(slices.Values(others))
	return slices.DeleteFunc(slices.Clone(records), func(record string) bool {
		_, found := slices.BinarySearch(sorted, record)
		return found
	})
}

package main

import (
	"bytes"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"

	"github.com/seqtile/seqtile/internal/index/packed"
)

// storage counts what changes when a query is stored another way. It measures no time.
func storage(b *bench) {
	const contigs, tries = 200, 3
	heading("pair", "substitutions that pass", "other records, shuffled and turned", "new ones, rotated", "cut into 200")
	for _, p := range append(slices.Concat(fourPairs, yeastPairs), pair{"E. coli K-12, Sakai", "ecoli_k12.fa ecoli_sakai.fa"}) {
		if !b.has(p.files) {
			continue
		}
		ref, query, _ := strings.Cut(p.files, " ")
		var records [][]byte
		for _, record := range strings.Split(b.read(query), ">")[1:] {
			_, lines, _ := strings.Cut(record, "\n")
			records = append(records, bytes.ToUpper([]byte(strings.ReplaceAll(lines, "\n", ""))))
		}
		random, stored := rand.New(rand.NewPCG(1, 1)), b.variantsOf(ref, records)
		turned, differing := b.variantsOf(ref, turnedAtRandom(random, records)), 0
		for v := range stored {
			if !turned[v] {
				differing++
			}
		}
		differing += len(turned) - (len(stored) - differing)
		all := newSubstitutions(stored, nil)
		shares := func(store func() [][]byte) string {
			var counts []int
			for range tries {
				counts = append(counts, newSubstitutions(b.variantsOf(ref, store()), stored))
			}
			return fmt.Sprintf("%.3f to %.3f%%", 100*float64(slices.Min(counts))/float64(all), 100*float64(slices.Max(counts))/float64(all))
		}
		b.row(p.name, all, differing, shares(func() [][]byte { return rotated(random, records) }), shares(func() [][]byte { return cut(random, records, contigs) }))
	}
}

// A vcfRecord is what a variant says in the reference's terms.
type vcfRecord struct{ chrom, pos, ref, alt, filter string }

func (b *bench) variantsOf(ref string, records [][]byte) map[vcfRecord]bool {
	var fasta strings.Builder
	for i, record := range records {
		fmt.Fprintf(&fasta, ">r%d\n%s\n", i, record)
	}
	b.write("stored.fa", fasta.String())
	b.once(seqtile("call", ref+" stored.fa"))
	found := map[vcfRecord]bool{}
	for line := range strings.Lines(b.read(outputFile)) {
		if f := strings.SplitN(line, "\t", 8); line[0] != '#' {
			found[vcfRecord{f[0], f[1], f[3], f[4], f[6]}] = true
		}
	}
	return found
}

func newSubstitutions(found, before map[vcfRecord]bool) (n int) {
	for v := range found {
		if v.filter == "PASS" && len(v.ref)+len(v.alt) == 2 && !before[v] {
			n++
		}
	}
	return n
}

func turnedAtRandom(random *rand.Rand, records [][]byte) (turned [][]byte) {
	for n, i := range random.Perm(len(records)) {
		if turned = append(turned, slices.Clone(records[i])); n == 0 || random.IntN(2) == 0 {
			packed.ReverseComplement(turned[n])
		}
	}
	return turned
}

func rotated(random *rand.Rand, records [][]byte) (circles [][]byte) {
	for _, record := range records {
		start := random.IntN(len(record))
		circles = append(circles, slices.Concat(record[start:], record[:start]))
	}
	return circles
}

func cut(random *rand.Rand, records [][]byte, contigs int) [][]byte {
	parts := slices.Clone(records)
	for total := len(slices.Concat(records...)); len(parts) < contigs; {
		i, at := 0, random.IntN(total)
		for ; at >= len(parts[i]); i++ {
			at -= len(parts[i])
		}
		if at > 0 {
			parts = slices.Replace(parts, i, i+1, parts[i][:at], parts[i][at:])
		}
	}
	return parts
}

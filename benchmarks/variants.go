package main

import (
	"cmp"
	"errors"
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"github.com/seqtile/seqtile/internal/calling/planted"
	"github.com/seqtile/seqtile/internal/dp"
)

func variants(b *bench) {
	heading("pair", "`align`", "`call`", "time over `align`'s")
	for _, p := range fourPairs {
		c := b.medians(seqtile("align", p.files), seqtile("call", p.files))
		b.row(p.name, c[0], c[1], speedup(c[0], c[1]))
	}
	for _, p := range []struct{ name, files, flags string }{
		{"K-12 as GenBank, Sakai", "ecoli_k12.gbk ecoli_sakai.fa", ""},
		{"K-12 as GenBank, *Salmonella*", "ecoli_k12.gbk salmonella.fa", ""},
		{"S288C with GFF3, UWOPS03-461.4", "yeast_S288C.fa yeast_UWOPS034614.fa", " --annotation yeast_S288C.gff"},
	} {
		if b.has(p.files) {
			c := b.medians(seqtile("align", p.files), seqtile("call", p.files+p.flags))
			b.row(p.name, c[0], c[1], speedup(c[0], c[1]))
		}
	}
	fmt.Println()
	plantedVariants(b)
}

// normalised returns the records of a VCF of K-12 as bcftools norm gives them.
func (b *bench) normalised(vcf []byte) []string {
	b.err = cmp.Or(b.err, os.WriteFile(filepath.Join(b.dir, "raw.vcf"), vcf, 0o600))
	b.once("bcftools norm -f ecoli_k12.fa raw.vcf")
	return planted.Records(b.read(outputFile))
}

func plantedVariants(b *bench) {
	const plantedCount, contigs = 5000, 100
	fasta := b.read("ecoli_k12.fa")
	if b.err != nil {
		return
	}
	query, vcf := planted.Query(rand.New(rand.NewPCG(1, 1)), []byte(fasta), plantedCount, contigs)
	b.err = os.WriteFile(filepath.Join(b.dir, "planted.fa"), query, 0o600)
	costs := b.medians(seqtile("call", "ecoli_k12.fa planted.fa -o planted.vcf"), "dnadiff -p dnadiff ecoli_k12.fa planted.fa")
	truth := b.normalised(vcf)
	header, _, _ := strings.Cut(string(vcf), "INFO\n")
	theirs := b.normalised(append([]byte(header+"INFO\n"), recordsOfSnps(b.read("dnadiff.snps"), fasta)...))
	theirs = append(theirs, recordsOfGaps(b.read("dnadiff.rdiff"), planted.Lacking(truth, theirs))...)
	if len(theirs) == 0 {
		b.err = cmp.Or(b.err, errors.New("dnadiff found nothing"))
	}
	heading("5,000 planted in K-12", "cost", "found", "records", "true")
	for i, records := range [][]string{planted.Records(b.read("planted.vcf")), theirs} {
		share := func(some, others []string) string {
			return fmt.Sprintf("%.2f%%", 100-100*float64(len(planted.Lacking(some, others)))/float64(len(some)))
		}
		b.row([]string{"`call`", "`dnadiff`"}[i], costs[i], share(truth, records), len(records), share(records, truth))
	}
}

// recordsOfSnps turns the rows of show-snps, one for each base, into lines of VCF.
func recordsOfSnps(snps, fasta string) (vcf []byte) {
	header, lines, _ := strings.Cut(fasta, "\n")
	name, ref := strings.Fields(header[1:])[0], strings.ToUpper(strings.ReplaceAll(lines, "\n", ""))
	var rows [][]string
	for line := range strings.Lines(snps) {
		rows = append(rows, strings.Fields(line))
	}
	for len(rows) > 0 {
		first, n := rows[0], 1
		position, _ := strconv.Atoi(first[0])
		was, is := first[1], first[2]
		switch {
		case was == ".":
			for ; n < len(rows) && rows[n][1] == "." && rows[n][0] == first[0]; n++ {
				// The rows follow the query's forward strand, and its last column but two is its direction.
				if first[len(first)-3] == "-1" {
					is = rows[n][2] + is
				} else {
					is += rows[n][2]
				}
			}
			was, is = ref[position-1:position], ref[position-1:position]+is
		case is == ".":
			for n < len(rows) && rows[n][2] == "." && rows[n][0] == strconv.Itoa(position+n) {
				n++
			}
			position--
			was, is = ref[position-1:position+n], ref[position-1:position]
		}
		vcf, rows = fmt.Appendf(vcf, "%s\t%d\t.\t%s\t%s\t.\t.\t.\n", name, position, was, is), rows[n:]
	}
	return vcf
}

// recordsOfGaps stands for the GAP rows of show-diff, which have no bases. A row counts as a planted gap of its length that lies at it.
func recordsOfGaps(diff string, truth []string) (records []string) {
	for line := range strings.Lines(diff) {
		var name string
		var start, end, inRef, inQuery, lost int
		if _, err := fmt.Sscanf(line, "%s GAP %d %d %d %d %d", &name, &start, &end, &inRef, &inQuery, &lost); err != nil {
			continue
		}
		i := slices.IndexFunc(truth, func(record string) bool {
			f := strings.Fields(record)
			position, _ := strconv.Atoi(f[0])
			return len(f[1])-len(f[2]) == lost && min(start, end)-dp.LongGap <= position && position <= max(start, end)+dp.LongGap
		})
		if i >= 0 {
			line = truth[i]
		}
		records = append(records, line)
	}
	return records
}

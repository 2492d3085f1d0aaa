package main

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strings"
)

// The ancestor of the outbreak is 500 kb of E. coli K-12 with four rRNA operons, rhsA and tufB.
const ancestorStart, ancestorEnd = 3_740_000, 4_240_000

const outbreakIsolates = 6

// assemblers have the commands that turn the reads r1.fq and r2.fq into contigs.fa.
var assemblers = []struct{ name, line string }{
	{"spades", "spades.py -t 1 -m 4 --isolate -k 33,55,77 -1 r1.fq -2 r2.fq -o work && mv work/contigs.fasta contigs.fa"},
	{"skesa", "skesa --cores 1 --memory 4 --reads r1.fq,r2.fq --contigs_out contigs.fa"},
	{"megahit", "megahit -t 1 -m 2000000000 -1 r1.fq -2 r2.fq -o work && mv work/final.contigs.fa contigs.fa"},
}

// fasta returns the sequences of a file by their ids.
func (b *bench) fasta(name string) map[string]string {
	records := map[string]string{}
	for _, record := range strings.Split("\n"+b.read(name), "\n>")[1:] {
		header, lines, _ := strings.Cut(record, "\n")
		records[strings.Fields(header)[0]] = strings.ReplaceAll(lines, "\n", "")
	}
	return records
}

// descend returns the isolates of a chain of transmissions, on the ancestor's columns. Substitutions fall anywhere, in repeats too.
func descend(random *rand.Rand, ancestor string) []string {
	rows := []string{ancestor}
	for range outbreakIsolates {
		row := []byte(rows[max(0, len(rows)-1-random.IntN(2))])
		for range 5 + random.IntN(10) {
			if at := random.IntN(len(row)); row[at] != '-' {
				row[at] = "ACGT"[(strings.IndexByte("ACGT", row[at])+1+random.IntN(3))%4]
			}
		}
		copy(row[random.IntN(len(row)):], strings.Repeat("-", 1+random.IntN(12)))
		rows = append(rows, string(row))
	}
	return rows[1:]
}

// withNewRepeat returns a row's genome, with two more copies of a stretch that the ancestor has once. They differ from it in a few bases.
func withNewRepeat(row string) string {
	const source, length = 100_000, 1300
	for i, at := range []int{420_000, 250_000} {
		element := []byte(row[source : source+length])
		for p := 200 + 70*i; p < length; p += 300 {
			element[p] = "CGTA"[max(0, strings.IndexByte("ACGT", element[p]))]
		}
		row = row[:at] + string(element) + row[at:]
	}
	return strings.ReplaceAll(row, "-", "")
}

// simulateOutbreak links the folder "outbreak" to the assemblies and their truth. They take minutes, and so are kept in the user's cache.
func (b *bench) simulateOutbreak() {
	cache, err := os.UserCacheDir()
	sim := &bench{dir: filepath.Join(cache, "seqtile-outbreak")}
	sim.err = errors.Join(err, os.MkdirAll(filepath.Join(sim.dir, "drafts"), 0o750), os.Symlink(sim.dir, filepath.Join(b.dir, "outbreak")))
	defer func() { b.err = cmp.Or(b.err, sim.err) }()
	if _, err := os.Stat(filepath.Join(sim.dir, "truth.fa")); err == nil {
		return
	}
	var ancestor, truth string
	for _, chromosome := range b.fasta("ecoli_k12.fa") {
		ancestor = chromosome[ancestorStart:ancestorEnd]
	}
	sim.write("ancestor.fa", ">ancestor\n"+ancestor+"\n")
	for i, row := range descend(rand.New(rand.NewPCG(1, 0)), ancestor) {
		truth += fmt.Sprintf(">isolate%d\n%s\n", i, row)
		sim.write("genome.fa", ">genome\n"+withNewRepeat(row)+"\n")
		sim.once(fmt.Sprintf("art_illumina -ss HS25 -p -l 150 -m 400 -s 50 -f %d -rs %d -na -q -i genome.fa -o r", 25+5*i, i+1))
		for _, a := range assemblers {
			sim.once(fmt.Sprintf("rm -rf work && %s && mv contigs.fa drafts/isolate%d_%s.fa", a.line, i, a.name))
		}
	}
	sim.once("rm -rf work r1.fq r2.fq genome.fa")
	sim.write("truth.fa", truth)
}

// differences counts the columns in which two rows have different bases, and each of the others has a base.
func differences(a, b string, others ...string) (n int) {
	for i := range a {
		lacks := func(row string) bool { return strings.IndexByte("ACGT", row[i]) < 0 }
		if a[i] != b[i] && !lacks(a) && !lacks(b) && !slices.ContainsFunc(others, lacks) {
			n++
		}
	}
	return n
}

// worstErrors compares the distances in an alignment of SNPs with the true ones, in the columns that the trusted rows all have.
func worstErrors(snps, truth map[string]string, trusted ...string) (sameIsolate, over, under int) {
	for a, rowA := range snps {
		for b, rowB := range snps {
			x, _, _ := strings.Cut(a, "_")
			y, _, _ := strings.Cut(b, "_")
			if truth[x] == "" || truth[y] == "" {
				continue // the reference
			}
			excess := differences(rowA, rowB) - differences(truth[x], truth[y], trusted...)
			if over, under = max(over, excess), max(under, -excess); x == y {
				sameIsolate = max(sameIsolate, excess)
			}
		}
	}
	return sameIsolate, over, under
}

func outbreak(b *bench) {
	b.simulateOutbreak()
	truth := b.fasta("outbreak/truth.fa")
	heading("reference", "program", "columns of the truth", "most SNPs between assemblies of one isolate", "most above the truth", "most below")
	row := func(ref, program, columns, snps string, trusted ...string) {
		same, over, under := worstErrors(b.fasta(snps), truth, trusted...)
		b.row(ref, program, columns, same, over, under)
	}
	for _, ref := range []pair{{"the ancestor", "outbreak/ancestor.fa"}, {"E. coli 536", "ecoli_536.fa"}} {
		b.once("rm -rf parsnp && parsnp -p 2 -c --skip-phylogeny -d outbreak/drafts -o parsnp -r " + ref.files)
		b.once("harvesttools -i parsnp/parsnp.ggr -S parsnp/snps.fa")
		row(ref.name, "Parsnp", "all", "parsnp/snps.fa")
		b.once(seqtile("core", ref.files+" outbreak/drafts --min-aligned 0.05 -o core"))
		if row(ref.name, "seqtile", "all", "core/snps.fa"); ref.name == "the ancestor" {
			row(ref.name, "seqtile", "core", "core/snps.fa", slices.Collect(maps.Values(b.fasta("core/alignment.fa")))...)
		}
	}
}

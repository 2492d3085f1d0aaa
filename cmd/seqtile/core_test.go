package main

import (
	"compress/gzip"
	"fmt"
	"io"
	"math/rand/v2"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/seqtile/seqtile/internal/index/naive"
)

func fastaRows(text string) (names, rows []string) {
	for record := range strings.SplitSeq(text[1:], "\n>") {
		name, row, _ := strings.Cut(strings.TrimSuffix(record, "\n"), "\n")
		names, rows = append(names, name), append(rows, row)
	}
	return names, rows
}

func isBase(letter byte) bool { return letter != 'N' && letter != '-' }

// naiveCore returns the SNP columns of an alignment, and how many others are core.
func naiveCore(rows []string, share float64) (snps []int, constant int) {
	for column := range rows[0] {
		var present []byte
		for _, row := range rows {
			if isBase(row[column]) {
				present = append(present, row[column])
			}
		}
		switch {
		case len(present) == 0 || float64(len(present))/float64(len(rows)) < share:
		case slices.Min(present) == slices.Max(present):
			constant++
		default:
			snps = append(snps, column)
		}
	}
	return snps, constant
}

func naiveDistance(a, b string, snps []int) (n int) {
	for _, column := range snps {
		if isBase(a[column]) && isBase(b[column]) && a[column] != b[column] {
			n++
		}
	}
	return n
}

// hiddenAsIn returns the truth with N where a row has it.
func hiddenAsIn(row, truth string) string {
	letters := []byte(truth)
	for column := range letters {
		if row[column] == 'N' {
			letters[column] = 'N'
		}
	}
	return string(letters)
}

func TestAnOutbreakHasItsTrueDistances(t *testing.T) {
	t.Parallel()
	ancestor, isolates := naive.Outbreak(rand.New(rand.NewPCG(1, 0)), 60_000, 12)
	dir := t.TempDir()
	ref, truth := write(t, filepath.Join(dir, "ref.fa"), ">one\n"+ancestor+"\n"), []string{ancestor}
	for _, isolate := range isolates {
		write(t, filepath.Join(dir, isolate.Name+".fa"), isolate.FASTA)
		truth = append(truth, isolate.Row)
	}
	for _, share := range []float64{0.95, 0.5} {
		out := t.TempDir()
		seqtile(t, "core", ref, dir, "--core", fmt.Sprint(share), "-o", out)
		_, rows := fastaRows(read(t, out, "alignment.fa"))
		trusted := make([]string, len(rows))
		for i, row := range rows {
			// A draft has eight contigs and three runs of N.
			if trusted[i] = hiddenAsIn(row, truth[i]); strings.Count(trusted[i], "N")-strings.Count(truth[i], "N") > 2*(8+3)*100+200 {
				t.Errorf("row %d has %d N, and its draft %d", i, strings.Count(row, "N"), strings.Count(truth[i], "N"))
			}
		}
		snps, _ := naiveCore(trusted, share)
		lines := strings.Split(strings.TrimSpace(read(t, out, "distances.tsv")), "\n")[1:]
		if len(lines) != len(truth) || len(snps) < 100 {
			t.Fatalf("%d rows, and %d true SNPs", len(lines), len(snps))
		}
		for i, line := range lines {
			for j, cell := range strings.Fields(line)[1:] {
				if want := naiveDistance(trusted[i], trusted[j], snps); cell != strconv.Itoa(want) {
					t.Errorf("--core %v: rows %d and %d differ by %s, not %d", share, i, j, cell, want)
				}
			}
		}
		for i, row := range rows {
			if got, want := strings.Count(row, "-"), strings.Count(truth[i], "-"); got != want {
				t.Errorf("row %d has lost %d bases, not %d", i, got, want)
			}
		}
	}
}

func TestALongDeletionIsToldFromWhatIsUnknown(t *testing.T) {
	t.Parallel()
	const flank, lost = 3000, 50_000
	dna, dir := naive.Random(rand.New(rand.NewPCG(3, 0)), "ACGT", flank+lost+flank), t.TempDir()
	left, right := dna[:flank], dna[flank+lost:]
	args := []string{"core", write(t, filepath.Join(dir, "ref.fa"), ">r\n"+dna), "--min-aligned", "0.1", "-o", filepath.Join(dir, "out")}
	for i, contigs := range []string{left + right, naive.ReverseComplement(left + right), left + "\n>d\n" + right, left + "NNNNNNNNNN" + right, right + left} {
		args = append(args, write(t, filepath.Join(dir, fmt.Sprint(i, ".fa")), ">c\n"+contigs))
	}
	seqtile(t, args...)
	_, rows := fastaRows(read(t, dir, "out", "alignment.fa"))
	for i, want := range []int{0, lost, lost, 0, 0, 0} {
		if got := strings.Count(rows[i], "-"); got != want {
			t.Errorf("row %d has lost %d bases, not %d", i, got, want)
		}
	}
}

// vcfRows returns the positions of a VCF and its samples' letters, with N for a missing one.
func vcfRows(t *testing.T, compressed string, samples int) (places, rows []string) {
	t.Helper()
	reader, err := gzip.NewReader(strings.NewReader(compressed))
	if err != nil {
		t.Fatal(err)
	}
	text, err := io.ReadAll(reader)
	if err != nil {
		t.Fatal(err)
	}
	rows = make([]string, samples)
	for line := range strings.Lines(string(text)) {
		if f := strings.Fields(line); line[0] != '#' {
			places = append(places, f[0]+":"+f[1])
			alleles := map[string]string{".": "N"}
			for i, allele := range strings.Split(f[3]+","+f[4], ",") {
				alleles[fmt.Sprint(i)] = allele
			}
			for i, genotype := range f[9:] {
				rows[i] += alleles[genotype]
			}
		}
	}
	return places, rows
}

func TestAllFilesOfCoreFollowFromItsAlignment(t *testing.T) {
	t.Parallel()
	const length, firstRecord, genomes, share = 9000, 4000, 70, 0.9
	random, dir := rand.New(rand.NewPCG(2, 0)), t.TempDir()
	ancestor, fasta := naive.Random(random, "ACGT", length), ""
	for i := range genomes {
		dna, hidden := naive.Diverge(random, "ACGT", ancestor, 0.02), random.IntN(length-500)
		fasta += fmt.Sprintf(">g%d\n%s\n", i, dna[random.IntN(300):][:hidden/2]+"RYN"+dna[hidden+20:])
	}
	args := []string{
		"core", write(t, filepath.Join(dir, "ref.fa"), ">a\n"+ancestor[:2000]+"NNKNN"+ancestor[2005:firstRecord]+"\n>b\n"+ancestor[firstRecord:]+"\n"),
		"--per-record", write(t, filepath.Join(dir, "all.fa"), fasta), "--core", fmt.Sprint(share), "-o",
	}
	out, small := t.TempDir(), t.TempDir()
	seqtile(t, append(args, out, "-t3")...)
	seqtile(t, append(args, small, "-t1", "--max-memory", "20K")...)
	for _, name := range names(t, out) {
		if read(t, out, name) != read(t, small, name) {
			t.Errorf("%s depends on the threads or the memory", name)
		}
	}
	ids, rows := fastaRows(read(t, out, "alignment.fa"))
	snps, constant := naiveCore(rows, share)
	var places []string
	for _, column := range snps {
		if places = append(places, fmt.Sprint("a:", column+1)); column >= firstRecord {
			places[len(places)-1] = fmt.Sprint("b:", column-firstRecord+1)
		}
	}
	gotPlaces, inVCF := vcfRows(t, read(t, out, "snps.vcf.gz"), len(rows))
	_, inFASTA := fastaRows(read(t, out, "snps.fa"))
	distances := "genome\t" + strings.Join(ids, "\t") + "\n"
	for i, row := range rows {
		var want []byte
		for _, column := range snps {
			want = append(want, row[column])
		}
		if inFASTA[i] != string(want) || inVCF[i] != strings.ReplaceAll(string(want), "-", "N") {
			t.Errorf("%s has other letters at the SNPs than in the alignment", ids[i])
		}
		distances += ids[i]
		for _, other := range rows {
			distances += fmt.Sprint("\t", naiveDistance(row, other, snps))
		}
		distances += "\n"
	}
	if !slices.Equal(gotPlaces, places) || read(t, out, "distances.tsv") != distances || len(snps) < 600 || len(rows) != genomes+1 {
		t.Errorf("the positions or the distances are not those of the alignment's %d SNPs in %d rows", len(snps), len(rows))
	}
	if want := fmt.Sprintf("\"core_length\": %d,\n  \"snps\": %d,", constant+len(snps), len(snps)); !strings.Contains(read(t, out, "summary.json"), want) {
		t.Errorf("the summary lacks %s", want)
	}
}

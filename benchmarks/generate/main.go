// Generate writes the made-up inputs of the benchmarks, the same on every run.
//
//	generate KIND SIZE_A SIZE_B FILE_A FILE_B
//
// It is a program of its own so that its memory does not count towards that of the commands measured.
package main

import (
	"bufio"
	"bytes"
	"errors"
	"fmt"
	"math/rand/v2"
	"os"
	"slices"
	"strconv"
	"strings"
)

func main() {
	if err := run(os.Args[1:]); err != nil {
		fmt.Fprintln(os.Stderr, "generate:", err)
		os.Exit(1)
	}
}

func run(args []string) error {
	if len(args) != 5 {
		return errors.New("usage: generate KIND SIZE_A SIZE_B FILE_A FILE_B")
	}
	for side := range 2 {
		size, err := strconv.Atoi(args[1+side])
		if err != nil {
			return err
		}
		f, err := os.Create(args[3+side])
		if err != nil {
			return err
		}
		w := bufio.NewWriterSize(f, 1<<20)
		if err := errors.Join(generate(w, args[0], side, size), w.Flush(), f.Close()); err != nil {
			return err
		}
	}
	return nil
}

// generate writes one side of a pair. Errors of writing stay in w.
func generate(w *bufio.Writer, kind string, side, size int) error {
	shared, own := rand.New(rand.NewPCG(1, 0)), rand.New(rand.NewPCG(2, uint64(side)))
	switch kind, files, _ := strings.Cut(kind, ":"); kind {
	case "wc1", "wc3":
		_, _ = w.Write(wisesSeries(kind, side, size))
	case "at":
		writeRecord(w, "at", bytes.Repeat([]byte("AT"), size/2))
	case "satellite":
		const unit = 171
		writeRecord(w, "satellite", mutate(own, bytes.Repeat(randomDNA(shared, unit), size/unit), 0.01))
	case "random":
		writeRecord(w, "random", randomDNA(own, size))
	case "human":
		writeHuman(w, side, size)
	case "families":
		writeFamilies(w, shared, size)
	case "drafts":
		return writeDrafts(w, shared, files, size)
	case "head":
		return writeHead(w, strings.Split(files, ":")[side], size)
	case "paf":
		writePAF(w, own, size)
	case "changed":
		return writeChanged(w, own, files, side)
	case "genes":
		return writeGenes(w, files, side, size)
	case "split":
		return writeSplit(w, files, side, size)
	case "shuffled":
		return writeShuffled(w, own, strings.Split(files, ":")[side])
	default:
		return fmt.Errorf("there is no kind %q", kind)
	}
	return nil
}

// wisesSeries returns a worst case of Wise's paper: runs of 0 that end in 1, against nothing but 0.
// In wc1 the runs grow by one; wc3 has four.
func wisesSeries(kind string, side, size int) []byte {
	text := bytes.Repeat([]byte{'0'}, size)
	run, growth := size/4-1, 0
	if kind == "wc1" {
		run, growth = 1, 1
	}
	for i := run; side == 0 && i < size; i += run + 1 {
		text[i] = '1'
		run += growth
	}
	return text
}

func randomDNA(random *rand.Rand, n int) []byte {
	dna := make([]byte, n)
	var bits uint64
	for i := range dna {
		if i%32 == 0 {
			bits = random.Uint64()
		}
		dna[i], bits = "ACGT"[bits&3], bits>>2
	}
	return dna
}

// mutate returns a copy with changes at a rate: eight in ten are substitutions, the others insert or delete a base.
func mutate(random *rand.Rand, dna []byte, rate float64) []byte {
	changed := make([]byte, 0, len(dna)+len(dna)/100)
	for {
		same := int(random.ExpFloat64() / rate)
		if same >= len(dna) {
			return append(changed, dna...)
		}
		changed = append(changed, dna[:same]...)
		other := "ACGT"[(strings.IndexByte("ACGT", dna[same])+1+random.IntN(3))&3]
		switch random.IntN(10) {
		case 0:
		case 1:
			changed = append(changed, other, dna[same])
		default:
			changed = append(changed, other)
		}
		dna = dna[same+1:]
	}
}

func writeRecord(w *bufio.Writer, id string, residues []byte) {
	_, _ = w.WriteString(">" + id + "\n")
	for line := range slices.Chunk(residues, 80) {
		_, _ = w.Write(line)
		_ = w.WriteByte('\n')
	}
}

// writeHead copies the lines of a FASTA file until they hold size residues.
func writeHead(w *bufio.Writer, path string, size int) error {
	data, err := os.ReadFile(path)
	for line := range bytes.Lines(data) {
		if size <= 0 {
			break
		}
		if _, _ = w.Write(line); line[0] != '>' {
			size -= len(line) - 1
		}
	}
	return err
}

// writeShuffled copies a FASTA file with the residues of each record in a random order.
func writeShuffled(w *bufio.Writer, random *rand.Rand, path string) error {
	data, err := os.ReadFile(path)
	for record := range bytes.SplitSeq(bytes.TrimPrefix(data, []byte(">")), []byte("\n>")) {
		header, lines, _ := bytes.Cut(record, []byte("\n"))
		residues := bytes.Join(bytes.Fields(lines), nil)
		random.Shuffle(len(residues), func(i, j int) { residues[i], residues[j] = residues[j], residues[i] })
		writeRecord(w, string(header), residues)
	}
	return err
}

// readRecord returns the residues of a FASTA file of one record.
func readRecord(path string) ([]byte, error) {
	data, err := os.ReadFile(path)
	_, lines, _ := bytes.Cut(data, []byte("\n"))
	return bytes.ToUpper(bytes.ReplaceAll(lines, []byte("\n"), nil)), err
}

// writeChanged copies the one record of a FASTA file: the second side with 0.1% of changes.
func writeChanged(w *bufio.Writer, random *rand.Rand, path string, side int) error {
	residues, err := readRecord(path)
	if side == 1 {
		residues = mutate(random, residues, 0.001)
	}
	writeRecord(w, "changed", residues)
	return err
}

// writePAF writes matches between 24 records of 100 Mb on each side: half on the diagonal, half anywhere.
func writePAF(w *bufio.Writer, random *rand.Rand, lines int) {
	const records, length = 24, 100_000_000
	for i := range lines {
		q, n := int(float64(i)/float64(lines)*records*length), 20+int(200*random.ExpFloat64())
		r, strand := q, '+'
		if i%2 == 1 {
			r, strand = random.IntN(records*length), rune("+-"[random.IntN(2)])
		}
		qs, rs := min(q%length, length-n), min(r%length, length-n)
		fmt.Fprintf(w, "q%d\t%d\t%d\t%d\t%c\tr%d\t%d\t%d\t%d\t%d\t%d\t255\n", q/length, length, qs, qs+n, strand, r/length, length, rs, rs+n, n, n)
	}
}

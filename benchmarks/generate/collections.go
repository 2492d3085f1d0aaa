package main

import (
	"bufio"
	"bytes"
	"errors"
	"fmt"
	"math/rand/v2"
	"os"

	"github.com/seqtile/seqtile/internal/index/packed"
)

// writeFamilies writes genomes of about 5,000 bases in families of five, whose members are about 98% identical.
func writeFamilies(w *bufio.Writer, random *rand.Rand, genomes int) {
	const members, length, changes = 5, 5000, 0.01
	var founder []byte
	for i := range genomes {
		if i%members == 0 {
			founder = randomDNA(random, length)
		}
		writeRecord(w, fmt.Sprintf("f%d.%d", i/members, i%members), mutate(random, founder, changes))
	}
}

// writeDrafts writes so many drafts of a file's one record to the folder "drafts", and their paths to w.
// Each has up to 200 changes of its own, and about 100 contigs on either strand, between which a little is lost.
func writeDrafts(w *bufio.Writer, random *rand.Rand, path string, genomes int) error {
	const mostChanges, contigs, mostLost = 200, 100, 300
	ancestor, err := readRecord(path)
	err = errors.Join(err, os.MkdirAll("drafts", 0o750))
	var text bytes.Buffer
	for i := 0; i < genomes && err == nil; i++ {
		text.Reset()
		draft, name := bufio.NewWriter(&text), fmt.Sprint("drafts/isolate", i, ".fa")
		for rest := mutate(random, ancestor, float64(1+random.IntN(mostChanges))/float64(len(ancestor))); len(rest) > 0; {
			contig := rest[:min(len(rest), mostLost+int(random.ExpFloat64()*float64(len(ancestor))/contigs))]
			if rest = rest[min(len(rest), len(contig)+random.IntN(mostLost)):]; random.IntN(2) == 0 {
				packed.ReverseComplement(contig)
			}
			writeRecord(draft, fmt.Sprint("contig", len(rest)), contig)
		}
		fmt.Fprintln(w, name)
		err = errors.Join(draft.Flush(), os.WriteFile(name, text.Bytes(), 0o600))
	}
	return err
}

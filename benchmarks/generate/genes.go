package main

import (
	"bufio"
	"bytes"
	"context"
	"fmt"
	"os"

	"github.com/seqtile/seqtile/internal/files/input"
	"github.com/seqtile/seqtile/internal/genes"
	"github.com/seqtile/seqtile/internal/genes/annotation"
)

// writeGenes writes so many of an annotated genome's genes, evenly spread: as proteins on the first side, as bases on the second.
func writeGenes(w *bufio.Writer, path string, side, count int) error {
	_, g, err := input.Load(context.Background(), path, input.Options{})
	if err != nil {
		return err
	}
	a, err := annotation.Source{Path: path}.Load(context.Background(), g)
	if err != nil {
		return err
	}
	count = min(count, len(a.Genes))
	for i := range count {
		gene := a.Genes[i*len(a.Genes)/count]
		residues := gene.Isoforms[0].AppendBases(nil, g, gene.Record)
		if side == 0 {
			residues = bytes.TrimSuffix(gene.Isoforms[0].AppendProtein(nil, residues), []byte{genes.Stop})
		}
		writeRecord(w, fmt.Sprint("gene", i), residues)
	}
	return nil
}

// writeSplit copies a FASTA file: the second side has so many records, evenly spread, and the first side the others.
func writeSplit(w *bufio.Writer, path string, side, count int) error {
	data, err := os.ReadFile(path)
	records := bytes.Split(bytes.TrimPrefix(bytes.TrimSpace(data), []byte(">")), []byte("\n>"))
	step := (len(records) + count - 1) / count
	for i, record := range records {
		if (i%step == 0) == (side == 1) {
			fmt.Fprintf(w, ">%s\n", record)
		}
	}
	return err
}

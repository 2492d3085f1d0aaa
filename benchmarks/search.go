package main

import (
	"fmt"
	"strconv"
	"strings"
)

// pairsIn returns the query and subject of each line of BLAST's table that keep accepts.
func pairsIn(table string, keep func(identity, length float64) bool) map[[2]string]bool {
	pairs := map[[2]string]bool{}
	for line := range strings.Lines(table) {
		f := strings.Fields(line)
		identity, _ := strconv.ParseFloat(f[2], 64)
		if length, _ := strconv.ParseFloat(f[3], 64); keep(identity, length) {
			pairs[[2]string{f[0], f[1]}] = true
		}
	}
	return pairs
}

func searching(b *bench) {
	const files = "proteins_db.fa proteins_query.fa"
	lines := []string{
		"diamond makedb -p 2 --in proteins_db.fa -d db && diamond blastp -p 2 -d db -q proteins_query.fa",
		seqtile("search", files),
	}
	costs := b.medians(lines...)
	blast := b.once("makeblastdb -in proteins_db.fa -dbtype prot -out blastdb && blastp -num_threads 2 -db blastdb -query proteins_query.fa -evalue 1e-5 -max_target_seqs 20000 -outfmt 6")
	truth := b.read(outputFile)
	b.once("generate shuffled:proteins_query.fa:proteins_query.fa 0 0 shuffled.fa /dev/null")
	heading("500 proteins in 20,000", "cost", "faster than DIAMOND", "blastp's pairs from 50% identity", "from 40%", "from 30%", "shuffled queries with a hit")
	b.row("blastp, one run", blast, speedup(blast, costs[0]), "", "", "", "")
	for i, tool := range []struct{ name, allHits string }{
		{"DIAMOND makedb and blastp", "diamond blastp -p 2 -d db -k 0 -q "},
		{"`search`", seqtile("search", "--format blast6 --max-hits 0 proteins_db.fa ")},
	} {
		b.once(tool.allHits + "proteins_query.fa")
		found := pairsIn(b.read(outputFile), func(_, _ float64) bool { return true })
		cells := []any{tool.name, costs[i], speedup(costs[i], costs[0])}
		for _, lowest := range []float64{50, 40, 30} {
			wanted, n := pairsIn(truth, func(identity, length float64) bool { return identity >= lowest && length >= 100 }), 0
			for pair := range wanted {
				if found[pair] {
					n++
				}
			}
			cells = append(cells, fmt.Sprintf("%.1f%% of %d", 100*float64(n)/float64(len(wanted)), len(wanted)))
		}
		b.once(tool.allHits + "shuffled.fa")
		queries := map[string]bool{}
		for pair := range pairsIn(b.read(outputFile), func(_, _ float64) bool { return true }) {
			queries[pair[0]] = true
		}
		b.row(append(cells, len(queries))...)
	}
}

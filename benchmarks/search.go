package main

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
)

// A blastRow is a line of BLAST's table, with the subject's range in ascending order.
type blastRow struct {
	query, subject   string
	identity, length float64
	first, last      float64
}

func blastRows(table string) (rows []blastRow) {
	for line := range strings.Lines(table) {
		f := strings.Fields(line)
		number := func(column int) float64 {
			x, _ := strconv.ParseFloat(f[column], 64)
			return x
		}
		rows = append(rows, blastRow{f[0], f[1], number(2), number(3), min(number(8), number(9)), max(number(8), number(9))})
	}
	return rows
}

func (b *bench) hitsOf(line string) []blastRow {
	b.once(line)
	return blastRows(b.read(outputFile))
}

// pairsIn returns the query and subject of each row with at least an identity and a length.
func pairsIn(rows []blastRow, identity, length float64) map[[2]string]bool {
	pairs := map[[2]string]bool{}
	for _, r := range rows {
		if r.identity >= identity && r.length >= length {
			pairs[[2]string{r.query, r.subject}] = true
		}
	}
	return pairs
}

// longHit is the length, in amino acids, from which a peer's hit counts as one to find.
const longHit = 100

func percentOf(n, all int) string {
	return fmt.Sprintf("%.1f%% of %d", 100*float64(n)/float64(all), all)
}

func pairsFound(truth, hits []blastRow, identity float64) string {
	wanted, found, n := pairsIn(truth, identity, longHit), pairsIn(hits, 0, 0), 0
	for pair := range wanted {
		if found[pair] {
			n++
		}
	}
	return percentOf(n, len(wanted))
}

// placesFound counts the true hits that one of the same pair overlaps.
func placesFound(truth, hits []blastRow, identity float64) string {
	wanted, n := 0, 0
	for _, t := range truth {
		if t.identity < identity || t.length < longHit {
			continue
		}
		if wanted++; slices.ContainsFunc(hits, func(h blastRow) bool {
			return h.query == t.query && h.subject == t.subject && h.first <= t.last && t.first <= h.last
		}) {
			n++
		}
	}
	return percentOf(n, wanted)
}

func firstHits(rows []blastRow) map[string]blastRow {
	first := map[string]blastRow{}
	for _, r := range slices.Backward(rows) {
		first[r.query] = r
	}
	return first
}

func searching(b *bench) {
	const files = "proteins_db.fa proteins_query.fa"
	lines := []string{
		"diamond makedb -p 2 --in proteins_db.fa -d db && diamond blastp -p 2 -d db -q proteins_query.fa",
		seqtile("search", files),
	}
	costs := b.medians(lines...)
	blast := b.once("makeblastdb -in proteins_db.fa -dbtype prot -out blastdb && blastp -num_threads 2 -db blastdb -query proteins_query.fa -evalue 1e-5 -max_target_seqs 20000 -outfmt 6")
	truth := blastRows(b.read(outputFile))
	b.once("generate shuffled:proteins_query.fa:proteins_query.fa 0 0 shuffled.fa /dev/null")
	heading("500 proteins in 20,000", "cost", "faster than DIAMOND", "blastp's pairs from 50% identity", "from 40%", "from 30%", "shuffled queries with a hit")
	b.row("blastp, one run", blast, speedup(blast, costs[0]), "", "", "", "")
	for i, tool := range []struct{ name, allHits string }{
		{"DIAMOND makedb and blastp", "diamond blastp -p 2 -d db -k 0 -q "},
		{"`search`", seqtile("search", "--format blast6 --max-hits 0 proteins_db.fa ")},
	} {
		hits := b.hitsOf(tool.allHits + "proteins_query.fa")
		b.row(tool.name, costs[i], speedup(costs[i], costs[0]), pairsFound(truth, hits, 50), pairsFound(truth, hits, 40), pairsFound(truth, hits, 30),
			len(firstHits(b.hitsOf(tool.allHits+"shuffled.fa"))))
	}
}

func searchingGenes(b *bench) {
	b.once("generate split:rrna16s.fa 20 20 16s_db.fa 16s_queries.fa")
	const files = "16s_db.fa 16s_queries.fa"
	costs := b.medians(
		seqtile("search", files),
		"makeblastdb -in 16s_db.fa -dbtype nucl -out 16s && blastn -num_threads 2 -db 16s -query 16s_queries.fa -max_target_seqs 25 -outfmt 6",
	)
	theirs, ours := firstHits(blastRows(b.read(outputFile))), b.hitsOf(seqtile("search", "--format blast6 "+files))
	among := 0
	for _, r := range ours {
		if r.subject == theirs[r.query].subject {
			among++
		}
	}
	heading("16S genes", "makeblastdb and megablast, 25 hits", "`search`", "faster", "queries with megablast's first hit among the 25")
	b.row("20 in 5,161", costs[1], costs[0], speedup(costs[0], costs[1]), percentOf(among, len(theirs)))
}

func searchingTranslated(b *bench) {
	if !b.has("ecoli_k12.gbk salmonella.fa yersinia.fa") {
		return
	}
	const allHits = "--format blast6 --max-hits 0 --max-copies 0 "
	b.once("generate genes:ecoli_k12.gbk 400 400 k12.faa k12.fna && generate shuffled:k12.faa:k12.fna 0 0 shuffled.faa shuffled.fna")
	b.once("generate genes:ecoli_k12.gbk 0 9999 /dev/null k12_all.fna")
	heading("400 proteins of K-12 in", "makeblastdb and tblastn", "`search`", "faster", "tblastn's hits from 50% identity", "from 30%", "shuffled queries with a hit")
	for _, genome := range []string{"salmonella", "yersinia"} {
		database := genome + ".fa "
		costs := b.medians(
			seqtile("search", database+"k12.faa"),
			"makeblastdb -in "+database+"-dbtype nucl -out genome && tblastn -num_threads 2 -db genome -db_gencode 11 -query k12.faa -evalue 1e-5 -outfmt 6",
		)
		truth, hits := blastRows(b.read(outputFile)), b.hitsOf(seqtile("search", allHits+database+"k12.faa"))
		b.row(genome, costs[1], costs[0], speedup(costs[0], costs[1]), placesFound(truth, hits, 50), placesFound(truth, hits, 30),
			len(firstHits(b.hitsOf(seqtile("search", allHits+database+"shuffled.faa")))))
	}
	fmt.Println()
	shuffled := len(firstHits(b.hitsOf(seqtile("search", allHits+"proteins_db.fa shuffled.fna"))))
	heading("genes of K-12 in 20,000 proteins", "DIAMOND makedb and blastx", "`search`", "faster", "DIAMOND's pairs", "seqtile's pairs", "shuffled queries with a hit")
	for _, queries := range []struct {
		name, file string
		shuffled   any
	}{{"400", "k12.fna", shuffled}, {"all", "k12_all.fna", ""}} {
		costs := b.medians(
			seqtile("search", "proteins_db.fa "+queries.file+" -o hits.m8"),
			"diamond makedb -p 2 --in proteins_db.fa -d db && diamond blastx -p 2 -d db -q "+queries.file,
		)
		pairs := func(file string) int { return len(pairsIn(blastRows(b.read(file)), 0, 0)) }
		b.row(queries.name, costs[1], costs[0], speedup(costs[0], costs[1]), pairs(outputFile), pairs("hits.m8"), queries.shuffled)
	}
}

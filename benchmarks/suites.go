package main

import (
	"fmt"
	"math"
	"strings"
)

type suite struct {
	name, title string
	run         func(*bench)
}

var suites = []suite{
	{"tile", "Tiles and moves", tilesAndMoves},
	{"match", "All matches", allMatches},
	{"align", "Alignments and the whole comparison", func(b *bench) { againstPeer(b, fourPairs, aligning, "align", "compare -o out") }},
	{"others", "Yeasts and a draft", otherPairs},
	{"distant", "Distant pairs", distantPairs},
	{"repeats", "The repeat pair", repeats},
	{"threads", "Threads", threads},
	{"hard", "Hard cases", hardCases},
	{"events", "Events in many contigs and blocks", events},
	{"call", "Variants", variants},
	{"storage", "A query stored another way", storage},
	{"synteny", "Synteny", syntenyFigure},
	{"matrix", "Collections", collections},
	{"16s", "Collections of genes", geneCollections},
	{"related", "Related pairs", relatedPairs},
	{"core", "Core SNPs", coreSNPs},
	{"cohorts", "Many drafts", cohorts},
	{"outbreak", "A simulated outbreak", outbreak},
	{"scaling", "Large collections", scaling},
	{"search", "Search", searching},
	{"genes", "Search for genes", searchingGenes},
	{"translated", "Translated search", searchingTranslated},
	{"diff", "Deltas", deltas},
	{"collate", "Collation", collation},
	{"plot", "Plots", plots},
}

type pair struct{ name, files string }

var (
	fourPairs = []pair{
		{"H. pylori G27, Puno120", "hpylori_G27.fa hpylori_Puno120.fa"},
		{"E. coli K-12, 536", "ecoli_k12.fa ecoli_536.fa"},
		{"E. coli K-12, DH1", "ecoli_k12.fa ecoli_dh1.fa"},
		{"human, chimp chr22", "human_chr22.fa chimp_chr22.fa"},
	}
	yeastPairs = []pair{
		{"yeast S288C, UWOPS034614", "yeast_S288C.fa yeast_UWOPS034614.fa"},
		{"yeast S288C, CBS432", "yeast_S288C.fa yeast_CBS432.fa"},
	}
	bacterialPairs = fourPairs[:3]
	colis, chr22   = fourPairs[1], fourPairs[3]
	repeatPair     = pair{"P. falciparum, P. knowlesi", "pfalciparum.fa pknowlesi.fa"}
)

const (
	mapping  = "minimap2 -t2 -x asm20 "
	aligning = mapping + "-c "
)

func seqtile(command, arguments string) string { return "seqtile " + command + " -t2 " + arguments }

// againstPeer prints a table of some commands against one peer.
func againstPeer(b *bench, pairs []pair, peer string, commands ...string) {
	columns := []string{"pair", "`" + strings.TrimSpace(peer) + "`"}
	for _, command := range commands {
		columns = append(columns, "`"+strings.Fields(command)[0]+"`", "faster")
	}
	heading(columns...)
	ratios := make([][]ratio, len(commands))
	for _, p := range pairs {
		lines := []string{peer + p.files}
		for _, command := range commands {
			lines = append(lines, seqtile(command, p.files))
		}
		costs := b.medians(lines...)
		cells := []any{p.name, costs[0]}
		for i, c := range costs[1:] {
			ratios[i], cells = append(ratios[i], speedup(c, costs[0])), append(cells, c, speedup(c, costs[0]))
		}
		b.row(cells...)
	}
	means := []any{"geometric mean", ""}
	for _, r := range ratios {
		means = append(means, "", geometricMean(r))
	}
	b.row(means...)
}

func tilesAndMoves(b *bench) { againstPeer(b, fourPairs, mapping, "tile", "moves") }

func allMatches(b *bench) {
	heading("pair", "length", "`match`", "`e-mem -t 2`", "faster", "`mummer -maxmatch`", "faster")
	for _, length := range []string{"20", "50"} {
		for _, p := range bacterialPairs {
			arguments := "-l " + length + " " + p.files
			c := b.medians(seqtile("match", arguments), "e-mem -n -b -c -F -t 2 "+arguments, "mummer -maxmatch -n -b -c -F "+arguments)
			b.row(p.name, length, c[0], c[1], speedup(c[0], c[1]), c[2], speedup(c[0], c[2]))
		}
	}
}

func repeats(b *bench) {
	commands := []string{"tile", "moves", "align", "compare -o out"}
	lines := []string{aligning + repeatPair.files}
	for _, command := range commands {
		lines = append(lines, seqtile(command, repeatPair.files))
	}
	costs := b.medians(lines...)
	heading(repeatPair.name, "cost", "faster", "time over that of `tile`")
	b.row("`"+strings.TrimSpace(aligning)+"`", costs[0], "", "")
	for i, c := range costs[1:] {
		b.row("`"+strings.Fields(commands[i])[0]+"`", c, speedup(c, costs[0]), speedup(costs[1], c))
	}
}

func threads(b *bench) {
	heading(chr22.name, "one thread", "two", "faster")
	for _, command := range []string{"tile", "align"} {
		c := b.medians("seqtile "+command+" -t1 "+chr22.files, seqtile(command, chr22.files))
		b.row("`"+command+"`", c[0], c[1], speedup(c[1], c[0]))
	}
}

// colisResidues is the size of K-12 and 536 together.
const colisResidues = 4_639_675 + 4_938_920

// hardCases sets each case against a tenth of itself, and against what minimap2 takes for each residue of an easy pair.
func hardCases(b *bench) {
	heading("case", "residues", "`tile`", "time per residue over minimap2's", "time over a tenth's", "exponent", "`compare`")
	for _, c := range []struct {
		name, kind, flags string
		sizes             [2]int
	}{
		{"wc1, wc2", "wc1", "--alphabet text -l 3", [2]int{10e6, 10e6}},
		{"wc3, wc4", "wc3", "--alphabet text -l 3", [2]int{10e6, 10e6}},
		{"AT against itself", "at", "", [2]int{2e6, 2e6}},
		{"171-base satellite", "satellite", "", [2]int{5000 * 171, 5000 * 171}},
		{"E. coli at `-l 8`", "head:ecoli_k12.fa:ecoli_536.fa", "-l 8", [2]int{4_639_675, 4_938_920}},
		{"proteins at `-l 3`", "head:proteins_db.fa:proteins_query.fa", "-l 3", [2]int{9_055_569, 245_830}},
		{"random", "random", "", [2]int{10e6, 10e6}},
	} {
		b.once(fmt.Sprintf("generate %s %d %d a b", c.kind, c.sizes[0], c.sizes[1]))
		b.once(fmt.Sprintf("generate %s %d %d a10 b10", c.kind, c.sizes[0]/10, c.sizes[1]/10))
		costs := b.medians(mapping+colis.files, seqtile("tile", c.flags+" a b"), seqtile("tile", c.flags+" a10 b10"), seqtile("compare", c.flags+" a b -o out"))
		residues, growth := float64(c.sizes[0]+c.sizes[1]), speedup(costs[2], costs[1])
		b.row(c.name, fmt.Sprintf("%.3g M", residues/1e6), costs[1], ratio(costs[1].wall/residues/(costs[0].wall/colisResidues)),
			growth, fmt.Sprintf("%.2f", math.Log10(float64(growth))), costs[3])
	}
}

func plots(b *bench) {
	heading("PAF lines", "`plot`", "`cut -f3,4,8,9`", "time over that of `cut`")
	for _, lines := range []int{1e6, 10e6} {
		b.once(fmt.Sprintf("generate paf %d 0 a b", lines))
		c := b.medians("seqtile plot a -o a.png", "cut -f3,4,8,9 a")
		b.row(fmt.Sprintf("%d million", lines/1e6), c[0], c[1], speedup(c[1], c[0]))
	}
}

package main

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
)

const completeBacteria = `ecoli_k12.fa ecoli_536.fa ecoli_dh1.fa
	hpylori_ELS37.fa hpylori_G27.fa hpylori_Gambia94_24.fa hpylori_Puno120.fa hpylori_SJM180.fa
	saureus_COL.fa saureus_JKD6008.fa saureus_N315.fa saureus_RF122.fa saureus_USA300_FPR3757.fa`

const enterobacteria = `ecoli_sakai.fa salmonella.fa yersinia.fa raoultella.fa
	klebsiella_aerogenes.fa klebsiella_michiganensis.fa klebsiella_variicola.fa`

func (b *bench) write(name, text string) {
	if b.err == nil {
		b.err = os.WriteFile(filepath.Join(b.dir, name), []byte(text), 0o600)
	}
}

func (b *bench) read(name string) string {
	data, err := os.ReadFile(filepath.Join(b.dir, name))
	if b.err == nil {
		b.err = err
	}
	return string(data)
}

// againstMatrix gives a row to a peer, and to each way of running matrix.
func (b *bench) againstMatrix(name string, pairs int, peer string, commands ...string) {
	lines := []string{peer}
	for _, command := range commands {
		lines = append(lines, seqtile("matrix", command))
	}
	costs := b.medians(lines...)
	for i, c := range costs {
		b.row(name, "`"+strings.Split(lines[i], " -o ")[0]+"`", c, perPair(c, pairs), speedup(c, costs[0]))
	}
}

func collections(b *bench) {
	b.write("list", strings.Join(strings.Fields(completeBacteria), "\n")+"\n")
	heading("collection", "command", "cost", "CPU for each pair", "faster")
	b.againstMatrix("13 bacteria", 13*12/2, "fastANI -t 2 --ql list --rl list -o ani", "--list list --ani")
	if b.has(enterobacteria) {
		b.write("nine", strings.Join(strings.Fields("ecoli_k12.fa ecoli_536.fa "+enterobacteria), "\n")+"\n")
		b.againstMatrix("9 enterobacteria", 9*8/2, "fastANI -t 2 --ql nine --rl nine -o ani", "--list nine --ani")
	}
}

func geneCollections(b *bench) {
	b.once("seqkit head -n 200 rrna16s.fa -o 200.fa")
	heading("collection", "command", "cost", "CPU for each pair", "faster")
	b.againstMatrix("200 16S genes", 200*199/2, "vsearch --threads 2 --allpairs_global 200.fa --acceptall --uc uc", "--per-record 200.fa", "--preset genes 200.fa")
	all := b.once(seqtile("matrix", "--per-record rrna16s.fa -o /dev/null"))
	b.row("5,181 16S genes, one run", "`seqtile matrix -t2 --per-record rrna16s.fa`", all, perPair(all, 5181*5180/2), "")
}

// reportAgainstFirst gives a row to each command, with how much faster it is than the first.
func (b *bench) reportAgainstFirst(name string, lines []string, costs []cost) {
	for i, c := range costs {
		b.row(name, "`"+strings.Split(lines[i], " -o ")[0]+"`", c, speedup(c, costs[0]))
	}
}

// Parsnp and fastANI take so long that they run once.

func coreSNPs(b *bench) {
	const others = "saureus_JKD6008.fa saureus_N315.fa saureus_RF122.fa saureus_USA300_FPR3757.fa"
	heading("collection", "command", "cost", "faster")
	b.once("mkdir aureus && cp " + others + " aureus")
	lines := []string{"parsnp -p 2 -c --skip-phylogeny -r saureus_COL.fa -d aureus -o parsnp", seqtile("core", "saureus_COL.fa aureus -o core")}
	b.reportAgainstFirst("5 S. aureus", lines, append([]cost{b.once(lines[0])}, b.medians(lines[1])...))
	if b.has("sars2.fa") {
		b.once("generate head:sars2.fa:sars2.fa 0 29903 /dev/null wuhan.fa") // the first record
		lines = []string{"minimap2 -t 2 -a -x asm20 wuhan.fa sars2.fa", seqtile("core", "wuhan.fa --per-record sars2.fa -o core")}
		b.reportAgainstFirst("418 SARS-CoV-2", lines, b.medians(lines...))
	}
}

func relatedPairs(b *bench) {
	if !b.has(enterobacteria) {
		return
	}
	b.write("twenty", strings.Join(strings.Fields(completeBacteria+" "+enterobacteria), "\n")+"\n")
	heading("collection", "command", "cost", "faster")
	lines := []string{
		"fastANI -t 2 --ql twenty --rl twenty -o ani", "mash triangle -p 2 -l twenty",
		seqtile("matrix", "--list twenty --min-identity 0.95"), seqtile("cluster", "--list twenty"),
	}
	b.reportAgainstFirst("20 bacteria", lines, append([]cost{b.once(lines[0])}, b.medians(lines[1:]...)...))
}

// scaling runs the largest sizes once: they are long enough to be steady.
func scaling(b *bench) {
	heading("command", "genomes", "cost", "times as long as a tenth")
	b.once("generate families 600 6000 600.fa 6000.fa && generate families 0 60000 /dev/null 60000.fa")
	for _, command := range []string{seqtile("matrix", "--min-identity 0.95 --per-record"), seqtile("cluster", "--per-record")} {
		b.reportGrowth(command, []int{600, 6000, 60_000}, append(b.medians(command+" 600.fa", command+" 6000.fa"), b.once(command+" 60000.fa")))
	}
	b.once("rm 60000.fa")
}

// cohorts sets core beside the mere reading of its files, and then gives it ten times the genomes.
func cohorts(b *bench) {
	heading("collection", "command", "cost", "times as long")
	b.once("generate drafts:ecoli_k12.fa 0 200 /dev/null list")
	lines := []string{"seqkit stats -j 2 --infile-list list", seqtile("core", "ecoli_k12.fa --list list -o core")}
	const tidyUp = "rm -r core" // to replace a file of a gigabyte would take as long as to write it
	costs := b.medians(append(lines, tidyUp)...)
	for i, c := range costs[:len(lines)] {
		b.row("200 drafts of E. coli", "`"+strings.Split(lines[i], " -o ")[0]+"`", c, ratio(c.wall/costs[0].wall))
	}
	fmt.Println()
	heading("command", "genomes", "cost", "times as long as a tenth")
	b.once("generate drafts:saureus_COL.fa 100 1000 100 1000")
	command := seqtile("core", "saureus_COL.fa -o core --list")
	b.reportGrowth(command, []int{100, 1000}, []cost{b.medians(command+" 100", tidyUp)[0], b.once(command + " 1000")})
	b.once("rm -r drafts core")
}

func (b *bench) reportGrowth(command string, genomes []int, costs []cost) {
	for i, c := range costs {
		var growth any = ""
		if i > 0 {
			growth = ratio(c.wall / costs[i-1].wall)
		}
		b.row("`"+command+"`", genomes[i], c, growth)
	}
}

func perPair(c cost, pairs int) string {
	switch each := c.cpu / float64(pairs); {
	case each < 1e-3:
		return fmt.Sprintf("%.0f µs", each*1e6)
	case each < 1:
		return fmt.Sprintf("%.3g ms", each*1e3)
	default:
		return fmt.Sprintf("%.3g s", each)
	}
}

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

func collections(b *bench) {
	const bacteriaPairs, genePairs, allGenePairs = 13 * 12 / 2, 200 * 199 / 2, 5181 * 5180 / 2
	b.write("list", strings.Join(strings.Fields(completeBacteria), "\n")+"\n")
	b.once("seqkit head -n 200 rrna16s.fa -o 200.fa")
	heading("collection", "command", "cost", "CPU for each pair", "faster")
	report := func(name string, pairs int, peer string, commands ...string) {
		lines := []string{peer}
		for _, command := range commands {
			lines = append(lines, seqtile("matrix", command))
		}
		costs := b.medians(lines...)
		for i, c := range costs {
			b.row(name, "`"+strings.Split(lines[i], " -o ")[0]+"`", c, perPair(c, pairs), speedup(c, costs[0]))
		}
	}
	report("13 bacteria", bacteriaPairs, "fastANI -t 2 --ql list --rl list -o ani", "--list list", "--list list --ani")
	report("200 16S genes", genePairs, "vsearch --threads 2 --allpairs_global 200.fa --acceptall --uc uc", "--per-record 200.fa", "--preset genes 200.fa")
	all := b.once(seqtile("matrix", "--per-record rrna16s.fa -o /dev/null"))
	b.row("5,181 16S genes, one run", "`seqtile matrix -t2 --per-record rrna16s.fa`", all, perPair(all, allGenePairs), "")
}

func perPair(c cost, pairs int) string {
	if each := c.cpu / float64(pairs); each < 1e-3 {
		return fmt.Sprintf("%.0f µs", each*1e6)
	}
	return fmt.Sprintf("%.3g ms", c.cpu/float64(pairs)*1e3)
}

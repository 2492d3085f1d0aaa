package main

import (
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"
)

func otherPairs(b *bench) {
	if b.has("yeast_S288C.fa yeast_UWOPS034614.fa yeast_CBS432.fa") {
		againstPeer(b, append(slices.Clone(yeastPairs), pair{"E. coli K-12, its draft", "ecoli_k12.fa ecoli_k12_draft.fa"}), aligning, "align", "compare -o out")
	}
}

// distantPairs runs lastz once, as it takes minutes.
func distantPairs(b *bench) {
	heading("pair", "`lastz`", "`align`", "faster", "identical pairs over lastz's", "`minimap2 -c`", "its pairs over lastz's")
	for _, p := range []pair{
		{"E. coli K-12, Salmonella", "ecoli_k12.fa salmonella.fa"},
		{"E. coli K-12, Yersinia", "ecoli_k12.fa yersinia.fa"},
		{"two Blochmannia", "blochmannia_pennsylvanicus.fa blochmannia_floridanus.fa"},
	} {
		if !b.has(p.files) {
			continue
		}
		ref, query, _ := strings.Cut(p.files, " ")
		const options = "unmask,nameparse=darkspace"
		lastz := b.once("lastz " + ref + "[multiple," + options + "] " + query + "[" + options + "] --ambiguous=iupac " +
			"--format=general-:name2,size2,zstart2+,end2+,strand2,name1,size1,zstart1,end1,nmatch,ncolumn,score,cigarx")
		theirs := identicalPairs(b.read(outputFile))
		costs := b.medians(seqtile("align", p.files+" -o ours.paf"), aligning+"--eqx -o mapped.paf "+p.files)
		share := func(name string) string {
			return fmt.Sprintf("%.1f%%", 100*float64(identicalPairs(b.read(name)))/float64(theirs))
		}
		b.row(p.name, lastz, costs[0], speedup(costs[0], lastz), share("ours.paf"), costs[1], share("mapped.paf"))
	}
}

// identicalPairs counts the identical columns of PAF lines, longest line first, that hold no base of an earlier one.
// The CIGAR is the cg tag, or else the last field, in which lastz leaves out a length of 1.
func identicalPairs(paf string) (pairs int) {
	var rows [][]string
	for line := range strings.Lines(paf) {
		rows = append(rows, strings.Fields(line))
	}
	number := func(text string) int { n, _ := strconv.Atoi(text); return n }
	slices.SortStableFunc(rows, func(a, b []string) int { return number(b[9]) - number(a[9]) })
	used := map[string][]bool{}
	record := func(name, length string) []bool {
		if used[name] == nil {
			used[name] = make([]bool, number(length))
		}
		return used[name]
	}
	for _, f := range rows {
		inQuery, inRef := record("query "+f[0], f[1]), record("ref "+f[5], f[6])
		query, ref, step := number(f[2]), number(f[7]), 1
		if f[4] == "-" {
			query, step = number(f[3])-1, -1
		}
		for _, op := range operation.FindAllStringSubmatch(cigarOf(f), -1) {
			for range max(1, number(op[1])) {
				if op[2] == "=" && !inQuery[query] && !inRef[ref] {
					pairs++
				}
				if op[2] == "=" || op[2] == "X" {
					inQuery[query], inRef[ref] = true, true
				}
				if op[2] != "D" {
					query += step
				}
				if op[2] != "I" {
					ref++
				}
			}
		}
	}
	return pairs
}

var operation = regexp.MustCompile(`(\d*)([=XID])`)

func cigarOf(fields []string) string {
	for _, field := range fields {
		if cigar, ok := strings.CutPrefix(field, "cg:Z:"); ok {
			return cigar
		}
	}
	return fields[len(fields)-1]
}

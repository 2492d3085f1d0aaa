package naive

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
)

// Diverge returns a copy in which a share of the letters, rounded down, is changed to others, at random places.
func Diverge(random *rand.Rand, letters, original string, share float64) string {
	changed := []byte(original)
	for _, i := range random.Perm(len(changed))[:int(math.Floor(share*float64(len(changed))))] {
		changed[i] = letters[(strings.IndexByte(letters, changed[i])+1+random.IntN(len(letters)-1))%len(letters)]
	}
	return string(changed)
}

// An Isolate is a draft genome of an outbreak.
type Isolate struct {
	Name, FASTA string
	// Row is its truth on the ancestor's positions: N where the draft has N or no contig, and - where it has lost bases.
	Row string
}

// Outbreak returns an ancestor and its descendants. Each branch of their tree has a few
// substitutions, and splits the isolates under it in halves. Each isolate also has a
// deletion, an insertion and runs of N, and is cut into contigs on both strands, in any order.
func Outbreak(random *rand.Rand, length, isolates int) (ancestor string, drafts []Isolate) {
	ancestor = Random(random, "ACGT", length)
	var descend func(parent string, n int)
	descend = func(parent string, n int) {
		const fewestOnBranch = 6
		own := Diverge(random, "ACGT", parent, float64(fewestOnBranch+random.IntN(fewestOnBranch))/float64(length))
		if n == 1 {
			drafts = append(drafts, assemble(random, fmt.Sprintf("isolate%02d", len(drafts)), own))
			return
		}
		descend(own, n/2)
		descend(own, n-n/2)
	}
	descend(ancestor, isolates)
	return ancestor, drafts
}

func assemble(random *rand.Rand, name, genome string) Isolate {
	const contigs, longestGap = 8, 200
	row, step := []byte(genome), len(genome)/contigs
	cover := func(from, n int, letter string) { copy(row[from:], strings.Repeat(letter, n)) }
	var records []string
	for i := range contigs {
		start, end := i*step, (i+1)*step-random.IntN(longestGap)
		cover(end, (i+1)*step-end, "N")
		at, inserted := start+step/4+random.IntN(step/4), ""
		switch i {
		case 0:
			cover(at, 1+random.IntN(30), "-")
		case 1:
			inserted = Random(random, "ACGT", 1+random.IntN(30))
		case 2, 3, 4:
			cover(at, 1+random.IntN(longestGap), "N")
		}
		contig := strings.ReplaceAll(string(slices.Concat(row[start:at], []byte(inserted), row[at:end])), "-", "")
		if random.IntN(2) == 0 {
			contig = ReverseComplement(contig)
		}
		records = append(records, fmt.Sprintf(">contig%d\n%s\n", i, contig))
	}
	cover(contigs*step, len(row)-contigs*step, "N")
	random.Shuffle(len(records), func(i, j int) { records[i], records[j] = records[j], records[i] })
	return Isolate{name, strings.Join(records, ""), string(row)}
}

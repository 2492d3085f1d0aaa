package naive

import (
	"flag"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/seqtile/seqtile/internal/index/seed"
	"github.com/seqtile/seqtile/match"
	"github.com/seqtile/seqtile/sequence"
)

// Check is rapid.Check with a fixed seed and number of cases, unless -rapid.seed or -rapid.checks give others.
func Check(t *testing.T, cases int, property func(*rapid.T)) {
	t.Helper()
	for name, value := range map[string]any{"rapid.seed": 1, "rapid.checks": cases, "rapid.nofailfile": true} {
		if f := flag.Lookup(name); f.Value.String() == f.DefValue {
			_ = f.Value.Set(fmt.Sprint(value))
			defer func() { _ = f.Value.Set(f.DefValue) }()
		}
	}
	rapid.Check(t, property)
}

// Fataler is what testing.T and rapid.T have in common.
type Fataler interface{ Fatalf(string, ...any) }

// Genome builds a genome whose records are named r0, r1 and so on.
func Genome(t Fataler, opts sequence.Options, records ...string) *sequence.Genome {
	b, err := sequence.NewBuilder(opts, 0)
	for i := 0; i < len(records) && err == nil; i++ {
		if err = b.StartRecord(fmt.Sprint("r", i)); err == nil {
			err = b.Append([]byte(records[i]))
		}
	}
	if err != nil {
		t.Fatalf("building a genome: %v", err)
	}
	return b.Genome()
}

// Build returns the case's genomes and options.
func (c Case) Build(t Fataler) (ref, query *sequence.Genome, opts match.Options) {
	return Genome(t, c.Sequence, c.Ref...), Genome(t, c.Sequence, c.Query...), match.Options{MinLength: c.MinLength, Strand: c.Strand}
}

// AnyPath sets the thresholds between the search's paths at random, until the case ends.
func AnyPath(t *rapid.T) {
	saved := seed.Tuning
	t.Cleanup(func() { seed.Tuning = saved })
	pick := func(name string, values ...int) int { return rapid.SampledFrom(values).Draw(t, name) }
	seed.Tuning.HeavyCopies = pick("heavy copies", 0, 0, 1, saved.HeavyCopies)
	seed.Tuning.SmallBucket = pick("small bucket", 0, 1, 2, saved.SmallBucket)
	seed.Tuning.CrowdedCopies = pick("crowded copies", 0, 1, saved.CrowdedCopies)
	seed.Tuning.Chunk = pick("chunk", 7, 64, saved.Chunk)
	seed.Tuning.ListedAnyway = pick("listed anyway", saved.ListedAnyway, saved.ListedAnyway, 3)
	seed.Tuning.ListedPerResidue = 0
	if rapid.IntRange(0, 19).Draw(t, "large") == 10 { // seldom, as it collects garbage
		seed.Tuning.Large = 0
	}
	seed.Tuning.Descend = pick("descend", 0, 4, 40, saved.Descend)
}

var settings = []struct {
	options sequence.Options
	letters string
	strand  []sequence.Strand
}{
	{sequence.Options{}, "ACGT", anyStrand},
	{sequence.Options{}, "AT", anyStrand},
	{sequence.Options{}, "AAAAAC", anyStrand},
	{sequence.Options{}, "ACGTACGTACGTacguNR", anyStrand},
	{sequence.Options{SoftMask: true}, "ACGTACGTACGTACGTat", anyStrand},
	{sequence.Options{Groups: "AG,CT"}, "ACGT", anyStrand},
	{sequence.Options{Groups: "AT"}, "ACGT", anyStrand},
	{sequence.Options{Groups: "AC"}, "ACGT", []sequence.Strand{sequence.Forward}},
	{sequence.Options{Alphabet: sequence.Protein}, "ACDEFACDEFuoX*", oneStrand},
	{sequence.Options{Alphabet: sequence.Protein, Groups: "ILV,FY"}, "ILVFYW", oneStrand},
	{sequence.Options{Alphabet: sequence.Text}, "aA", oneStrand},
	{sequence.Options{Alphabet: sequence.Text}, "\x00\xff-", oneStrand},
}

var (
	anyStrand = []sequence.Strand{sequence.Both, sequence.Both, sequence.Forward, sequence.Reverse}
	oneStrand = []sequence.Strand{sequence.Both}
)

// AnyCase draws a pair of up to about size residues each, rich in copies, runs and ties.
func AnyCase(t *rapid.T, size int) Case {
	s := rapid.SampledFrom(settings).Draw(t, "settings")
	random := rand.New(rand.NewPCG(rapid.Uint64().Draw(t, "seed"), 0))
	g := generator{random, s.letters, s.options.Alphabet == sequence.DNA, nil}
	c := Case{
		Ref: g.genome(random.IntN(size)), Query: g.genome(random.IntN(size)), Sequence: s.options,
		MinLength: 1 + random.IntN([]int{3, 8, 24, size / 3}[random.IntN(4)]),
		Strand:    rapid.SampledFrom(s.strand).Draw(t, "strand"),
	}
	if c.canonical(strings.Join(c.Ref, "")) == c.canonical(strings.Join(c.Query, "")) {
		c.Query = c.Ref // the order of genomes that differ only in their layout is not defined here
	}
	return c
}

type generator struct {
	*rand.Rand
	letters string
	dna     bool
	history []byte
}

func (g *generator) genome(size int) []string {
	records := []string{""}
	for total := 0; total < size; {
		piece := g.piece(1 + g.IntN(size/2+1))
		g.history, total = append(g.history, piece...), total+len(piece)
		records[len(records)-1] += piece
		for g.IntN(6) == 0 {
			records = append(records, "")
		}
	}
	return records
}

func (g *generator) piece(n int) string {
	switch kind := g.IntN(10); {
	case kind < 2 || len(g.history) == 0:
		return Random(g.Rand, g.letters, n)
	case kind < 4:
		return strings.Repeat(Random(g.Rand, g.letters, 1+g.IntN(4)), n)[:n]
	case kind == 4 && g.dna:
		return strings.Repeat("N", 1+n/8)
	}
	start := g.IntN(len(g.history))
	piece := string(g.history[start:min(len(g.history), start+n)])
	if g.dna && g.IntN(3) == 0 {
		return ReverseComplement(piece)
	}
	return piece
}

// Random returns n letters.
func Random(random *rand.Rand, letters string, n int) string {
	s := make([]byte, n)
	for i := range s {
		s[i] = letters[random.IntN(len(letters))]
	}
	return string(s)
}

var complements = strings.NewReplacer("A", "T", "C", "G", "G", "C", "T", "A")

// ReverseComplement returns the other strand of upper-case DNA.
func ReverseComplement(dna string) string {
	s := []byte(complements.Replace(dna))
	slices.Reverse(s)
	return string(s)
}

// Equal fails the test unless got and want are the same matches in the same order.
func Equal(t Fataler, c any, got, want []match.Match, err error) {
	if err != nil || !slices.Equal(got, want) {
		t.Fatalf("case %#v\nerror %v\ngot  %v\nwant %v", c, err, got, want)
	}
}

// Substitute returns upper-case DNA with each base changed to another at a rate.
func Substitute(random *rand.Rand, dna string, rate float64) string {
	s := []byte(dna)
	for i, base := range s {
		if random.Float64() < rate {
			s[i] = "ACGT"[(strings.IndexByte("ACGT", base)+1+random.IntN(3))&3]
		}
	}
	return string(s)
}

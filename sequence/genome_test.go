package sequence_test

import (
	"strings"
	"testing"

	"github.com/biogo/biogo/alphabet"
	"github.com/biogo/biogo/seq/linear"
	"pgregory.net/rapid"

	"github.com/seqtile/seqtile/internal/index/naive"
	"github.com/seqtile/seqtile/sequence"
)

func TestGuess(t *testing.T) {
	for residues, want := range map[string]sequence.Alphabet{
		"DSYDSYGYGH":                             sequence.Protein,
		"MKAGSTAV":                               sequence.Protein,
		"MAUGCKL":                                sequence.Protein,
		"GACOGAT":                                sequence.Protein,
		"MGATGA*":                                sequence.Protein,
		"GTGYCAGCMGCCGCGGTAA":                    sequence.DNA,
		"GGACTACHVGGGTWTCTAAT":                   sequence.DNA,
		"GAYGAYMGNGAYCAYTTYGG":                   sequence.DNA,
		"acguacgu":                               sequence.DNA,
		strings.Repeat("N", 100_000) + "GATTACA": sequence.DNA,
		strings.Repeat("GATTACA", 30) + "E":      sequence.DNA,
	} {
		if got := sequence.Guess([]byte(residues)); got != want {
			t.Errorf("%.30s: got %s, want %s", residues, got, want)
		}
	}
}

func TestRepetitiveProteinsAreToldFromRepetitiveDNA(t *testing.T) {
	type verdict struct {
		alphabet sequence.Alphabet
		sure     bool
	}
	dna, protein := verdict{sequence.DNA, true}, verdict{sequence.Protein, true}
	likelyDNA, likelyProtein := verdict{sequence.DNA, false}, verdict{sequence.Protein, false}
	for residues, want := range map[string]verdict{
		strings.Repeat("GAGAGSGAGAGSGAGAGY", 16):            likelyProtein, // silk
		"MRVKTFVILCC" + strings.Repeat("GAGAGSGAGAGY", 300): protein,
		strings.Repeat("GGGGS", 6):                          likelyProtein,
		strings.Repeat("gr", 30):                            likelyProtein,
		strings.Repeat("GTSTAGSTTAS", 10):                   likelyProtein,
		strings.Repeat("GGGGS", 3):                          likelyDNA,
		strings.Repeat("GCSCKTACGSCKAT", 6):                 likelyDNA,
		"GCT" + strings.Repeat("NNK", 12) + "GGA":           likelyDNA,
		"GASTAK":                        likelyDNA,
		strings.Repeat("GA", 500) + "R": dna,
		strings.Repeat("GGYGTTTTTAGYGTTAGATT", 200):                  dna, // after bisulfite
		strings.Repeat("T", 18) + "VN":                               dna,
		"HVHTGTGTGTGTGTGTG":                                          dna,
		"GGACTACHVGGGTWTCTAAT":                                       dna,
		"GAYGAYMGNGAYCAYTTYGG":                                       dna,
		strings.Repeat("CCTACGGGNGGCWGCAGGACTACHVGGGTATCTAATCC", 50): dna,
	} {
		if alphabet, sure := sequence.Judge([]byte(residues)); (verdict{alphabet, sure}) != want {
			t.Errorf("%.30s: got %s, sure: %v; want %v", residues, alphabet, sure, want)
		}
	}
}

func TestResiduesComeBackHoweverTheyArrive(t *testing.T) {
	naive.Check(t, 300, func(t *rapid.T) {
		piece := rapid.StringMatching(`[ACGT]{0,90}|[acgtuU]{0,70}|N{0,9}|[-.RYnx]{0,3}`)
		b, _ := sequence.NewBuilder(sequence.Options{SoftMask: rapid.Bool().Draw(t, "soft mask")}, 0)
		_ = b.StartRecord("a")
		want := ""
		for _, p := range rapid.SliceOf(piece).Draw(t, "pieces") {
			if err := b.Append([]byte(p)); err != nil {
				t.Fatal(err)
			}
			want += strings.NewReplacer("U", "T", "-", "", ".", "").Replace(strings.ToUpper(p))
		}
		start := rapid.IntRange(0, len(want)).Draw(t, "start")
		end := rapid.IntRange(start, len(want)).Draw(t, "end")
		if g := b.Genome(); g.Len() != len(want) || string(g.AppendResidues([]byte("x"), 0, start, end)) != "x"+want[start:end] {
			t.Fatalf("got %s, want %s", g.Letters(0), want)
		}
	})
}

func TestOnlyTheAlphabetsBytesAreAccepted(t *testing.T) {
	for b := range 256 {
		residues := []byte(strings.Repeat("ACGT", 30))
		residues[40] = byte(b)
		want := strings.IndexByte("ACGTURYSWKMBDHVNXacgturyswkmbdhvnx-.~", byte(b)) >= 0
		if _, err := sequence.New("a", residues, sequence.Options{}); (err == nil) != want {
			t.Errorf("byte %#x: got error %v", b, err)
		}
	}
}

func TestTileableCountsLongRuns(t *testing.T) {
	if got := naive.Genome(t, sequence.Options{SoftMask: true}, "ACGTNACGaACGTA", "ACG").Tileable(4); got != 9 {
		t.Fatalf("got %d, want 9", got)
	}
}

func TestBadOptionsAreRefused(t *testing.T) {
	for want, opts := range map[string]sequence.Options{
		"for the protein alphabet": {Groups: "murphy10"},
		"in two groups":            {Groups: "AG,GT"},
		"not a matchable residue":  {Alphabet: sequence.Protein, Groups: "murphy11"},
		"does not apply":           {Alphabet: sequence.Text, SoftMask: true},
		"unknown alphabet":         {Alphabet: 7},
	} {
		if _, err := sequence.NewBuilder(opts, 0); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got error %v, want %q", err, want)
		}
	}
}

func TestFromBiogo(t *testing.T) {
	s := linear.NewSeq("a", alphabet.BytesToLetters([]byte("acgnu")), alphabet.DNAredundant)
	s.Offset = 10
	if g, err := sequence.FromBiogo(sequence.Options{}, s, s); err != nil || g.Records() != 2 || g.ID(1) != "a" || g.Letters(1).String() != "ACGNT" {
		t.Fatalf("got %v, error %v", g, err)
	}
}

func BenchmarkPack(b *testing.B) {
	residues := []byte(strings.Repeat("GATTACA", 1<<20))
	b.SetBytes(int64(len(residues)))
	for b.Loop() {
		if _, err := sequence.New("a", residues, sequence.Options{}); err != nil {
			b.Fatal(err)
		}
	}
}

package sequence

import "math"

// nucleotideEvidence is, for each letter, ten times the natural logarithm of how
// much likelier it is among nucleotides, degenerate primers included, than in a
// protein. N and X count for nothing: they pad both.
var nucleotideEvidence = [256]int{
	'A': 9, 'C': 27, 'G': 11, 'T': 14, 'U': 27,
	'R': -8, 'Y': -3, 'S': -17, 'W': -3, 'K': -16, 'M': -8, 'D': -26, 'H': -17, 'V': -28,
	'E': notNucleotide, 'F': notNucleotide, 'I': notNucleotide, 'J': notNucleotide, 'L': notNucleotide,
	'O': notNucleotide, 'P': notNucleotide, 'Q': notNucleotide, 'Z': notNucleotide, '*': notNucleotide,
}

const (
	// notNucleotide settles a peptide at once, yet leaves a gene with one stray
	// letter a gene, so that the letter is reported.
	notNucleotide = -200
	// clearEvidence is odds of a hundred to one.
	clearEvidence = 46
	// longestPrimer may be as degenerate as it likes. In anything longer, codes are rare.
	longestPrimer = 60
	// A few ambiguity codes may anchor a primer that is otherwise a repeat; more than that may not.
	anchorCodes = 4
)

// Guess judges whether residues are DNA or Protein. Give it as much of a file
// as is convenient, not one record at a time.
func Guess(residues []byte) Alphabet {
	guess, _ := Judge(residues)
	return guess
}

// Judge is Guess that also reports whether the other alphabet is too unlikely to mention.
func Judge(residues []byte) (guess Alphabet, sure bool) {
	var counts letterCounts
	for _, b := range residues {
		counts[b]++
	}
	evidence := 0
	for b, n := range counts {
		evidence += n * nucleotideEvidence[upperCase(byte(b))]
	}
	bases, codes, foreign := counts.of("ACGTU"), counts.of("RYSWKMDHV"), counts.of("EFIJLOPQZ*")
	others, letters := codes+foreign, bases+codes+foreign
	// Silk and other repetitive proteins are mostly G, A and T, and so pass for DNA letter by letter. But DNA that
	// lacks a base is a plain repeat, or was treated with bisulfite, and has hardly a code other than R and Y.
	repetitive := counts.lacksBases() && (25*(others-counts.of("RY")) >= letters || 5*others >= letters)
	// An oligo of a library, such as NNK over and over, has more N than any protein of so few other letters.
	randomized := foreign == 0 && letters <= longestPrimer && 2*counts.of("N") >= letters
	switch {
	case others == 0:
		return DNA, true
	case !randomized && (evidence < 0 || repetitive && others > anchorCodes):
		return Protein, foreign > 0
	}
	return DNA, evidence >= clearEvidence && (!repetitive || others < 2) && (letters <= longestPrimer || 4*codes < letters)
}

type letterCounts [256]int

// of counts letters in either case.
func (c *letterCounts) of(letters string) (n int) {
	for _, b := range []byte(letters) {
		if n += c[b]; 'A' <= b && b <= 'Z' {
			n += c[b+toLowerCase]
		}
	}
	return n
}

// lacksBases reports whether some of the four bases are all but absent, and not by chance.
func (c *letterCounts) lacksBases() bool {
	const (
		absentBelow = 0.02
		usualShare  = 0.15 // that a base has at least, in all but extreme genomes
		byChance    = 0.003
	)
	bases, absent := float64(c.of("ACGTU")), 0.0
	for _, base := range []string{"A", "C", "G", "TU"} {
		if float64(c.of(base)) < absentBelow*bases {
			absent++
		}
	}
	return math.Pow(1-float64(absent*usualShare), bases) < byChance
}

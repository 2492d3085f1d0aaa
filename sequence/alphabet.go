package sequence

import (
	"fmt"
	"math"

	"github.com/biogo/biogo/alphabet"

	"github.com/seqtile/seqtile/internal/index/packed"
)

// An Alphabet says which bytes are residues and which of them are equal.
type Alphabet int

const (
	// DNA is nucleotides on two strands, RNA included: case is ignored and U
	// equals T. Ambiguity codes and X match nothing. Gap characters are dropped.
	DNA Alphabet = iota
	// Protein is amino acids, U and O included. Case is ignored, X and * match
	// nothing, and gap characters are dropped.
	Protein
	// Text is raw bytes, each equal to itself.
	Text
)

// String returns "dna", "protein" or "text".
func (a Alphabet) String() string {
	switch a {
	case DNA:
		return "dna"
	case Protein:
		return "protein"
	case Text:
		return "text"
	}
	return fmt.Sprintf("Alphabet(%d)", int(a))
}

const (
	gapCharacters = "-.~"
	toLowerCase   = 'a' - 'A'
)

// Bits in a residue of real sequences, which repeat themselves more than their letter counts suggest.
const (
	dnaEntropy     = 1.85
	proteinEntropy = 4.0
	textEntropy    = 3.0
)

// newScheme returns the rules of an alphabet without groups.
func newScheme(a Alphabet, softMask bool) (*packed.Scheme, error) {
	s := &packed.Scheme{Name: a.String(), SoftMask: softMask}
	switch a {
	case DNA:
		s.Nucleotide, s.StrandsAgree, s.Entropy = true, true, dnaEntropy
		admit(s, packed.Ambiguous, alphabet.DNAredundant.Letters()+"X")
		admit(s, packed.Matchable, alphabet.DNA.Letters()+alphabet.RNA.Letters())
		s.Letters['U'], s.Letters['u'] = 'T', 'T'
	case Protein:
		s.Entropy = proteinEntropy
		admit(s, packed.Matchable, alphabet.Protein.Letters()+"UO")
		admit(s, packed.Ambiguous, "X*")
	case Text:
		if softMask {
			return nil, fmt.Errorf("soft masking does not apply to the %s alphabet", a)
		}
		s.Entropy = textEntropy
		for b := range math.MaxUint8 + 1 {
			s.Roles[b], s.Letters[b] = packed.Matchable, byte(b)
		}
		return s, nil
	default:
		return nil, fmt.Errorf("unknown alphabet %d", int(a))
	}
	for _, gap := range []byte(gapCharacters) {
		s.Roles[gap] = packed.Gap
	}
	return s, nil
}

func upperCase(b byte) byte {
	if 'a' <= b && b <= 'z' {
		return b - toLowerCase
	}
	return b
}

// admit gives letters a role in both cases.
func admit(s *packed.Scheme, role packed.Role, letters string) {
	for _, letter := range []byte(letters) {
		letter = upperCase(letter)
		s.Roles[letter], s.Letters[letter] = role, letter
		if 'A' <= letter && letter <= 'Z' {
			lower := letter + toLowerCase
			s.Roles[lower], s.Letters[lower] = role, letter
			if s.SoftMask && role == packed.Matchable {
				s.Roles[lower] = packed.Masked
			}
		}
	}
}

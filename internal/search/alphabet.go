package search

import (
	"math/bits"
	"strings"

	"github.com/seqtile/seqtile/internal/dp/local"
	"github.com/seqtile/seqtile/internal/index/packed"
)

// An alphabet is how bases, or amino acids, are searched.
type alphabet struct {
	scores *local.Scores
	// The composition that the statistics assume, and its lambda.
	usual       composition
	usualLambda float64

	word int // the length of a seed
	// Codes with one key are equal in a seed. Keys have keyBits.
	keys    [local.Codes]uint8
	keyBits int
	// classes are the sets by which windows are sifted, and mostUnlike the positions of a window that may share none.
	// That lets one or two chance words in a hundred pass.
	classes    [local.Codes]uint8
	mostUnlike int

	// drop is how far an extension without gaps may fall below its best score.
	drop int
	// triggerShare is the part of a significant score from which an extension without gaps is worth aligning.
	triggerShare float64
	// A band reaches so many diagonals, and so many rows, beyond the segments that it is laid around.
	slack, reach int
}

// outsideClass is a rare class of amino acids, and none of bases.
const outsideClass = 1 << 7

// newAlphabet takes the groups from a scheme. A word is a little shorter than a tile: distant relatives share few of those.
func newAlphabet(scheme *packed.Scheme, minLength int) *alphabet {
	var a *alphabet
	if scheme.Nucleotide {
		const usualWord = 12
		a = &alphabet{scores: local.Nucleotides(), drop: 13, triggerShare: 0.75, slack: 48, reach: 512}
		a.word, a.keyBits = max(min(minLength, usualWord), min(3*minLength/5, packed.BasesPerWord)), 2
		a.mostUnlike = (local.Window - a.word) / 2
		a.setClasses("A C G T")
		a.usual = compositionOf("ACGT", 250, 250, 250, 250)
	} else {
		const shortestWord, longestWord = 3, 7
		a = &alphabet{scores: local.Proteins(), drop: 15, triggerShare: 0.52, slack: 64, reach: 512}
		a.word, a.keyBits = max(min(minLength, shortestWord), min(minLength-1, longestWord)), bits.Len(local.Codes-1)
		a.mostUnlike = (local.Window - a.word) * 2 / 3
		a.setClasses("ILMVJ AST DENB KRQZO FWY G P CHU")
		// About that of Robinson and Robinson (1991), in thousandths.
		a.usual = compositionOf("ACDEFGHIKLMNPQRSTVWY", 78, 19, 54, 63, 39, 74, 22, 51, 57, 90, 22, 45, 52, 43, 51, 71, 58, 65, 13, 33)
	}
	a.usualLambda = a.lambda(&a.usual, &a.usual)
	for code := range byte(local.Codes) {
		a.keys[code] = keyOf(scheme, local.Letter(code)) & (1<<a.keyBits - 1)
	}
	return a
}

func keyOf(scheme *packed.Scheme, letter byte) byte {
	if scheme.Nucleotide {
		letter = packed.BaseCode(letter)
	}
	if scheme.Groups != nil {
		letter = scheme.Groups[letter]
	}
	if scheme.Nucleotide {
		return letter
	}
	const commonestFirst = "LAGSVETKDPINRQFYMHCWBJOUZ"
	return byte(strings.IndexByte(commonestFirst, letter))
}

func (a *alphabet) setClasses(classes string) {
	a.classes[local.Outside] = outsideClass
	for class, letters := range strings.Fields(classes) {
		for _, letter := range []byte(letters) {
			a.classes[local.Code(letter)] = 1 << class
		}
	}
}

// lead is the part of a window before its word.
func (a *alphabet) lead() int { return (local.Window - a.word) / 2 }

package sequence

import (
	"fmt"
	"math"
	"strings"

	"github.com/biogo/biogo/alphabet"

	"github.com/seqtile/seqtile/internal/index/packed"
)

var namedGroups = map[string]struct {
	alphabet Alphabet
	list     string
}{
	"murphy10": {Protein, "LVIM,C,A,G,ST,P,FYW,EDNQ,KR,H"},
	"dayhoff6": {Protein, "AGPST,C,DENQ,FWY,HKR,ILMV"},
	"ry":       {DNA, "AG,CT"},
}

// applyGroups makes the residues of each group equal in s.
func applyGroups(s *packed.Scheme, a Alphabet, groups string) error {
	list := groups
	if named, ok := namedGroups[strings.ToLower(groups)]; ok {
		if named.alphabet != a {
			return fmt.Errorf("groups %q are for the %s alphabet, not %s", groups, named.alphabet, a)
		}
		list = named.list
	}
	leaders, merged, err := parseGroups(s, a, list)
	if err != nil {
		return fmt.Errorf("groups %q: %w; give murphy10, dayhoff6, ry or a list such as ILVM,FYW", groups, err)
	}
	switch a {
	case DNA:
		s.Groups, s.StrandsAgree = groupsOfPackedBases(leaders), complementPreserves(leaders)
		s.Entropy *= entropyShare(len(packed.Bases), merged)
	case Protein:
		const aminoAcids = 20
		s.Groups = leaders
		s.Entropy *= entropyShare(aminoAcids, merged)
	case Text:
		s.Groups = leaders
	}
	return nil
}

// entropyShare is what remains of the information in a residue when some letters are merged into others.
func entropyShare(letters, merged int) float64 {
	return math.Log(max(1.1, float64(letters-merged))) / math.Log(float64(letters))
}

// parseGroups maps each letter to the lowest of its group, and counts those that map to another.
func parseGroups(s *packed.Scheme, a Alphabet, list string) (leaders *[256]byte, merged int, err error) {
	leaders = new([256]byte)
	for b := range leaders {
		leaders[b] = byte(b)
	}
	var groupOf [256]int
	for n, group := range strings.Split(list, ",") {
		if a != Text {
			group = strings.ToUpper(strings.TrimSpace(group))
		}
		leader := byte(math.MaxUint8)
		for _, b := range []byte(group) {
			if s.Roles[b] != packed.Matchable {
				return nil, 0, fmt.Errorf("%q is not a matchable residue of the %s alphabet", b, a)
			}
			letter := s.Letters[b]
			if groupOf[letter] != 0 && groupOf[letter] != n+1 {
				return nil, 0, fmt.Errorf("%q is in two groups", b)
			}
			groupOf[letter], leader = n+1, min(leader, letter)
		}
		for letter := range groupOf {
			if groupOf[letter] == n+1 && byte(letter) != leader {
				leaders[letter] = leader
				merged++
			}
		}
	}
	return leaders, merged, nil
}

func groupsOfPackedBases(leaders *[256]byte) *[256]byte {
	var table [256]byte
	for b := range table {
		for shift := 0; shift < 8; shift += 2 {
			table[b] |= packed.BaseCode(leaders[packed.Bases[b>>shift&3]]) << shift
		}
	}
	return &table
}

func complementPreserves(leaders *[256]byte) bool {
	complement := alphabet.DNA.ComplementTable()
	for _, x := range []byte(packed.Bases) {
		for _, y := range []byte(packed.Bases) {
			if leaders[x] == leaders[y] && leaders[complement[x]] != leaders[complement[y]] {
				return false
			}
		}
	}
	return true
}

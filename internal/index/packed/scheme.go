package packed

// Bases lists the nucleotides by code. A code is bits 1 and 2 of its ASCII
// letter, in either case and for U as for T, and XOR 2 complements it.
const Bases = "ACTG"

// BaseCode returns the code of A, C, G, T or U.
func BaseCode(letter byte) byte { return letter >> 1 & 3 }

// A Role is what an input byte is to an alphabet.
type Role uint8

// The roles.
const (
	Foreign   Role = iota // refused
	Gap                   // dropped
	Matchable             // equal to its group
	Masked                // kept, but equal to nothing
	Ambiguous             // masked because it is unknown
)

// A Scheme says how bytes become residues.
type Scheme struct {
	Name       string
	Nucleotide bool
	SoftMask   bool
	Roles      [256]Role
	Letters    [256]byte // each residue's canonical letter
	// Groups, unless nil, turns a byte of plain codes into one of group codes.
	Groups *[256]byte
	// StrandsAgree is whether the complement of each group is a group.
	StrandsAgree bool
	// Entropy is about how many bits a residue of a real sequence carries.
	Entropy float64
}

// Comparable reports whether equal codes of s and t mean equal residues.
func (s *Scheme) Comparable(t *Scheme) bool {
	return s.Name == t.Name && (s.Groups == t.Groups || s.Groups != nil && t.Groups != nil && *s.Groups == *t.Groups)
}

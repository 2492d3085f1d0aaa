package annotation

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"github.com/seqtile/seqtile/internal/genes"
)

// deepestLocation is far beyond complement(join(complement(...))).
const deepestLocation = 16

// parseLocation returns the parts of an INSDC location, in the order of translation.
func parseLocation(location string) ([]part, bool) {
	p := locationParser{rest: location}
	ok := p.location(0)
	return p.parts, ok && p.rest == ""
}

type locationParser struct {
	rest  string
	parts []part
}

func (p *locationParser) take(prefix string) (ok bool) {
	p.rest, ok = strings.CutPrefix(p.rest, prefix)
	return ok
}

func (p *locationParser) location(depth int) bool {
	switch first := len(p.parts); {
	case depth > deepestLocation:
		return false
	case p.take("complement("):
		ok := p.list(depth)
		copy(p.parts[first:], complement(p.parts[first:]))
		return ok
	case p.take("join("), p.take("order("):
		return p.list(depth)
	}
	headless := p.take("<")
	tailless := p.take(">")
	start := p.position()
	end := start
	if p.take("..") {
		tailless = p.take(">")
		end = p.position()
	}
	p.parts = append(p.parts, part{Exon: genes.Exon{Start: start - 1, End: end}, headless: headless, tailless: tailless})
	return start > 0 && end > 0
}

// complement returns parts as the other strand reads them.
func complement(parts []part) (turned []part) {
	for _, p := range slices.Backward(parts) {
		p.Reverse, p.headless, p.tailless = !p.Reverse, p.tailless, p.headless
		turned = append(turned, p)
	}
	return turned
}

// list reads locations up to a closing parenthesis.
func (p *locationParser) list(depth int) bool {
	for p.location(depth + 1) {
		if !p.take(",") {
			return p.take(")")
		}
	}
	return false
}

// position returns 0 if there is none.
func (p *locationParser) position() int {
	digits := p.rest
	p.rest = strings.TrimLeft(p.rest, "0123456789")
	return parsePosition(digits[:len(digits)-len(p.rest)])
}

// parsePosition returns 0 for what is no position.
func parsePosition(digits string) int {
	n, err := strconv.ParseUint(strings.TrimSpace(digits), 10, 40)
	if err != nil {
		return 0
	}
	return int(n)
}

// residueOfAbbreviation has the names that /transl_except uses.
var residueOfAbbreviation = map[string]byte{
	"ala": 'A', "arg": 'R', "asn": 'N', "asp": 'D', "cys": 'C', "gln": 'Q', "glu": 'E', "gly": 'G', "his": 'H', "ile": 'I',
	"leu": 'L', "lys": 'K', "met": 'M', "phe": 'F', "pro": 'P', "ser": 'S', "thr": 'T', "trp": 'W', "tyr": 'Y', "val": 'V',
	"sec": 'U', "pyl": 'O', "term": genes.Stop,
}

// addException reads "(pos:213..215,aa:Sec)".
func (f *feature) addException(stated string) {
	stated = strings.TrimPrefix(strings.ReplaceAll(stated, " ", ""), "(pos:")
	location, name, _ := strings.Cut(strings.TrimSuffix(stated, ")"), ",aa:")
	if parts, ok := parseLocation(location); ok {
		f.exceptions = append(f.exceptions, exception{parts[0].Exon, cmp.Or(residueOfAbbreviation[strings.ToLower(name)], genes.UnknownResidue)})
	}
}

package delta

import (
	"bytes"
	"encoding/binary"
)

// A mode says how a file is taken apart.
type mode byte

const (
	asBytes       mode = iota
	asRecords          // FASTA whose residues are bytes
	asNucleotides      // FASTA whose residues are bases on two strands
)

// parts are a file taken apart without loss.
type parts struct {
	residues []byte // as nucleotides, only the bases, as upper-case ACGT
	headers  []byte // the lines that start with '>', end to end
	lines    []byte // runs of like lines: their form, length and number
	spelling []byte // as nucleotides, runs of one style: the style and the length
}

// The bits of a line's form.
const (
	isHeader = 1 << iota
	endsInLF
	endsInCR // before the LF
	lineForms
)

// A style below len(styles) spells bases with these letters for A, C, G and T.
// Style len(styles)+b repeats the byte b, and takes no base.
var styles = [...]string{"ACGT", "acgt", "ACGU", "acgu"}

// baseIn holds, for each style, the base that each of its letters stands for, or 0.
var baseIn = func() (table [len(styles)][256]byte) {
	for style, letters := range styles {
		for i := range len(letters) {
			table[style][letters[i]] = styles[0][i]
		}
	}
	return table
}()

// chooseMode looks for a header near the start, and then at what the other lines hold.
func chooseMode(data []byte) mode {
	const sample = 1 << 20
	head := bytes.TrimPrefix(data[:min(len(data), sample)], []byte("\ufeff"))
	if near := head[:min(len(head), 4096)]; !bytes.HasPrefix(near, []byte(">")) && !bytes.Contains(near, []byte("\n>")) {
		return asBytes
	}
	letters, bases := 0, 0
	residues := takeApart(head, asRecords).residues
	for _, b := range residues {
		if b |= 'a' - 'A'; 'a' <= b && b <= 'z' {
			letters++
		}
		if b == 'n' || b == 'u' || baseIn[1][b] != 0 {
			bases++
		}
	}
	switch {
	case 10*bases >= 8*len(residues):
		return asNucleotides
	case 10*letters >= 9*len(residues):
		return asRecords
	}
	return asBytes
}

func takeApart(data []byte, m mode) (p parts) {
	if m == asBytes {
		return parts{residues: data}
	}
	p.residues = make([]byte, 0, len(data))
	var form, length, count uint64
	endRun := func() {
		if count > 0 {
			p.lines = appendNumbers(p.lines, form, length, count)
		}
	}
	for line := range bytes.Lines(data) {
		var own uint64
		if line[len(line)-1] == '\n' {
			if line, own = line[:len(line)-1], endsInLF; bytes.HasSuffix(line, []byte{'\r'}) {
				line, own = line[:len(line)-1], endsInLF|endsInCR
			}
		}
		if len(line) > 0 && line[0] == '>' {
			p.headers, own = append(p.headers, line...), own|isHeader
		} else {
			p.residues = append(p.residues, line...)
		}
		if own != form || uint64(len(line)) != length {
			endRun()
			form, length, count = own, uint64(len(line)), 0
		}
		count++
	}
	if endRun(); m == asNucleotides {
		p.residues, p.spelling = separateSpelling(p.residues)
	}
	return p
}

// separateSpelling reduces letters to their bases, in place.
func separateSpelling(letters []byte) (bases, spelling []byte) {
	kept := 0
	for start := 0; start < len(letters); {
		first, end, style := letters[start], start, 0
		for style < len(styles) && baseIn[style][first] == 0 {
			style++
		}
		if style == len(styles) {
			for style += int(first); end < len(letters) && letters[end] == first; {
				end++
			}
		} else {
			for table := &baseIn[style]; end < len(letters) && table[letters[end]] != 0; end, kept = end+1, kept+1 {
				letters[kept] = table[letters[end]]
			}
		}
		spelling, start = appendNumbers(spelling, uint64(style), uint64(end-start)), end
	}
	return letters[:kept], spelling
}

func appendNumbers(b []byte, numbers ...uint64) []byte {
	for _, n := range numbers {
		b = binary.AppendUvarint(b, n)
	}
	return b
}

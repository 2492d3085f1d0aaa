package input

import (
	"bufio"
	"bytes"
	"context"
	"errors"
	"io"
	"strings"
	"unicode/utf8"

	"github.com/seqtile/seqtile/internal/files/textio"
)

// A Tool is a program that opens an input again, beside our output, with a stricter reader than ours.
type Tool int

// The tools, as seen with MUMmer 3.23 and samtools 1.16.
const (
	MUMmer Tool = 1 << iota
	Samtools
	bothTools = MUMmer | Samtools
)

// Obstacle returns why a tool would refuse a file of nucleotides, or find other
// names or residues in it than we do, as in "is compressed". It returns "" if nothing would.
func Obstacle(ctx context.Context, path string, tool Tool) (string, error) {
	ownStream := path == textio.Stdin || path == "/dev/stdin" || strings.HasPrefix(path, "/dev/fd/")
	if info, err := textio.Stat(path); ownStream || err == nil && !info.Mode().IsRegular() {
		return "is a pipe", nil
	}
	f, err := textio.Open(path)
	if err != nil {
		return "", err
	}
	defer f.Close()
	content := bufio.NewReaderSize(cancellable{ctx, f}, 64<<10)
	switch compressed, blocked := textio.Compression(content); {
	case compressed && tool == MUMmer:
		return "is compressed", nil
	case compressed && !blocked:
		return "is compressed, and not by bgzip", nil
	}
	if content, err = textio.Decompress(content); err != nil {
		return "", textio.PathError(path, err)
	}
	scan := strictScan{tool: tool, ids: map[string]bool{}}
	for !scan.done && err == nil {
		var piece []byte
		if piece, err = content.ReadSlice('\n'); len(piece) > 0 {
			scan.take(piece, !errors.Is(err, bufio.ErrBufferFull))
		}
		if errors.Is(err, bufio.ErrBufferFull) {
			err = nil
		}
	}
	if err != nil && !errors.Is(err, io.EOF) {
		return "", textio.PathError(path, err)
	}
	return scan.obstacle, nil
}

// A strictScan goes through a file's lines up to the first thing that its tool minds.
type strictScan struct {
	tool     Tool
	obstacle string
	done     bool

	ids      map[string]bool
	inHeader bool
	length   int  // of the current line so far
	width    int  // of the record's first line
	ended    bool // whether the record has had a shorter line, which must be its last
}

func (s *strictScan) found(minding Tool, obstacle string) {
	if s.tool&minding != 0 && !s.done {
		s.obstacle, s.done = obstacle, true
	}
}

// take is given a line, or a piece of a long one.
func (s *strictScan) take(piece []byte, last bool) {
	text := bytes.TrimSuffix(piece, []byte{'\n'})
	text, endsInCR := bytes.CutSuffix(text, []byte{'\r'})
	switch {
	case len(s.ids) == 0 && bytes.IndexByte(text, 0) >= 0:
		s.found(bothTools, "is in UTF-16 or UTF-32")
	case bytes.IndexByte(text, '\r') >= 0:
		s.found(bothTools, "has CR line ends")
	case endsInCR:
		s.found(MUMmer, "has CRLF line ends")
	}
	if len(s.ids) == 0 {
		text = s.beforeRecords(text)
	}
	if s.length == 0 {
		if s.inHeader = bytes.HasPrefix(text, []byte{'>'}); s.inHeader {
			s.header(text[1:])
		}
	}
	if s.length += len(text); !s.inHeader && len(s.ids) > 0 {
		if s.residues(text); last {
			s.endLine()
		}
	}
	if last {
		s.length = 0
	}
}

func (s *strictScan) beforeRecords(text []byte) []byte {
	text, marked := bytes.CutPrefix(text, []byte("\ufeff"))
	if marked {
		s.found(Samtools, "starts with a byte-order mark")
	}
	switch line := string(text); {
	case line == "" || line[0] == '>':
	case line[0] == '@':
		s.found(MUMmer, "is FASTQ, not FASTA")
		s.done = true
	case strings.HasPrefix(line, "LOCUS"), strings.HasPrefix(line, "ID "):
		s.found(bothTools, "is a GenBank or EMBL flat file, not FASTA")
	case strings.HasPrefix(line, "##gff"):
		s.found(bothTools, "is GFF3, not FASTA")
	case strings.Contains(line, ">"):
		s.found(bothTools, "has text before its first header")
	default:
		s.found(Samtools, "has text before its first header")
	}
	return text
}

// mummersLongestHeader fills the buffer that MUMmer reads a header into.
const mummersLongestHeader = 1022

func (s *strictScan) header(text []byte) {
	id := bytes.TrimLeft(text, " \t")
	if end := bytes.IndexAny(id, " \t"); end >= 0 {
		id = id[:end]
	}
	switch {
	case len(id) == 0 || s.ids[string(id)]:
		s.found(bothTools, "has missing or repeated ids")
	case !utf8.Valid(id):
		s.found(bothTools, "has ids that are not UTF-8")
	case len(text) > mummersLongestHeader:
		s.found(MUMmer, "has a header of over a thousand characters")
	}
	s.ids[string(id)], s.width, s.ended = true, 0, false
}

// readAlike holds the bytes among residues that the tools take as we do.
var readAlike = func() (table [256]bool) {
	for _, c := range []byte("ACGTRYSWKMBDHVNXacgtryswkmbdhvnx \t") {
		table[c] = true
	}
	return table
}()

func (s *strictScan) residues(text []byte) {
	for _, c := range text {
		switch {
		case readAlike[c]:
			continue
		case c == 'U' || c == 'u':
			s.found(bothTools, "is RNA, with U for T")
		case c == '-' || c == '.' || c == '~':
			s.found(bothTools, "has gap characters")
		default:
			s.found(bothTools, "has numbers, comments or other text among its residues")
		}
		return
	}
}

// endLine holds a record to the one width by which samtools finds a position.
func (s *strictScan) endLine() {
	if s.length > 0 && (s.ended || s.width > 0 && s.length > s.width) {
		s.found(Samtools, "has blank lines or lines of uneven length within a record")
	}
	if s.width == 0 {
		s.width = s.length
	}
	s.ended = s.ended || s.length == 0 || s.length < s.width
}

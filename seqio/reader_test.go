package seqio

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"testing/iotest"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"

	"github.com/seqtile/seqtile/internal/files/textio"
)

const (
	two     = ">a first\nACGTACGTAC\nGGTT\n>b\nTTGACA\n"
	twoRead = "a=ACGTACGTACGGTT b=TTGACA "
)

// readAll returns the records as "id=residues ", and the warnings as one text.
func readAll(source io.Reader) (records, warnings string, err error) {
	r := NewReader(source, "f")
	var b strings.Builder
	for err == nil {
		var id string
		if id, err = r.Next(); err == nil {
			b.WriteString(id + "=")
			_, err = io.Copy(&b, r)
			b.WriteByte(' ')
		}
	}
	if errors.Is(err, io.EOF) {
		err = nil
	}
	return b.String(), strings.Join(r.Warnings(), "\n"), err
}

func encoded(e encoding.Encoding, text string) string {
	out, _ := e.NewEncoder().String(text)
	return out
}

const (
	genBank = `LOCUS       NC_1                      14 bp    DNA     circular BCT 01-JAN-2020
DEFINITION  A genome,
            complete.
VERSION     NC_1.3
FEATURES             Location/Qualifiers
     CDS             1..3
                     /translation="MKV
ORIGIN      
        1 acgtacgtac ggtt
//
LOCUS       contig_2     6 bp    DNA     linear
VERSION
ORIGIN
        1 ttgaca
//
`
	embl = "ID   X1; SV 2; linear; mRNA; STD; PLN; 14 BP.\nXX\nDE   A gene\nSQ   Sequence 14 BP; 3 A;\n     acgtacgtac ggtt        14\n//\n"
	gff  = "##gff-version 3\n##sequence-region a 1 14\na\tProkka\tCDS\t1\t3\t.\t+\t0\tID=x;note=a>b\n"
)

var ordinary = map[string]struct{ text, want, warning string }{
	"clean":                       {two, twoRead, ""},
	"CRLF":                        {strings.ReplaceAll(two, "\n", "\r\n"), twoRead, ""},
	"CR":                          {strings.ReplaceAll(two, "\n", "\r"), twoRead, ""},
	"CRLF twice over":             {strings.ReplaceAll(two, "\n", "\r\r\n"), twoRead, ""},
	"no last newline":             {two[:len(two)-1], twoRead, ""},
	"Ctrl-Z":                      {two + "\x1a", twoRead, ""},
	"marks of joined files":       {"\ufeff>a\nAC\n\ufeff>b\nGT\n", "a=AC b=GT ", ""},
	"UTF-16LE":                    {encoded(unicode.UTF16(unicode.LittleEndian, unicode.UseBOM), two), twoRead, ""},
	"UTF-16BE without a mark":     {encoded(unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM), two), twoRead, ""},
	"UTF-16 files joined":         {strings.Repeat(encoded(unicode.UTF16(unicode.LittleEndian, unicode.UseBOM), ">\r\nAC\r\n"), 2), "record_1=AC record_2=AC ", "no id"},
	"UTF-32":                      {encoded(utf32.UTF32(utf32.LittleEndian, utf32.UseBOM), two), twoRead, ""},
	"indented":                    {"  > a\tx\n  AC GT \t\n\n \n  >b\n\tG\n", "a=ACGT b=G ", ""},
	"from a web page":             {">a\u00a0x\nAC\u00a0GT\u200b\u00ad\xa0A\n", "a=ACGTA ", ""},
	"numbered at both ends":       {">a\n1 ACGT ACGT 8\n9AC\n", "a=ACGTACGTAC ", ""},
	"blocks of protein":           {">p\n1 mkvlefqpil mkvlefqpil efq\n31 mkvlefqpil ef\n", "p=mkvlefqpilmkvlefqpilefqmkvlefqpilef ", ""},
	"gaps and a stop":             {">p\n--MK..V~~*\n", "p=MKV* ", ""},
	"any script":                  {">菌株_α\x01other\nAC\n", "菌株_α=AC ", ""},
	"Latin-1 description":         {">a M\xfcller\nAC\n", "a=AC ", ""},
	"Latin-1 id":                  {">M\xfcller\nAC\n", "Müller=AC ", "Windows-1252"},
	"comments":                    {"; x\n>a\n;cat\nAC\n# gag\nGT\n", "a=ACGT ", `f:1: skipped a comment line: "; x" (and 2 more)`},
	"title":                       {"My genes\n\n" + two, twoRead, "f:1: skipped text before"},
	"joined without a newline":    {">a\nAC>b\nGT", "a=AC b=GT ", "f:2: took '>'"},
	"repeated ids":                {">a\nA\n>a\nC\n>a_2\nG\n>a\nT\n", "a=A a_2=C a_2_2=G a_3=T ", `f:3: renamed a repeated id: "a" is now "a_2" (and 2 more)`},
	"empty record":                {">a\n>b\nAC\n>c", "a= b=AC c= ", "no residues"},
	"FASTQ":                       {"@a x\nACGT\n+a x\n@+>I\n@b\nAC\nGT\n+\n@I\n+I", "a=ACGT b=ACGT ", ""},
	"FASTQ with an empty read":    {"@a\n\n+\n\n@b\nA\n+\nI\n", "a= b=A ", "no residues"},
	"FASTQ joined":                {"@a\nAC\n+\nII@b\nG\n+\nI\n", "a=AC b=G ", ""},
	"FASTA and FASTQ joined":      {">a\nAC\n@b\nG\n+\nI\n>c\nT\n", "a=AC b=G c=T ", ""},
	"GenBank":                     {genBank, "NC_1.3=acgtacgtacggtt contig_2=ttgaca ", ""},
	"EMBL":                        {embl, "X1.2=acgtacgtacggtt ", ""},
	"GenBank of Biopython":        {"LOCUS       a  2 bp\nVERSION     <unknown id>\nORIGIN\n 1 ac\n//\n", "a=ac ", ""},
	"EMBL before 2006":            {"ID   AA03518    standard; DNA; FUN; 2 BP.\nSV   U03518.1\nSQ   Sequence 2 BP;\n ac 2\n//\n", "U03518.1=ac ", ""},
	"EMBL without a version":      {"ID   a; SV ; linear; DNA; ; UNC; 2 BP.\nSQ   Sequence 2 BP;\n ac 2\n//\n", "a=ac ", ""},
	"name and length fused":       {"LOCUS       c_7.2512 bp DNA\nFEATURES\n     source          1..12\nORIGIN\n 1 acgtacgtac gt\n//\n", "c_7.25=acgtacgtacgt ", ""},
	"fused, without features":     {strings.Repeat("LOCUS       c_112 bp DNA\nORIGIN\n 1 ac\n//\n", 2), "c_11=ac c_11_2=ac ", "repeated id"},
	"GenBank without a name":      {"LOCUS            2 bp DNA\nORIGIN\n 1 ac\n//\n", "record_1=ac ", "no id"},
	"GenBank of Geneious":         {"LOCUS       p1  2 bp\nACCESSION   urn.local...4k\nVERSION     urn.local...4k\nORIGIN\n 1 ac\n//\n", "p1=ac ", ""},
	"GenBank of Ensembl":          {"LOCUS       1 2 bp DNA HTG\nVERSION     1GRCh38\nORIGIN\n 1 ac\n//\n", "1=ac ", ""},
	"GenBank with a cut name":     {"LOCUS       NODE_1_length_2_  2 bp\nVERSION     NODE_1_length_2_cov_9\nORIGIN\n 1 ac\n//\n", "NODE_1_length_2_cov_9=ac ", ""},
	"GenBank of a script":         {"LOCUS a 2 bp DNA\nORIGIN\n1 ac\n//\nLOCUS\tb\t1 bp\nORIGIN\t\n1 g\n//\n", "a=ac b=g ", ""},
	"a title like a LOCUS line":   {"LOCUS of interest\n" + two, twoRead, "skipped text"},
	"EMBL with a made-up version": {"ID   contig_1; SV 1; linear; DNA; STD; UNC; 2 BP.\nSQ   Sequence 2 BP;\n ac 2\n//\n", "contig_1=ac ", ""},
	"EMBL for submission":         {"ID   XXX; XXX; linear; DNA; XXX; XXX; 2 BP.\nAC   XXX;\nAC * _s_1\nSQ   Sequence 2 BP;\n ac 2\n//\n", "s_1=ac ", ""},
	"GFF3":                        {gff + "##FASTA\n" + two, twoRead, ""},
	"GFF3 joined, without mark":   {gff + ">c\nA\n" + gff + "##FASTA\n" + two, "c=A " + twoRead, ""},
}

func TestOrdinaryFormsReadAlike(t *testing.T) {
	for name, c := range ordinary {
		for _, source := range []io.Reader{strings.NewReader(c.text), iotest.OneByteReader(strings.NewReader(c.text))} {
			got, warnings, err := readAll(source)
			if err != nil || got != c.want {
				t.Errorf("%s: got %q, error %v; want %q", name, got, err, c.want)
			}
			if !strings.Contains(warnings, c.warning) || c.warning == "" && warnings != "" || strings.Contains(warnings, "\n") {
				t.Errorf("%s: got warnings %q, want one with %q", name, warnings, c.warning)
			}
		}
	}
}

var refused = map[string]string{
	"":                                   "f: there are no sequences",
	"\n \n":                              "no sequences",
	"some notes\n":                       `starts with "some notes"`,
	strings.Repeat("ACGT", 20) + "\n":    "f:1: residues come before any header",
	">a\nAC\nG$T\n":                      `f:3: record "a": unexpected character '$'`,
	">a\r\nAC\r\nG?T\r\n":                `f:3: record "a": unexpected character '?'`,
	">a\nACGT\nseq2\nACGT\n":             "unexpected character '2'",
	">a\nAC\xe9\n":                       "unexpected byte 0xe9",
	">a\nAC\u2013GT\n":                   "unexpected character '–'",
	">p\nMKV\nSecond set of genes\n>q\n": "reads as text",
	">a\nAC\n" + strings.Repeat("A", 600) + "\x00\x00": "damaged",
	"@a\nACGT\n":                                                  "cut off",
	"@a\nACGT\n+\nII":                                             "2 of 4 qualities",
	"@a\nACGT\n+\nIIIII\n":                                        "number of qualities",
	"@a\nACGT\n+\nII\n@b\nAC\n+\nII\n":                            "expected the start of a record",
	"@a\nACGT\n@b\nAC\n+\nII\n":                                   "before the '+' line",
	strings.Split(genBank, "//")[0]:                               "cut off",
	strings.Split(genBank, "ORIGIN")[0]:                           "cut off",
	strings.Replace(genBank, " ggtt", "", 1):                      "10 residues, but line 1 says 14",
	"LOCUS       a  9 bp\nCONTIG      join()\n//\n":               "no sequence",
	"LOCUS       c_14 bp\n     source  1..4\nORIGIN\n 1 ac\n//\n": `record "c_1": it has 2 residues, but line 1 says 4`,
	"LOCUS       c_14 bp\nORIGIN\n 1 ac\n//\n":                    "2 residues, which is not the length",
	gff:                                     "without a ##FASTA section",
	"<!DOCTYPE html>\n<html>\n>a\nAC\n":     "HTML, not FASTA",
	"##fileformat=VCFv4.2\n":                "VCF",
	"@HD\tVN:1.6\n":                         "SAM",
	"chr1\t100\t6\t60\t61\n":                "FASTA index",
	">P1;CRAB\nALPHA CRYSTALLIN\nMDITI*\n":  "PIR",
	"BAM\x01\x00\x00":                       "BAM",
	"PK\x03\x04\x00genome.fa":               "a zip archive; unpack",
	"PK\x03\x04\x00[Content_Types].xml":     "Word",
	"{\\rtf1\\ansi >a\nACGT}":               "RTF",
	"\x7fELF\x02\x01\x01\x00":               "binary file",
	"version https://git-lfs.github.com/\n": "Git LFS",
}

func TestAnythingElseIsRefusedWithItsCause(t *testing.T) {
	for text, want := range refused {
		if _, _, err := readAll(strings.NewReader(text)); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%.60q: got error %v, want %q", text, err, want)
		}
	}
}

func compressedSamples(t testing.TB) map[string][]byte {
	paths, _ := filepath.Glob("testdata/two*")
	samples := map[string][]byte{}
	for _, path := range paths {
		data, err := os.ReadFile(path)
		if err != nil {
			t.Fatal(err)
		}
		samples[path] = data
	}
	if len(samples) != 6 {
		t.Fatalf("found only %v", paths)
	}
	return samples
}

func TestCompressedFilesReadWholeOrNotAtAll(t *testing.T) {
	for path, data := range compressedSamples(t) {
		if got, _, err := readAll(bytes.NewReader(bytes.Repeat(data, 2))); err != nil || got != twoRead+"a_2=ACGTACGTACGGTT b_2=TTGACA " {
			t.Errorf("%s twice: got %q, error %v", path, got, err)
		}
		if _, _, err := readAll(strings.NewReader(string(data) + ">c\nACGT\n")); err == nil {
			t.Errorf("%s followed by plain text: no error", path)
		}
		for n := range data {
			if got, _, err := readAll(bytes.NewReader(data[:n])); err == nil {
				t.Errorf("%s cut to %d bytes: got %q and no error", path, n, got)
			}
			if got, _, err := readAll(bytes.NewReader(append(bytes.Clone(data), data[:n]...))); err == nil && n > 0 {
				t.Errorf("%s with a second part cut to %d bytes: got %q and no error", path, n, got)
			}
			damaged := bytes.Clone(data)
			damaged[n] ^= 0x10
			if got, _, err := readAll(bytes.NewReader(damaged)); err == nil && got != twoRead {
				t.Errorf("%s damaged at byte %d: got %q and no error", path, n, got)
			}
		}
	}
}

func TestAnyLineLengthReads(t *testing.T) {
	for _, n := range []int{31, 32, 33, 4096, 128<<10 - 4, 128<<10 - 3, 128<<10 - 1, 128 << 10, 256 << 10, 1 << 20} {
		line := strings.Repeat("ACGTN", n)[:n]
		for _, end := range []string{"", "\n", "\r\n", "\u00a0\u200b"} {
			got, _, err := readAll(strings.NewReader(">a " + line + "\n" + line + end))
			if err != nil || got != "a="+line+" " {
				t.Errorf("a line of %d and %q: got %d bytes, error %v", n, end, len(got), err)
			}
		}
	}
}

type endless byte

func (e endless) Read(p []byte) (int, error) {
	for i := range p {
		p[i] = byte(e)
	}
	return len(p), nil
}

func TestInputPastTheLimitsIsRefused(t *testing.T) {
	if _, _, err := readAll(io.MultiReader(strings.NewReader(">"), endless('x'))); !strings.Contains(fmt.Sprint(err), fmt.Sprint("limit of ", textio.MaxLine>>20, " MB")) {
		t.Errorf("an endless header: got error %v", err)
	}
	defer func(saved int) { maxRecords = saved }(maxRecords)
	maxRecords = 1
	if _, _, err := readAll(strings.NewReader(two)); !strings.Contains(fmt.Sprint(err), "limit of 1 records") {
		t.Errorf("too many records: got error %v", err)
	}
}

func TestNextSkipsUnreadResiduesAndGivesTheDescription(t *testing.T) {
	r := NewReader(strings.NewReader(">a  the first \nAC\n>b\nGT\n"), "f")
	first, _ := r.Next()
	description := r.Description()
	if second, err := r.Next(); first != "a" || description != "the first" || second != "b" || err != nil {
		t.Fatalf("got %q, %q, %q, error %v", first, description, second, err)
	}
}

func TestEveryByteStopsTheFastCopyIfItMust(t *testing.T) {
	for b := range 256 {
		for _, at := range []int{0, 7, 31, 32, 70} {
			src, dst := bytes.Repeat([]byte("aZzA"), 30), make([]byte, 200)
			src[at] = byte(b)
			want, wantConsumed := src, len(src)
			if b == '\n' {
				want = bytes.ReplaceAll(src, []byte{'\n'}, nil)
			} else if (b < 'A' || b > 'Z') && (b < 'a' || b > 'z') {
				want, wantConsumed = src[:at], at
			}
			if written, consumed := copyLetters(dst, src); !bytes.Equal(dst[:written], want) || consumed != wantConsumed {
				t.Fatalf("byte %#x at %d: copied %q and consumed %d", b, at, dst[:written], consumed)
			}
		}
	}
}

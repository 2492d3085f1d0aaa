package input

import (
	"bytes"
	"compress/gzip"
	"io"
	"strings"
	"testing"

	"github.com/biogo/hts/bgzf"
)

func TestEachToolsObstacleIsNamed(t *testing.T) {
	const plain = ">a x\nACGT\nacnr\nAC\n\n>b\nA"
	compressed := func(open func(io.Writer) io.WriteCloser, text string) string {
		var b bytes.Buffer
		w := open(&b)
		_, _ = io.WriteString(w, text)
		_ = w.Close()
		return b.String()
	}
	byGzip := func(w io.Writer) io.WriteCloser { return gzip.NewWriter(w) }
	byBgzip := func(w io.Writer) io.WriteCloser { return bgzf.NewWriter(w, 1) }
	long := strings.Repeat("ACGT", 50_000)
	for text, want := range map[string]struct{ mummer, samtools string }{
		plain:                                   {},
		">a\n" + long + "\n" + long + "\nAC\n":  {},
		compressed(byGzip, plain):               {"is compressed", "not by bgzip"},
		compressed(byBgzip, plain):              {"is compressed", ""},
		compressed(byBgzip, ">a\nACGU\n"):       {"is compressed", "RNA"},
		">a\n" + long + "u\n":                   {"RNA", "RNA"},
		">a\nAC-T\n":                            {"gap", "gap"},
		">a\n1 ACGT\n":                          {"numbers", "numbers"},
		strings.ReplaceAll(plain, "\n", "\r\n"): {"CRLF", ""},
		strings.ReplaceAll(plain, "\n", "\r"):   {"CR line", "CR line"},
		">\x00a\x00\r\x00\n\x00":                {"UTF-16", "UTF-16"},
		"\ufeff" + plain:                        {"", "byte-order mark"},
		"My genes\n" + plain:                    {"", "text before"},
		"LOCUS       a\n":                       {"flat file", "flat file"},
		"##gff-version 3\n":                     {"GFF3", "GFF3"},
		"@a\nAC\n+\n>I\n":                       {"FASTQ", ""},
		">a\nAC\n>a\nAC\n":                      {"repeated ids", "repeated ids"},
		">a " + long + "\nAC\n":                 {"header of over", ""},
		">a\nAC\nACGT\n":                        {"", "uneven"},
		">a\nACGT\n\nACGT\n":                    {"", "blank lines"},
	} {
		for tool, want := range map[Tool]string{MUMmer: want.mummer, Samtools: want.samtools} {
			if got, err := Obstacle(t.Context(), saved(t, text), tool); err != nil || !strings.Contains(got, want) || want == "" && got != "" {
				t.Errorf("%.40q for tool %d: got %q, error %v; want %q", text, tool, got, err, want)
			}
		}
	}
}

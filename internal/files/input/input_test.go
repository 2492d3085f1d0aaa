package input

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/seqtile/seqtile/internal/index/packed"
	"github.com/seqtile/seqtile/sequence"
)

func saved(t *testing.T, text string) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), "f")
	if err := os.WriteFile(path, []byte(text), 0o600); err != nil {
		t.Fatal(err)
	}
	return path
}

// shapes draws each record as a circle or a line.
func shapes(genomes ...*sequence.Genome) (drawn string) {
	for _, g := range genomes {
		for _, r := range packed.Of(g).Records {
			drawn += map[bool]string{true: "o", false: "-"}[r.Circular]
		}
	}
	return drawn
}

func TestCirclesSurviveEveryWayOfLoading(t *testing.T) {
	const origin, sq = "\nORIGIN\n 1 ac\n//\n", "\nSQ   Sequence 2 BP;\n ac 2\n//\n"
	pastThePreview := strings.Repeat("ACGT", sampleSize)
	for text, want := range map[string]string{
		">a circular=true\nAC\n>b circular=false\nAC\n>c [Topology=Circular]\nAC\n>d circular\nAC\n>e suggestCircular=yes\nAC\n":                             "o-o-o",
		">a\nAC\n>b circular=YES\n" + pastThePreview + "\n>c\nAC\n>d circular=true\nAC\n":                                                                    "-o-o",
		"LOCUS       a 2 bp DNA circular" + origin + "LOCUS       b circular 2 bp DNA linear" + origin + "LOCUS c2 bp circular" + origin:                     "o-o",
		"ID   a; SV 1; linear; DNA; 2 BP." + sq + "ID   b; SV 1; circular; DNA; 2 BP." + sq:                                                                  "-o",
		"##gff-version 3\nb%3B\t.\tregion\t1\t2\t.\t+\t.\tID=b;Is_circular=true\na\t.\tregion\t1\t2\t.\t+\t.\tIs_circular=false\n##FASTA\n>a\nAC\n>b;\nAC\n": "-o",
	} {
		pair, err := OpenPair(t.Context(), 1, saved(t, text), saved(t, text), Options{Guess: true}, true)
		if err != nil {
			t.Fatal(err)
		}
		streamed := ""
		for g, err := range pair.QueryRecords() {
			if err != nil {
				t.Fatal(err)
			}
			streamed += shapes(g)
		}
		pair.Close()
		if whole, parts := shapes(pair.Ref), shapes(Parts(pair.Ref)...); whole != want || parts != want || streamed != want {
			t.Errorf("%.60q: whole %s, in parts %s, streamed %s; want %s", text, whole, parts, streamed, want)
		}
	}
}

func TestTheReferencesAnnotationIsKeptOnRequest(t *testing.T) {
	const entry, features = "LOCUS       a 2 bp\n     CDS  1..2\nORIGIN\n", "##gff-version 3\na\t.\tCDS\t1\t2\n"
	for text, want := range map[string]string{
		strings.Repeat(entry+" 1 ac\n//\n", 2): entry + entry,
		features + "##FASTA\n>a\nAC\n":         features,
		">a\nAC\n":                             "",
	} {
		pair, err := OpenPair(t.Context(), 1, saved(t, text), saved(t, text), Options{KeepAnnotation: true}, false)
		if err != nil {
			t.Fatal(err)
		}
		if got := string(pair.RefAnnotation()); got != want || pair.queryFile.Annotation() != nil {
			t.Errorf("%q: kept %q", text, got)
		}
	}
}

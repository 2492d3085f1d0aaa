package outfile

import (
	"bytes"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"testing"

	"github.com/biogo/hts/bgzf"
)

func check(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func namesIn(t *testing.T, folder string) (names []string) {
	t.Helper()
	entries, err := os.ReadDir(folder)
	check(t, err)
	for _, entry := range entries {
		names = append(names, entry.Name())
	}
	return names
}

func TestCompressedVCFIsBGZFHoweverItIsWritten(t *testing.T) {
	var text, first []byte
	for i := range 40_000 {
		text = fmt.Appendf(text, "chr\t%d\n", i)
	}
	for _, size := range []int{100, 70_000, len(text)} {
		path := filepath.Join(t.TempDir(), "a.vcf.gz")
		f, err := Create(path)
		check(t, err)
		for chunk := range slices.Chunk(text, size) {
			_, err = f.Write(chunk)
			check(t, err)
		}
		check(t, f.Commit())
		data, err := os.ReadFile(path)
		check(t, err)
		if first == nil {
			first = data
		}
		r, err := bgzf.NewReader(bytes.NewReader(data), 1)
		check(t, err)
		got, err := io.ReadAll(r)
		check(t, err)
		if closed, _ := bgzf.HasEOF(bytes.NewReader(data)); !closed || !bytes.Equal(got, text) || !bytes.Equal(data, first) {
			t.Errorf("writes of %d: closed %v, %d bytes of text in %d, want %d in %d", size, closed, len(got), len(data), len(text), len(first))
		}
	}
}

func TestAnOmittedFileGoesOnlyWithACommit(t *testing.T) {
	path := t.TempDir()
	check(t, os.WriteFile(filepath.Join(path, "b"), nil, 0o600))
	for _, commit := range []bool{false, true} {
		folder, err := CreateFolder(path, []string{"a", "b", "c"})
		check(t, err)
		folder.Omit("b")
		want := []string{"b"}
		if commit {
			check(t, folder.Commit())
			want = []string{"a", "c"}
		}
		folder.Discard()
		if got := namesIn(t, path); !slices.Equal(got, want) {
			t.Errorf("commit %v: the folder holds %v, want %v", commit, got, want)
		}
	}
}

func TestHiddenFilesOfDeadRunsGoAndThoseOfLiveOnesStay(t *testing.T) {
	tryNameless = false
	defer func() { tryNameless = true }()
	folder := t.TempDir()
	path := filepath.Join(folder, "out")
	create := func() *File {
		f, err := Create(path)
		check(t, err)
		check(t, f.finish())
		return f
	}
	live, dead := create(), create()
	check(t, dead.temporary.anchor.Close()) // as the end of its process would
	if got := namesIn(t, folder); len(got) != 2 {
		t.Fatalf("the folder holds %v, want two hidden files", got)
	}
	create().Discard()
	temporaries.Lock()
	defer temporaries.Unlock()
	check(t, live.rename())
	if got := namesIn(t, folder); !slices.Equal(got, []string{"out"}) {
		t.Errorf("the folder holds %v", got)
	}
}

package outfile

import (
	"bytes"
	"io"
	"math/rand/v2"
	"runtime"
	"slices"
	"testing"

	"github.com/biogo/hts/bgzf"
)

func TestBGZFIsReadBackWhateverTheWritesAndThreads(t *testing.T) {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(0))
	noise := make([]byte, 3*bgzfBlock)
	_, _ = rand.NewChaCha8([32]byte{}).Read(noise)
	for _, text := range [][]byte{nil, noise, append(noise, bytes.Repeat([]byte("chr1\t1234\tA\tC\n"), 60_000)...)} {
		var first []byte
		for threads, size := range []int{1000, bgzfBlock + 1, 1 << 30} {
			runtime.GOMAXPROCS(threads + 1)
			var file bytes.Buffer
			w := newBGZF(&file)
			for part := range slices.Chunk(text, size) {
				_, _ = w.Write(part)
			}
			if err := w.Close(); err != nil || first != nil && !bytes.Equal(first, file.Bytes()) {
				t.Fatalf("writes of %d give other bytes, or %v", size, err)
			}
			first = file.Bytes()
		}
		r, err := bgzf.NewReader(bytes.NewReader(first), 1)
		if err != nil {
			t.Fatal(err)
		}
		got, err := io.ReadAll(r)
		if whole, _ := bgzf.HasEOF(bytes.NewReader(first)); err != nil || !whole || !bytes.Equal(got, text) {
			t.Errorf("got %d of %d bytes, and %v", len(got), len(text), err)
		}
	}
}

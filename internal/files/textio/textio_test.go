package textio

import (
	"bytes"
	"compress/gzip"
	"errors"
	"io"
	"slices"
	"strings"
	"testing"
	"testing/iotest"

	"github.com/klauspost/compress/zstd"
	"golang.org/x/text/encoding/unicode"
	"pgregory.net/rapid"

	"github.com/seqtile/seqtile/internal/index/naive"
)

func gzipped(data []byte) []byte {
	var b bytes.Buffer
	w := gzip.NewWriter(&b)
	_, _ = w.Write(data)
	_ = w.Close()
	return b.Bytes()
}

func zstandard(data []byte) []byte { return zstd.EncodeTo(nil, data) }

func readLines(r io.Reader) (all []string, err error) {
	text, err := Text(r)
	if err != nil {
		return nil, err
	}
	for lines := NewLines(text); ; {
		if lines.Number != len(all)+1 {
			return nil, errors.New("the line has the wrong number")
		}
		line, err := lines.Line()
		if errors.Is(err, io.EOF) {
			return all, nil
		} else if err != nil {
			return nil, err
		}
		all = append(all, string(line))
	}
}

func TestEveryFormOfATextGivesItsLines(t *testing.T) {
	asItIs := func(data []byte) []byte { return data }
	wide := func(data []byte) []byte {
		data, _ = unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().Bytes(data)
		return data
	}
	members := func(data []byte) []byte { return append(gzipped(data[:len(data)/2]), gzipped(data[len(data)/2:])...) }
	twice := func(data []byte) []byte { return gzipped(zstandard(data)) }
	naive.Check(t, 60, func(t *rapid.T) {
		want := rapid.SliceOfN(rapid.SampledFrom([]string{"", "a", "é ü", strings.Repeat("€", linesBuffer/2)}), 0, 4).Draw(t, "lines")
		want = append(want, "last")
		end := rapid.SampledFrom([]string{"\n", "\r\n", "\r"}).Draw(t, "end")
		data := []byte(strings.Join(want, end) + rapid.SampledFrom([]string{"", end}).Draw(t, "last end"))
		data = rapid.SampledFrom([]func([]byte) []byte{asItIs, wide}).Draw(t, "encoding")(data)
		data = rapid.SampledFrom([]func([]byte) []byte{asItIs, gzipped, zstandard, members, twice}).Draw(t, "compression")(data)
		r := rapid.SampledFrom([]func(io.Reader) io.Reader{iotest.HalfReader, iotest.OneByteReader, iotest.DataErrReader}).Draw(t, "reader")(bytes.NewReader(data))
		if got, err := readLines(r); err != nil || !slices.Equal(got, want) {
			t.Fatalf("got %.20q and %v", got, err)
		}
	})
}

func TestCompressedDataThatIsCutOffIsAnError(t *testing.T) {
	const magicLength = 4
	text := []byte(strings.Repeat("ACGTTGCA\n", 50))
	for _, data := range [][]byte{gzipped(text), zstandard(text)} {
		for n := magicLength; n < len(data); n++ {
			if got, err := readLines(bytes.NewReader(data[:n])); err == nil {
				t.Errorf("%d bytes of %x give %d lines", n, data, len(got))
			}
		}
	}
}

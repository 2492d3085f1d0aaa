package delta

import (
	"bytes"
	"context"
	"encoding/binary"
	"errors"
	"hash/crc32"
	"io"
	"math/rand/v2"
	"os"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/seqtile/seqtile/internal/index/naive"
)

func roundTrip(t naive.Fataler, old, updated []byte, byLines bool) []byte {
	file, err := Diff(context.Background(), old, updated, byLines, 1)
	if err != nil {
		t.Fatalf("%v", err)
	}
	var got bytes.Buffer
	if err := apply(&got, old, file); err != nil || !bytes.Equal(got.Bytes(), updated) {
		t.Fatalf("from %q: got %q, error %v; want %q", old, &got, err, updated)
	}
	return file
}

func apply(w io.Writer, old, file []byte) error {
	d, err := Parse(file)
	if err == nil {
		_, err = d.Apply(w, old)
	}
	return err
}

// untidy writes records with ragged lines, mixed line ends and odd characters.
func untidy(random *rand.Rand, records []string) (file []byte) {
	for _, record := range records {
		file = append(file, ">a header that both files have "...)
		for line := range slices.Chunk([]byte(naive.Random(random, "xy", 2)+record), 1+random.IntN(90)) {
			file = append(append(file, []string{"\n", "\n", "\n", "\n", "\r\n", "\n\n", " \r", "\n>"}[random.IntN(4)+random.IntN(5)]...), line...)
		}
		file = append(file, "\n"[:random.IntN(2)]...)
	}
	return file
}

func TestPatchGivesBackEveryByte(t *testing.T) {
	naive.Check(t, 400, func(t *rapid.T) {
		c, random := naive.AnyCase(t, 2000), rand.New(rand.NewPCG(rapid.Uint64().Draw(t, "layout"), 0))
		updated := untidy(random, c.Query)
		for range len(updated) / 100 {
			updated[random.IntN(len(updated))] = "ACGT"[random.IntN(4)]
		}
		roundTrip(t, untidy(random, c.Ref), updated, rapid.Bool().Draw(t, "by lines"))
	})
}

func TestWrappingAndStrandDoNotHideTheMatches(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 0))
	dna := naive.Random(random, "ACGT", 200_000)
	wrap := func(residues string, width int, end string) []byte {
		return append([]byte(">a"+end), bytes.Join(slices.Collect(slices.Chunk([]byte(residues), width)), []byte(end))...)
	}
	changed := strings.ToLower(naive.ReverseComplement(naive.Substitute(random, dna, 0.001)))
	if file := roundTrip(t, wrap(dna, 60, "\n"), wrap(changed, 71, "\r\n"), false); len(file) > 800 {
		t.Errorf("200 substitutions take %d bytes", len(file))
	}
	lines := bytes.SplitAfter(wrap(dna, 50, "\n"), []byte("\n"))
	if file := roundTrip(t, slices.Concat(lines...), slices.Concat(slices.Concat(lines[2000:4000], lines[:2000], lines[7:9])...), true); len(file) > 200 {
		t.Errorf("three moves of lines take %d bytes", len(file))
	}
}

func read(t testing.TB, name string) []byte {
	data, err := os.ReadFile("testdata/" + name)
	if err != nil {
		t.Fatal(err)
	}
	return data
}

var kinds = []string{"dna", "protein", "bytes", "lines"}

func TestVersion1StaysReadable(t *testing.T) {
	for _, kind := range kinds {
		var got bytes.Buffer
		if err := apply(&got, read(t, kind+".old"), read(t, kind+".v1.bmv")); err != nil || !bytes.Equal(got.Bytes(), read(t, kind+".new")) {
			t.Errorf("%s: got %q, error %v", kind, &got, err)
		}
	}
}

func TestDamageAndTheWrongOldGiveNoOutput(t *testing.T) {
	old, file := read(t, "dna.old"), read(t, "dna.v1.bmv")
	var out bytes.Buffer
	if err := apply(&out, bytes.ToLower(old), file); !errors.Is(err, ErrWrongOld) {
		t.Errorf("the wrong old: got error %v", err)
	}
	for i := range file {
		damaged := slices.Clone(file)
		if damaged[i] ^= 1; apply(&out, old, damaged) == nil || apply(&out, old, file[:i]) == nil {
			t.Errorf("damage or a cut at byte %d gives no error", i)
		}
	}
	if out.Len() > 0 {
		t.Errorf("%d bytes were written", out.Len())
	}
}

func FuzzRoundTrip(f *testing.F) {
	for _, kind := range kinds {
		f.Add(read(f, kind+".old"), read(f, kind+".new"), kind == "lines")
	}
	f.Fuzz(func(t *testing.T, old, updated []byte, byLines bool) { roundTrip(t, old, updated, byLines) })
}

// FuzzPatch gives any streams a right checksum. They must then fail, or build the very file that the header names.
func FuzzPatch(f *testing.F) {
	old, want := read(f, "dna.old"), read(f, "dna.new")
	f.Add([]byte{0, 0, 1}, []byte{9, 200, 1}, []byte{2, 60, 3}, []byte{0, 200, 1})
	f.Fuzz(func(t *testing.T, steps, runs, lines, spelling []byte) {
		file, _ := assemble(header{version, asNucleotides, identify(old), identify(want)}, [][]byte{steps, runs, runs, old, steps, runs, runs, old, lines, spelling})
		var got bytes.Buffer
		if err := apply(&got, old, file); err == nil && !bytes.Equal(got.Bytes(), want) || got.Len() > len(want) {
			t.Fatalf("got %q, error %v", &got, err)
		}
		raw := append(append(file[:len(magic)+binary.Size(header{})], steps...), runs...)
		if apply(io.Discard, old, binary.LittleEndian.AppendUint32(raw, crc32.ChecksumIEEE(raw))) == nil {
			t.Fatal("rubbish was taken for a delta")
		}
	})
}

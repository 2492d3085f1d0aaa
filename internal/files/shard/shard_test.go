package shard

import (
	"bytes"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"pgregory.net/rapid"

	"github.com/seqtile/seqtile/internal/index/naive"
)

func TestTheRangesFollowEachOtherAndShareTheCost(t *testing.T) {
	naive.Check(t, 300, func(t *rapid.T) {
		costs, n := rapid.SliceOf(rapid.IntRange(1, 100)).Draw(t, "costs"), rapid.IntRange(1, 9).Draw(t, "shards")
		before, next := []int{0}, 0
		for i, cost := range costs {
			before = append(before, before[i]+cost)
		}
		for k := range n {
			from, to := (&Part{k + 1, n}).Range(len(costs), func(unit int) int { return before[unit] })
			if from != next || to < from || before[to]-before[from] > before[len(costs)]/n+1+slices.Max(append(costs, 0)) {
				t.Fatalf("shard %d has the units from %d to %d", k+1, from, to)
			}
			next = to
		}
		if next != len(costs) {
			t.Fatalf("the shards end at unit %d", next)
		}
	})
}

const whole = "heading\n0\n1\n2\n3\n"

// work does a part of the run that gives whole, with a frame for each unit. It returns the output and the units that it did.
func work(t *testing.T, part Part, partial, fingerprint string) (output []byte, units int) {
	t.Helper()
	var out bytes.Buffer
	h := Header{Command: "test", Fingerprint: fingerprint}
	h.From, h.To = part.Range(4, func(unit int) int { return 2 * unit })
	r, err := Begin(&out, part, partial, h)
	if err != nil {
		t.Fatal(err)
	}
	defer r.Close()
	fmt.Fprintln(r, "heading")
	r.Start()
	for unit := r.From; unit < r.To; unit++ {
		fmt.Fprintln(r, unit)
		r.flushed, err = time.Time{}, errors.Join(err, r.Done(1))
	}
	if err := errors.Join(err, r.Finish()); err != nil {
		t.Fatal(err)
	}
	return out.Bytes(), r.To - r.From
}

func merge(t *testing.T, shards ...[]byte) (string, error) {
	t.Helper()
	dir, paths := t.TempDir(), []string{}
	for i, shard := range shards {
		if paths = append(paths, filepath.Join(dir, fmt.Sprint(i))); os.WriteFile(paths[i], shard, 0o600) != nil {
			t.Fatal("cannot write a shard")
		}
	}
	var out strings.Builder
	set, err := Gather(paths)
	if err == nil {
		err = set.WriteRows(&out)
	}
	return out.String(), err
}

func TestOnlyTheWholeShardsOfOneRunMerge(t *testing.T) {
	first, _ := work(t, Part{1, 2}, "", "a")
	second, _ := work(t, Part{2, 2}, "", "a")
	other, _ := work(t, Part{2, 2}, "", "b")
	if got, err := merge(t, second, first); got != whole || err != nil {
		t.Errorf("got %q and %v", got, err)
	}
	for want, shards := range map[string][][]byte{"missing": {first}, "repeated": {first, second, first}, "another run": {first, other}} {
		if _, err := merge(t, shards...); !strings.Contains(fmt.Sprint(err), want) {
			t.Errorf("got %v, want %s", err, want)
		}
	}
	for i := range second {
		damaged := slices.Clone(second)
		damaged[i] ^= 1
		for _, bad := range [][]byte{second[:i], damaged} {
			if _, err := merge(t, first, bad); err == nil {
				t.Errorf("%q merges", bad)
			}
		}
	}
}

func TestARunResumesWhereverItWasKilled(t *testing.T) {
	partial := filepath.Join(t.TempDir(), "partial")
	work(t, Part{}, partial, "a")
	kept, _ := os.ReadFile(partial)
	var left []int
	for n := range len(kept) + 1 {
		if err := os.WriteFile(partial, kept[:n], 0o600); err != nil {
			t.Fatal(err)
		}
		got, units := work(t, Part{}, partial, "a")
		if left = append(left, units); string(got) != whole {
			t.Fatalf("after %q: got %q", kept[:n], got)
		}
	}
	if left = slices.Compact(left); !slices.Equal(left, []int{4, 3, 2, 1, 0}) {
		t.Errorf("the units left to do fall as %v", left)
	}
}

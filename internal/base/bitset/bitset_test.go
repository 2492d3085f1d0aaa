package bitset

import (
	"math/rand/v2"
	"slices"
	"testing"
)

func TestASetAgreesWithASliceOfBools(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 0))
	for _, size := range []int{1, 63, 64, 65, 4096, 9000} {
		set, plain := New(size), make([]bool, size)
		for range 2000 {
			i := random.IntN(size)
			if random.IntN(60) == 0 {
				end := min(size, i+random.IntN(1<<random.IntN(8)))
				set.AddRange(i, end)
				copy(plain[i:end], slices.Repeat([]bool{true}, end-i))
			} else if next := set.Next(i); next >= 0 {
				set.Remove(next)
				plain[next] = false
			}
			next, previous, absent := i, i, i
			for next < size && !plain[next] {
				next++
			}
			for previous >= 0 && !plain[previous] {
				previous--
			}
			for absent < size && plain[absent] {
				absent++
			}
			checkRoom(t, set, i, random.IntN(200), previous, next%size)
			if next == size {
				next = -1
			}
			if set = set.CopyInto(nil); set.Has(i) != plain[i] || set.Next(i) != next || set.Previous(i) != previous || set.NextAbsent(i, size) != absent {
				t.Fatalf("size %d, position %d: the set differs", size, i)
			}
		}
	}
}

// checkRoom takes the members nearest to i. Next is below i if there is none.
func checkRoom(t *testing.T, set *Set, i, limit, previous, next int) {
	t.Helper()
	if next > i && set.Room(i, false, limit) != min(limit, next-i) || next > i && previous >= 0 && set.Room(i+1, true, limit) != min(limit, i-previous) {
		t.Fatalf("position %d: the room up to %d differs", i, limit)
	}
}

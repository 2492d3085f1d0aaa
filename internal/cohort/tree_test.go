package cohort

import (
	"maps"
	"math"
	"math/rand/v2"
	"slices"
	"testing"
)

// randomTree returns the lengths of the paths between the leaves of a tree that is joined at random.
func randomTree(random *rand.Rand, leaves int) Triangle[uint32] {
	distances, depths := newTriangle[uint32](leaves), make([]uint32, leaves)
	var clades [][]int
	for _, leaf := range random.Perm(leaves) {
		clades = append(clades, []int{leaf})
	}
	for ; len(clades) > 1; clades = clades[1:] {
		other := 1 + random.IntN(len(clades)-1)
		for _, clade := range [][]int{clades[0], clades[other]} {
			length := random.Uint32N(20)
			for _, leaf := range clade {
				depths[leaf] += length
			}
		}
		for _, a := range clades[0] {
			for _, b := range clades[other] {
				*distances.cell(a, b) = depths[a] + depths[b]
			}
		}
		clades[other] = append(clades[other], clades[0]...)
	}
	return distances
}

// depths returns that of each leaf below the top of a clade's branch, and tells of the path between each two.
func depths(t *testing.T, n *Node, path func(a, b int, length float64)) map[int]float64 {
	if n.Length < 0 {
		t.Errorf("a branch is %v long", n.Length)
	}
	if n.Children == nil {
		return map[int]float64{n.Row: n.Length}
	}
	left, right, both := depths(t, n.Children[0], path), depths(t, n.Children[1], path), map[int]float64{}
	for a, x := range left {
		for b, y := range right {
			path(a, b, x+y)
			both[a], both[b] = x+n.Length, y+n.Length
		}
	}
	return both
}

func TestNeighbourJoiningFindsTheTreeOfAdditiveDistancesAndItsMidpoint(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 0))
	for leaves := 2; leaves < 60; leaves++ {
		distances := randomTree(random, leaves)
		tree := must(neighbourJoining(t.Context(), distances, random.Perm(leaves)))
		all := depths(t, tree, func(a, b int, length float64) {
			if want := float64(distances.At(a, b)); math.Abs(length-want) > 1e-9 {
				t.Fatalf("of %d leaves, %d and %d are %v apart, not %v", leaves, a, b, length, want)
			}
		})
		if deepest := slices.Max(slices.Collect(maps.Values(all))); len(all) != leaves || math.Abs(2*deepest-float64(slices.Max(distances))) > 1e-9 {
			t.Fatalf("%d of %d leaves, the deepest at %v; the longest path is %d", len(all), leaves, deepest, slices.Max(distances))
		}
		for i := range distances {
			distances[i] = random.Uint32N(50)
		}
		depths(t, must(neighbourJoining(t.Context(), distances, random.Perm(leaves))), func(int, int, float64) {})
	}
}

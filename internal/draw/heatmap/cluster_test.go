package heatmap

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"
)

// Each join must be at the mean distance between its two sides, and none lower than one below it.
func TestEachJoinIsAtTheAverageDistance(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 0))
	for n := 2; n < 40; n++ {
		points := make([]float64, n)
		for i := range points {
			points[i] = float64(random.IntN(30))
		}
		distance := func(i, j int) float64 { return math.Abs(points[i] - points[j]) }
		var check func(c *cluster)
		check = func(c *cluster) {
			if c.left == nil {
				return
			}
			sum := 0.0
			for _, i := range c.left.appendGenomes(nil) {
				for _, j := range c.right.appendGenomes(nil) {
					sum += distance(i, j)
				}
			}
			if mean := sum / float64(c.left.size*c.right.size); math.Abs(mean-c.distance) > 1e-3 || max(c.left.distance, c.right.distance) > mean+1e-3 {
				t.Fatalf("%v: a join at %v, where the mean is %v", points, c.distance, mean)
			}
			check(c.left)
			check(c.right)
		}
		tree := averageLinkage(n, distance)
		if check(tree); len(slices.Compact(slices.Sorted(slices.Values(tree.appendGenomes(nil))))) != n {
			t.Fatalf("%v: genomes are missing", points)
		}
	}
}

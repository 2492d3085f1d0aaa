package heatmap

import "math"

// A cluster is one genome, or two clusters that join at a distance.
type cluster struct {
	genome      int
	left, right *cluster
	distance    float64
	size        int
}

// averageLinkage clusters n genomes by UPGMA, following chains of nearest neighbours, in O(n²).
func averageLinkage(n int, distance func(i, j int) float64) *cluster {
	between := make([]float32, n*(n-1)/2)
	cell := func(i, j int) *float32 { return &between[max(i, j)*(max(i, j)-1)/2+min(i, j)] }
	clusters := make([]*cluster, n)
	for i := range clusters {
		clusters[i] = &cluster{genome: i, size: 1}
		for j := range i {
			*cell(i, j) = float32(distance(i, j))
		}
	}
	// A merged cluster takes the lower slot, so slot 0 is never empty.
	for chain := []int{0}; clusters[0].size < n; {
		top, nearest, lowest := chain[len(chain)-1], -1, float32(math.MaxFloat32)
		if len(chain) > 1 {
			nearest = chain[len(chain)-2] // it wins ties, so that the chain ends
			lowest = *cell(top, nearest)
		}
		for k, c := range clusters {
			if c != nil && k != top && *cell(top, k) < lowest {
				nearest, lowest = k, *cell(top, k)
			}
		}
		if len(chain) == 1 || nearest != chain[len(chain)-2] {
			chain = append(chain, nearest)
			continue
		}
		i, j := min(top, nearest), max(top, nearest)
		a, b := clusters[i], clusters[j]
		for k, c := range clusters {
			if c != nil && k != i && k != j {
				*cell(i, k) += (*cell(j, k) - *cell(i, k)) * float32(b.size) / float32(a.size+b.size)
			}
		}
		clusters[i], clusters[j] = &cluster{left: a, right: b, distance: float64(lowest), size: a.size + b.size}, nil
		if chain = chain[:len(chain)-2]; len(chain) == 0 {
			chain = append(chain, 0)
		}
	}
	return clusters[0]
}

func (c *cluster) appendGenomes(order []int) []int {
	if c.left == nil {
		return append(order, c.genome)
	}
	return c.right.appendGenomes(c.left.appendGenomes(order))
}

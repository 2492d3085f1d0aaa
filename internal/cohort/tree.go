package cohort

import (
	"context"
	"math"
	"slices"
)

// A Node is a clade of a rooted tree: a leaf, which is a row, or two clades.
type Node struct {
	Row      int
	Children []*Node
	// Length is that of the branch above it, in SNPs.
	Length float64

	leaves, first int // first is the lowest of its leaves' numbers in the order of the names
}

// Leaves returns the clade's rows, from its first child to its last.
func (n *Node) Leaves() []int { return n.appendLeaves(nil) }

func (n *Node) appendLeaves(rows []int) []int {
	if n.Children == nil {
		return append(rows, n.Row)
	}
	return n.Children[1].appendLeaves(n.Children[0].appendLeaves(rows))
}

// An unrooted tree has the branches of each node. The leaves come first.
type unrooted [][]branch

type branch struct {
	to     int
	length float64
}

func (t unrooted) link(a, b int, length float64) {
	t[a], t[b] = append(t[a], branch{b, max(0, length)}), append(t[b], branch{a, max(0, length)})
}

// neighbourJoining returns the tree of Saitou and Nei for two or more rows, rooted at its midpoint. A negative branch becomes 0.
// The order of the rows breaks ties.
func neighbourJoining(ctx context.Context, distances Triangle[uint32], rows []int) (*Node, error) {
	n := len(rows)
	j := joining{newTriangle[float64](n), make([]float64, n), make([]int, n)}
	for a := range n {
		j.nodes[a] = a
		for b := range a {
			d := float64(distances.At(rows[a], rows[b]))
			*j.distances.cell(a, b), j.sums[a], j.sums[b] = d, j.sums[a]+d, j.sums[b]+d
		}
	}
	tree := make(unrooted, 2*n-2)
	for node := n; len(j.nodes) > 2; node++ {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		a, b := j.neighbours()
		d := j.distances.At(a, b)
		toA := d/2 + (j.sums[a]-j.sums[b])/float64(2*(len(j.nodes)-2))
		tree.link(j.nodes[a], node, toA)
		tree.link(j.nodes[b], node, d-toA)
		j.join(a, b, node)
	}
	tree.link(j.nodes[0], j.nodes[1], j.distances.At(0, 1))
	return tree.rootAtMidpoint(rows), nil
}

// A joining holds the nodes that are still to be joined, with the sum of each one's distances.
type joining struct {
	distances Triangle[float64]
	sums      []float64
	nodes     []int
}

// neighbours returns the two to join next, the later one first.
func (j *joining) neighbours() (a, b int) {
	others, best := float64(len(j.nodes)-2), math.Inf(1)
	for i := range j.nodes {
		sums, bound := j.sums[:i], best+j.sums[i]
		for k, d := range j.distances.below(i) {
			// The conversion forbids a fused multiply-add, which would break ties otherwise on some processors.
			if q := float64(others*d) - sums[k]; q < bound {
				a, b, bound, best = i, k, q, q-j.sums[i]
			}
		}
	}
	return a, b
}

// join puts a new node in the place of b, and the last one in that of a.
func (j *joining) join(a, b, node int) {
	d, last := j.distances.At(a, b), len(j.nodes)-1
	j.sums[b], j.nodes[b] = 0, node
	for k := range j.nodes {
		if k != a && k != b {
			before := j.distances.At(a, k) + j.distances.At(b, k)
			now := (before - d) / 2
			*j.distances.cell(b, k), j.sums[k], j.sums[b] = now, j.sums[k]-before+now, j.sums[b]+now
		}
	}
	for k := range last {
		if k != a {
			*j.distances.cell(a, k) = j.distances.At(last, k)
		}
	}
	j.sums[a], j.nodes[a] = j.sums[last], j.nodes[last]
	j.nodes = j.nodes[:last]
}

// farthest returns the longest path from a node to a leaf that does not pass another node, from the leaf back.
func (t unrooted) farthest(node, not int) (path []branch, length float64) {
	length = -1
	for _, b := range t[node] {
		if b.to == not {
			continue
		}
		if rest, beyond := t.farthest(b.to, node); beyond+b.length > length {
			path, length = rest, beyond+b.length
			path = append(path, branch{node, b.length})
		}
	}
	if path == nil {
		return []branch{{to: node}}, 0
	}
	return path, length
}

func (t unrooted) rootAtMidpoint(rows []int) *Node {
	path, _ := t.farthest(0, -1)
	path, length := t.farthest(path[0].to, -1)
	left := length / 2
	for len(path) > 2 && path[1].length < left {
		left, path = left-path[1].length, path[1:]
	}
	a, b := path[0].to, path[1].to
	return fork(0, t.clade(branch{a, left}, b, rows), t.clade(branch{b, max(0, path[1].length-left)}, a, rows))
}

// clade returns what a branch leads to from a parent.
func (t unrooted) clade(down branch, parent int, rows []int) *Node {
	if down.to < len(rows) {
		return &Node{Row: rows[down.to], Length: down.length, leaves: 1, first: down.to}
	}
	next := slices.DeleteFunc(slices.Clone(t[down.to]), func(b branch) bool { return b.to == parent })
	return fork(down.length, t.clade(next[0], down.to, rows), t.clade(next[1], down.to, rows))
}

// fork puts the smaller of two clades first.
func fork(length float64, a, b *Node) *Node {
	if b.leaves < a.leaves || b.leaves == a.leaves && b.first < a.first {
		a, b = b, a
	}
	return &Node{Children: []*Node{a, b}, Length: length, leaves: a.leaves + b.leaves, first: min(a.first, b.first)}
}

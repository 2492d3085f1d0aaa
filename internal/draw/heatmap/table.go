// Package heatmap draws the pairs of a collection as a square, clustered, with its tree.
package heatmap

import (
	"io"
	"math"

	"github.com/seqtile/seqtile/internal/draw/canvas"
	"github.com/seqtile/seqtile/internal/draw/page"
)

// A Pair is the shares that a row of matrix gives for two genomes.
type Pair struct{ Similarity, Identity, AAligned, BAligned, TotalIdentity float64 }

// A Table collects the pairs of some genomes.
type Table struct {
	names []string
	ani   bool
	// snps is set for distances, whose values are so much short of a million.
	snps   bool
	listed []bool // whether a genome is in any pair
	cells  []cell // the lower triangle
}

// A cell holds shares in millionths, as the rows of matrix do, so that a map of those rows is the same map.
type cell struct {
	listed bool
	value  int32 // what is shown: identity or similarity
	order  int32 // what the genomes are clustered by: total identity or similarity
	// aligned is the share of the genome with the lower number, and of the other.
	aligned [2]int32
}

const million = 1_000_000

func millionths(share float64) int32 {
	if share > 0 && share < 1 {
		return int32(min(max(math.RoundToEven(share*million), 1), million-1))
	}
	return int32(share * million)
}

// NewTable returns an empty table that shows identity if ani is set, and else similarity.
func NewTable(names []string, ani bool) *Table {
	n := len(names)
	return &Table{names: names, ani: ani, listed: make([]bool, n), cells: make([]cell, n*(n-1)/2)}
}

func triangle(a, b int) int { return max(a, b)*(max(a, b)-1)/2 + min(a, b) }

// Set notes the pair of two different genomes, by their numbers.
func (t *Table) Set(a, b int, p Pair) {
	c := cell{listed: true, value: millionths(p.Similarity), order: millionths(p.Similarity)}
	if t.ani {
		c = cell{true, millionths(p.Identity), millionths(p.TotalIdentity), [2]int32{millionths(p.AAligned), millionths(p.BAligned)}}
	}
	if a > b {
		c.aligned[0], c.aligned[1] = c.aligned[1], c.aligned[0]
	}
	t.cells[triangle(a, b)], t.listed[a], t.listed[b] = c, true, true
}

// Options say how to draw. Zero values give the defaults.
type Options struct {
	// Width and Height bound the picture, in pixels. Without them it grows until every genome has its name.
	Width, Height int
	Title         string
}

// CanWrite reports whether a file's suffix is that of a format of Write.
func CanWrite(path string) bool {
	_, isPicture := canvas.ForPath(path)
	return isPicture || page.Suits(path)
}

// Write draws the genomes that are in a pair, of which there must be one, in the format of a file's suffix.
func (t *Table) Write(w io.Writer, path string, opts Options) error {
	if newCanvas, isPicture := canvas.ForPath(path); isPicture {
		return t.cluster().draw(w, newCanvas, opts)
	}
	return t.cluster().writePage(w, opts)
}

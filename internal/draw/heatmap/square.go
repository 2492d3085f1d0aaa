package heatmap

import (
	"fmt"
	"image/color"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/seqtile/seqtile/internal/base/human"
	"github.com/seqtile/seqtile/internal/draw/canvas"
)

// A square is a table in the order of its tree.
type square struct {
	*Table
	tree    *cluster
	genomes []int   // of each row
	floor   float64 // the value at the light end of the ramp
	most    int     // with distances, the largest
	has     [shown + 1]bool
}

// A state says whether a cell has a value to show, or why not.
type state int

const (
	unlisted state = iota
	blank          // too little aligns, or no tile was found
	shown
)

// slight is the aligned share below which a pair has no identity: unrelated phages share a few dozen bases, and unrelated bacteria their rRNA genes.
const slight = million / 10

var (
	blankColor    = color.NRGBA{0xe3, 0xe3, 0xe3, 0xff}
	unlistedColor = canvas.White
)

func (t *Table) cluster() *square {
	var genomes []int
	for genome, listed := range t.listed {
		if listed {
			genomes = append(genomes, genome)
		}
	}
	// Ties fall by name, not by the order of the files.
	slices.SortStableFunc(genomes, func(a, b int) int { return strings.Compare(t.names[a], t.names[b]) })
	s, lowest := &square{Table: t}, int32(million)
	s.tree = averageLinkage(len(genomes), func(i, j int) float64 {
		c := t.cells[triangle(genomes[i], genomes[j])]
		if s.has[t.state(c)] = true; t.state(c) == shown {
			lowest = min(lowest, c.value)
		}
		return float64(million-c.order) / million
	})
	for _, i := range s.tree.appendGenomes(nil) {
		s.genomes = append(s.genomes, genomes[i])
	}
	if t.snps {
		s.most = max(1, million-int(lowest))
	} else if s.floor = canvas.RampFloor(float64(lowest) / million); lowest == million {
		s.floor = 0.99
	}
	return s
}

func (t *Table) state(c cell) state {
	switch {
	case !c.listed:
		return unlisted
	case c.value == 0 && !t.snps || t.ani && max(c.aligned[0], c.aligned[1]) < slight:
		return blank
	}
	return shown
}

// at returns a cell with the aligned share of the row's genome first.
func (s *square) at(row, column int) cell {
	a, b := s.genomes[row], s.genomes[column]
	if a == b {
		return cell{true, million, million, [2]int32{million, million}}
	}
	c := s.cells[triangle(a, b)]
	if a > b {
		c.aligned[0], c.aligned[1] = c.aligned[1], c.aligned[0]
	}
	return c
}

func (s *square) name(row int) string { return s.names[s.genomes[row]] }

// shade returns a value's place on the ramp. Distances go by their logarithm, or those within an outbreak would all look alike.
func (s *square) shade(c cell) float64 {
	if s.snps {
		return 1 - math.Log1p(float64(million-c.value))/math.Log1p(float64(s.most))
	}
	return (float64(c.value)/million - s.floor) / (1 - s.floor)
}

func (s *square) figure(value int32) string {
	if s.snps {
		return strconv.Itoa(int(million - value))
	}
	return percent(value, s.decimals())
}

func (s *square) color(c cell) color.NRGBA {
	if state := s.state(c); state != shown {
		return [...]color.NRGBA{unlisted: unlistedColor, blank: blankColor}[state]
	}
	return canvas.Ramp(s.shade(c))
}

// decimals returns how many a percentage needs to tell the colours apart.
func (s *square) decimals() int {
	switch {
	case s.floor > 0.9985:
		return 3
	case s.floor > 0.985:
		return 2
	}
	return 1
}

// percent rounds a value, with more decimals where it would else read as all or nothing.
func percent(value int32, decimals int) string {
	if value == million {
		return "100"
	}
	step := int32(million / 100)
	for range decimals {
		step /= 10
	}
	rounded := (value + step/2) / step * step
	if step > 1 && (rounded == million || rounded == 0) {
		return percent(value, decimals+1)
	}
	return strconv.FormatFloat(float64(rounded)/(million/100), 'f', decimals, 64)
}

func (s *square) measure() string {
	switch {
	case s.snps:
		return "SNP distance"
	case s.ani:
		return "identity"
	}
	return "similarity"
}

func (s *square) blankText() string {
	if s.ani {
		return fmt.Sprintf("under %d%% aligns", 100*slight/million)
	}
	return "no tiles"
}

func (s *square) keys() []canvas.Key {
	keys := []canvas.Key{{Low: s.measure() + ": " + canvas.Percent(s.floor), Text: "100%"}}
	if s.snps {
		keys[0] = canvas.Key{Low: "SNPs, on a log scale: " + human.Number(s.most), Text: "0"}
	}
	if s.has[blank] {
		keys = append(keys, canvas.Key{Text: s.blankText(), Color: blankColor, Outlined: true})
	}
	if s.has[unlisted] {
		keys = append(keys, canvas.Key{Text: "not listed", Color: unlistedColor, Outlined: true})
	}
	return keys
}

// A fork joins two branches of the tree. Depths run from 0 at the leaves to 1 at the root, and rows count from the top edge.
type fork struct {
	Depth  float64    `json:"depth"`
	Depths [2]float64 `json:"depths"`
	Rows   [2]float64 `json:"rows"`
}

func (s *square) forks() (all []fork) {
	var visit func(c *cluster, first int) (depth, row float64)
	visit = func(c *cluster, first int) (depth, row float64) {
		if c.left == nil {
			return 0, float64(first) + 0.5
		}
		f := fork{Depth: c.distance / max(s.tree.distance, 1e-9)}
		f.Depths[0], f.Rows[0] = visit(c.left, first)
		f.Depths[1], f.Rows[1] = visit(c.right, first+c.left.size)
		all = append(all, f)
		return f.Depth, (f.Rows[0] + f.Rows[1]) / 2
	}
	visit(s.tree, 0)
	return all
}

// Package cohort lays many genomes on one reference, and finds which of them belong together.
//
// A genome's comparison becomes a Sample, whose Row has only the bases that can be trusted (trust.go, doubt.go). No genome stays
// in memory: its row goes to a spool, and its counts to the columns. When all are in, the columns give the core (columns.go), and
// the rows are read back as letters at its SNPs (snps.go). From those come the distances, the close pairs, the clusters and the tree.
package cohort

import (
	"cmp"
	"context"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/seqtile/seqtile/internal/base/mem"
)

// A Spool keeps what is written to it, until that is read.
type Spool interface {
	io.Writer
	Reader() (io.ReaderAt, error)
}

// A Cohort takes the samples as they come. The first is the reference's own.
type Cohort struct {
	Ref *Reference
	// Members has all the genomes, and Included those with a row.
	Members, Included []*Member

	tally   tally
	alleles map[alleleKey]*Allele
	spool   Spool
	uses    map[string]int // of each name
	buffer  []byte
}

// New returns an empty cohort.
func New(ref *Reference, spool Spool) *Cohort {
	return &Cohort{Ref: ref, tally: newTally(ref.Len()), alleles: map[alleleKey]*Allele{}, spool: spool, uses: map[string]int{}}
}

// Add takes a sample. If its name is taken, it gets a number.
func (c *Cohort) Add(s *Sample) error {
	s.Name, s.Index, s.patches = c.distinct(s.Name), len(c.Included), len(s.Row)
	m := s.Member
	if c.Members = append(c.Members, &m); m.Exclusion != Included {
		return nil
	}
	c.Included = append(c.Included, &m)
	c.tally.add(s.Row)
	c.addAlleles(s)
	c.buffer = s.Row.appendEncoded(c.buffer[:0])
	_, err := c.spool.Write(c.buffer)
	return err
}

func (c *Cohort) distinct(name string) string {
	unused := name
	for c.uses[unused] > 0 {
		c.uses[name]++
		unused = fmt.Sprint(name, "_", c.uses[name])
	}
	c.uses[unused] = 1
	return unused
}

// Names returns that of each row.
func (c *Cohort) Names() []string {
	names := make([]string, len(c.Included))
	for i, m := range c.Included {
		names[i] = m.Name
	}
	return names
}

// Options say what counts as core, and as close.
type Options struct {
	// Core is the lowest share of the rows that have a base in a core column.
	Core float64
	// Threshold is the greatest distance that links two genomes in a cluster.
	Threshold int
	Threads   int
}

// A Result is all that follows from the rows. Many goroutines may read it.
type Result struct {
	*Cohort
	Options
	Core
	// Distances counts, for two rows, the SNPs at which both have a base, and differ.
	Distances Triangle[uint32]
	// Pairs are the close ones, closest first.
	Pairs []Pair
	Tree  *Node

	rows io.ReaderAt
	// byName has the rows in the order of their names, which breaks every tie.
	byName []int
	// consensus has each SNP's commonest base, and words how each row differs from that.
	consensus []byte
	words     [][]word
	// lacking has each row's patches that are no base.
	lacking []Row
}

// Finish ends the cohort.
func (c *Cohort) Finish(ctx context.Context, opts Options) (r *Result, err error) {
	r = &Result{Cohort: c, Options: opts, Core: c.tally.core(c.Ref, len(c.Included), opts.Core)}
	c.tally = tally{}
	for i := range c.Included {
		r.byName = append(r.byName, i)
	}
	slices.SortFunc(r.byName, func(i, j int) int { return strings.Compare(c.Included[i].Name, c.Included[j].Name) })
	if r.rows, err = c.spool.Reader(); err != nil {
		return nil, err
	}
	for _, step := range []func(context.Context) error{r.findConsensus, r.collectSNPs, r.comparePairs} {
		if err := step(ctx); err != nil {
			return nil, err
		}
	}
	r.cluster()
	r.Tree, err = neighbourJoining(ctx, r.Distances, r.byName)
	return r, err
}

// eachRow reads the rows back, in order. A row is valid until the next.
func (r *Result) eachRow(ctx context.Context, use func(*Member, Row) error) error {
	var row Row
	var encoded []byte
	offset := int64(0)
	for _, m := range r.Included {
		encoded = mem.Reuse(encoded, m.patches*encodedPatch)
		if _, err := io.ReadFull(io.NewSectionReader(r.rows, offset, int64(len(encoded))), encoded); err != nil {
			return err
		}
		row, offset = row[:0].appendDecoded(encoded), offset+int64(len(encoded))
		if err := cmp.Or(use(m, row), ctx.Err()); err != nil {
			return err
		}
	}
	return nil
}

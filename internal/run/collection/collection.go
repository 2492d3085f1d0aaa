// Package collection holds the many genomes of a command within its memory, and finds the related pairs among them.
package collection

import (
	"context"
	"fmt"
	"path/filepath"
	"slices"

	"github.com/seqtile/seqtile/internal/cli/settings"
	"github.com/seqtile/seqtile/internal/files/input"
	"github.com/seqtile/seqtile/internal/files/shard"
	"github.com/seqtile/seqtile/internal/files/textio"
	"github.com/seqtile/seqtile/internal/run"
	"github.com/seqtile/seqtile/sequence"
)

// A Collection is a numbered list of genomes. Those that do not fit in memory are read again when they are needed.
type Collection struct {
	Options
	Members []Member
	// Inputs are the files that have been read, by their number.
	Inputs   map[int]shard.Input
	Warnings []string
	// Example is a genome that was read, or nil if there is none.
	Example *sequence.Genome

	paths     []string
	firstFile *input.File
	held      int // bytes
	largest   int // residues
}

// Options say how a collection is read.
type Options struct {
	settings.Collection
	Matching settings.Matching
	// Digests is whether the files' contents are to be identified.
	Digests bool
	Threads int
}

// A Member is one genome.
type Member struct {
	Name string
	// File is the number of its file.
	File int
	// Size is known before it is read: that of its file or, per record, its length.
	Size   int
	Length int
	Failed bool

	record int
	genome *sequence.Genome // nil if it is not held
}

// Open lists the genomes of some files, and then of others. A file that is in both
// lists has the same names in both. Only per record does it have to read the files.
func Open(ctx context.Context, opts Options, paths, others []string) (*Collection, error) {
	run.CollectSeldomIfPerRecord(opts.Matching.PerRecord)
	run.LimitMemory(int(opts.MaxMemory))
	c := &Collection{Options: opts, Inputs: map[int]shard.Input{}, paths: slices.Concat(paths, others)}
	if opts.Matching.PerRecord {
		if err := c.read(ctx, Numbers(0, len(c.paths)), c.addRecords); err != nil {
			return nil, err
		}
		c.name(len(paths), func(m *Member) string { return m.genome.ID(0) }, input.Numbered)
		return c, nil
	}
	for i, path := range c.paths {
		m := Member{File: i}
		if info, err := textio.Stat(path); err == nil {
			m.Size = int(info.Size())
		} else if !opts.KeepGoing {
			return nil, textio.PathError(path, err)
		}
		c.Members = append(c.Members, m)
	}
	c.name(len(paths), func(m *Member) string { return c.paths[m.File] }, input.DistinctNames)
	return c, nil
}

// name gives the members names that differ, but for those of the later files that are also among the first.
func (c *Collection) name(firstFiles int, label func(*Member) string, distinct func(labels []string) []string) {
	type origin struct {
		path   string
		record int
	}
	var labels []string
	places, known := make([]int, len(c.Members)), map[origin]int{}
	for i := range c.Members {
		m := &c.Members[i]
		from := origin{filepath.Clean(c.paths[m.File]), m.record}
		place, repeated := known[from]
		if !repeated || m.File < firstFiles {
			place, labels = len(labels), append(labels, label(m))
		}
		if places[i] = place; !repeated && firstFiles < len(c.paths) {
			known[from] = place
		}
	}
	names := distinct(labels)
	for i, place := range places {
		c.Members[i].Name = names[place]
	}
}

// Names returns the name of each genome.
func (c *Collection) Names() []string {
	names := make([]string, len(c.Members))
	for i, m := range c.Members {
		names[i] = m.Name
	}
	return names
}

// Sizes returns the size of each genome.
func (c *Collection) Sizes() []int {
	sizes := make([]int, len(c.Members))
	for i, m := range c.Members {
		sizes[i] = m.Size
	}
	return sizes
}

// Numbers returns those from one up to another.
func Numbers(from, to int) []int {
	numbers := make([]int, max(0, to-from))
	for i := range numbers {
		numbers[i] = from + i
	}
	return numbers
}

// Genome returns a member's genome, from memory or from its file.
func (c *Collection) Genome(ctx context.Context, number int) (*sequence.Genome, error) {
	m := &c.Members[number]
	if m.genome != nil {
		return m.genome, nil
	}
	_, g, err := input.Load(ctx, c.paths[m.File], c.Matching.Input())
	if err == nil && g.Len() != m.Length {
		err = fmt.Errorf("%s: the file has changed during the run", textio.Name(c.paths[m.File]))
	}
	return g, err
}

// Budget returns the memory that the held genomes leave.
func (c *Collection) Budget() Budget {
	return Budget{Free: int(c.MaxMemory) - c.held, Largest: c.largest, Threads: c.Threads}
}

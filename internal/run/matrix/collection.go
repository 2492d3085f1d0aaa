package matrix

import (
	"context"
	"errors"
	"fmt"

	"github.com/seqtile/seqtile/internal/base/parallel"
	"github.com/seqtile/seqtile/internal/base/progress"
	"github.com/seqtile/seqtile/internal/files/input"
	"github.com/seqtile/seqtile/internal/files/shard"
	"github.com/seqtile/seqtile/internal/files/textio"
	"github.com/seqtile/seqtile/internal/index/packed"
	"github.com/seqtile/seqtile/sequence"
)

// A Collection is the genomes of a matrix. Those that do not fit in memory are read again when they are needed.
type Collection struct {
	Options
	// Inputs are the files that Read has read, by their number.
	Inputs   map[int]shard.Input
	Warnings []string
	// Sample is a genome that was read, or nil if there is none.
	Sample *sequence.Genome

	paths     []string
	members   []member
	firstFile *input.File
	held      int // bytes
	largest   int // residues
}

// Options say how a collection is read.
type Options struct {
	Input     input.Options
	PerRecord bool
	KeepGoing bool
	// Digests is whether the files' contents are to be identified.
	Digests   bool
	MaxMemory int
	Threads   int
}

type member struct {
	name, path string
	size       int // of its file or, per record, its length
	length     int
	failed     bool
	genome     *sequence.Genome // nil if it is not held
}

// Open lists the genomes. Only per record does it have to read the files for that.
func Open(ctx context.Context, paths []string, opts Options) (*Collection, error) {
	c := &Collection{Options: opts, Inputs: map[int]shard.Input{}, paths: paths}
	if opts.PerRecord {
		if err := c.read(ctx, 0, c.addRecords); err != nil {
			return nil, err
		}
		for i, name := range input.Numbered(c.Names()) {
			c.members[i].name = name
		}
		return c, nil
	}
	for i, name := range input.DistinctNames(paths) {
		m := member{name: name, path: paths[i]}
		if info, err := textio.Stat(m.path); err == nil {
			m.size = int(info.Size())
		} else if !opts.KeepGoing {
			return nil, textio.PathError(m.path, err)
		}
		c.members = append(c.members, m)
	}
	return c, nil
}

// Names returns the name of each genome.
func (c *Collection) Names() []string {
	names := make([]string, len(c.members))
	for i, m := range c.members {
		names[i] = m.name
	}
	return names
}

// Sizes returns what is known of each genome's size before it is read.
func (c *Collection) Sizes() []int {
	sizes := make([]int, len(c.members))
	for i, m := range c.members {
		sizes[i] = m.size
	}
	return sizes
}

// Read reads every file from the first that is needed, once, so that a bad one is found before the long work.
func (c *Collection) Read(ctx context.Context, first int) error {
	if c.PerRecord {
		return nil
	}
	evicted := first // the last genomes are in the most pairs still to come, so the first make way
	return c.read(ctx, first, func(i int, g *sequence.Genome) error {
		if c.members[i].failed = g == nil; g == nil {
			return nil
		}
		c.members[i].genome, c.members[i].length = g, g.Len()
		c.held, c.largest = c.held+packed.Of(g).Bytes(), max(c.largest, g.Len())
		for ; c.held > c.MaxMemory/4 && evicted <= i; evicted++ {
			m := &c.members[evicted]
			if info, err := textio.Stat(m.path); m.genome != nil && m.path != textio.Stdin && err == nil && info.Mode().IsRegular() {
				c.held, m.genome = c.held-packed.Of(m.genome).Bytes(), nil
			}
		}
		return nil
	})
}

func (c *Collection) addRecords(i int, g *sequence.Genome) error {
	if g == nil {
		return nil
	}
	for _, part := range input.Parts(g) {
		c.members = append(c.members, member{name: part.ID(0), size: part.Len(), length: part.Len(), genome: part})
		c.held, c.largest = c.held+packed.Of(part).Bytes(), max(c.largest, part.Len())
	}
	if c.held > c.MaxMemory {
		return textio.PathError(c.paths[i], errors.New("per record all the records are held, and they need more than --max-memory"))
	}
	return nil
}

type loaded struct {
	number int
	file   *input.File
	genome *sequence.Genome
	digest string
	err    error
}

// read passes each file's genome to add, in order, or nil if it is bad and the run keeps going.
func (c *Collection) read(ctx context.Context, first int, add func(number int, g *sequence.Genome) error) error {
	stage := progress.Begin(ctx, "reading", len(c.paths)-first)
	load := func(ctx context.Context, _, task int, emit func(loaded) error) error {
		l := loaded{number: first + task}
		if c.Digests {
			l.digest, l.err = shard.Digest(c.paths[l.number])
		}
		if l.err == nil {
			l.file, l.genome, l.err = input.Load(ctx, c.paths[l.number], c.Input)
		}
		return emit(l)
	}
	return parallel.Ordered(ctx, c.Threads, parallel.Count(len(c.paths)-first), load, func(l loaded) error {
		stage.Add(1)
		if l.err == nil && c.firstFile != nil {
			// This is no fault of one file, so it ends the run even if it should keep going.
			if err := input.Agree(c.firstFile, l.file); err != nil {
				return err
			}
		}
		in := shard.Input{Name: c.paths[l.number], Digest: l.digest}
		_, unsuitable := errors.AsType[input.SettingsError](l.err)
		switch {
		case l.err != nil && (!c.KeepGoing || unsuitable || ctx.Err() != nil):
			return l.err
		case l.err != nil:
			in.Failure = l.err.Error()
		default:
			if c.Warnings = append(c.Warnings, l.file.Warnings()...); c.firstFile == nil {
				c.firstFile, c.Sample = l.file, l.genome
			}
		}
		c.Inputs[l.number] = in
		return add(l.number, l.genome)
	})
}

// genome returns a member's genome, from memory or from its file.
func (c *Collection) genome(ctx context.Context, i int) (*sequence.Genome, error) {
	m := &c.members[i]
	if m.genome != nil {
		return m.genome, nil
	}
	_, g, err := input.Load(ctx, m.path, c.Input)
	if err == nil && g.Len() != m.length {
		err = fmt.Errorf("%s: the file has changed during the run", textio.Name(m.path))
	}
	return g, err
}

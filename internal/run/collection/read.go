package collection

import (
	"context"
	"errors"

	"github.com/seqtile/seqtile/internal/base/parallel"
	"github.com/seqtile/seqtile/internal/base/progress"
	"github.com/seqtile/seqtile/internal/files/input"
	"github.com/seqtile/seqtile/internal/files/shard"
	"github.com/seqtile/seqtile/internal/files/textio"
	"github.com/seqtile/seqtile/internal/index/packed"
	"github.com/seqtile/seqtile/sequence"
)

// heldShare is the part of the memory that holds genomes which could be read again.
const heldShare = 4

// Read reads the genomes that are needed, once, so that a bad file is found before the long work.
func (c *Collection) Read(ctx context.Context, needed []int) error {
	if c.Matching.PerRecord {
		return nil
	}
	evictable := needed // the last genomes are in the most pairs still to come, so the first make way
	return c.read(ctx, needed, func(i int, g *sequence.Genome) error {
		if c.Members[i].Failed = g == nil; g == nil {
			return nil
		}
		c.Members[i].genome, c.Members[i].Length = g, g.Len()
		c.held, c.largest = c.held+packed.Of(g).Bytes(), max(c.largest, g.Len())
		for ; c.held > int(c.MaxMemory)/heldShare && len(evictable) > 0 && evictable[0] <= i; evictable = evictable[1:] {
			if m := &c.Members[evictable[0]]; m.genome != nil && CanReadAgain(c.paths[m.File]) {
				c.held, m.genome = c.held-packed.Of(m.genome).Bytes(), nil
			}
		}
		return nil
	})
}

// CanReadAgain reports whether a path is a file, and not a pipe.
func CanReadAgain(path string) bool {
	info, err := textio.Stat(path)
	return path != textio.Stdin && err == nil && info.Mode().IsRegular()
}

func (c *Collection) addRecords(file int, g *sequence.Genome) error {
	if g == nil {
		return nil
	}
	for record, part := range input.Parts(g) {
		c.Members = append(c.Members, Member{File: file, Size: part.Len(), Length: part.Len(), record: record, genome: part})
		c.held, c.largest = c.held+packed.Of(part).Bytes(), max(c.largest, part.Len())
	}
	if c.held > int(c.MaxMemory) {
		return textio.PathError(c.paths[file], errors.New("per record all the records are held, and they need more than --max-memory"))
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
func (c *Collection) read(ctx context.Context, files []int, add func(number int, g *sequence.Genome) error) error {
	stage := progress.Begin(ctx, "reading", len(files))
	load := func(ctx context.Context, _, task int, emit func(loaded) error) error {
		l := loaded{number: files[task]}
		if c.Digests {
			l.digest, l.err = shard.Digest(c.paths[l.number])
		}
		if l.err == nil {
			l.file, l.genome, l.err = input.Load(ctx, c.paths[l.number], c.Matching.Input())
		}
		return emit(l)
	}
	return parallel.Ordered(ctx, c.Threads, parallel.Count(len(files)), load, func(l loaded) error {
		stage.Add(1)
		if l.err == nil && c.firstFile != nil {
			// This is no fault of one file, so it ends the run even if it should keep going.
			if err := input.Agree(c.firstFile, l.file); err != nil {
				return err
			}
		}
		in := shard.Input{Name: c.paths[l.number], Digest: l.digest}
		switch {
		case l.err != nil && (!c.KeepGoing || !IsBadFile(ctx, l.err)):
			return l.err
		case l.err != nil:
			in.Failure = l.err.Error()
		default:
			if c.Warnings = append(c.Warnings, l.file.Warnings()...); c.firstFile == nil {
				c.firstFile, c.Example = l.file, l.genome
			}
		}
		c.Inputs[l.number] = in
		return add(l.number, l.genome)
	})
}

// IsBadFile reports whether an error of reading is the fault of that one file, so that a run can keep going without it.
func IsBadFile(ctx context.Context, err error) bool {
	_, unsuitable := errors.AsType[input.SettingsError](err)
	return !unsuitable && ctx.Err() == nil
}

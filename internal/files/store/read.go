package store

import (
	"github.com/seqtile/seqtile/internal/collection"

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
func (s *Store) Read(ctx context.Context, needed []int) error {
	if s.PerRecord {
		return nil
	}
	evictable := needed // the last genomes are in the most pairs still to come, so the first make way
	return s.read(ctx, needed, func(i int, g *sequence.Genome) error {
		if s.Members[i].Failed = g == nil; g == nil {
			return nil
		}
		s.Members[i].genome, s.Members[i].Length = g, g.Len()
		s.held, s.largest = s.held+packed.Of(g).Bytes(), max(s.largest, g.Len())
		for ; s.held > s.MaxMemory/heldShare && len(evictable) > 0 && evictable[0] <= i; evictable = evictable[1:] {
			if m := &s.Members[evictable[0]]; m.genome != nil && CanReadAgain(s.paths[m.File]) {
				s.held, m.genome = s.held-packed.Of(m.genome).Bytes(), nil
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

func (s *Store) addRecords(file int, g *sequence.Genome) error {
	if g == nil {
		return nil
	}
	for record, part := range input.Parts(g) {
		s.Members = append(s.Members, Member{Member: collection.Member{Length: part.Len()}, File: file, Size: part.Len(), record: record, genome: part})
		s.held, s.largest = s.held+packed.Of(part).Bytes(), max(s.largest, part.Len())
	}
	if s.held > s.MaxMemory {
		return textio.PathError(s.paths[file], errors.New("per record all the records are held, and they need more than --max-memory"))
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
func (s *Store) read(ctx context.Context, files []int, add func(number int, g *sequence.Genome) error) error {
	stage := progress.Begin(ctx, "reading", len(files))
	load := func(ctx context.Context, _, task int, emit func(loaded) error) error {
		l := loaded{number: files[task]}
		if s.Digests {
			l.digest, l.err = shard.Digest(s.paths[l.number])
		}
		if l.err == nil {
			l.file, l.genome, l.err = input.Load(ctx, s.paths[l.number], s.Input)
		}
		return emit(l)
	}
	return parallel.Ordered(ctx, s.Threads, parallel.Count(len(files)), load, func(l loaded) error {
		stage.Add(1)
		if l.err == nil && s.firstFile != nil {
			// This is no fault of one file, so it ends the run even if it should keep going.
			if err := input.Agree(s.firstFile, l.file); err != nil {
				return err
			}
		}
		in := shard.Input{Name: s.paths[l.number], Digest: l.digest}
		switch {
		case l.err != nil && (!s.KeepGoing || !IsBadFile(ctx, l.err)):
			return l.err
		case l.err != nil:
			in.Failure = l.err.Error()
		default:
			if s.Warnings = append(s.Warnings, l.file.Warnings()...); s.firstFile == nil {
				s.firstFile, s.Example = l.file, l.genome
			}
		}
		s.Inputs[l.number] = in
		return add(l.number, l.genome)
	})
}

// IsBadFile reports whether an error of reading is the fault of that one file, so that a run can keep going without it.
func IsBadFile(ctx context.Context, err error) bool {
	_, unsuitable := errors.AsType[input.SettingsError](err)
	return !unsuitable && ctx.Err() == nil
}

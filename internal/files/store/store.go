// Package store reads the many genomes of a command, and holds as many as fit in its memory.
package store

import (
	"github.com/seqtile/seqtile/internal/collection"
	"github.com/seqtile/seqtile/match"

	"context"
	"fmt"
	"path/filepath"
	"slices"

	"github.com/seqtile/seqtile/internal/files/input"
	"github.com/seqtile/seqtile/internal/files/shard"
	"github.com/seqtile/seqtile/internal/files/textio"
	"github.com/seqtile/seqtile/sequence"
)

// A Store is a numbered list of genomes. Those that do not fit in memory are read again when they are needed.
type Store struct {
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
	Input                input.Options
	PerRecord, KeepGoing bool
	MaxMemory            int
	// Digests is whether the files' contents are to be identified.
	Digests bool
	Threads int
}

// A Member is one genome.
type Member struct {
	collection.Member
	// File is the number of its file.
	File int
	// Size is known before it is read: that of its file or, per record, its length.
	Size int

	record int
	genome *sequence.Genome // nil if it is not held
}

// Open lists the genomes of some files, and then of others. A file that is in both
// lists has the same names in both. Only per record does it have to read the files.
func Open(ctx context.Context, opts Options, paths, others []string) (*Store, error) {
	s := &Store{Options: opts, Inputs: map[int]shard.Input{}, paths: slices.Concat(paths, others)}
	if opts.PerRecord {
		if err := s.read(ctx, collection.Numbers(0, len(s.paths)), s.addRecords); err != nil {
			return nil, err
		}
		s.name(len(paths), func(m *Member) string { return m.genome.ID(0) }, input.Numbered)
		return s, nil
	}
	for i, path := range s.paths {
		m := Member{File: i}
		if info, err := textio.Stat(path); err == nil {
			m.Size = int(info.Size())
		} else if !opts.KeepGoing {
			return nil, textio.PathError(path, err)
		}
		s.Members = append(s.Members, m)
	}
	s.name(len(paths), func(m *Member) string { return s.paths[m.File] }, input.DistinctNames)
	return s, nil
}

// name gives the members names that differ, but for those of the later files that are also among the first.
func (s *Store) name(firstFiles int, label func(*Member) string, distinct func(labels []string) []string) {
	type origin struct {
		path   string
		record int
	}
	var labels []string
	places, known := make([]int, len(s.Members)), map[origin]int{}
	for i := range s.Members {
		m := &s.Members[i]
		from := origin{filepath.Clean(s.paths[m.File]), m.record}
		place, repeated := known[from]
		if !repeated || m.File < firstFiles {
			place, labels = len(labels), append(labels, label(m))
		}
		if places[i] = place; !repeated && firstFiles < len(s.paths) {
			known[from] = place
		}
	}
	names := distinct(labels)
	for i, place := range places {
		s.Members[i].Name = names[place]
	}
}

// Names returns the name of each genome.
func (s *Store) Names() []string {
	names := make([]string, len(s.Members))
	for i, m := range s.Members {
		names[i] = m.Name
	}
	return names
}

// Sizes returns the size of each genome.
func (s *Store) Sizes() []int {
	sizes := make([]int, len(s.Members))
	for i, m := range s.Members {
		sizes[i] = m.Size
	}
	return sizes
}

// Genome returns a member's genome, from memory or from its file.
func (s *Store) Genome(ctx context.Context, number int) (*sequence.Genome, error) {
	m := &s.Members[number]
	if m.genome != nil {
		return m.genome, nil
	}
	_, g, err := input.Load(ctx, s.paths[m.File], s.Input)
	if err == nil && g.Len() != m.Length {
		err = fmt.Errorf("%s: the file has changed during the run", textio.Name(s.paths[m.File]))
	}
	return g, err
}

// Set returns the genomes, once they are read, with the memory that the held ones leave.
func (s *Store) Set(opts match.Options) *collection.Set {
	set := &collection.Set{Load: s.Genome, Options: opts, Budget: collection.Budget{Free: s.MaxMemory - s.held, Largest: s.largest, Threads: s.Threads}}
	for _, m := range s.Members {
		set.Members = append(set.Members, m.Member)
	}
	return set
}

// Package collection holds the commands that compare many genomes with each other.
package collection

import (
	"context"
	"fmt"

	"github.com/seqtile/seqtile/internal/aligner"
	"github.com/seqtile/seqtile/internal/collection"
	"github.com/seqtile/seqtile/internal/files/format"
	"github.com/seqtile/seqtile/internal/files/store"
	"github.com/seqtile/seqtile/internal/index/sketch"
	"github.com/seqtile/seqtile/internal/run"

	"slices"

	"github.com/seqtile/seqtile/internal/cli/settings"
	"github.com/seqtile/seqtile/internal/files/input"
)

// Given returns the files and folders of a command's arguments and list.
func Given(command string, args []string, list string) (paths []string, err error) {
	if list != "" {
		if paths, err = input.ReadList(list); err != nil {
			return nil, err
		}
	}
	if paths = slices.Concat(args, paths); len(paths) == 0 {
		return nil, settings.Usagef("give files, a folder or --list FILE; see seqtile %s --help", command)
	}
	return paths, nil
}

// files is Given, with each folder replaced by its sequence files.
func files(command string, args []string, list string, warn func(...string)) ([]string, error) {
	paths, err := Given(command, args, list)
	if err != nil {
		return nil, err
	}
	return input.ExpandFolders(paths, warn)
}

func open(ctx context.Context, env run.Env, c settings.Collection, m settings.Matching, digests bool, paths, others []string) (*store.Store, error) {
	run.CollectSeldomIfPerRecord(m.PerRecord)
	run.LimitMemory(int(c.MaxMemory))
	return store.Open(ctx, store.Options{
		Input: m.Input(), PerRecord: m.PerRecord, KeepGoing: c.KeepGoing, MaxMemory: int(c.MaxMemory), Digests: digests, Threads: env.Threads,
	}, paths, others)
}

func threshold(l settings.Likeness) collection.Threshold {
	return collection.Threshold{Threshold: sketch.Threshold{Identity: l.MinIdentity.Value, Aligned: l.MinAligned.Value}, Exhaustive: l.Exhaustive}
}

// advice says, for a run in which no pair passed, how near one came.
func advice(l settings.Likeness, nearest aligner.Likeness) string {
	identity, aligned := format.AppendShare(nil, nearest.Identity), format.AppendShare(nil, nearest.Aligned())
	switch {
	case !nearest.Aligns() && l.Exhaustive:
		return "nothing aligns in any pair"
	case !nearest.Aligns():
		return fmt.Sprintf("no pair comes near --min-identity %s and --min-aligned %s; lower them, or give --exhaustive to learn the best values", &l.MinIdentity, &l.MinAligned)
	case nearest.Aligned() < l.MinAligned.Value:
		return fmt.Sprintf("no pair reaches --min-aligned %s; the highest share seen is %s, at identity %s", &l.MinAligned, aligned, identity)
	}
	return fmt.Sprintf("no pair reaches --min-identity %s; the highest seen is %s", &l.MinIdentity, identity)
}

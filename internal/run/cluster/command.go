package cluster

import (
	"context"
	"errors"
	"io"

	"github.com/seqtile/seqtile/internal/base/human"
	"github.com/seqtile/seqtile/internal/cli/settings"
	"github.com/seqtile/seqtile/internal/files/format"
	"github.com/seqtile/seqtile/internal/run"
	"github.com/seqtile/seqtile/internal/run/collection"
)

// Command is the cluster command.
type Command struct {
	Collection settings.Collection
	Likeness   settings.Likeness
	Matching   settings.Matching
	Output     settings.Output
}

// Run writes each genome's representative.
func (c *Command) Run(ctx context.Context, env run.Env) (string, error) {
	paths, err := collection.Files("cluster", env.Args, c.Collection.List, env.Status.Warn)
	if err != nil {
		return "", err
	}
	out, err := env.CreateOutput(&c.Output, append(paths, c.Collection.List)...)
	if err != nil {
		return "", err
	}
	defer out.Discard()
	genomes, err := collection.Open(ctx, collection.Options{Collection: c.Collection, Matching: c.Matching, Threads: env.Threads}, paths, nil)
	if err != nil {
		return "", err
	}
	if err := genomes.Read(ctx, collection.Numbers(0, len(genomes.Members))); err != nil {
		return "", err
	}
	if env.Status.Warn(genomes.Warnings...); genomes.Example == nil {
		return "", run.Failures(genomes.Inputs)
	}
	if len(paths) == 1 && len(genomes.Members) == 1 && genomes.Example.Records() > 1 {
		return "", errors.New("a file is one genome, and there is only this one; to cluster its records, use --per-record")
	}
	opts, err := c.Matching.Settle(genomes.Example, env.Threads)
	if err != nil {
		return "", err
	}
	clusters := newClustering(genomes, c.Likeness, opts)
	if err := run.InTurn(func() error { return clusters.assign(ctx) }, func() error { return clusters.write(out) }, out.Commit); err != nil {
		return "", err
	}
	if len(clusters.representatives) == len(clusters.order) && len(clusters.order) > 1 {
		env.Status.Warn("each genome is a cluster of its own: " + clusters.closest.Advice())
	}
	return human.Count(len(clusters.order), "genome") + " in " + human.Count(len(clusters.representatives), "cluster"), run.Failures(genomes.Inputs)
}

func (c *clustering) write(w io.Writer) error {
	_, err := w.Write(format.Header("genome representative identity aligned"))
	var row format.Row
	for i := 0; i < len(c.Members) && err == nil; i++ {
		if p := c.places[i]; !c.Members[i].Failed {
			row = row[:0].Name(c.Members[i].Name).Name(c.Members[p.representative].Name).Shares(p.identity, p.aligned).End()
			_, err = w.Write(row)
		}
	}
	return err
}

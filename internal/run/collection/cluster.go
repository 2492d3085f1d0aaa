package collection

import (
	"context"
	"errors"

	"github.com/seqtile/seqtile/internal/base/human"
	"github.com/seqtile/seqtile/internal/cli/settings"
	"github.com/seqtile/seqtile/internal/collection"
	"github.com/seqtile/seqtile/internal/files/format"
	"github.com/seqtile/seqtile/internal/run"
)

// Cluster is the cluster command.
type Cluster struct {
	Collection settings.Collection
	Likeness   settings.Likeness
	Matching   settings.Matching
	Output     settings.Output
}

// Run writes each genome's representative.
func (c *Cluster) Run(ctx context.Context, env run.Env) (string, error) {
	paths, err := files("cluster", env.Args, c.Collection.List, env.Status.Warn)
	if err != nil {
		return "", err
	}
	out, err := env.CreateOutput(&c.Output, append(paths, c.Collection.List)...)
	if err != nil {
		return "", err
	}
	defer out.Discard()
	genomes, err := open(ctx, env, c.Collection, c.Matching, false, paths, nil)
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
	clusters, err := collection.Cluster(ctx, genomes.Set(opts), threshold(c.Likeness))
	if err != nil {
		return "", err
	}
	rows := format.Row(format.Header("genome representative identity aligned"))
	for i, p := range clusters.Places {
		if m := genomes.Members; !m[i].Failed {
			rows = rows.Name(m[i].Name).Name(m[p.Representative].Name).Shares(p.Identity, p.Aligned).End()
		}
	}
	if _, err := out.Write(rows); err != nil {
		return "", err
	}
	if err := out.Commit(); err != nil {
		return "", err
	}
	if clusters.Representatives == clusters.Genomes && clusters.Genomes > 1 {
		env.Status.Warn("each genome is a cluster of its own: " + advice(c.Likeness, clusters.Nearest))
	}
	return human.Count(clusters.Genomes, "genome") + " in " + human.Count(clusters.Representatives, "cluster"), run.Failures(genomes.Inputs)
}

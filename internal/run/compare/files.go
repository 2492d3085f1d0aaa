package compare

import (
	"context"
	"io"

	"github.com/seqtile/seqtile/internal/base/parallel"
	"github.com/seqtile/seqtile/internal/base/progress"
	"github.com/seqtile/seqtile/internal/files/format"
	"github.com/seqtile/seqtile/internal/files/outfile"
	"github.com/seqtile/seqtile/internal/files/tables"
	"github.com/seqtile/seqtile/match"
)

// fileNames are those of the result folder. The summary is last: it marks the folder as finished.
var fileNames = []string{
	"dotplot.png", "report.html", "variants.vcf.gz", "genes.tsv", "gained.tsv", "tiles.paf", "moves.paf", "matches.paf",
	"alignments.paf", "rearrangements.tsv", "unaligned.tsv", "contigs.tsv", "summary.json",
}

// Write fills the folder and commits it.
func (c *Comparison) Write(ctx context.Context, folder *outfile.Folder) error {
	progress.Begin(ctx, "writing", 0)
	summary := c.Summary()
	dotPlot, report := c.pictures(summary)
	paf := func(matches []match.Match) func(io.Writer) error {
		return func(w io.Writer) error { return format.NewPAF(w, c.Ref, 1).Write(ctx, c.Query, matches) }
	}
	table := tables.Pair{Ref: c.Ref, Query: c.Query, PerRecord: c.PerRecord}
	writers := map[string]func(io.Writer) error{
		"dotplot.png":        dotPlot,
		"report.html":        report,
		"tiles.paf":          paf(c.tiles),
		"moves.paf":          paf(c.moves),
		"matches.paf":        paf(c.matches),
		"alignments.paf":     func(w io.Writer) error { return format.NewAlignmentPAF(w, c.Ref, false)(c.Query, c.alignments) },
		"rearrangements.tsv": func(w io.Writer) error { return table.WriteRearrangements(w, c.events, c.contexts) },
		"unaligned.tsv":      func(w io.Writer) error { return c.writeUnaligned(w, table) },
		"contigs.tsv":        c.writeContigs,
		"summary.json":       summary.writeJSON,
	}
	if c.hasVariants() {
		writers["variants.vcf.gz"] = func(w io.Writer) error { return c.variants.WriteVCF(ctx, w, c.Settings.Sample) }
	}
	if c.hasGenes() {
		writers["genes.tsv"] = func(w io.Writer) error { return table.WriteGenes(w, c.variants.Fates) }
	}
	if c.hasQueryGenes() {
		writers["gained.tsv"] = func(w io.Writer) error { return table.WriteGained(w, c.variants.Gained) }
	}
	var names []string
	for _, name := range fileNames {
		if writers[name] == nil {
			folder.Omit(name)
		} else {
			names = append(names, name)
		}
	}
	err := parallel.For(ctx, c.Options.Threads, len(names), func(_, i int) error { return writers[names[i]](folder.File(names[i])) })
	if err != nil {
		return err
	}
	return folder.Commit()
}

package compare

import (
	"context"
	"fmt"

	"github.com/seqtile/seqtile/internal/cli/settings"
	"github.com/seqtile/seqtile/internal/files/outfile"
	"github.com/seqtile/seqtile/internal/files/textio"
	"github.com/seqtile/seqtile/internal/run"
	"github.com/seqtile/seqtile/sequence"
)

// Command is the compare command.
type Command struct {
	Settings
	Folder, Ordered string
}

func (c *Command) check() error {
	switch {
	case c.Folder == "" || c.Folder == outfile.Stdout:
		return settings.Usagef("compare writes several files; give a folder for them with -o DIR")
	case c.Ordered != "" && c.Alphabet == sequence.Text.String():
		return settings.Usagef("--ordered-fasta needs nucleotides or proteins")
	}
	return nil
}

// Run fills the folder and prints the summary.
func (c *Command) Run(ctx context.Context, env run.Env) (string, error) {
	if err := c.check(); err != nil {
		return "", err
	}
	// The folder comes first, so that a path that will not do is known before the work.
	inputs := c.WithAnnotation(env.Args)
	folder, err := run.CreateFolder("compare", c.Folder, fileNames, inputs...)
	if err != nil {
		return "", err
	}
	defer folder.Discard()
	var ordered *outfile.File
	if c.Ordered != "" {
		if ordered, err = outfile.Create(c.Ordered, inputs...); err != nil {
			return "", err
		}
		defer ordered.Discard()
	}
	c.KeepAnnotation, c.KeepQueryAnnotation = c.AnnotationPath == "", c.QueryAnnotationPath == ""
	job, err := run.OpenJob(ctx, env, &c.Matching, false)
	if err != nil {
		return "", err
	}
	if env.Status.Warn(job.Warnings()...); !job.PerRecord {
		env.Status.Warn(sizeWarnings(job.Ref.Len() + job.Query.Len())...)
	}
	result, err := Run(ctx, env, job, c.Settings)
	if err == nil && ordered != nil {
		err = run.InTurn(func() error { return result.WriteOrdered(ordered) }, ordered.Commit)
	}
	if err != nil {
		return "", err
	}
	result.Command = env.Command + " -o DIR"
	if err := result.Write(ctx, folder); err != nil {
		return "", err
	}
	env.Status.Print(result.Summary().String())
	return "wrote " + textio.Name(c.Folder), nil
}

// sizeWarnings speak before the memory runs out. Moves and matches set the peak, and the other commands need neither.
func sizeWarnings(residues int) []string {
	const large, bytesPerResidue = 2e9, 3.0
	if residues >= large {
		return []string{fmt.Sprintf("compare needs about %.0f GB for genomes this large; call and align need less", float64(residues)*bytesPerResidue/1e9)}
	}
	return nil
}

// Package core lays many genomes on one reference, and finds the SNPs in the columns that nearly all of them have.
//
// No genome stays in memory. As each is aligned, its row goes to alignment.fa, its
// differences from the reference to a spool, and its counts to the columns. When the core is
// known, the differences become rows of SNPs in a second spool, which is read in blocks of columns.
package core

import (
	"cmp"
	"context"
	"errors"
	"slices"

	"github.com/seqtile/seqtile/internal/cohort"

	"github.com/seqtile/seqtile/internal/base/parallel"
	"github.com/seqtile/seqtile/internal/base/progress"
	"github.com/seqtile/seqtile/internal/cli/settings"
	"github.com/seqtile/seqtile/internal/files/input"
	"github.com/seqtile/seqtile/internal/files/outfile"
	"github.com/seqtile/seqtile/internal/files/textio"
	"github.com/seqtile/seqtile/internal/files/vcf"
	"github.com/seqtile/seqtile/internal/run"
	"github.com/seqtile/seqtile/internal/run/collection"
	"github.com/seqtile/seqtile/sequence"
)

// Command is the core command.
type Command struct {
	Collection   settings.Collection
	Matching     settings.Matching
	Core         settings.Share
	Folder, Mask string
}

// The files of the result folder. The summary is last: it marks the folder as finished.
const (
	alignmentFile = "alignment.fa"
	snpsFile      = "snps.fa"
	vcfFile       = "snps.vcf.gz"
	distancesFile = "distances.tsv"
	genomesFile   = "genomes.tsv"
	summaryFile   = "summary.json"
)

var fileNames = []string{alignmentFile, snpsFile, vcfFile, distancesFile, genomesFile, summaryFile}

func (c *Command) check(args []string) error {
	switch {
	case len(args) == 0 || len(args) == 1 && c.Collection.List == "":
		return settings.Usagef("give the reference, and then files, a folder or --list FILE; see seqtile core --help")
	case c.Folder == "" || c.Folder == outfile.Stdout:
		return settings.Usagef("core writes several files; give a folder for them with -o DIR")
	case c.Matching.Groups != "":
		return settings.Usagef("core tells each base from the others, so it does not go with --groups")
	}
	return nil
}

// paths returns the genomes' files. A folder that also holds the reference does not give it again.
func (c *Command) paths(env run.Env) (paths []string, err error) {
	given, err := collection.Given("core", env.Args[1:], c.Collection.List)
	if err != nil {
		return nil, err
	}
	for _, path := range given {
		if _, err := textio.Stat(path); err != nil && !c.Collection.KeepGoing {
			return nil, textio.PathError(path, err)
		}
		files, err := input.ExpandFolders([]string{path}, env.Status.Warn)
		if err != nil {
			return nil, err
		}
		paths = append(paths, slices.DeleteFunc(files, func(file string) bool { return file != path && textio.SameFile(file, env.Args[0]) })...)
	}
	return paths, nil
}

// Run fills the folder and prints the summary.
func (c *Command) Run(ctx context.Context, env run.Env) (string, error) {
	if err := c.check(env.Args); err != nil {
		return "", err
	}
	paths, err := c.paths(env)
	if err != nil {
		return "", err
	}
	folder, err := run.CreateFolder("core", c.Folder, fileNames, append(paths, env.Args[0], c.Collection.List, c.Mask)...)
	if err != nil {
		return "", err
	}
	defer folder.Discard()
	run.CollectSeldomIfPerRecord(c.Matching.PerRecord)
	run.LimitMemory(int(c.Collection.MaxMemory))
	ref, err := c.readReference(ctx, env)
	if err != nil {
		return "", err
	}
	opts, err := c.Matching.Settle(ref.Genome, env.Threads)
	if err != nil {
		return "", err
	}
	a := newAlignment(ref, folder.File(alignmentFile))
	defer a.differences.Close()
	source := newSource(c, ref, paths, env.Status.Warn)
	if err := source.alignAll(ctx, opts, a.add); err != nil {
		return "", err
	}
	if len(a.members) == 1 {
		return "", cmp.Or(run.Failures(source.failures), errors.New("there is no genome but the reference"))
	}
	s, err := c.finish(ctx, env, a, folder)
	if err != nil {
		return "", err
	}
	env.Status.Print(s.String())
	if s.CoreLength == 0 {
		env.Status.Warn("no column is core; take out the genomes that genomes.tsv shows to be bad or distant, or lower --core")
	}
	return "wrote " + textio.Name(c.Folder), run.Failures(source.failures)
}

func (c *Command) readReference(ctx context.Context, env run.Env) (*reference, error) {
	progress.Begin(ctx, "reading", 0)
	file, genome, err := input.Load(ctx, env.Args[0], c.Matching.Input())
	if err != nil {
		return nil, err
	}
	if env.Status.Warn(file.Warnings()...); genome.Alphabet() != sequence.DNA {
		return nil, textio.PathError(file.Path, errors.New("core needs nucleotides, and this is read as "+genome.Alphabet().String()+"; set --alphabet dna if that is wrong"))
	}
	ref := &reference{cohort.NewReference(genome), file}
	if c.Mask != "" {
		err = ref.readMask(c.Mask)
	}
	return ref, err
}

// finish writes the files that rest on the core, and commits the folder.
func (c *Command) finish(ctx context.Context, env run.Env, a *alignment, folder *outfile.Folder) (*summary, error) {
	columns := a.tally.Judge(a.ref.Reference, len(a.members), c.Core.Value)
	table := newSNPTable(a.ref, columns.SNPs, int(c.Collection.MaxMemory))
	defer table.spool.Close()
	if err := table.fill(ctx, a, columns, folder.File(snpsFile)); err != nil {
		return nil, err
	}
	names, contigs := a.names(), vcf.Contigs(a.ref.Genome, env.Status.Warn)
	s := c.summarize(a, columns)
	err := parallel.Do(ctx, env.Threads,
		func(ctx context.Context) error { return table.writeVCF(ctx, folder.File(vcfFile), contigs, names) },
		func(ctx context.Context) error {
			return table.writeDistances(ctx, folder.File(distancesFile), names, env.Threads)
		},
		func(context.Context) error { return writeGenomes(folder.File(genomesFile), a.members) },
		func(context.Context) error { return s.writeJSON(folder.File(summaryFile)) })
	if err != nil {
		return nil, err
	}
	return s, folder.Commit()
}

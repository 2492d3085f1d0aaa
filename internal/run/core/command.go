// Package core is the wiring of the core command: it reads the genomes one by one into a cohort, and writes its files.
package core

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"path/filepath"
	"slices"

	"github.com/seqtile/seqtile/internal/base/parallel"
	"github.com/seqtile/seqtile/internal/base/progress"
	"github.com/seqtile/seqtile/internal/cli/settings"
	"github.com/seqtile/seqtile/internal/cohort"
	"github.com/seqtile/seqtile/internal/comparison"
	"github.com/seqtile/seqtile/internal/draw/outbreak"
	"github.com/seqtile/seqtile/internal/files/cohortio"
	"github.com/seqtile/seqtile/internal/files/format"
	"github.com/seqtile/seqtile/internal/files/input"
	"github.com/seqtile/seqtile/internal/files/outfile"
	"github.com/seqtile/seqtile/internal/files/textio"
	"github.com/seqtile/seqtile/internal/files/vcf"
	"github.com/seqtile/seqtile/internal/run"
	"github.com/seqtile/seqtile/internal/run/collection"
	"github.com/seqtile/seqtile/sequence"
)

// Command is the core command. Its JSON is the settings of the summary.
type Command struct {
	settings.Matching
	Core        float64 `json:"core"`
	Mask        string  `json:"mask"`
	MinAligned  float64 `json:"min_aligned"`
	Threshold   int     `json:"threshold"`
	KeepRepeats bool    `json:"keep_repeats"`
	settings.Annotation

	Collection settings.Collection `json:"-"`
	Folder     string              `json:"-"`
}

const alignmentFile, genesFile, variantsFile = "alignment.fa", "genes.tsv", "variants.vcf.gz"

// fileNames are those of the result folder. The summary is last: it marks the folder as finished.
var fileNames = []string{
	alignmentFile, "snps.fa", "snps.vcf.gz", "distances.tsv", "pairs.tsv", "genomes.tsv", "masked.bed", "tree.nwk", "report.html", genesFile, variantsFile, "summary.json",
}

func (c *Command) check(args []string) error {
	switch {
	case len(args) == 0 || len(args) == 1 && c.Collection.List == "":
		return settings.Usagef("give the reference, and then files, a folder or --list FILE; see seqtile core --help")
	case c.Folder == "" || c.Folder == outfile.Stdout:
		return settings.Usagef("core writes several files; give a folder for them with -o DIR")
	case c.Groups != "":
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
	times := map[string]int{}
	for _, path := range paths {
		if times[filepath.Clean(path)]++; times[filepath.Clean(path)] == 2 {
			env.Status.Warn(textio.Name(path) + " is given twice, so it will seem to be in a cluster with itself")
		}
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
	folder, err := run.CreateFolder("core", c.Folder, fileNames, c.WithAnnotation(append(paths, env.Args[0], c.Collection.List, c.Mask))...)
	if err != nil {
		return "", err
	}
	defer folder.Discard()
	run.CollectSeldomIfPerRecord(c.PerRecord)
	run.LimitMemory(int(c.Collection.MaxMemory))
	source := newSource(c, env, paths)
	if err := source.readReference(ctx, env.Args[0]); err != nil {
		return "", err
	}
	var spool outfile.Spool
	defer spool.Close()
	all := cohort.New(source.ref, &spool)
	if err := source.gather(ctx, all, folder); err != nil {
		return "", err
	}
	result, err := all.Finish(ctx, cohort.Options{Core: c.Core, Threshold: c.Threshold, Threads: env.Threads})
	if err != nil {
		return "", err
	}
	summary := cohortio.Summarize(result, c)
	if err := write(ctx, env, folder, result, summary); err != nil {
		return "", err
	}
	env.Status.Print(summary.String())
	env.Status.Warn(result.Warnings()...)
	return "wrote " + textio.Name(c.Folder), run.Failures(source.failures)
}

func (s *source) readReference(ctx context.Context, path string) error {
	progress.Begin(ctx, "reading", 0)
	opts := s.Input()
	opts.KeepAnnotation = s.AnnotationPath == ""
	file, genome, err := input.Load(ctx, path, opts)
	if err != nil {
		return err
	}
	if s.warn(file.Warnings()...); genome.Alphabet() != sequence.DNA {
		return textio.PathError(file.Path, errors.New("core needs nucleotides, and this is read as "+genome.Alphabet().String()+"; set --alphabet dna if that is wrong"))
	}
	annotation, err := s.Genes(ctx, genome, path, file.Annotation())
	if err != nil {
		return err
	}
	s.warn(annotation.Warnings...)
	if s.ref, err = cohort.NewReference(ctx, genome, s.KeepRepeats, s.threads); err != nil {
		return err
	}
	if s.refFile = file; len(annotation.Genes)+len(annotation.Features) > 0 || s.AnnotationPath != "" {
		s.ref.Annotations = &comparison.Annotations{RefGenes: annotation.Genes, RefFeatures: annotation.Features}
	}
	if s.Mask != "" {
		s.ref.Mask, err = cohortio.ReadMask(s.Mask, s.ref)
	}
	return err
}

// gather adds each genome to a cohort, and to the files that grow genome by genome.
func (s *source) gather(ctx context.Context, all *cohort.Cohort, folder *outfile.Folder) error {
	alignment, geneRows := cohortio.Alignment{Writer: folder.File(alignmentFile), Ref: s.ref}, cohortio.GenesHeader()
	err := s.compareAll(ctx, func(sample *cohort.Sample) error {
		sample.Name = format.TreeName(cmp.Or(sample.Name, "unnamed"))
		if err := all.Add(sample); err != nil || sample.Exclusion != cohort.Included {
			return err
		}
		_, err := folder.File(genesFile).Write(cohortio.AppendGenes(geneRows, sample))
		geneRows = geneRows[:0]
		return cmp.Or(err, alignment.Add(sample))
	})
	switch {
	case err != nil || len(all.Included) > 1:
		return err
	case len(all.Members) > 1:
		return fmt.Errorf("no genome remains beside the reference; check the files, or lower --min-aligned. %s", all.Exclusions()[0])
	}
	return cmp.Or(run.Failures(s.failures), errors.New("there is no genome but the reference"))
}

// write writes the files that rest on the core, and commits the folder.
func write(ctx context.Context, env run.Env, folder *outfile.Folder, r *cohort.Result, summary *cohortio.Summary) error {
	progress.Begin(ctx, "writing", 0)
	var jobs []func(context.Context) error
	add := func(name string, write func(context.Context, io.Writer, *cohort.Result) error) {
		jobs = append(jobs, func(ctx context.Context) error { return write(ctx, folder.File(name), r) })
	}
	samples := vcf.Cohort{Contigs: vcf.Contigs(r.Ref.Genome, env.Status.Warn)}
	if add("snps.vcf.gz", samples.WriteSNPs); r.Ref.Annotations != nil {
		add(variantsFile, samples.WriteVariants)
	} else {
		folder.Omit(variantsFile)
		folder.Omit(genesFile)
	}
	add("report.html", outbreak.Write)
	add("snps.fa", cohortio.WriteSNPs)
	add("pairs.tsv", cohortio.WritePairs)
	add("distances.tsv", cohortio.WriteDistances)
	add("genomes.tsv", cohortio.WriteGenomes)
	add("masked.bed", cohortio.WriteMasked)
	add("tree.nwk", cohortio.WriteTree)
	return run.InTurn(func() error { return parallel.Do(ctx, env.Threads, jobs...) }, func() error { return summary.WriteJSON(folder.File("summary.json")) }, folder.Commit)
}

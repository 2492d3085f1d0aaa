package picture

import (
	"context"
	"slices"
	"strings"

	"github.com/seqtile/seqtile/internal/base/parallel"
	"github.com/seqtile/seqtile/internal/base/progress"
	"github.com/seqtile/seqtile/internal/cli/settings"
	"github.com/seqtile/seqtile/internal/draw/plot"
	"github.com/seqtile/seqtile/internal/draw/ribbon"
	"github.com/seqtile/seqtile/internal/files/input"
	"github.com/seqtile/seqtile/internal/files/textio"
	"github.com/seqtile/seqtile/internal/genes"
	"github.com/seqtile/seqtile/internal/run"
	"github.com/seqtile/seqtile/sequence"
)

// mostGenomes make a picture of some 18,000 pixels from top to bottom.
const mostGenomes = 100

// A genome is an input and its track.
type genome struct {
	residues *sequence.Genome
	ribbon.Genome
}

// annotations returns the file of --annotation for each input, or "".
func (s *Synteny) annotations(names []string) ([]string, error) {
	files := make([]string, len(names))
	for i, text := range s.Annotations {
		if named := slices.IndexFunc(names, func(name string) bool { return strings.HasPrefix(text, name+"=") }); named >= 0 {
			i, text = named, text[len(names[named])+1:]
		}
		switch {
		case i >= len(files):
			return nil, settings.Usagef("there are more of --annotation than genomes")
		case files[i] != "":
			return nil, settings.Usagef("%s has two of --annotation; give each as GENOME=FILE", textio.Name(names[i]))
		}
		files[i] = text
	}
	return files, nil
}

// A loaded is one input file, read.
type loaded struct {
	file     *input.File
	genome   *sequence.Genome
	genes    []genes.Gene
	warnings []string
}

func (s *Synteny) load(ctx context.Context, path, annotationPath string) (l loaded, err error) {
	matching := s.Matching
	matching.KeepAnnotation = annotationPath == ""
	if l.file, l.genome, err = input.Load(ctx, path, matching.Input()); err != nil {
		return l, err
	}
	// Only the genes' places are drawn, so any code will do.
	source := settings.Annotation{AnnotationPath: annotationPath, GeneticCode: genes.Bacterial}
	found, err := source.Genes(ctx, l.genome, path, l.file.Annotation())
	if err != nil {
		return l, err
	}
	l.genes, l.warnings = found.Genes, slices.Concat(l.file.Warnings(), found.Warnings)
	return l, nil
}

// read returns the genomes in the order given. A file that is named twice is read once.
func (s *Synteny) read(ctx context.Context, env run.Env, paths, names, annotations []string) (all []genome, err error) {
	progress.Begin(ctx, "reading", 0)
	files := make([]loaded, len(paths))
	first := func(i int) int {
		return slices.IndexFunc(paths, func(path string) bool { return path == paths[i] || textio.SameFile(path, paths[i]) })
	}
	jobs := make([]func(context.Context) error, len(paths))
	for i := range jobs {
		jobs[i] = func(ctx context.Context) (err error) {
			if first(i) == i || annotations[i] != "" {
				files[i], err = s.load(ctx, paths[i], annotations[i])
			}
			return err
		}
	}
	if err := parallel.Do(ctx, env.Threads, jobs...); err != nil {
		return nil, err
	}
	for i, l := range files {
		if env.Status.Warn(l.warnings...); l.file == nil {
			l = files[first(i)]
		}
		if err := input.Agree(files[0].file, l.file); err != nil {
			return nil, err
		}
		if s.PerRecord {
			all = append(all, l.records()...)
		} else {
			all = append(all, newGenome(names[i], l.genome, l.genes))
		}
	}
	return all, checkCount(len(all))
}

func checkCount(genomes int) error {
	switch {
	case genomes < 2:
		return settings.Usagef("synteny needs two genomes or more; to take each record of a file as one, use --per-record")
	case genomes > mostGenomes:
		return settings.Usagef("synteny draws up to %d genomes, and got %d; matrix --heatmap shows any number", mostGenomes, genomes)
	}
	return nil
}

func newGenome(name string, g *sequence.Genome, itsGenes []genes.Gene) genome {
	outline := plot.GenomeOf(name, g)
	return genome{g, ribbon.Genome{Genome: outline, Shown: outline.Whole(), Genes: itsGenes}}
}

// records returns each record as a genome.
func (l loaded) records() (all []genome) {
	byRecord := make([][]genes.Gene, l.genome.Records())
	for _, g := range l.genes {
		record := g.Record
		g.Record = 0
		byRecord[record] = append(byRecord[record], g)
	}
	for record, part := range input.Parts(l.genome) {
		all = append(all, newGenome(part.ID(0), part, byRecord[record]))
	}
	return all
}

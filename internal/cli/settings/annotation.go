package settings

import (
	"context"
	"errors"

	"github.com/spf13/pflag"

	"github.com/seqtile/seqtile/internal/genes/annotation"
	"github.com/seqtile/seqtile/sequence"
)

// Annotation holds the settings that say where the reference's genes are.
type Annotation struct {
	AnnotationPath string      `json:"annotation"`
	GeneticCode    GeneticCode `json:"genetic_code"`
}

// Define adds the flags.
func (a *Annotation) Define(flags *pflag.FlagSet) {
	flags.StringVar(&a.AnnotationPath, "annotation", "", "the reference's genes, from a GFF3, GenBank or EMBL `FILE` (default: the reference's own)")
	a.GeneticCode.Define(flags, "where the annotation names none")
}

// WithAnnotation returns a command's inputs and the annotation: the files that no output may replace.
func (a *Annotation) WithAnnotation(inputs []string) []string {
	if a.AnnotationPath == "" {
		return inputs
	}
	return append([]string{a.AnnotationPath}, inputs...)
}

// Genes returns the genes of --annotation, or else those in own: the annotation that the reference's file came with.
func (a *Annotation) Genes(ctx context.Context, ref *sequence.Genome, refPath string, own []byte) (*annotation.Annotation, error) {
	found, err := annotation.Source{Path: a.AnnotationPath, GenomePath: refPath, Own: own}.Load(ctx, ref, a.GeneticCode.Code())
	if errors.Is(err, annotation.ErrNotNucleotides) {
		return nil, Usagef("--annotation needs nucleotides")
	}
	return found, err
}

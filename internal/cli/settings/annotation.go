package settings

import (
	"context"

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
	switch {
	case a.AnnotationPath == "":
		return annotation.Own(ctx, refPath, own, ref, a.GeneticCode.Code()), nil
	case ref.Alphabet() != sequence.DNA:
		return nil, Usagef("--annotation needs nucleotides")
	}
	return annotation.Read(ctx, a.AnnotationPath, ref, a.GeneticCode.Code())
}

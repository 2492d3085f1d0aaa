package annotation

import (
	"context"
	"errors"

	"github.com/seqtile/seqtile/internal/genes"
	"github.com/seqtile/seqtile/sequence"
)

// A Source says where a genome's genes are: in the file at Path, or else in what came with the genome's own file.
type Source struct {
	Path, GenomePath string
	Own              []byte
}

// ErrNotNucleotides is the error for an annotation of proteins or text.
var ErrNotNucleotides = errors.New("an annotation needs nucleotides")

// Load returns the genes of g. The code is for those whose own the file does not name.
func (s Source) Load(ctx context.Context, g *sequence.Genome, code *genes.Code) (*Annotation, error) {
	switch {
	case s.Path == "":
		return Own(ctx, s.GenomePath, s.Own, g, code), nil
	case g.Alphabet() != sequence.DNA:
		return nil, ErrNotNucleotides
	}
	return Read(ctx, s.Path, g, code)
}

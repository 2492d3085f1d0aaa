package annotation

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"fmt"
	"maps"
	"slices"

	"github.com/seqtile/seqtile/internal/files/textio"
	"github.com/seqtile/seqtile/internal/genes"
	"github.com/seqtile/seqtile/sequence"
)

// A Source says where a genome's genes are: in the file at Path, or else in what came with the genome's own file.
type Source struct {
	Path, GenomePath string
	Own              []byte
	Codes            Codes
	// OfQuery is set if messages are to call the genome the query, and not the reference.
	OfQuery bool
}

// Codes are the numbers of the genetic codes for genes whose file names none.
type Codes struct {
	// Default is 0 for that of the format: the standard code in GenBank and EMBL, and else the bacterial one.
	Default int
	// ByRecord is by the ids of the reference, and of the query where it has the same.
	ByRecord map[string]int
}

// Check wants each number to be NCBI's, and each id to be that of a record.
func (c Codes) Check(g *sequence.Genome) error {
	unseen := maps.Clone(c.ByRecord)
	for record := 0; record < g.Records() && len(unseen) > 0; record++ {
		delete(unseen, g.ID(record))
	}
	if len(unseen) > 0 {
		return fmt.Errorf("there is a genetic code for %.60q, which is no record of the reference", slices.Min(slices.Collect(maps.Keys(unseen))))
	}
	for _, number := range append(slices.Sorted(maps.Values(c.ByRecord)), cmp.Or(c.Default, genes.Bacterial)) {
		if genes.CodeOf(number) == nil {
			return fmt.Errorf("%d is not the number of one of NCBI's genetic codes", number)
		}
	}
	return nil
}

// ErrNotNucleotides is the error for an annotation of proteins or text.
var ErrNotNucleotides = errors.New("an annotation needs nucleotides")

// Load returns the genes of g. Nothing in a genome's own file is an error, and it may have no genes.
func (s Source) Load(ctx context.Context, g *sequence.Genome) (*Annotation, error) {
	switch isDNA := g.Alphabet() == sequence.DNA; {
	case s.Path != "" && !isDNA:
		return nil, ErrNotNucleotides
	case s.Path != "":
		return s.readFile(ctx, g)
	case len(s.Own) == 0 || !isDNA:
		return &Annotation{}, nil
	}
	a, err := s.read(ctx, bytes.NewReader(s.Own), g)
	if err != nil {
		a = &Annotation{Warnings: []string{fmt.Sprintf("%s: its genes are left out: %v", textio.Name(s.GenomePath), err)}}
	}
	return a, ctx.Err()
}

func (s Source) readFile(ctx context.Context, g *sequence.Genome) (*Annotation, error) {
	f, err := textio.Open(s.Path)
	if err != nil {
		return nil, err
	}
	defer f.Close()
	text, err := textio.Text(f)
	if err != nil {
		return nil, textio.PathError(s.Path, err)
	}
	a, err := s.read(ctx, text, g)
	if err != nil {
		return nil, textio.PathError(s.Path, err)
	}
	if len(a.Genes) == 0 {
		a.Warnings = append(a.Warnings, textio.Name(s.Path)+": there are no protein-coding genes (CDS features) in it")
	}
	return a, nil
}

func (s Source) role() string {
	if s.OfQuery {
		return "query"
	}
	return "reference"
}

// Package seqtile shows how two genomes differ.
//
// A Comparison is the chain that every command of seqtile reads:
//
//	matches → repeats → alignments → events → variants → genes
//
// Each result is computed once, when it is first asked for, with those that it
// rests on. Records are numbered from 0, positions count from 0, and ends are excluded.
package seqtile

import (
	"cmp"
	"context"
	"slices"
	"sync"

	"github.com/seqtile/seqtile/internal/comparison"
	"github.com/seqtile/seqtile/internal/files/input"
	"github.com/seqtile/seqtile/internal/genes/annotation"
	"github.com/seqtile/seqtile/internal/synteny"
	"github.com/seqtile/seqtile/match"
	"github.com/seqtile/seqtile/sequence"
)

// Options are the settings of a comparison. The zero value gives the commands' defaults.
type Options struct {
	// MinLength is the length of the shortest match. 0 means 20 for nucleotides and 5 otherwise.
	MinLength int
	Strand    sequence.Strand
	// Threads is the most goroutines that work at once. 0 means GOMAXPROCS.
	Threads int
	// MinEventSize is the fewest residues in an event. 0 means 50.
	MinEventSize int
	// RefCircular and QueryCircular make every record of that genome a circle.
	RefCircular, QueryCircular bool
	// Annotation is the path of a file with the reference's genes. Without it, they are those of the reference's own file.
	Annotation string
	// QueryAnnotation is the same for the query.
	QueryAnnotation string
	// GeneticCode is NCBI's number of the code where an annotation names none. 0 means 1 in GenBank and EMBL, and else 11.
	GeneticCode int
	// RecordCodes has other numbers for some records of the reference, by id.
	RecordCodes map[string]int
	// Sample names the query in a VCF. Without it, the name is that of the query's file, or "query".
	Sample string
}

// A Comparison is what differs between two genomes. Any number of goroutines may use it.
type Comparison struct {
	mu       sync.Mutex
	chain    *comparison.Annotated
	sample   string
	warnings []string
}

// CompareFiles starts the comparison of two files, in any format and compression that the commands read.
func CompareFiles(ctx context.Context, refPath, queryPath string, opts Options) (*Comparison, error) {
	reading := input.Options{Guess: true, KeepAnnotation: opts.Annotation == "", KeepQueryAnnotation: opts.QueryAnnotation == ""}
	pair, err := input.OpenPair(ctx, opts.Threads, refPath, queryPath, reading, false)
	if err != nil {
		return nil, err
	}
	opts.Sample = cmp.Or(opts.Sample, input.GenomeName(queryPath))
	ofRef, ofQuery := annotation.Source{GenomePath: refPath, Own: pair.RefAnnotation()}, annotation.Source{GenomePath: queryPath, Own: pair.QueryAnnotation()}
	return start(ctx, pair.Ref, pair.Query, opts, ofRef, ofQuery, pair.Warnings())
}

// Compare starts the comparison of two genomes in memory.
func Compare(ctx context.Context, ref, query *sequence.Genome, opts Options) (*Comparison, error) {
	return start(ctx, ref, query, opts, annotation.Source{}, annotation.Source{}, nil)
}

func start(ctx context.Context, ref, query *sequence.Genome, opts Options, ofRef, ofQuery annotation.Source, warnings []string) (*Comparison, error) {
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	chain, err := comparison.New(ref, query, comparison.Options{
		Options: match.Options{MinLength: opts.MinLength, Strand: opts.Strand, Threads: opts.Threads},
		Events:  synteny.Options{MinSize: opts.MinEventSize, RefCircular: opts.RefCircular, QueryCircular: opts.QueryCircular},
	})
	if err != nil {
		return nil, err
	}
	codes := annotation.Codes{Default: opts.GeneticCode, ByRecord: opts.RecordCodes}
	if err := codes.Check(ref); err != nil {
		return nil, err
	}
	ofRef.Path, ofRef.Codes = opts.Annotation, codes
	ofQuery.Path, ofQuery.Codes, ofQuery.OfQuery = opts.QueryAnnotation, codes, true
	inRef, err := ofRef.Load(ctx, ref)
	if err != nil {
		return nil, err
	}
	inQuery, err := ofQuery.Load(ctx, query)
	if err != nil {
		return nil, err
	}
	return &Comparison{
		chain:  comparison.Annotate(chain, comparison.Annotations{RefGenes: inRef.Genes, RefFeatures: inRef.Features, QueryGenes: inQuery.Genes}),
		sample: cmp.Or(opts.Sample, "query"), warnings: slices.Concat(warnings, inRef.Warnings, inQuery.Warnings),
	}, nil
}

// Ref returns the reference, which has the names of the records that results give by number.
func (c *Comparison) Ref() *sequence.Genome { return c.chain.Ref }

// Query returns the query.
func (c *Comparison) Query() *sequence.Genome { return c.chain.Query }

// Warnings returns what the commands would warn of in the files.
func (c *Comparison) Warnings() []string { return slices.Clone(c.warnings) }

// ask runs a stage of the chain, which serves one goroutine at a time.
func ask[Result any](ctx context.Context, c *Comparison, stage func(context.Context) (Result, error)) (Result, error) {
	c.mu.Lock()
	defer c.mu.Unlock()
	return stage(ctx)
}

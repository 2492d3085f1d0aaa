package input

import (
	"context"
	"iter"
	"math"
	"slices"

	"github.com/seqtile/seqtile/internal/base/parallel"
	"github.com/seqtile/seqtile/internal/base/progress"
	"github.com/seqtile/seqtile/internal/files/textio"
	"github.com/seqtile/seqtile/internal/index/packed"
	"github.com/seqtile/seqtile/sequence"
)

// A Pair is the two inputs of a command.
type Pair struct {
	RefPath, QueryPath string
	Ref                *sequence.Genome
	Query              *sequence.Genome // nil if it is streamed
	// From and To select the query records that QueryRecords yields: at first, all.
	From, To int

	refFile, queryFile *File
}

// OpenPair reads the reference, and the query too unless it is to be streamed.
// A file or pipe that is named twice is read once.
func OpenPair(ctx context.Context, threads int, refPath, queryPath string, opts Options, stream bool) (*Pair, error) {
	progress.Begin(ctx, "reading", 0)
	p := &Pair{RefPath: refPath, QueryPath: queryPath, To: math.MaxInt}
	queryOpts, same := opts, textio.SameFile(refPath, queryPath)
	queryOpts.KeepAnnotation = opts.KeepQueryAnnotation
	opts.KeepAnnotation = opts.KeepAnnotation || same && opts.KeepQueryAnnotation
	jobs := []func(context.Context) error{func(ctx context.Context) (err error) {
		p.refFile, p.Ref, err = Load(ctx, refPath, opts)
		return err
	}}
	if !same && !stream {
		jobs = append(jobs, func(ctx context.Context) (err error) {
			p.queryFile, p.Query, err = Load(ctx, queryPath, queryOpts)
			return err
		})
	}
	err := parallel.Do(ctx, threads, jobs...)
	switch {
	case err != nil:
		return nil, err
	case same:
		p.queryFile, p.Query = p.refFile, p.Ref
	case stream:
		if p.queryFile, err = Open(ctx, queryPath, queryOpts); err != nil {
			return nil, err
		}
	}
	if err := Agree(p.refFile, p.queryFile); err != nil && !opts.Mixed {
		p.Close()
		return nil, err
	}
	return p, nil
}

// Load reads a whole file as one genome. The file that it returns is closed.
func Load(ctx context.Context, path string, opts Options) (*File, *sequence.Genome, error) {
	f, err := Open(ctx, path, opts)
	if err != nil {
		return nil, nil, err
	}
	defer f.Close()
	g, err := f.Genome()
	return f, g, err
}

// Close releases a streamed query.
func (p *Pair) Close() {
	if p.Query == nil {
		p.queryFile.Close()
	}
}

// QueryAlphabet is known even if the query is streamed.
func (p *Pair) QueryAlphabet() sequence.Alphabet { return p.queryFile.Alphabet }

// RefAnnotation returns the reference's Annotation.
func (p *Pair) RefAnnotation() []byte { return p.refFile.Annotation() }

// QueryAnnotation returns the query's Annotation.
func (p *Pair) QueryAnnotation() []byte { return p.queryFile.Annotation() }

// Warnings returns those of both files.
func (p *Pair) Warnings() []string {
	if p.queryFile == p.refFile {
		return p.refFile.Warnings()
	}
	return slices.Concat(p.refFile.Warnings(), p.queryFile.Warnings())
}

// QueryRecords yields each query record of the selection as a genome.
func (p *Pair) QueryRecords() iter.Seq2[*sequence.Genome, error] {
	return func(yield func(*sequence.Genome, error) bool) {
		if p.Query != nil {
			for record := p.From; record < min(p.To, p.Query.Records()); record++ {
				if !yield(packed.Part(p.Query, record, record+1), nil) {
					return
				}
			}
			return
		}
		record := 0
		for g, err := range p.queryFile.Records() {
			if record++; record > p.To || (record > p.From || err != nil) && !yield(g, err) {
				return
			}
		}
	}
}

// QueryLengths reads the query through once more, for the lengths of its records.
func (p *Pair) QueryLengths(ctx context.Context) (lengths []int, err error) {
	f, err := Open(ctx, p.QueryPath, Options{Options: p.queryFile.options})
	if err != nil {
		return nil, err
	}
	defer f.Close()
	for g, err := range f.Records() {
		if err != nil {
			return nil, err
		}
		lengths = append(lengths, g.Len())
	}
	return lengths, nil
}

// Parts returns each record of g as a genome.
func Parts(g *sequence.Genome) []*sequence.Genome {
	parts := make([]*sequence.Genome, g.Records())
	for record := range parts {
		parts[record] = packed.Part(g, record, record+1)
	}
	return parts
}

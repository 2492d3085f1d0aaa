package comparison

import (
	"context"
	"slices"
	"sort"

	"github.com/seqtile/seqtile/internal/calling"
	"github.com/seqtile/seqtile/internal/genes"
	"github.com/seqtile/seqtile/internal/synteny"
	"github.com/seqtile/seqtile/sequence"
)

// Findings are the variants of a pair, or of many pairs of records, and what became of the genes.
type Findings struct {
	Variants []calling.Variant
	// Effects and Features hold the notes of each variant. They are nil without an annotation.
	Effects, Features [][]calling.Note
	// Runs are those of all pairs, pair by pair.
	Runs []calling.Run
	// Fates holds that of each gene: per record, once for each query record.
	Fates  []genes.Fate
	Gained []genes.Gained

	junctions int
}

// Findings returns those of the pair, which must be nucleotides.
func (c *Annotated) Findings(ctx context.Context) (f Findings, err error) {
	calls, err := c.Calls(ctx)
	if err != nil {
		return f, err
	}
	verdict, err := c.Verdict(ctx)
	if err != nil {
		return f, err
	}
	f = Findings{Variants: calls.Variants, Effects: verdict.Effects, Runs: calls.Runs, Fates: verdict.Fates, junctions: calls.Junctions}
	if f.Features, err = c.Notes(ctx); err == nil {
		f.Gained, err = c.Gained(ctx)
	}
	return f, err
}

// A Survey gathers the findings of two genomes that are compared whole, or else each record with each.
type Survey struct {
	Findings
	Annotations
	// parts has the annotations of each record, as its first, by id. It is nil if the genomes are compared whole.
	parts   map[string]*Annotations
	queries int
	query   *sequence.Genome
}

// NewSurvey starts one.
func NewSurvey(ref, query *sequence.Genome, all Annotations, perRecord bool) *Survey {
	s := &Survey{Annotations: all, query: query}
	if !perRecord {
		return s
	}
	s.parts = map[string]*Annotations{}
	partOf := func(g *sequence.Genome, gene *genes.Gene) *Annotations {
		id := g.ID(gene.Record)
		if gene.Record = 0; s.parts[id] == nil {
			s.parts[id] = new(Annotations)
		}
		return s.parts[id]
	}
	for _, gene := range all.RefGenes {
		part := partOf(ref, &gene)
		part.RefGenes = append(part.RefGenes, gene)
	}
	for _, feature := range all.RefFeatures {
		part := partOf(ref, &feature.Gene)
		part.RefFeatures = append(part.RefFeatures, feature)
	}
	for _, gene := range all.QueryGenes {
		part := partOf(query, &gene)
		part.QueryGenes = append(part.QueryGenes, gene)
	}
	return s
}

// Annotate gives one of its comparisons the annotations.
func (s *Survey) Annotate(c *Comparison) *Annotated {
	if s.parts == nil {
		return Annotate(c, s.Annotations)
	}
	var a Annotations
	if part := s.parts[c.Ref.ID(0)]; part != nil {
		a.RefGenes, a.RefFeatures = part.RefGenes, part.RefFeatures
	}
	if part := s.parts[c.Query.ID(0)]; part != nil {
		a.QueryGenes = part.QueryGenes
	}
	return Annotate(c, a)
}

// Add takes the findings of the next query against each reference.
func (s *Survey) Add(byRef []Findings) {
	if s.parts == nil {
		s.Findings = byRef[0]
		return
	}
	for ref, f := range byRef {
		(&calling.Calls{Variants: f.Variants}).Renumber(ref, s.queries, s.junctions)
		s.Variants, s.junctions = append(s.Variants, f.Variants...), s.junctions+f.junctions
		for _, run := range f.Runs {
			run.Ref.Record, run.Query.Record = ref, s.queries
			s.Runs = append(s.Runs, run)
		}
		if len(s.RefGenes)+len(s.RefFeatures) > 0 {
			s.Effects, s.Features = appendNotes(s.Effects, f.Effects, len(f.Variants)), appendNotes(s.Features, f.Features, len(f.Variants))
		}
		for _, fate := range f.Fates {
			fate.Gene, fate.Query.Record = &s.RefGenes[len(s.Fates)%len(s.RefGenes)], s.queries
			s.Fates = append(s.Fates, fate)
		}
	}
	s.addGained(byRef)
	if s.queries++; s.queries == s.query.Records() {
		sort.Stable(inRefOrder{&s.Findings})
	}
}

// appendNotes appends those of so many variants, which are nil if their record has no annotation.
func appendNotes(all, more [][]calling.Note, variants int) [][]calling.Note {
	return append(append(all, more...), make([][]calling.Note, variants-len(more))...)
}

// addGained takes the genes that no reference has. The cause is that against the first with which their record aligns.
func (s *Survey) addGained(byRef []Findings) {
	lacking, cause := map[*genes.Gene]int{}, map[*genes.Gene]synteny.Cause{}
	for _, f := range slices.Backward(byRef) {
		for _, g := range f.Gained {
			if lacking[g.Gene]++; cause[g.Gene] == "" || g.Cause != synteny.WholeRecord {
				cause[g.Gene] = g.Cause
			}
		}
	}
	for _, g := range byRef[0].Gained {
		if gene := *g.Gene; lacking[g.Gene] == len(byRef) {
			gene.Record = s.queries
			s.Gained = append(s.Gained, genes.Gained{Gene: &gene, Cause: cause[g.Gene]})
		}
	}
}

// inRefOrder sorts the variants together with their notes.
type inRefOrder struct{ *Findings }

func (f inRefOrder) Len() int           { return len(f.Variants) }
func (f inRefOrder) Less(i, j int) bool { return calling.Compare(f.Variants[i], f.Variants[j]) < 0 }
func (f inRefOrder) Swap(i, j int) {
	if f.Variants[i], f.Variants[j] = f.Variants[j], f.Variants[i]; f.Effects != nil {
		f.Effects[i], f.Effects[j] = f.Effects[j], f.Effects[i]
		f.Features[i], f.Features[j] = f.Features[j], f.Features[i]
	}
}

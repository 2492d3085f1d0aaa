package compare

import (
	"encoding/json"
	"io"

	"github.com/seqtile/seqtile/internal/aligner"
	"github.com/seqtile/seqtile/internal/base/human"
	"github.com/seqtile/seqtile/internal/calling"
	"github.com/seqtile/seqtile/internal/dp"
	"github.com/seqtile/seqtile/internal/files/input"
	"github.com/seqtile/seqtile/internal/genes"
	"github.com/seqtile/seqtile/internal/index/packed"
	"github.com/seqtile/seqtile/internal/synteny"
	"github.com/seqtile/seqtile/sequence"
)

// A Summary is the content of summary.json. Its keys are a promise.
type Summary struct {
	Version  string       `json:"version"`
	Settings Settings     `json:"settings"`
	Ref      InputSummary `json:"ref"`
	Query    InputSummary `json:"query"`
	Pairs    int          `json:"pairs"`

	Tiles       int     `json:"tiles"`
	Covered     int     `json:"covered"`
	Similarity  float64 `json:"similarity"`
	Moves       int     `json:"moves"`
	Containment float64 `json:"containment"`

	Alignments   int      `json:"alignments"`
	Identity     *float64 `json:"identity"` // nil if nothing aligns
	RefAligned   float64  `json:"ref_aligned"`
	QueryAligned float64  `json:"query_aligned"`
	Mismatches   int      `json:"mismatches"`
	ShortGaps    int      `json:"short_gaps"`

	Matches          int `json:"matches"`
	MatchesMinLength int `json:"matches_min_length"`

	Rearrangements map[synteny.Type]int `json:"rearrangements"`
	Layout         Layout               `json:"layout"`

	Variants *calling.Counts      `json:"variants"` // nil but for nucleotides
	Genes    map[genes.Status]int `json:"genes"`    // nil without an annotation
	Scores   *dp.Scores           `json:"scores"`   // nil for several pairs, which have their own, and if nothing aligns

	GainedGenes *int `json:"gained_genes"` // nil without an annotation of the query
}

// A Layout is how the query's records are stored, as against the reference. None of it is a rearrangement.
type Layout struct {
	Reordered bool `json:"reordered"`
	Reversed  int  `json:"reversed_records"`
	Rotated   int  `json:"rotated_records"`
	Unplaced  int  `json:"unplaced_records"`
}

func (c *Comparison) layout() Layout {
	l := Layout{Rotated: c.rotated}
	for i, p := range c.places {
		if p.Anchor == nil {
			l.Unplaced++
			continue
		}
		if l.Reordered = l.Reordered || i > 0 && p.QueryRecord < c.places[i-1].QueryRecord; p.Anchor.Reverse {
			l.Reversed++
		}
	}
	return l
}

// An InputSummary describes one input.
type InputSummary struct {
	Path     string `json:"path"`
	Name     string `json:"name"`
	Alphabet string `json:"alphabet"`
	Records  int    `json:"records"`
	Length   int    `json:"length"`
	Tileable int    `json:"tileable"`
}

// Summary returns the comparison's figures.
func (c *Comparison) Summary() Summary {
	names := input.DistinctNames([]string{c.RefPath, c.QueryPath})
	if c.Ref == c.Query {
		names[1] = names[0]
	}
	describe := func(path, name string, g *sequence.Genome) InputSummary {
		return InputSummary{path, name, g.Alphabet().String(), g.Records(), g.Len(), g.Tileable(c.Options.MinLength)}
	}
	covered := packed.Covered(c.tiles)
	columns := aligner.Total(c.alignments)
	s := Summary{
		Version: human.Version(), Settings: c.Settings, Pairs: c.pairs,
		Ref: describe(c.RefPath, names[0], c.Ref), Query: describe(c.QueryPath, names[1], c.Query),
		Tiles: len(c.tiles), Covered: covered, Similarity: human.Share(2*covered, c.refTileable+c.queryTileable),
		Moves: len(c.moves), Containment: human.Share(packed.Covered(c.moves), c.queryTileable),
		Matches: len(c.matches), MatchesMinLength: c.matchLength,
		Alignments: len(c.alignments), RefAligned: human.Share(columns.RefAligned(), c.refKnown), QueryAligned: human.Share(columns.QueryAligned(), c.queryKnown),
		Mismatches: columns.Different, ShortGaps: columns.ShortGaps,
		Rearrangements: map[synteny.Type]int{}, Layout: c.layout(),
	}
	if c.pairs == 1 && len(c.alignments) > 0 {
		s.Scores = &c.scores
	}
	if c.hasGenes() {
		s.Genes = genes.Count(c.variants.Fates)
	}
	if c.hasQueryGenes() {
		s.GainedGenes = new(len(c.variants.Gained))
	}
	if c.hasVariants() {
		s.Variants = new(calling.Count(c.variants.Variants))
	}
	if identity, ok := columns.Identity(); ok {
		s.Identity = &identity
	}
	for _, t := range synteny.Types {
		s.Rearrangements[t] = 0
	}
	for _, e := range c.events {
		s.Rearrangements[e.Type]++
	}
	return s
}

func (s Summary) writeJSON(w io.Writer) error {
	encoder := json.NewEncoder(w)
	encoder.SetIndent("", "  ")
	encoder.SetEscapeHTML(false)
	return encoder.Encode(s)
}

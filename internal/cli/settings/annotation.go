package settings

import (
	"context"
	"errors"
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/spf13/pflag"

	"github.com/seqtile/seqtile/internal/genes"
	"github.com/seqtile/seqtile/internal/genes/annotation"
	"github.com/seqtile/seqtile/sequence"
)

// Annotation holds the settings that say where the genes are.
type Annotation struct {
	AnnotationPath      string      `json:"annotation"`
	QueryAnnotationPath string      `json:"query_annotation"`
	GeneticCode         GeneticCode `json:"genetic_code"`
	// RecordCodes are the codes of single records, by id.
	RecordCodes map[string]int `json:"record_codes"`
	// statedCode is GeneticCode if the user gave that, and else 0.
	statedCode int
}

// Define adds the flags for the reference.
func (a *Annotation) Define(flags *pflag.FlagSet) {
	flags.StringVar(&a.AnnotationPath, "annotation", "", "the reference's genes, from a GFF3, GTF, GenBank or EMBL `FILE` (default: the reference's own)")
	a.GeneticCode, a.RecordCodes = genes.Bacterial, map[string]int{}
	flags.Var(codesFlag{a}, "genetic-code", "NCBI's number of the genetic code where the annotation names none, and others for some records, as in 1,chrM=2 (default: 1 in GenBank and EMBL, else 11)")
}

// DefineQuery adds the flag for the query.
func (a *Annotation) DefineQuery(flags *pflag.FlagSet) {
	flags.StringVar(&a.QueryAnnotationPath, "query-annotation", "", "the query's genes, from such a `FILE`, to name those that it gained (default: the query's own)")
}

// WithAnnotation returns a command's inputs and the annotations: the files that no output may replace.
func (a *Annotation) WithAnnotation(inputs []string) []string {
	return append(slices.DeleteFunc([]string{a.AnnotationPath, a.QueryAnnotationPath}, func(path string) bool { return path == "" }), inputs...)
}

// Genes returns the genes of --annotation, or else those in own: the annotation that the reference's file came with.
func (a *Annotation) Genes(ctx context.Context, ref *sequence.Genome, refPath string, own []byte) (*annotation.Annotation, error) {
	if err := a.codes().Check(ref); err != nil {
		return nil, Usagef("--genetic-code: %w", err)
	}
	return load(ctx, "--annotation", annotation.Source{Path: a.AnnotationPath, GenomePath: refPath, Own: own, Codes: a.codes()}, ref)
}

// QueryGenes is Genes for the query.
func (a *Annotation) QueryGenes(ctx context.Context, query *sequence.Genome, queryPath string, own []byte) (*annotation.Annotation, error) {
	return load(ctx, "--query-annotation", annotation.Source{Path: a.QueryAnnotationPath, GenomePath: queryPath, Own: own, Codes: a.codes(), OfQuery: true}, query)
}

func load(ctx context.Context, flag string, source annotation.Source, g *sequence.Genome) (*annotation.Annotation, error) {
	found, err := source.Load(ctx, g)
	if errors.Is(err, annotation.ErrNotNucleotides) {
		return nil, Usagef("%s needs nucleotides", flag)
	}
	return found, err
}

func (a *Annotation) codes() annotation.Codes {
	return annotation.Codes{Default: a.statedCode, ByRecord: a.RecordCodes}
}

// A codesFlag takes a code for all records, and others for some: 1,chrM=2.
type codesFlag struct{ *Annotation }

func (c codesFlag) Type() string { return "CODES" }

func (c codesFlag) String() string {
	var items []string
	if c.statedCode != 0 {
		items = append(items, strconv.Itoa(c.statedCode))
	}
	for _, id := range slices.Sorted(maps.Keys(c.RecordCodes)) {
		items = append(items, id+"="+strconv.Itoa(c.RecordCodes[id]))
	}
	return strings.Join(items, ",")
}

func (c codesFlag) Set(text string) error {
	seen := map[string]bool{}
	for item := range strings.SplitSeq(text, ",") {
		cut := strings.LastIndexByte(item, '=')
		id := strings.TrimSpace(item[:max(0, cut)])
		var code GeneticCode
		switch err := code.Set(strings.TrimSpace(item[cut+1:])); {
		case err != nil:
			return err
		case seen[id] || cut >= 0 && id == "":
			return errors.New("want one code for all records and one for each that differs, as in 1,chrM=2")
		case cut < 0:
			c.GeneticCode, c.statedCode = code, int(code)
		default:
			c.RecordCodes[id] = int(code)
		}
		seen[id] = true
	}
	return nil
}

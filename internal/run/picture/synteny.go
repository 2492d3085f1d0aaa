package picture

import (
	"cmp"
	"context"
	"io"
	"slices"
	"strconv"
	"strings"

	"github.com/seqtile/seqtile/internal/aligner"
	"github.com/seqtile/seqtile/internal/base/human"
	"github.com/seqtile/seqtile/internal/base/locus"
	"github.com/seqtile/seqtile/internal/cli/settings"
	"github.com/seqtile/seqtile/internal/comparison"
	"github.com/seqtile/seqtile/internal/draw/canvas"
	"github.com/seqtile/seqtile/internal/draw/plot"
	"github.com/seqtile/seqtile/internal/draw/report"
	"github.com/seqtile/seqtile/internal/draw/ribbon"
	"github.com/seqtile/seqtile/internal/files/input"
	"github.com/seqtile/seqtile/internal/files/textio"
	"github.com/seqtile/seqtile/internal/run"
	"github.com/seqtile/seqtile/match"
	"github.com/seqtile/seqtile/pipeline"
)

// Synteny is the synteny command.
type Synteny struct {
	Output
	settings.Matching
	settings.Events
	Region string
	// Annotations are files for the genomes in turn, or GENOME=FILE.
	Annotations []string
}

// Run compares each genome with the next, and draws them.
func (s *Synteny) Run(ctx context.Context, env run.Env) (string, error) {
	region, err := parseRegion(s.Region)
	if err != nil {
		return "", err
	}
	paths, err := input.ExpandFolders(env.Args, env.Status.Warn)
	if err == nil && !s.PerRecord {
		err = checkCount(len(paths))
	}
	if err != nil {
		return "", err
	}
	names := input.DistinctNames(paths)
	annotations, err := s.annotations(names)
	if err != nil {
		return "", err
	}
	out, err := s.create(slices.Concat(paths, annotations)...)
	if err != nil {
		return "", err
	}
	defer out.Discard()
	genomes, err := s.read(ctx, env, paths, names, annotations)
	if err != nil {
		return "", err
	}
	within, err := region.In(genomes[0].Genome.Genome, "the first genome has no record")
	if err != nil {
		return "", textio.PathError(paths[0], err)
	}
	links, err := s.compare(ctx, genomes, within, env.Threads)
	if err == nil {
		err = s.draw(out, genomes, links, env)
	}
	if err != nil {
		return "", err
	}
	return "drew " + human.Count(len(genomes), "genome"), out.Commit()
}

// compare returns the comparison of each genome with the next. With a region of the first, it also sets what is shown of each.
func (s *Synteny) compare(ctx context.Context, genomes []genome, region *locus.Range, threads int) (links []ribbon.Comparison, err error) {
	opts, err := s.Settle(genomes[0].residues, threads)
	if err != nil {
		return nil, err
	}
	type task struct{ upper, lower int }
	var tasks []task
	for i := 1; i < len(genomes); i++ {
		// What the genome between them lacks of the region, a further one may have.
		if tasks = append(tasks, task{i - 1, i}); region != nil && i > 1 {
			tasks = append(tasks, task{0, i})
		}
	}
	if region != nil {
		genomes[0].Shown = []locus.Range{*region}
	}
	err = pipeline.Job[task, ribbon.Comparison]{
		Stage: "comparing pairs", Total: len(tasks),
		// Pairs differ much in cost, so each may use every thread, and a second fills the first's serial stretches.
		MaxAtOnce: 2,
		Tasks: func(yield func(task, error) bool) {
			for _, t := range tasks {
				if !yield(t, nil) {
					return
				}
			}
		},
		Size: func(t task) int { return genomes[t.upper].residues.Len() + genomes[t.lower].residues.Len() },
		Do: func(ctx context.Context, t task, opts match.Options) (c ribbon.Comparison, err error) {
			c = ribbon.Comparison{Ref: genomes[t.upper].residues, Query: genomes[t.lower].residues, MinGap: s.MinEventSize}
			opts.Threads = threads
			events := s.Synteny()
			if t.upper > 0 { // every genome but the first is a query
				events.RefCircular = events.QueryCircular
			}
			pair, err := comparison.New(c.Ref, c.Query, comparison.Options{Options: opts, Events: events})
			if err != nil {
				return c, err
			}
			aligned, err := pair.Aligned(ctx)
			if c.Alignments = aligned.Alignments; err != nil || t.lower > t.upper+1 {
				return c, err
			}
			found, err := pair.Account(ctx)
			c.Events = found.Events
			return c, err
		},
		Sink: func(t task, c ribbon.Comparison) error {
			if t.lower == t.upper+1 {
				links = append(links, c)
			}
			if t.upper == 0 && region != nil {
				genomes[t.lower].Shown = c.Counterparts(*region)
			}
			return nil
		},
	}.Run(ctx, opts)
	return links, err
}

func (s *Synteny) draw(w io.Writer, genomes []genome, links []ribbon.Comparison, env run.Env) error {
	tracks, ribbons := make([]ribbon.Genome, len(genomes)), make([][]ribbon.Ribbon, len(links))
	for i, g := range genomes {
		tracks[i] = g.Genome
	}
	for i, c := range links {
		ribbons[i] = c.Ribbons(tracks[i].Shown)
	}
	figure := ribbon.Stack(tracks, ribbons, plot.UnitOf(genomes[0].residues.Alphabet()))
	opts := ribbon.Options{Width: s.Width, Height: s.Height, Title: s.Title, ByIdentity: s.byIdentity()}
	if newCanvas, isPicture := canvas.ForPath(s.Path); isPicture {
		return figure.Draw(w, newCanvas, opts)
	}
	r, names := report.OfTracks(figure, opts), []string{tracks[0].Name}
	for i, c := range links {
		r.Events, names = append(r.Events, c.Events), append(names, tracks[i+1].Name)
		r.Figures = append(r.Figures, pairFigure(c, tracks[i].Name, tracks[i+1].Name))
	}
	const fewNames = 4
	if len(names) > fewNames {
		names, r.Figures = []string{human.Count(len(names), "genome")}, nil
	}
	r.Title, r.Command = cmp.Or(s.Title, "Synteny of "+strings.Join(names, ", ")), env.Command+" -o FILE.html"
	r.Settings = [][2]string{{"seqtile", human.Version()}, {"minimum length", strconv.Itoa(s.MinLength)}, {"smallest rearrangement", human.Number(s.MinEventSize)}}
	return r.Write(w)
}

func pairFigure(c ribbon.Comparison, upper, lower string) report.Figure {
	f, l := report.Figure{Label: upper + " and " + lower, Value: "Little aligns"}, aligner.LikenessOf(c.Ref, c.Query, c.Alignments)
	if l.Aligned() >= aligner.SlightShare {
		f.Value = human.Percent(l.Identity) + " identity"
	}
	f.Detail = "over " + human.Percent(l.RefAligned) + " and " + human.Percent(l.QueryAligned) + " of the whole genomes"
	return f
}

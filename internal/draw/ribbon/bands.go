package ribbon

import (
	"cmp"
	"math"
	"slices"

	"github.com/seqtile/seqtile/internal/draw/canvas"
)

const (
	// lookBack is how many small ribbons from elsewhere may lie between two that are joined.
	lookBack = 8
	// A ribbon that shows an identity has at least this width in pixels and these columns, or it would show noise.
	shadeWidth, shadeColumns = 6, 200
	// opacity lets crossing ribbons show through each other.
	opacity = 0xcc
	// A ribbon is at least a pixel wide, and one that should be narrower is paler instead. If there
	// are few events they all stay visible, but hundreds of small ones would be a web over the picture.
	palestEvent, fewEvents = 0.5, 12
	// A ribbon paler than this is not drawn.
	invisible = 0.06
	mostBands = 20_000
)

// join makes one ribbon of those that the eye cannot part, where a pixel holds so many residues. The lines are in the order of the track above.
func join(lines []Line, perPixel float64, byIdentity bool) (chains []Line) {
	near := func(a, b int) bool { return math.Abs(float64(a-b)) <= 1.5*perPixel }
next:
	for _, l := range lines {
		for i := len(chains) - 1; i >= max(0, len(chains)-lookBack); i-- {
			r := &chains[i]
			fits := r.Kind == l.Kind
			if byIdentity {
				fits = float64(r.X1-r.X0) < shadeWidth*perPixel || r.Columns < shadeColumns
			}
			if fits && r.Falls() == l.Falls() && l.X1 > r.X1 && near(r.X1, l.X0) && near(r.Y1, l.Y0) && (l.Y1 < r.Y1) == r.Falls() {
				r.X1, r.Y1, r.Columns, r.Identical = l.X1, l.Y1, r.Columns+l.Columns, r.Identical+l.Identical
				continue next
			}
		}
		chains = append(chains, l)
	}
	return chains
}

// chains returns the ribbons below a track in the order of drawing: what did not move first, and the narrow over the wide.
func (d *drawing) chains(track int) []Line {
	lines := make([]Line, 0, len(d.Links[track]))
	for l := range d.Lines(track) {
		if l.Columns > 0 || !d.opts.ByIdentity {
			lines = append(lines, l)
		}
	}
	slices.SortFunc(lines, func(a, b Line) int { return cmp.Or(a.X0-b.X0, a.Y0-b.Y0) })
	chains := join(lines, d.perPixel, false)
	if d.opts.ByIdentity {
		// The whole chains lie beneath their parts, or white would show at the seams.
		chains = append(chains, join(lines, d.perPixel, true)...)
	}
	slices.SortStableFunc(chains, func(a, b Line) int { return (b.X1 - b.X0) - (a.X1 - a.X0) })
	chains = chains[:min(len(chains), mostBands)]
	if !d.opts.ByIdentity {
		slices.SortStableFunc(chains, func(a, b Line) int { return cmp.Compare(min(a.Kind, 1), min(b.Kind, 1)) })
	}
	return chains
}

func (d *drawing) drawBands(track int, area canvas.Rect) {
	chains, events := d.chains(track), 0
	for _, r := range chains {
		events += min(1, int(r.Kind))
	}
	var bands []canvas.Band
	for _, r := range chains {
		b := canvas.Band{Upper: [2]float64{d.x(track, r.X0), d.x(track, r.X1)}, Lower: [2]float64{d.x(track+1, r.Y0), d.x(track+1, r.Y1)}}
		strength := min(1, max(b.Upper[1]-b.Upper[0], math.Abs(b.Lower[1]-b.Lower[0])))
		spare := (1 - strength) / 2
		if r.Kind != Unmoved && !d.opts.ByIdentity {
			strength = max(strength, palestEvent*min(1, fewEvents/float64(events)))
		}
		switch {
		case strength < invisible:
			continue
		case d.opts.ByIdentity:
			b.Color = canvas.Ramp((float64(r.Identical)/float64(r.Columns) - d.lowest) / (1 - d.lowest))
			b.Color.A = uint8(0xff * strength)
		default:
			b.Color, d.used[r.Kind] = Keys[r.Kind].Color, true
			b.Color.A = uint8(opacity * strength)
		}
		if b.Upper[0], b.Upper[1] = b.Upper[0]-spare, b.Upper[1]+spare; r.Falls() {
			spare = -spare
		}
		b.Lower[0], b.Lower[1] = b.Lower[0]-spare, b.Lower[1]+spare
		bands = append(bands, b)
	}
	d.canvas.Bands(area, bands)
	if len(chains) == 0 {
		d.write("Nothing aligns", area.Min.X+area.Width()/2, area.Min.Y+area.Height()/2, nameSize*d.unit, canvas.Middle, canvas.Grey)
	}
}

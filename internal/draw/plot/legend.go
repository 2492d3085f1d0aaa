package plot

import "github.com/seqtile/seqtile/internal/draw/canvas"

// IdentityKey returns the legend of a ramp that starts at an identity.
func IdentityKey(lowest float64) canvas.Key {
	return canvas.Key{Low: "identity: " + canvas.Percent(lowest), Text: "100%"}
}

func (p *Plot) keys(colors coloring, y *Axis) []canvas.Key {
	var keys []canvas.Key
	switch {
	case p.Main.Added == 0:
		return nil
	case colors.byIdentity:
		keys = []canvas.Key{IdentityKey(colors.lowest)}
	case p.Unit != "b":
		keys = []canvas.Key{{Text: "paired", Color: forwardColor}}
	case y.AnyTurned():
		// In a turned record the colours are those after turning, which the strands of the files are not.
		keys = []canvas.Key{{Text: "same direction", Color: forwardColor}, {Text: "opposite direction", Color: reverseColor}}
	default:
		keys = []canvas.Key{{Text: "same strand", Color: forwardColor}, {Text: "opposite strand", Color: reverseColor}}
	}
	if p.Faint.Added > 0 {
		keys = append(keys, canvas.Key{Text: "repeats", Color: FaintColor})
	}
	if y.AnyTurned() {
		keys = append(keys, canvas.Key{Text: "record turned" + turnedMark, Color: turnedColor})
	}
	return keys
}

func (f *figure) drawLegend(colors coloring) {
	if keys := f.keys(colors, f.y); keys != nil {
		bottom, margin := float64(f.opts.Height)-padding*f.unit, float64(f.opts.Width)-f.area.Max.X
		canvas.Legend(f.canvas, canvas.Box(max(padding*f.unit, f.area.Min.X-margin), bottom-tickSize*f.unit, float64(f.opts.Width)-padding*f.unit, bottom), keys)
	}
}

package page

import "github.com/seqtile/seqtile/internal/draw/canvas"

// A Key is an entry of a legend, as legend.js takes it.
type Key struct {
	Text     string `json:"text"`
	Color    string `json:"color"`
	Outlined bool   `json:"outlined,omitempty"`
	Low      string `json:"low,omitempty"`
}

// Keys returns the keys of a figure for a page.
func Keys(keys ...canvas.Key) []Key {
	all := make([]Key, len(keys))
	for i, k := range keys {
		all[i] = Key{k.Text, canvas.Hex(k.Color), k.Outlined, k.Low}
	}
	return all
}

// A Size is that of a page's main picture in pixels. Where it is 0 or too wide, the window decides.
type Size struct {
	Width  int `json:"width"`
	Height int `json:"height"`
}

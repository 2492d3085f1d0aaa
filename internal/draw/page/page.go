// Package page writes one HTML file that holds its styles, scripts and data, and needs no network or server.
package page

import (
	"embed"
	"encoding/base64"
	"fmt"
	"html/template"
	"io"
	"io/fs"
	"maps"
	"path/filepath"
	"slices"
	"strings"
)

//go:embed assets
var shared embed.FS

// Suits reports whether a file's name is that of a page.
func Suits(path string) bool { return strings.EqualFold(filepath.Ext(path), ".html") }

// A Page is a body within the frame that all pages share.
type Page struct {
	Title string
	// Assets has the folder assets, with body.html, style.css and the scripts.
	Assets fs.FS
	// Scripts run in this order, after the shared ones, once the constant data holds the payload.
	Scripts []string
	// Body is what the template body.html sees.
	Body    any
	Payload []byte
	// Attachments are more bytes by an id, for bytesOf and unpack in payload.js.
	Attachments map[string][]byte
}

// Write writes the page.
func (p Page) Write(w io.Writer) error {
	t, err := template.ParseFS(shared, "assets/frame.html")
	if err == nil {
		_, err = t.ParseFS(p.Assets, "assets/body.html")
	}
	var style, script strings.Builder
	include := func(to *strings.Builder, assets fs.FS, names ...string) {
		for i := 0; i < len(names) && err == nil; i++ {
			var text []byte
			text, err = fs.ReadFile(assets, "assets/"+names[i])
			to.Write(text)
		}
	}
	include(&style, shared, "style.css")
	include(&style, p.Assets, "style.css")
	include(&script, shared, "payload.js", "pen.js", "legend.js", "save.js", "gestures.js", "address.js")
	include(&script, p.Assets, p.Scripts...)
	if err != nil {
		return err
	}
	frame := struct {
		Page
		Style  template.CSS
		Script template.JS
	}{p, template.CSS(style.String()), template.JS(script.String())}
	if err = t.ExecuteTemplate(w, "opening", frame); err == nil {
		err = attach(w, "payload", p.Payload)
	}
	for _, id := range slices.Sorted(maps.Keys(p.Attachments)) {
		if err == nil {
			err = attach(w, id, p.Attachments[id])
		}
	}
	if err != nil {
		return err
	}
	return t.ExecuteTemplate(w, "closing", frame)
}

// attach writes bytes as a hidden element. The template would copy them several times.
func attach(w io.Writer, id string, content []byte) error {
	const step = 3 << 15
	text := fmt.Appendf(nil, `<div id="%s" hidden>`, id)
	for ; len(content) > step; content, text = content[step:], text[:0] {
		text = base64.StdEncoding.AppendEncode(text, content[:step])
		if _, err := w.Write(text); err != nil {
			return err
		}
	}
	_, err := w.Write(append(base64.StdEncoding.AppendEncode(text, content), "</div>\n"...))
	return err
}

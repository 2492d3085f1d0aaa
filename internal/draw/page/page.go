// Package page writes one HTML file that holds its styles, scripts and data, and needs no network or server.
package page

import (
	"embed"
	"encoding/base64"
	"html/template"
	"io"
	"io/fs"
	"path/filepath"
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
	return t.Execute(w, struct {
		Page
		Style   template.CSS
		Script  template.JS
		Encoded template.HTML
	}{p, template.CSS(style.String()), template.JS(script.String()), template.HTML(base64.StdEncoding.EncodeToString(p.Payload))})
}

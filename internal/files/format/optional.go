package format

import "strings"

// Text adds a user's text in a column that may have none. One that reads as Missing gains a leading apostrophe.
func (r Row) Text(text string) Row {
	switch text {
	case "":
		return r.Word(Missing)
	case Missing:
		return r.Word("'" + Missing)
	}
	return r.Name(text)
}

// List adds names with commas between them. A comma within one is percent-encoded.
func (r Row) List(names []string) Row {
	encoded := make([]string, len(names))
	for i, name := range names {
		encoded[i] = strings.ReplaceAll(name, ",", "%2C")
	}
	return r.Text(strings.Join(encoded, ","))
}

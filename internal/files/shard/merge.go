package shard

import (
	"fmt"
	"io"
	"maps"
	"slices"
	"strings"

	"github.com/seqtile/seqtile/internal/files/textio"
)

// A Set is all the shards of one run.
type Set struct {
	Header // of the first shard, with the inputs of all
	paths  []string
}

func withReader(path string, use func(*reader) error) error {
	f, err := textio.Open(path)
	if err != nil {
		return err
	}
	defer f.Close()
	content, err := textio.Decompress(f)
	if err != nil {
		return textio.PathError(path, err)
	}
	r, err := newReader(content)
	if err != nil {
		return textio.PathError(path, err)
	}
	return use(r)
}

// Gather checks that the files are whole, and are each shard of one run exactly once.
func Gather(paths []string) (*Set, error) {
	headers := make([]Header, len(paths))
	runs := map[string]int{}
	run := func(h Header) string { return fmt.Sprint(h.Fingerprint, "/", h.Of) }
	commonest := 0
	for i, path := range paths {
		if info, err := textio.Stat(path); path == textio.Stdin || err == nil && !info.Mode().IsRegular() {
			return nil, fmt.Errorf("%s: a shard must be a file", textio.Name(path))
		}
		err := withReader(path, func(r *reader) error {
			if err := r.copyRows(io.Discard); err != nil {
				return textio.PathError(path, err)
			}
			headers[i] = r.Header
			return nil
		})
		if err != nil {
			return nil, err
		}
		if runs[run(headers[i])]++; runs[run(headers[i])] > runs[run(headers[commonest])] {
			commonest = i
		}
	}
	s := &Set{Header: headers[commonest], paths: make([]string, headers[commonest].Of)}
	s.Inputs = map[int]Input{}
	readBy := map[int]string{}
	for i, h := range headers {
		name := textio.Name(paths[i])
		if run(h) != run(s.Header) {
			return nil, fmt.Errorf("%s: this shard is from another run than %s: the command, inputs, settings, number of shards or version differ", name, textio.Name(paths[commonest]))
		}
		if other := s.paths[h.Shard-1]; other != "" {
			return nil, fmt.Errorf("%s: shard %d of %d is repeated; it is also in %s", name, h.Shard, h.Of, textio.Name(other))
		}
		s.paths[h.Shard-1] = paths[i]
		for _, number := range slices.Sorted(maps.Keys(h.Inputs)) {
			in := h.Inputs[number]
			if known, ok := s.Inputs[number]; ok && known.Digest != in.Digest {
				return nil, fmt.Errorf("%s: this shard is from another run than %s: the input %q differs", name, readBy[number], in.Name)
			}
			s.Inputs[number], readBy[number] = in, name
		}
	}
	return s, s.checkComplete()
}

func (s *Set) checkComplete() error {
	const mostListed = 30
	var missing []string
	for i, path := range s.paths {
		if path == "" {
			missing = append(missing, fmt.Sprint(i+1))
		}
	}
	switch n := len(missing); {
	case n == 0:
		return nil
	case n == 1:
		return fmt.Errorf("shard %s of %d is missing", missing[0], s.Of)
	case n > mostListed:
		missing = append(missing[:mostListed], fmt.Sprintf("and %d more", n-mostListed))
	}
	return fmt.Errorf("shards %s of %d are missing", strings.Join(missing, ", "), s.Of)
}

// WriteRows writes the rows of all the shards, in order.
func (s *Set) WriteRows(w io.Writer) error {
	for _, path := range s.paths {
		if err := withReader(path, func(r *reader) error { return r.copyRows(w) }); err != nil {
			return err
		}
	}
	return nil
}

// Package textio opens files as people have them: compressed or not, in any
// common encoding, with any line ends.
package textio

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"strconv"
	"strings"
	"unicode"
)

// Stdin is the path that stands for standard input.
const Stdin = "-"

// Name returns a path as messages show it, on one line.
func Name(path string) string {
	switch {
	case path == Stdin:
		return "standard input"
	case path == "" || strings.ContainsFunc(path, unicode.IsControl):
		return strconv.Quote(path)
	}
	return path
}

// PathError returns err as "path: cause", without the name of the system call.
func PathError(path string, err error) error {
	if inner, ok := errors.AsType[*fs.PathError](err); ok {
		err = inner.Err
	} else if inner, ok := errors.AsType[*os.LinkError](err); ok {
		err = inner.Err
	}
	return fmt.Errorf("%s: %w", Name(path), err)
}

// ExpandHome replaces a leading ~/ as a shell would, for a path that no shell has seen.
func ExpandHome(path string) string {
	if rest, ok := strings.CutPrefix(path, "~/"); ok {
		if home, err := os.UserHomeDir(); err == nil {
			return strings.TrimSuffix(home, "/") + "/" + rest
		}
	}
	return path
}

// Open opens a file, a pipe or standard input.
func Open(path string) (io.ReadCloser, error) {
	if path == Stdin {
		return io.NopCloser(os.Stdin), nil
	}
	f, err := os.Open(path)
	if err != nil {
		return nil, PathError(path, err)
	}
	return f, nil
}

// Stat describes what Open would open.
func Stat(path string) (fs.FileInfo, error) {
	if path == Stdin {
		return os.Stdin.Stat()
	}
	return os.Stat(path)
}

// SameFile reports whether two paths lead to one file or pipe.
func SameFile(a, b string) bool {
	infoA, errA := Stat(a)
	infoB, errB := Stat(b)
	return errA == nil && errB == nil && os.SameFile(infoA, infoB)
}

// maxSmallFile is far above any config file or list of paths.
const maxSmallFile = 256 << 20

// ReadSmall returns the text of a file that people type, with lines that end in \n and no byte-order marks.
func ReadSmall(path string) (string, error) {
	f, err := Open(path)
	if err != nil {
		return "", err
	}
	defer f.Close()
	r, err := Text(f)
	if err != nil {
		return "", PathError(path, err)
	}
	data, err := io.ReadAll(io.LimitReader(r, maxSmallFile+1))
	if err == nil && len(data) > maxSmallFile {
		err = fmt.Errorf("the file is over the limit of %d MB", maxSmallFile>>20)
	}
	if err != nil {
		return "", PathError(path, err)
	}
	return strings.ReplaceAll(string(data), "\ufeff", ""), nil
}

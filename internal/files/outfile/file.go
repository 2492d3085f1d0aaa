// Package outfile writes files that appear whole or not at all.
package outfile

import (
	"bufio"
	"errors"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"strings"

	"github.com/klauspost/compress/gzip"
	"github.com/klauspost/compress/zstd"
	"golang.org/x/term"

	"github.com/seqtile/seqtile/internal/files/textio"
)

// Stdout is the path that stands for standard output.
const Stdout = "-"

// A File collects output out of sight until Commit. Standard output,
// pipes and devices, which cannot be replaced, are written directly.
type File struct {
	name       string // for messages
	file       *os.File
	temporary  *temporary // nil if written directly
	buffer     *bufio.Writer
	compressor io.WriteCloser
}

// SplitCompression returns a path without the suffix that asks for compression, and that suffix.
func SplitCompression(path string) (rest, suffix string) {
	if suffix = strings.ToLower(filepath.Ext(path)); suffix == ".gz" || suffix == ".zst" {
		return path[:len(path)-len(suffix)], suffix
	}
	return path, ""
}

// Create starts the file at path, compressed if its suffix says so. It refuses to replace one of the inputs.
func Create(path string, inputs ...string) (*File, error) {
	f := &File{name: path}
	if path == Stdout {
		f.name = "standard output"
	}
	if err := f.open(path, inputs); err != nil {
		return nil, textio.PathError(f.name, err)
	}
	var sink io.Writer = f.file
	switch plain, suffix := SplitCompression(path); {
	case suffix == ".gz" && strings.EqualFold(filepath.Ext(plain), ".vcf"):
		f.compressor = newBGZF(sink) // which tabix and bcftools can index
	case suffix == ".gz":
		f.compressor = gzip.NewWriter(sink)
	case suffix == ".zst":
		f.compressor, _ = zstd.NewWriter(sink, zstd.WithEncoderConcurrency(1)) // only a bad option can fail
	}
	if f.compressor != nil {
		sink = f.compressor
	}
	f.buffer = bufio.NewWriterSize(sink, 64<<10)
	return f, nil
}

func (f *File) open(path string, inputs []string) error {
	existing, err := os.Stat(path)
	if path == Stdout {
		f.file = os.Stdout
		existing, err = os.Stdout.Stat()
	}
	if errors.Is(err, fs.ErrNotExist) {
		return f.openTemporary(path, nil)
	} else if err != nil {
		return err
	}
	for _, input := range inputs {
		if info, err := textio.Stat(input); err == nil && existing.Mode().IsRegular() && os.SameFile(info, existing) {
			return errors.New("this is also an input; choose another output")
		}
	}
	for _, stream := range []*os.File{os.Stdout, os.Stderr} {
		if info, err := stream.Stat(); err == nil && os.SameFile(info, existing) {
			f.file = stream
			return nil
		}
	}
	// Opening proves the permission, which a rename would not ask for.
	if f.file, err = os.OpenFile(path, os.O_WRONLY|os.O_APPEND, 0); err != nil {
		return err
	}
	if !existing.Mode().IsRegular() || strings.HasPrefix(path, "/dev/fd/") || strings.HasPrefix(path, "/proc/") {
		return nil
	}
	_ = f.file.Close() // nothing was written
	return f.openTemporary(path, existing)
}

func (f *File) openTemporary(path string, existing fs.FileInfo) (err error) {
	if f.temporary, f.file, err = createTemporary(followLinks(path)); errors.Is(err, fs.ErrNotExist) {
		return errors.New("its folder does not exist")
	} else if err != nil {
		return err
	}
	if existing != nil {
		_ = f.file.Chmod(existing.Mode().Perm()) // some file systems have no modes
	}
	return nil
}

// followLinks returns where a path leads, even if nothing is there yet.
func followLinks(path string) string {
	const maxLinks = 40
	for range maxLinks {
		target, err := os.Readlink(path)
		if err != nil {
			break
		}
		if !filepath.IsAbs(target) {
			// Not filepath.Join: ".." after a linked folder is for the system to resolve.
			folder, _ := filepath.Split(path)
			target = folder + target
		}
		path = target
	}
	return path
}

// IsTerminal reports whether the output goes to a terminal.
func (f *File) IsTerminal() bool { return f.temporary == nil && term.IsTerminal(int(f.file.Fd())) }

func (f *File) Write(p []byte) (int, error) {
	n, err := f.buffer.Write(p)
	return n, f.named(err)
}

func (f *File) named(err error) error {
	if err == nil {
		return nil
	}
	return textio.PathError(f.name, err)
}

// finish writes out all that is buffered, and closes the file.
func (f *File) finish() error {
	err := f.buffer.Flush()
	if f.compressor != nil && err == nil {
		err = f.compressor.Close()
	}
	if f.file != os.Stdout && f.file != os.Stderr && err == nil {
		err = f.file.Close()
	}
	return f.named(err)
}

// Commit puts the file in its place.
func (f *File) Commit() error {
	if err := f.finish(); err != nil {
		return err
	}
	temporaries.Lock()
	defer temporaries.Unlock()
	return f.rename()
}

// rename needs the lock on the temporaries.
func (f *File) rename() error {
	if f.temporary == nil {
		return nil
	}
	return f.named(f.temporary.rename())
}

// Discard removes a file that was not committed.
func (f *File) Discard() {
	if f.file != os.Stdout && f.file != os.Stderr {
		_ = f.file.Close() // its content no longer matters
	}
	if f.temporary != nil {
		f.temporary.remove()
	}
}

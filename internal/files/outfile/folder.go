package outfile

import (
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"slices"

	"github.com/seqtile/seqtile/internal/files/textio"
)

// A Folder replaces a set of files together. The last one marks the set as
// finished: while it is there, all the others belong with it.
type Folder struct {
	path    string
	names   []string
	files   []*File
	omitted []*File
}

// CreateFolder starts the named files in a folder, which it makes if need be.
func CreateFolder(path string, names []string, inputs ...string) (*Folder, error) {
	if err := makeFolders(path); err != nil {
		return nil, textio.PathError(path, err)
	}
	f := &Folder{path: path, names: slices.Clone(names)}
	for _, name := range names {
		file, err := Create(path+string(filepath.Separator)+name, inputs...)
		if err != nil {
			f.Discard()
			return nil, err
		}
		f.files = append(f.files, file)
	}
	return f, nil
}

func makeFolders(path string) error {
	if info, err := os.Stat(path); err == nil && !info.IsDir() {
		return errors.New("this is a file, not a folder")
	}
	var missing []string
	for p := filepath.Clean(path); ; p = filepath.Dir(p) {
		if _, err := os.Lstat(p); !errors.Is(err, fs.ErrNotExist) || p == filepath.Dir(p) {
			break
		}
		missing = append(missing, p)
	}
	slices.Reverse(missing)
	temporaries.Lock()
	defer temporaries.Unlock()
	temporaries.folders = append(temporaries.folders, missing...)
	return os.MkdirAll(path, 0o777)
}

// File returns one of the folder's files.
func (f *Folder) File(name string) *File { return f.files[slices.Index(f.names, name)] }

// Omit says that this run has no such file, so that Commit removes that of an
// earlier one. It is not for the last file, nor for use while files are being written.
func (f *Folder) Omit(name string) {
	i := slices.Index(f.names, name)
	f.files[i].Discard()
	f.omitted = append(f.omitted, f.files[i])
	f.names, f.files = slices.Delete(f.names, i, i+1), slices.Delete(f.files, i, i+1)
}

// Commit puts all the files in their places.
func (f *Folder) Commit() error {
	for _, file := range f.files {
		if err := file.finish(); err != nil {
			return err
		}
	}
	// Runs that share the folder take turns.
	if folder, err := os.Open(f.path); err == nil {
		defer folder.Close()
		lock(folder)
	}
	temporaries.Lock()
	defer temporaries.Unlock()
	marker := f.files[len(f.files)-1]
	for _, stale := range append([]*File{marker}, f.omitted...) {
		if stale.temporary == nil {
			continue
		}
		if err := os.Remove(stale.temporary.target); err != nil && !errors.Is(err, fs.ErrNotExist) {
			return stale.named(err)
		}
	}
	for _, file := range f.files {
		if err := file.rename(); err != nil {
			return err
		}
	}
	return nil
}

// Discard removes the files that were not committed, and the folder if it was made for them.
func (f *Folder) Discard() {
	for _, file := range f.files {
		file.Discard()
	}
	temporaries.Lock()
	defer temporaries.Unlock()
	removeEmptyFolders()
}

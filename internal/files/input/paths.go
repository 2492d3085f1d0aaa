package input

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/seqtile/seqtile/internal/base/human"
	"github.com/seqtile/seqtile/internal/files/textio"
)

// ReadList returns the paths in a file that has one on each line. Blank lines,
// comments, and the quotes that file managers put round a path are dropped, and ~/ is the home folder.
func ReadList(list string) (paths []string, err error) {
	text, err := textio.ReadSmall(list)
	if err != nil {
		return nil, err
	}
	for line := range strings.Lines(text) {
		line = strings.TrimSpace(strings.ReplaceAll(line, "\x1a", ""))
		if n := len(line); n > 1 && (line[0] == '"' || line[0] == '\'') && line[n-1] == line[0] {
			line = line[1 : n-1]
		}
		if !exists(line) { // a file may really have such a name
			if line == "" || line[0] == '#' {
				continue
			} else if line[0] == '>' {
				return nil, textio.PathError(list, errors.New("this is FASTA, not a list of paths"))
			}
			if line = textio.ExpandHome(line); !exists(line) {
				line, _ = textio.String([]byte(line))
			}
		}
		paths = append(paths, line)
	}
	if len(paths) == 0 {
		return nil, textio.PathError(list, errors.New("it lists no paths"))
	}
	return paths, nil
}

func exists(path string) bool {
	_, err := os.Stat(path)
	return err == nil
}

// ExpandFolders replaces each folder by its sequence files, in the order of their names. It warns of other things in it.
func ExpandFolders(paths []string, warn func(...string)) (files []string, err error) {
	for _, path := range paths {
		if info, err := textio.Stat(path); err != nil || !info.IsDir() {
			files = append(files, path)
			continue
		}
		entries, err := os.ReadDir(path)
		if err != nil {
			return nil, textio.PathError(path, err)
		}
		var skipped []string
		before := len(files)
		for _, entry := range entries {
			switch name := entry.Name(); {
			case name[0] == '.':
			case IsSequenceFile(name) && !entry.IsDir():
				files = append(files, filepath.Join(path, name))
			default:
				skipped = append(skipped, name)
			}
		}
		if len(files) == before {
			return nil, textio.PathError(path, withoutGenomes(path, entries))
		}
		if len(skipped) > 0 {
			warn(fmt.Sprintf("%s: skipped %s without the suffix of a sequence file, such as %q", textio.Name(path), human.Count(len(skipped), "name"), skipped[0]))
		}
	}
	return files, nil
}

// withoutGenomes explains a folder that has no sequence files of its own.
func withoutGenomes(folder string, entries []os.DirEntry) error {
	for _, entry := range entries {
		inner, err := os.ReadDir(filepath.Join(folder, entry.Name()))
		if err != nil || entry.Name()[0] == '.' {
			continue
		}
		if i := slices.IndexFunc(inner, func(e os.DirEntry) bool { return IsSequenceFile(e.Name()) }); i >= 0 {
			name := inner[i].Name()
			suffix := strings.TrimPrefix(name, GenomeName(name))
			return fmt.Errorf("the folder has sequence files only in its subfolders, which are not searched; give %s", textio.Name(filepath.Join(folder, "*", "*"+suffix)))
		}
	}
	if slices.ContainsFunc(entries, func(e os.DirEntry) bool { return e.IsDir() && e.Name()[0] != '.' }) {
		return errors.New("the folder has no sequence files, and its subfolders are not searched; give the folders that hold the genomes, or their paths with --list")
	}
	return errors.New("the folder has no files with a suffix such as .fa, .fna.gz or .gbk")
}

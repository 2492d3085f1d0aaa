package input

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strings"

	"github.com/seqtile/seqtile/internal/files/textio"
)

// ReadList returns the paths in a file that has one on each line. Blank lines,
// comments, and the quotes that file managers put round a path are dropped.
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
		if _, err := os.Stat(line); err != nil { // a file may really have such a name
			if line == "" || line[0] == '#' {
				continue
			} else if line[0] == '>' {
				return nil, textio.PathError(list, errors.New("this is FASTA, not a list of paths"))
			}
			line, _ = textio.String([]byte(line))
		}
		paths = append(paths, line)
	}
	if len(paths) == 0 {
		return nil, textio.PathError(list, errors.New("it lists no paths"))
	}
	return paths, nil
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
			return nil, textio.PathError(path, errors.New("the folder has no files with a suffix such as .fa, .fna.gz or .gbk"))
		}
		if len(skipped) > 0 {
			warn(fmt.Sprintf("%s: skipped %d that are not named as sequence files, such as %q", textio.Name(path), len(skipped), skipped[0]))
		}
	}
	return files, nil
}

package collection

import (
	"slices"

	"github.com/seqtile/seqtile/internal/cli/settings"
	"github.com/seqtile/seqtile/internal/files/input"
)

// Given returns the files and folders of a command's arguments and list.
func Given(command string, args []string, list string) (paths []string, err error) {
	if list != "" {
		if paths, err = input.ReadList(list); err != nil {
			return nil, err
		}
	}
	if paths = slices.Concat(args, paths); len(paths) == 0 {
		return nil, settings.Usagef("give files, a folder or --list FILE; see seqtile %s --help", command)
	}
	return paths, nil
}

// Files is Given, with each folder replaced by its sequence files.
func Files(command string, args []string, list string, warn func(...string)) ([]string, error) {
	paths, err := Given(command, args, list)
	if err != nil {
		return nil, err
	}
	return input.ExpandFolders(paths, warn)
}

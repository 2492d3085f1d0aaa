package shard

import (
	"errors"
	"os"
	"path/filepath"
	"strings"

	"github.com/seqtile/seqtile/internal/files/outfile"
	"github.com/seqtile/seqtile/internal/files/textio"
)

// PartialSuffix ends the name of the work that --resume keeps.
const PartialSuffix = ".partial"

// ExpandFolders replaces each folder by the shards in it. It passes over logs, kept work and all else.
func ExpandFolders(paths []string) (shards []string, err error) {
	for _, path := range paths {
		if info, err := textio.Stat(path); err != nil || !info.IsDir() {
			shards = append(shards, path)
			continue
		}
		entries, err := os.ReadDir(path)
		if err != nil {
			return nil, textio.PathError(path, err)
		}
		before := len(shards)
		for _, entry := range entries {
			if file := filepath.Join(path, entry.Name()); isShard(file) {
				shards = append(shards, file)
			}
		}
		if len(shards) == before {
			return nil, textio.PathError(path, errors.New("the folder has no finished shards"))
		}
	}
	return shards, nil
}

// isShard goes by a file's start, or by its suffix, so that a shard with a damaged start is named as such.
func isShard(path string) bool {
	name, _ := outfile.SplitCompression(filepath.Base(path))
	if info, err := os.Stat(path); err != nil || !info.Mode().IsRegular() || strings.HasPrefix(name, ".") || strings.HasSuffix(name, PartialSuffix) {
		return false
	}
	return strings.HasSuffix(name, ".shard") || withReader(path, func(*reader) error { return nil }) == nil
}

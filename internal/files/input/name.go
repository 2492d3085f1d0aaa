package input

import (
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"github.com/seqtile/seqtile/internal/files/textio"
)

var (
	compressionSuffixes = []string{".gz", ".bgz", ".bz2", ".xz", ".zst"}
	sequenceSuffixes    = []string{
		".fa", ".fasta", ".fna", ".faa", ".ffn", ".frn", ".fas", ".fsa", ".mfa", ".pep", ".seq",
		".fq", ".fastq", ".gb", ".gbk", ".gbff", ".genbank", ".gp", ".embl", ".gff", ".gff3",
	}
)

// IsSequenceFile reports whether a file's name has a suffix of sequence files.
func IsSequenceFile(name string) bool {
	name = trimSuffix(name, compressionSuffixes)
	return trimSuffix(name, sequenceSuffixes) != name
}

// GenomeName returns a file's name without one compression suffix and one sequence suffix.
func GenomeName(path string) string {
	if path == textio.Stdin {
		return "stdin"
	}
	return trimSuffix(trimSuffix(filepath.Base(path), compressionSuffixes), sequenceSuffixes)
}

func trimSuffix(name string, suffixes []string) string {
	if suffix := filepath.Ext(name); suffix != name && slices.Contains(suffixes, strings.ToLower(suffix)) {
		return strings.TrimSuffix(name, suffix)
	}
	return name
}

// DistinctNames returns the GenomeName of each path. Names that clash keep as
// many of their folders as makes them differ, then their suffixes, then gain a number.
func DistinctNames(paths []string) []string {
	names := make([]string, len(paths))
	clashing := make([]int, len(paths))
	for i := range clashing {
		clashing[i] = i
	}
	for depth := 0; len(clashing) > 0; depth++ {
		for _, i := range clashing {
			names[i] = nameAtDepth(paths[i], depth)
		}
		clashing = stillClashing(paths, names, depth)
	}
	return Numbered(names)
}

// Numbered adds _2, _3 and so on to repeats of a name, in place.
func Numbered(names []string) []string {
	uses := map[string]int{}
	for _, name := range names {
		uses[name] = 0
	}
	for i, name := range names {
		if uses[name]++; uses[name] == 1 {
			continue
		}
		for taken := true; taken; _, taken = uses[names[i]] {
			names[i] = fmt.Sprint(name, "_", uses[name])
			uses[name]++
		}
		uses[name]--
		uses[names[i]] = 1
	}
	return names
}

// nameAtDepth keeps depth folders of a path, or all of it if it has fewer.
func nameAtDepth(path string, depth int) string {
	parts := strings.Split(filepath.Clean(path), string(filepath.Separator))
	if depth >= len(parts) {
		return filepath.Clean(path)
	}
	parts[len(parts)-1] = GenomeName(path)
	return strings.Join(parts[len(parts)-1-depth:], "/")
}

// stillClashing returns the inputs that share their name with a different path.
func stillClashing(paths, names []string, depth int) (clashing []int) {
	first, shared := map[string]string{}, map[string]bool{}
	for i, name := range names {
		if path, ok := first[name]; !ok {
			first[name] = filepath.Clean(paths[i])
		} else if path != filepath.Clean(paths[i]) {
			shared[name] = true
		}
	}
	for i, name := range names {
		if shared[name] && depth <= strings.Count(filepath.Clean(paths[i]), string(filepath.Separator)) {
			clashing = append(clashing, i)
		}
	}
	return clashing
}

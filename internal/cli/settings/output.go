package settings

import (
	"cmp"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/spf13/pflag"

	"github.com/seqtile/seqtile/internal/files/input"
	"github.com/seqtile/seqtile/internal/files/outfile"
	"github.com/seqtile/seqtile/internal/files/textio"
)

// Output holds where a command's one result goes, and in which format.
type Output struct {
	Path, Format string
	formats      []string
}

// formatOfSuffix holds the suffixes that choose a format.
var formatOfSuffix = map[string]string{
	".paf": "paf", ".mummer": "mummer", ".mums": "mummer", ".mems": "mummer", ".script": "script",
	".sam": "sam", ".delta": "delta", ".phy": "phylip", ".phylip": "phylip", ".m8": "blast6", ".blast6": "blast6",
	".vcf": "vcf", ".chain": "chain", ".maf": "maf",
}

// foreignSuffixes promise a format that no command writes, so the default format under such a name would mislead.
var foreignSuffixes = []string{".bed", ".csv", ".xlsx", ".nwk", ".newick", ".pdf"}

var pictureSuffixes = []string{".png", ".svg", ".html", ".htm", ".jpg", ".jpeg", ".gif", ".tif", ".tiff", ".eps", ".ps", ".pdf"}

// RawFormat is that of a command which writes whatever it is given, so that no suffix chooses one.
const RawFormat = "raw"

// Define adds the flags. The first format is the default.
func (o *Output) Define(flags *pflag.FlagSet, formats ...string) {
	o.formats = formats
	flags.StringVarP(&o.Path, "output", "o", "", "write to `FILE`, not standard output; .gz and .zst compress")
	if len(formats) > 1 {
		Choice(flags, &o.Format, "format", "output format, else by the file's suffix, else the first of", formats...)
	}
}

// Fix sets a format that is not the user's to choose, and refuses a suffix that names another.
func (o *Output) Fix(format string) error {
	if implied := formatOfSuffix[suffixOf(o.Path)]; implied != "" && implied != format {
		return Usagef("%s names the format %s, but the shards were run with --format %s", suffixOf(o.Path), implied, format)
	}
	o.Format = format
	return nil
}

// Suffix returns that of the file, in lower case and without that of a compression.
func (o *Output) Suffix() string { return suffixOf(o.Path) }

func suffixOf(path string) string {
	plain, _ := outfile.SplitCompression(path)
	return strings.ToLower(filepath.Ext(plain))
}

// outputNamesFormat reports whether the suffix of -o, as far as that is set, says which format is wanted.
// Any table may go to a .tsv, so that suffix counts only where it is one of the command's formats.
func outputNamesFormat(flags *pflag.FlagSet) bool {
	suffix := suffixOf(value(flags, "output"))
	if format := flags.Lookup("format"); format != nil && suffix == ".tsv" {
		c, _ := format.Value.(choice)
		return slices.Contains(c.allowed, "tsv")
	}
	return formatOfSuffix[suffix] != ""
}

// Warnings says so if the name promises a picture.
func (o *Output) Warnings() []string {
	if o.Format == RawFormat || !slices.Contains(pictureSuffixes, suffixOf(o.Path)) {
		return nil
	}
	return []string{fmt.Sprintf("%s gets the format %s, not a picture; draw one with seqtile compare, plot, synteny or matrix --heatmap", textio.Name(o.Path), o.Format)}
}

// Create settles the format and starts the file.
func (o *Output) Create(inputs ...string) (*outfile.File, error) {
	suffix := suffixOf(o.Path)
	switch implied := formatOfSuffix[suffix]; {
	case suffix == ".bam" || suffix == ".cram":
		return nil, Usagef("seqtile does not write %s; use: seqtile align REF QUERY --format sam | samtools sort -o FILE%[1]s", suffix)
	case suffix == ".xz" || suffix == ".bz2" || suffix == ".zip":
		return nil, Usagef("seqtile does not write %s; use .gz or .zst", suffix)
	case o.Format != "":
	case slices.Contains(foreignSuffixes, suffix):
		return nil, Usagef("seqtile does not write %s; this command writes %s, so use another suffix", suffix, either(o.formats))
	case implied == "":
		o.Format = o.formats[0]
	case slices.Contains(o.formats, implied):
		o.Format = implied
	default:
		return nil, Usagef("%s names a format that this command does not write; use another suffix, or --format %s", suffix, either(o.formats))
	}
	out, err := outfile.Create(cmp.Or(o.Path, outfile.Stdout), inputs...)
	if err == nil && o.Format != RawFormat && holdsSequences(o.Path) {
		out.Discard()
		return nil, Usagef("%s: a sequence file would be replaced by %s; is the name after -o missing?", textio.Name(o.Path), o.Format)
	}
	return out, err
}

// holdsSequences catches "-o *.fa", in which the shell makes the first genome the output.
func holdsSequences(path string) bool {
	info, err := os.Stat(path)
	return err == nil && info.Mode().IsRegular() && info.Size() > 0 && input.IsSequenceFile(path)
}

package settings

import "github.com/spf13/pflag"

// A Sample is the query's name in a VCF, or empty for that of its file.
type Sample string

// Define adds the flag.
func (s *Sample) Define(flags *pflag.FlagSet) {
	flags.StringVar((*string)(s), "sample", "", "the `NAME` of the query in the VCF (default: that of its file)")
}

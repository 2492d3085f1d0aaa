package settings

import (
	"errors"
	"strconv"
	"strings"

	"github.com/spf13/pflag"
)

// Collection holds the settings of the commands that take many genomes.
type Collection struct {
	List      string
	MaxMemory Size
	KeepGoing bool
}

// Define adds the flags.
func (c *Collection) Define(flags *pflag.FlagSet) {
	c.MaxMemory = DefaultMemory()
	flags.StringVar(&c.List, "list", "", "also take the paths in `FILE`, one on each line")
	flags.Var(&c.MaxMemory, "max-memory", "memory to stay within; what does not fit is read again")
	flags.BoolVar(&c.KeepGoing, "keep-going", false, "leave out bad files, finish the rest, and end with status 1")
}

// Likeness holds the thresholds that a pair of genomes must reach.
type Likeness struct {
	MinIdentity, MinAligned Share
	Exhaustive              bool
}

// Define adds the flags. Purpose ends the help of --min-identity.
func (l *Likeness) Define(flags *pflag.FlagSet, purpose string) {
	l.MinAligned.Value = 0.5
	flags.Var(&l.MinIdentity, "min-identity", "lowest identity, as 0.95, 95 or 95%, "+purpose)
	flags.Var(&l.MinAligned, "min-aligned", "lowest aligned share, of at least one of the two genomes, for a pair to pass")
	flags.BoolVar(&l.Exhaustive, "exhaustive", false, "also align the pairs that sampled hashes put far below the thresholds")
}

// A Share is a flag's number from 0 to 1, which may be written as a percentage.
type Share struct {
	Value float64
	// Given is false for a default.
	Given bool `json:"-"`
}

func (s *Share) String() string { return strconv.FormatFloat(s.Value, 'g', -1, 64) }

// Type names the value in help.
func (s *Share) Type() string { return "X" }

// Set parses a share. A number above 1 is a percentage even without its sign.
func (s *Share) Set(text string) error {
	number, percent := strings.CutSuffix(text, "%")
	number = strings.TrimSpace(number)
	x, err := strconv.ParseFloat(number, 64)
	if err == nil && (percent || x > 1) {
		x, err = strconv.ParseFloat(number+"e-2", 64) // to divide would round twice, and 99.9 would not be 0.999
	}
	if err != nil || !(x >= 0 && x <= 1) {
		return errors.New("want a number from 0 to 1, or a percentage, with a point for decimals")
	}
	*s = Share{x, true}
	return nil
}

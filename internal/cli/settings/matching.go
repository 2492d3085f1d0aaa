package settings

import (
	"cmp"
	"slices"

	"github.com/spf13/pflag"

	"github.com/seqtile/seqtile/internal/files/input"
	"github.com/seqtile/seqtile/internal/index/seed"
	"github.com/seqtile/seqtile/match"
	"github.com/seqtile/seqtile/sequence"
)

// Matching holds the settings that define matches.
type Matching struct {
	MinLength int    `json:"min_length"`
	Strand    string `json:"strand"`
	Alphabet  string `json:"alphabet"`
	Groups    string `json:"groups"`
	SoftMask  bool   `json:"soft_mask"`
	PerRecord bool   `json:"per_record"`
	// KeepAnnotation and KeepQueryAnnotation are no flags: a command that reads genes sets them.
	KeepAnnotation      bool `json:"-"`
	KeepQueryAnnotation bool `json:"-"`
	// Mixed is set by a command that can translate, and Translated once its inputs turn out to need that.
	Mixed      bool `json:"-"`
	Translated bool `json:"-"`
}

const autoAlphabet = "auto"

// Define adds the flags. If PerRecord is set already, it is not offered.
func (m *Matching) Define(flags *pflag.FlagSet) {
	m.Strand, m.Alphabet = sequence.Both.String(), autoAlphabet
	Count(flags, &m.MinLength, "min-length", "l", "shortest match (default 20 for nucleotides, else 5)", 1, Unbounded)
	Choice(flags, &m.Strand, "strand", "strands to match", "both", "forward", "reverse")
	Choice(flags, &m.Alphabet, "alphabet", "kind of residues", autoAlphabet, "dna", "protein", "text")
	flags.StringVar(&m.Groups, "groups", "", "`GROUPS` of equal residues: murphy10, dayhoff6, ry or a list such as ILVM,FYW")
	flags.BoolVar(&m.SoftMask, "soft-mask", false, "lower case matches nothing")
	if !m.PerRecord {
		flags.BoolVar(&m.PerRecord, "per-record", false, "take each record as a genome of its own")
	}
	Choice(flags, new(string), "preset", "settings for a kind of data (genes: per record, length 12; proteins: per record, protein)", "genomes", "genes", "proteins")
}

func named[T interface{ String() string }](name string, values ...T) T {
	return values[max(0, slices.IndexFunc(values, func(v T) bool { return v.String() == name }))]
}

// Input returns how files are to be read.
func (m *Matching) Input() input.Options {
	alphabet := named(m.Alphabet, sequence.DNA, sequence.Protein, sequence.Text)
	return input.Options{
		Options: sequence.Options{Alphabet: alphabet, Groups: m.Groups, SoftMask: m.SoftMask},
		Guess:   m.Alphabet == autoAlphabet, KeepAnnotation: m.KeepAnnotation, KeepQueryAnnotation: m.KeepQueryAnnotation, Mixed: m.Mixed,
	}
}

// Settle replaces the settings that depend on the input by those in force for a genome, and returns them as options.
func (m *Matching) Settle(g *sequence.Genome, threads int) (match.Options, error) {
	strand := named(m.Strand, sequence.Both, sequence.Forward, sequence.Reverse)
	if m.Translated { // matches are of amino acids, and the strand is that of the nucleotides
		m.MinLength = cmp.Or(m.MinLength, seed.DefaultMinLength(sequence.Protein))
		return match.Options{MinLength: m.MinLength, Strand: strand, Threads: threads}, nil
	}
	p, err := seed.NewPair(g, g, m.MinLength, strand, threads, new(match.Workspace))
	if err != nil {
		return match.Options{}, Usagef("--strand %s: %w", m.Strand, err)
	}
	if m.MinLength == 0 {
		m.MinLength = seed.DefaultMinLength(g.Alphabet())
	}
	m.Alphabet, m.Strand = g.Alphabet().String(), p.Strand.String()
	return match.Options{MinLength: m.MinLength, Strand: p.Strand, Threads: threads}, nil
}

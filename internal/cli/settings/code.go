package settings

import (
	"errors"
	"strconv"

	"github.com/spf13/pflag"

	"github.com/seqtile/seqtile/internal/genes"
)

// A GeneticCode is the number that NCBI gives a code.
type GeneticCode int

// Define adds the flag. Use says what the command takes the code for, as in "to translate by".
func (g *GeneticCode) Define(flags *pflag.FlagSet, use string) {
	*g = genes.Bacterial
	flags.Var(g, "genetic-code", "NCBI's number of the genetic code "+use)
}

// Code returns the code itself.
func (g *GeneticCode) Code() *genes.Code { return genes.CodeOf(int(*g)) }

func (g *GeneticCode) String() string { return strconv.Itoa(int(*g)) }

// Type names the value in help.
func (g *GeneticCode) Type() string { return "N" }

// Set parses a number.
func (g *GeneticCode) Set(text string) error {
	n, err := strconv.Atoi(text)
	if err != nil || genes.CodeOf(n) == nil {
		return errors.New("want one of NCBI's numbers: 1 to 6, 9 to 16, or 21 to 33")
	}
	*g = GeneticCode(n)
	return nil
}

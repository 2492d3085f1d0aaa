package settings

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/spf13/pflag"
)

type choice struct {
	value   *string
	allowed []string
}

// Choice defines a flag that takes one of a few words.
func Choice(flags *pflag.FlagSet, value *string, name, usage string, allowed ...string) {
	flags.Var(choice{value, allowed}, name, usage+": "+either(allowed))
}

func either(words []string) string {
	if last := len(words) - 1; last > 0 {
		return strings.Join(words[:last], ", ") + " or " + words[last]
	}
	return words[0]
}

func (c choice) String() string { return *c.value }
func (c choice) Type() string   { return "WORD" }

func (c choice) Set(text string) error {
	if text = strings.ToLower(text); !slices.Contains(c.allowed, text) {
		return fmt.Errorf("want %s", either(c.allowed))
	}
	*c.value = text
	return nil
}

// elsewhere is the annotation of a choice that holds the words of all commands' flags of its name.
const elsewhere = "elsewhere"

// ShareChoices tells each choice what the other commands take for it, so that one config file can serve them all.
func ShareChoices(commands []*pflag.FlagSet) {
	words := map[string][]string{}
	eachChoice := func(visit func(*pflag.FlagSet, string, choice)) {
		for _, flags := range commands {
			flags.VisitAll(func(f *pflag.Flag) {
				if c, ok := f.Value.(choice); ok {
					visit(flags, f.Name, c)
				}
			})
		}
	}
	eachChoice(func(_ *pflag.FlagSet, name string, c choice) { words[name] = append(words[name], c.allowed...) })
	eachChoice(func(flags *pflag.FlagSet, name string, _ choice) {
		_ = flags.SetAnnotation(name, elsewhere, words[name]) // it fails only for a flag that is not there
	})
}

func isForOtherCommands(f *pflag.Flag, word string) bool {
	c, isChoice := f.Value.(choice)
	word = strings.ToLower(strings.TrimSpace(word))
	return isChoice && !slices.Contains(c.allowed, word) && slices.Contains(f.Annotations[elsewhere], word)
}

type count struct {
	value           *int
	lowest, highest int
}

// Count defines a flag that takes a whole number within bounds. Unlike pflag's own, it does not read 020 as octal.
func Count(flags *pflag.FlagSet, value *int, name, shorthand, usage string, lowest, highest int) {
	flags.VarP(count{value, lowest, highest}, name, shorthand, usage)
}

func (c count) String() string { return strconv.Itoa(*c.value) }
func (c count) Type() string   { return "N" }

func (c count) Set(text string) error {
	n, err := strconv.Atoi(text)
	if err != nil || n < c.lowest || n > c.highest {
		if c.highest == Unbounded {
			return fmt.Errorf("want a whole number from %d", c.lowest)
		}
		return fmt.Errorf("want a whole number from %d to %d", c.lowest, c.highest)
	}
	*c.value = n
	return nil
}

// Unbounded is the highest value of a Count that has no limit.
const Unbounded = int(^uint(0) >> 1)

type number struct {
	value   *float64
	highest float64
}

// Number defines a flag that takes a number from 0 up to and including highest.
func Number(flags *pflag.FlagSet, value *float64, name, usage string, highest float64) {
	flags.Var(number{value, highest}, name, usage)
}

func (n number) String() string { return strconv.FormatFloat(*n.value, 'g', -1, 64) }
func (n number) Type() string   { return "X" }

func (n number) Set(text string) error {
	x, err := strconv.ParseFloat(text, 64)
	if err != nil || !(x >= 0 && x <= n.highest) {
		return fmt.Errorf("want a number from 0 to %g, with a point for decimals", n.highest)
	}
	*n.value = x
	return nil
}

// A Size is a flag's number of bytes, written as Slurm writes it: 500M, 4G.
type Size int

const sizeUnits = "KMGT"

func (s *Size) String() string {
	n, unit := int(*s), ""
	for i := 0; n%1024 == 0 && n > 0 && i < len(sizeUnits); i++ {
		n, unit = n/1024, sizeUnits[i:i+1]
	}
	return strconv.Itoa(n) + unit
}

// Type names the value in help.
func (s *Size) Type() string { return "SIZE" }

// Set parses a size.
func (s *Size) Set(text string) error {
	text = strings.TrimSuffix(strings.TrimSuffix(strings.ToUpper(text), "B"), "I")
	digits := strings.TrimRight(text, sizeUnits)
	x, err := strconv.ParseFloat(strings.TrimSpace(digits), 64)
	if err != nil || len(text) != len(digits)+1 || !(x > 0 && x <= 1<<20) {
		return errors.New("want a size with its unit, such as 500M or 4G")
	}
	*s = Size(x * float64(int(1)<<(10*(1+strings.Index(sizeUnits, text[len(digits):])))))
	return nil
}

package main

import (
	"errors"
	"slices"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/seqtile/seqtile/internal/base/human"
	"github.com/seqtile/seqtile/internal/cli/settings"
)

const typoDistance = 2

func withoutCommand(root *cobra.Command, args []string) error {
	if len(args) == 0 {
		return settings.Usagef("give a command, as in: seqtile compare REF QUERY -o DIR; see seqtile --help")
	}
	if similar := root.SuggestionsFor(args[0]); len(similar) > 0 {
		return settings.Usagef("there is no command %q; did you mean %s?", args[0], strings.Join(similar, " or "))
	}
	return settings.Usagef("there is no command %q; see seqtile --help", args[0])
}

func checkArgs(cmd *cobra.Command, args []string) error {
	want := strings.Fields(cmd.Use)[1:]
	if flag := slices.Index(want, "-o"); flag >= 0 {
		want = want[:flag]
	}
	last := want[len(want)-1]
	if len(args) == len(want) || strings.HasSuffix(last, "...]") || strings.HasSuffix(last, "...") && len(args) >= len(want) {
		return nil
	}
	return settings.Usagef("%s takes %s, but got %s; see %s --help", cmd.Name(), strings.Join(want, " and "), human.Count(len(args), "argument"), cmd.CommandPath())
}

func badFlag(cmd *cobra.Command, err error) error {
	if unknown, ok := errors.AsType[*pflag.NotExistError](err); ok && unknown.GetSpecifiedShortnames() == "" {
		// cobra suggests only commands, so the flags pose as such.
		names := &cobra.Command{SuggestionsMinimumDistance: typoDistance}
		cmd.Flags().VisitAll(func(f *pflag.Flag) {
			names.AddCommand(&cobra.Command{Use: f.Name, Run: func(*cobra.Command, []string) {}})
		})
		if similar := names.SuggestionsFor(unknown.GetSpecifiedName()); len(similar) > 0 {
			return settings.Usagef("%w; did you mean --%s?", err, strings.Join(similar, " or --"))
		}
	}
	return settings.Usagef("%w; see %s --help", err, cmd.CommandPath())
}

// checkDashes refuses a long flag with one dash, as BLAST takes them. Otherwise -output=x would write to "utput=x".
func checkDashes(root *cobra.Command, args []string) error {
	long := allFlagNames(root)
	for _, arg := range args {
		if arg == "--" {
			break
		}
		if name, _, _ := strings.Cut(arg, "="); strings.HasPrefix(name, "-") && slices.Contains(long, name[1:]) {
			return settings.Usagef("write -%s, with two dashes", name)
		}
	}
	return nil
}

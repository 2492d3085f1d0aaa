package main

import (
	"runtime"
	"strconv"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/seqtile/seqtile/internal/base/human"
	"github.com/seqtile/seqtile/internal/cli/settings"
	"github.com/seqtile/seqtile/internal/cli/status"
	"github.com/seqtile/seqtile/internal/run"
)

// usage is cobra's layout with the examples last.
const usage = `Usage:
  {{if .HasAvailableSubCommands}}{{.CommandPath}} COMMAND [flags]

Commands:{{range .Commands}}{{if .IsAvailableCommand}}
  {{rpad .Name .NamePadding}} {{.Short}}{{end}}{{end}}{{else}}{{.UseLine}}{{end}}

Flags:
{{.LocalFlags.FlagUsagesWrapped 100 | trimTrailingWhitespaces}}{{if .HasExample}}

Examples:
{{.Example}}{{end}}
`

// buildCommands are added by files that only a build tag selects.
var buildCommands []func() *cobra.Command

func newRoot() *cobra.Command {
	cobra.EnableCommandSorting = false
	root := &cobra.Command{
		Use:   "seqtile",
		Short: "Compare genomes whose parts may have moved, been inverted or been copied",
		Long: `seqtile compares DNA, RNA and protein sequences whose parts may have moved, been
inverted or been copied. The reference comes first, and - is standard input.`,
		Example: `  seqtile compare ref.fa query.fa -o out
  seqtile compare --help`,
		Version:                    human.FullVersion(),
		SilenceErrors:              true,
		SilenceUsage:               true,
		SuggestionsMinimumDistance: typoDistance,
		Args:                       cobra.ArbitraryArgs,
		FParseErrWhitelist:         cobra.FParseErrWhitelist{UnknownFlags: true},
		RunE:                       withoutCommand,
	}
	root.SetUsageTemplate(usage)
	root.SetFlagErrorFunc(badFlag)
	root.AddCommand(newCompare(), newCall(), newSynteny(), newCore(), newMatrix(), newCluster(), newSearch(),
		newAlign(), newPlot(), newTile(), newMoves(), newMatch(), newMerge(), newDiff(), newPatch(), newCollate())
	for _, newCommand := range buildCommands {
		root.AddCommand(newCommand())
	}
	return root
}

// threaded adds --threads to a command that can use them.
func threaded(cmd *cobra.Command) *cobra.Command {
	const mostThreads = 4096
	settings.Count(cmd.Flags(), new(int), "threads", "t", "threads to use (default: the CPUs that the process may use)", 1, mostThreads)
	return cmd
}

// withAction completes a command whose arguments are the words after its name in Use.
func withAction(cmd *cobra.Command, act run.Action) *cobra.Command {
	flags := cmd.Flags()
	flags.SortFlags = false
	flags.String("config", "", "read settings from a YAML, TOML or JSON `FILE`")
	quiet := flags.BoolP("quiet", "q", false, "print errors only")
	cmd.Args = checkArgs
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		if err := settings.Resolve(flags, allFlagNames(cmd.Root())); err != nil {
			return err
		}
		if threads := flags.Lookup("threads"); threads != nil && threads.Changed {
			n, _ := strconv.Atoi(threads.Value.String()) // the flag has checked it
			runtime.GOMAXPROCS(n)
		}
		ctx, reporter := status.Start(cmd.Context(), *quiet)
		defer reporter.Stop()
		outcome, err := act(ctx, run.Env{Args: args, Command: commandLine(cmd, args), Threads: runtime.GOMAXPROCS(0), Status: reporter})
		if err == nil {
			reporter.Close(outcome)
		}
		return err
	}
	return cmd
}

func allFlagNames(root *cobra.Command) (names []string) {
	for _, cmd := range root.Commands() {
		cmd.Flags().VisitAll(func(f *pflag.Flag) { names = append(names, f.Name) })
	}
	return names
}

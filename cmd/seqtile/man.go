//go:build manpages

package main

import (
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/cobra/doc"

	"github.com/seqtile/seqtile/internal/base/human"
)

// Only the release script builds this command, so that users' binaries do without a Markdown renderer.
func init() { buildCommands = append(buildCommands, newMan) }

func newMan() *cobra.Command {
	return &cobra.Command{
		Use: "man DIR", Hidden: true, Args: cobra.ExactArgs(1),
		RunE: func(cmd *cobra.Command, args []string) error {
			root := cmd.Root()
			root.DisableAutoGenTag = true
			for _, c := range root.Commands() {
				c.Long = strings.ReplaceAll(c.Long, "\n  ", "\n    ") // Markdown keeps such lines as they are
			}
			return doc.GenManTree(root, &doc.GenManHeader{Section: "1", Source: "seqtile " + human.Version(), Manual: "seqtile manual"}, args[0])
		},
	}
}

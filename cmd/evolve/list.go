package main

import (
	"bytes"
	"fmt"
	"io"
	"path/filepath"
	"slices"
	"strings"
	"text/tabwriter"

	"github.com/spf13/cobra"

	"github.com/iris-gp/irisgp/configs"
	"github.com/iris-gp/irisgp/internal/experiment/builtin"
	"github.com/iris-gp/irisgp/internal/input/fault"
	"github.com/iris-gp/irisgp/internal/machines"
	"github.com/iris-gp/irisgp/internal/report"
	"github.com/iris-gp/irisgp/internal/run/rundir"
	"github.com/iris-gp/irisgp/internal/scoring/worlds"
)

func listCommand() *cobra.Command {
	topics := []string{"machines", "tasks", "configs", "runs"}
	lists := []func(io.Writer){listMachines, listTasks, listConfigs, listRuns}
	return &cobra.Command{
		Use:       "list [" + strings.Join(topics, "|") + "]",
		Short:     "Show the machines, built-in tasks, ready experiments and past runs",
		Example:   "  evolve list\n  evolve list runs",
		Args:      cobra.MaximumNArgs(1),
		ValidArgs: topics,
		RunE: func(cmd *cobra.Command, args []string) error {
			only := optional(args)
			if only != "" && !slices.Contains(topics, only) {
				return fault.At("", "%s", fault.Unknown("list", only, topics))
			}
			var text bytes.Buffer
			w := tabwriter.NewWriter(&text, 0, 0, 2, ' ', 0)
			for i, topic := range topics {
				if only == "" || only == topic {
					fmt.Fprintf(w, "\n%s:\n", topic)
					lists[i](w)
				}
			}
			if err := w.Flush(); err != nil {
				return err
			}
			return emit(cmd, "", text.Bytes()[1:])
		},
	}
}

func listMachines(w io.Writer) {
	for _, m := range machines.All() {
		fmt.Fprintf(w, "  %s\t%s\t%s\n", m.Info().Name, m.Info().Extension, m.Info().Summary)
	}
}

func listTasks(w io.Writer) {
	for _, b := range builtin.All() {
		fmt.Fprintf(w, "  %s\t%s\n", b.Name, b.Summary)
	}
	for _, world := range worlds.All() {
		fmt.Fprintf(w, "  %s\t(problem.world) %s\n", world.Name, world.Summary)
	}
}

// listConfigs describes each experiment by its first line, which is a comment.
func listConfigs(w io.Writer) {
	for _, name := range configs.Names() {
		text, _ := configs.Read(name)
		first, _, _ := strings.Cut(string(text), "\n")
		fmt.Fprintf(w, "  %s\t%s\n", name, strings.TrimPrefix(first, "# "))
	}
}

func listRuns(w io.Writer) {
	runs := rundir.List()
	sweeps, _ := filepath.Glob(filepath.Join(rundir.Root, "*", "sweep.json")) // fails only on a malformed pattern
	if len(runs)+len(sweeps) == 0 {
		fmt.Fprintf(w, "  none under %s/\n", rundir.Root)
	}
	for _, d := range runs {
		r, err := d.ReadResult()
		if err != nil || r.Best == nil {
			fmt.Fprintf(w, "  %s\tno result yet\n", d.Path)
			continue
		}
		fmt.Fprintf(w, "  %s\t%s\t%s\tseed %d\terror %.4g\tsize %d\n", d.Path, report.State(r), r.Machine, r.Seed, r.Best.TrainError, r.Best.Size)
	}
	for _, manifest := range sweeps {
		fmt.Fprintf(w, "  %s\tsweep\n", filepath.Dir(manifest))
	}
}

package main

import (
	"cmp"
	"path/filepath"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/iris-gp/irisgp"
	"github.com/iris-gp/irisgp/internal/input/fault"
	"github.com/iris-gp/irisgp/internal/report"
	"github.com/iris-gp/irisgp/internal/run/rundir"
)

func plotCommand() *cobra.Command {
	var out string
	cmd := &cobra.Command{
		Use:   "plot [RUN...]",
		Short: "Draw the error, size and steps of runs, and a formula's fit; by default of the newest",
		Example: `  evolve plot
  evolve plot runs/a runs/b -o both.png`,
		RunE: func(cmd *cobra.Command, args []string) error {
			if len(args) == 0 {
				args = []string{""}
			}
			if out == "" && len(args) == 1 {
				d, err := rundir.Open(args[0])
				if err != nil {
					return err
				}
				args[0], out = d.Path, d.File(rundir.PlotFile)
			}
			out = cmp.Or(out, rundir.PlotFile)
			format := strings.ToLower(strings.TrimPrefix(filepath.Ext(out), "."))
			if !slices.Contains(report.PlotFormats, format) {
				return fault.At(out, "a plot's name must end in .%s", strings.Join(report.PlotFormats, " or ."))
			}
			picture, err := irisgp.Plot(format, args, logTo(cmd))
			if err != nil {
				return err
			}
			if err := emit(cmd, out, picture); err != nil {
				return err
			}
			return emit(cmd, "", []byte(out+"\n"))
		},
	}
	cmd.Flags().StringVarP(&out, "output", "o", "", "the `FILE`: .svg, .png or .pdf (default: fitness.svg, in the folder of a single run)")
	return cmd
}

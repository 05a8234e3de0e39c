package main

import (
	"path/filepath"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/iris-gp/irisgp/internal/input/fault"
	"github.com/iris-gp/irisgp/internal/report"
	"github.com/iris-gp/irisgp/internal/run/rundir"
)

func plotCommand() *cobra.Command {
	var out string
	cmd := &cobra.Command{
		Use:   "plot [RUN...]",
		Short: "Draw the error, size and steps of runs; by default of the newest",
		Example: `  evolve plot
  evolve plot runs/a runs/b -o both.png`,
		RunE: func(cmd *cobra.Command, args []string) error {
			if len(args) == 0 {
				args = []string{""}
			}
			runs, err := report.ReadCurves(args)
			if err != nil {
				return err
			}
			for _, curves := range runs {
				if curves.Warning != "" {
					printNotes(cmd, []string{curves.Warning})
				}
			}
			if out == "" {
				out = rundir.PlotFile
				if len(runs) == 1 {
					out = filepath.Join(runs[0].Name, rundir.PlotFile)
				}
			}
			format := strings.ToLower(strings.TrimPrefix(filepath.Ext(out), "."))
			if !slices.Contains(report.PlotFormats, format) {
				return fault.At(out, "a plot's name must end in .%s", strings.Join(report.PlotFormats, " or ."))
			}
			picture, err := report.Plot(runs, format)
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

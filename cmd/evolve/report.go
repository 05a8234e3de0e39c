package main

import (
	"cmp"

	"github.com/spf13/cobra"

	"github.com/iris-gp/irisgp/internal/report"
	"github.com/iris-gp/irisgp/internal/run"
	"github.com/iris-gp/irisgp/internal/run/rundir"
)

func reportCommand() *cobra.Command {
	var out string
	cmd := &cobra.Command{
		Use:   "report [RUN]",
		Short: "Write a run as one web page, even while it is going; by default the newest",
		Example: `  evolve report
  evolve report runs/long -o long.html`,
		Args: cobra.MaximumNArgs(1),
		RunE: func(cmd *cobra.Command, args []string) error {
			r, err := openRun(cmd, optional(args))
			if err != nil {
				return err
			}
			page, err := r.Page(cmd.Context())
			if err != nil {
				return err
			}
			text, err := page.HTML()
			if err != nil {
				return err
			}
			out = cmp.Or(out, r.Dir.File("report.html"))
			if err := emit(cmd, out, text); err != nil || out == "-" {
				return err
			}
			return emit(cmd, "", []byte(out+"\n"))
		},
	}
	cmd.Flags().StringVarP(&out, "output", "o", "", "the `FILE`, or - for stdout (default: report.html, in the run's folder)")
	return cmd
}

// summary words the result of a run that has just stopped, given its best
// program's pseudo-code. The result stands even if the advice cannot be had.
func summary(cmd *cobra.Command, r *run.Run, result *rundir.Result, pseudo string) []byte {
	advice, err := r.Advice(cmd.Context(), result)
	if err != nil {
		printNotes(cmd, []string{"there is no advice on this run: " + err.Error()})
	}
	text := report.Summary(result, r.Machine.Info(), pseudo, r.Dir.Path, advice...)
	return []byte(report.Highlight(cmd.OutOrStdout(), text, result.Solved))
}

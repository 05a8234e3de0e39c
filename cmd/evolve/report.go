package main

import (
	"cmp"
	"path/filepath"

	"github.com/spf13/cobra"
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
			text, err := r.Report(cmd.Context())
			if err != nil {
				return err
			}
			out = cmp.Or(out, filepath.Join(r.Dir(), "report.html"))
			if err := emit(cmd, out, text); err != nil || out == "-" {
				return err
			}
			return emit(cmd, "", []byte(out+"\n"))
		},
	}
	cmd.Flags().StringVarP(&out, "output", "o", "", "the `FILE`, or - for stdout (default: report.html, in the run's folder)")
	return cmd
}

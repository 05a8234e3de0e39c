package main

import (
	"strings"

	"github.com/spf13/cobra"

	"github.com/iris-gp/irisgp/internal/run"
)

func exportCommand() *cobra.Command {
	var format, pick, out string
	cmd := &cobra.Command{
		Use:   "export [RUN]",
		Short: "Write out a run's best program; by default of the newest run",
		Example: `  evolve export runs/long -o fib.iris
  evolve export --pick front --format json`,
		Args: cobra.MaximumNArgs(1),
		RunE: func(cmd *cobra.Command, args []string) error {
			r, err := run.Open(optional(args))
			if err != nil {
				return err
			}
			printNotes(cmd, r.Notes)
			text, err := r.Export(format, pick)
			if err != nil {
				return err
			}
			return emit(cmd, out, text)
		},
	}
	cmd.Flags().StringVar(&format, "format", "", "json, pseudo, or a format of the machine (default: its own text, which exec runs)")
	cmd.Flags().StringVar(&pick, "pick", "best", "which programs: "+strings.Join(run.Picks, ", "))
	cmd.Flags().StringVarP(&out, "output", "o", "", "write to `FILE` instead of stdout")
	return cmd
}

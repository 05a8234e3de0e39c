package main

import "github.com/spf13/cobra"

func predictCommand() *cobra.Command {
	var pick, out string
	cmd := &cobra.Command{
		Use:   "predict RUN FILE",
		Short: "Apply a run's program to the rows of a table; FILE may be - for stdin",
		Example: `  evolve predict runs/houses new-houses.csv
  evolve predict runs/houses new-houses.csv --pick 3 -o prices.csv`,
		Args: cobra.ExactArgs(2),
		RunE: func(cmd *cobra.Command, args []string) error {
			r, err := openRun(cmd, args[0])
			if err != nil {
				return err
			}
			program, err := r.Pick(pick)
			if err != nil {
				return err
			}
			text, err := program.PredictFile(args[1])
			if err != nil {
				return err
			}
			return emit(cmd, out, text)
		},
	}
	addPickFlag(cmd, &pick)
	cmd.Flags().StringVarP(&out, "output", "o", "", "write to `FILE` instead of stdout")
	return cmd
}

// addPickFlag adds the flag of a command that takes one program of a run.
func addPickFlag(cmd *cobra.Command, pick *string) {
	cmd.Flags().StringVar(pick, "pick", "best", "which program: best, smallest, fastest, or a number along the front, from 1")
}

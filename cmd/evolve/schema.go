package main

import (
	"github.com/spf13/cobra"

	"github.com/iris-gp/irisgp/internal/experiment"
)

func schemaCommand() *cobra.Command {
	var out string
	cmd := &cobra.Command{
		Use:   "schema",
		Short: "Print a JSON Schema of experiment files, for editors",
		Long: `Print a JSON Schema of experiment files, with which an editor completes and checks their keys.
Save it beside an experiment, and begin that with the line

  # yaml-language-server: $schema=experiment.schema.json`,
		Example: "  evolve schema -o experiment.schema.json",
		Args:    cobra.NoArgs,
		RunE: func(cmd *cobra.Command, _ []string) error {
			text, err := experiment.Schema()
			if err != nil {
				return err
			}
			return emit(cmd, out, text)
		},
	}
	cmd.Flags().StringVarP(&out, "output", "o", "", "write to `FILE` instead of stdout")
	return cmd
}

package main

import (
	"github.com/spf13/cobra"

	"github.com/iris-gp/irisgp/internal/machines"
	"github.com/iris-gp/irisgp/internal/run"
	"github.com/iris-gp/irisgp/internal/rundir"
	"github.com/iris-gp/irisgp/interp"
)

func explainCommand() *cobra.Command {
	var machine string
	cmd := &cobra.Command{
		Use:   "explain [-m MACHINE] FILE|RUN",
		Short: "Show a program as pseudo-code, beside the source that it came from",
		Example: `  evolve explain fib.iris
  evolve explain runs/long`,
		Args: cobra.MaximumNArgs(1),
		RunE: func(cmd *cobra.Command, args []string) error {
			program, err := findProgram(cmd, machine, optional(args))
			if err != nil {
				return err
			}
			return emit(cmd, "", []byte(program.Explain()))
		},
	}
	addMachineFlag(cmd, &machine)
	return cmd
}

// findProgram returns the best program of the named run, or else the program in
// the named file.
func findProgram(cmd *cobra.Command, machine, name string) (interp.Program, error) {
	if _, err := rundir.Open(name); err == nil || name == "" {
		r, err := run.Open(name)
		if err != nil {
			return nil, err
		}
		printNotes(cmd, r.Notes)
		return r.Best()
	}
	m, err := machines.Choose(machine, name)
	if err != nil {
		return nil, err
	}
	return machines.ReadProgram(m, name, cmd.InOrStdin())
}

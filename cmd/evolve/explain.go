package main

import (
	"os"

	"github.com/spf13/cobra"

	"github.com/iris-gp/irisgp/internal/input/fault"
	"github.com/iris-gp/irisgp/internal/machines"
	"github.com/iris-gp/irisgp/internal/run"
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

// findProgram returns the program in the named file, or the best of the named run.
func findProgram(cmd *cobra.Command, machine, name string) (interp.Program, error) {
	if isProgramFile(name) {
		_, program, err := readProgram(cmd, machine, name)
		return program, err
	}
	r, err := openRun(cmd, name)
	if err != nil {
		return nil, err
	}
	return r.Best()
}

// isProgramFile tells a program's file from a run, even if neither exists.
func isProgramFile(name string) bool {
	if info, err := os.Stat(name); err == nil {
		return !info.IsDir()
	}
	_, err := machines.Choose("", name)
	return name == "-" || err == nil
}

func readProgram(cmd *cobra.Command, machine, path string) (interp.Machine, interp.Program, error) {
	m, err := chooseMachine(cmd, machine, path)
	if err != nil {
		return nil, nil, err
	}
	program, err := machines.ReadProgram(m, path, cmd.InOrStdin())
	return m, program, err
}

func openRun(cmd *cobra.Command, name string) (*run.Run, error) {
	if cmd.Flags().Changed("dialect") {
		return nil, fault.At("--dialect", "this flag is for a program's file; a run has its own dialect")
	}
	r, err := run.Open(name)
	if err == nil {
		printNotes(cmd, r.Notes)
	}
	return r, err
}

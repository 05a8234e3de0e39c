package main

import (
	"os"

	"github.com/spf13/cobra"

	"github.com/iris-gp/irisgp"
	"github.com/iris-gp/irisgp/internal/input/fault"
	"github.com/iris-gp/irisgp/internal/machines"
	"github.com/iris-gp/irisgp/internal/run"
	"github.com/iris-gp/irisgp/interp"
)

func explainCommand() *cobra.Command {
	var machine string
	cmd := &cobra.Command{
		Use:   "explain [-m MACHINE] FILE|RUN",
		Short: "Show a program beside the machine's own code for it",
		Example: `  evolve explain fib.iris
  evolve explain -m stack slow.py
  evolve explain runs/long`,
		Args: cobra.MaximumNArgs(1),
		RunE: func(cmd *cobra.Command, args []string) error {
			text, err := explanation(cmd, machine, optional(args))
			if err != nil {
				return err
			}
			return emit(cmd, "", []byte(text))
		},
	}
	addMachineFlag(cmd, &machine)
	return cmd
}

// explanation explains the program in the named file, or the best of the named run.
// Where there is a typed program, it comes first.
func explanation(cmd *cobra.Command, machine, name string) (string, error) {
	if isProgramFile(name) {
		m, code, err := readProgram(cmd, machine, name)
		if err != nil {
			return "", err
		}
		if !machines.IsSource(name) {
			return code.Explain(), nil
		}
		source, err := machines.ReadSource(name)
		return run.Explain(source, m, code), err
	}
	r, err := openRun(cmd, name)
	if err != nil {
		return "", err
	}
	best, err := r.Best()
	if err != nil {
		return "", err
	}
	return best.Explain()
}

// isProgramFile tells a program's file from a run, even if neither exists.
func isProgramFile(name string) bool {
	if info, err := os.Stat(name); err == nil {
		return !info.IsDir()
	}
	_, err := machines.Choose("", name)
	return name == "-" || machines.IsSource(name) || err == nil
}

func readProgram(cmd *cobra.Command, machine, path string) (interp.Machine, interp.Program, error) {
	m, err := chooseMachine(cmd, machine, path)
	if err != nil {
		return nil, nil, err
	}
	code, err := machines.ReadProgram(m, path, cmd.InOrStdin())
	return m, code, err
}

func openRun(cmd *cobra.Command, name string) (*irisgp.Run, error) {
	if cmd.Flags().Changed("dialect") {
		return nil, fault.At("--dialect", "this flag is for a program's file; a run has its own dialect")
	}
	return irisgp.Open(name, logTo(cmd))
}

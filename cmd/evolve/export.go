package main

import (
	"cmp"
	"path/filepath"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/iris-gp/irisgp/internal/machines"
	"github.com/iris-gp/irisgp/internal/run"
)

// formatOfExtension gives the format that the name of the output implies.
var formatOfExtension = map[string]string{".py": run.Python, ".c": run.C, ".tex": run.LaTeX}

func exportCommand() *cobra.Command {
	var machine, format, pick, out string
	var function functionFlags
	cmd := &cobra.Command{
		Use:   "export [RUN|FILE]",
		Short: "Write out a run's best program, or a program file in another format",
		Example: `  evolve export runs/long -o fib.iris
  evolve export runs/long --format python --func fib -o fib.py
  evolve export runs/long --format go -o fib.go
  evolve export --pick front --format json
  evolve export add.irs --format irb -o add.irb`,
		Args: cobra.MaximumNArgs(1),
		RunE: func(cmd *cobra.Command, args []string) error {
			format = cmp.Or(format, formatOfExtension[filepath.Ext(out)])
			err := function.check(format)
			if err != nil {
				return err
			}
			if slices.Contains(run.Languages, format) {
				return exportFunction(cmd, optional(args), format, pick, out, function)
			}
			text, err := export(cmd, machine, optional(args), format, pick)
			if err != nil {
				return err
			}
			return emit(cmd, out, text)
		},
	}
	addMachineFlag(cmd, &machine)
	cmd.Flags().StringVar(&format, "format", "", "python, c, go, latex, sympy, json, pseudo, or a format of the machine (default: its own text, which exec runs; python for -o FILE.py, c for FILE.c, latex for FILE.tex)")
	cmd.Flags().StringVar(&pick, "pick", "best", "which programs: "+strings.Join(run.Picks, ", ")+", or a number along the front, from 1")
	cmd.Flags().StringVarP(&out, "output", "o", "", "write to `FILE` instead of stdout")
	function.add(cmd)
	return cmd
}

func export(cmd *cobra.Command, machine, name, format, pick string) ([]byte, error) {
	if !isProgramFile(name) {
		r, err := openRun(cmd, name)
		if err != nil {
			return nil, err
		}
		return r.Export(format, pick)
	}
	m, program, err := readProgram(cmd, machine, name)
	if err != nil {
		return nil, err
	}
	return machines.Export(m, program, format)
}

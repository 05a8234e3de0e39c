package main

import (
	"cmp"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/iris-gp/irisgp"
	"github.com/iris-gp/irisgp/internal/export/gocode"
	"github.com/iris-gp/irisgp/internal/input/fault"
	"github.com/iris-gp/irisgp/internal/machines"
	"github.com/iris-gp/irisgp/internal/run"
)

func exportCommand() *cobra.Command {
	var machine, out string
	var export irisgp.Export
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
			export.Format = cmp.Or(export.Format, run.FormatOf(out))
			if err := run.CheckFunction(export.Format, export.Func, export.Package); err != nil {
				return err
			}
			if name := optional(args); isProgramFile(name) {
				return convert(cmd, machine, name, export.Format, out)
			}
			return exportRun(cmd, optional(args), export, out)
		},
	}
	addMachineFlag(cmd, &machine)
	cmd.Flags().StringVar(&export.Format, "format", "", "python, c, go, latex, sympy, json, pseudo, or a format of the machine (default: its own text, which exec runs; python for -o FILE.py, c for FILE.c, latex for FILE.tex)")
	cmd.Flags().StringVar(&export.Pick, "pick", "best", "which programs: "+strings.Join(run.Picks, ", ")+", or a number along the front, from 1")
	cmd.Flags().StringVarP(&out, "output", "o", "", "write to `FILE` instead of stdout")
	cmd.Flags().StringVar(&export.Func, "func", "", "with --format python, c or go, the function's `NAME` (default: f; in Go, after the file or else the run)")
	cmd.Flags().StringVar(&export.Package, "package", "", "with --format go, the package's `NAME` (default: that of the file's folder, or else "+gocode.DefaultPackage+")")
	return cmd
}

func exportRun(cmd *cobra.Command, name string, export irisgp.Export, out string) error {
	r, err := openRun(cmd, name)
	if err != nil {
		return err
	}
	if out != "" && out != "-" {
		return r.ExportFile(out, export)
	}
	text, err := r.Export(export)
	if err != nil {
		return err
	}
	return emit(cmd, out, text)
}

// convert writes a program's file in another format.
func convert(cmd *cobra.Command, machine, name, format, out string) error {
	switch {
	case format == gocode.Format:
		return fault.At(name, "--format go takes a run, whose cases give the function its signature and its test; a program's file has none")
	case slices.Contains(run.Languages, format):
		return fault.At(name, "--format %s takes a run, whose cases give the function its signature; a program's file has none", format)
	}
	m, program, err := readProgram(cmd, machine, name)
	if err != nil {
		return err
	}
	text, err := machines.Export(m, program, format)
	if err != nil {
		return err
	}
	return emit(cmd, out, text)
}

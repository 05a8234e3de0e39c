package main

import (
	"strings"

	"github.com/spf13/cobra"

	"github.com/iris-gp/irisgp/internal/export/gocode"
	"github.com/iris-gp/irisgp/internal/machines"
	"github.com/iris-gp/irisgp/internal/run"
)

func exportCommand() *cobra.Command {
	var machine, format, pick, out string
	var golang goFlags
	cmd := &cobra.Command{
		Use:   "export [RUN|FILE]",
		Short: "Write out a run's best program, or a program file in another format",
		Example: `  evolve export runs/long -o fib.iris
  evolve export runs/long --format go -o fib.go
  evolve export --pick front --format json
  evolve export add.irs --format irb -o add.irb`,
		Args: cobra.MaximumNArgs(1),
		RunE: func(cmd *cobra.Command, args []string) error {
			if err := golang.check(format); err != nil {
				return err
			}
			if format == gocode.Format {
				return exportGo(cmd, optional(args), pick, out, golang)
			}
			text, err := export(cmd, machine, optional(args), format, pick)
			if err != nil {
				return err
			}
			return emit(cmd, out, text)
		},
	}
	addMachineFlag(cmd, &machine)
	cmd.Flags().StringVar(&format, "format", "", "go, json, pseudo, or a format of the machine (default: its own text, which exec runs)")
	cmd.Flags().StringVar(&pick, "pick", "best", "which programs: "+strings.Join(run.Picks, ", "))
	cmd.Flags().StringVarP(&out, "output", "o", "", "write to `FILE` instead of stdout")
	golang.add(cmd)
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

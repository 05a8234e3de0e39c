package main

import (
	"errors"
	"os"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/iris-gp/irisgp/internal/input/fault"
	"github.com/iris-gp/irisgp/internal/input/textfile"
	"github.com/iris-gp/irisgp/internal/machines"
	"github.com/iris-gp/irisgp/internal/machines/capability"
	"github.com/iris-gp/irisgp/internal/report"
	"github.com/iris-gp/irisgp/interp"
)

type execFlags struct {
	machine, input string
	limit          int
	json, batch    bool
	own            []string // the flags that belong to one machine or another
}

func addMachineFlag(cmd *cobra.Command, name *string) {
	cmd.Flags().StringVarP(name, "machine", "m", "", "the `MACHINE`: "+strings.Join(machines.Names(), ", ")+" (default: by the file's extension)")
	addDialectFlag(cmd)
}

func execCommand() *cobra.Command {
	var f execFlags
	cmd := &cobra.Command{
		Use:   "exec [-m MACHINE] FILE",
		Short: "Run one program; FILE may be - for stdin",
		Example: `  evolve exec -m iris fib.iris --input 30
  evolve exec shout.iris --input '"hi"' --outputs string
  evolve exec -m iris --batch < cases.tsv`,
		Args: cobra.MaximumNArgs(1),
		RunE: func(cmd *cobra.Command, args []string) error {
			m, err := chooseMachine(cmd, f.machine, optional(args))
			switch {
			case err != nil:
				return err
			case cmd.Flags().Changed("limit") && f.limit < 1:
				return fault.At("--limit", "want at least 1, not %d", f.limit)
			case f.batch:
				return f.runBatch(cmd, m, optional(args))
			case len(args) == 0:
				return fault.At("", "name the program's file, or - for stdin")
			default:
				return f.runOne(cmd, m, args[0])
			}
		},
	}
	addMachineFlag(cmd, &f.machine)
	cmd.Flags().StringVar(&f.input, "input", "", "the inputs, such as `3,4` or 2.5,true,\"ab\",[1 2]; the outputs are then printed")
	cmd.Flags().IntVar(&f.limit, "limit", 0, "halt at `N` steps (default: the machine's limit)")
	cmd.Flags().BoolVar(&f.json, "json", false, "print the halt, the steps and the result as JSON")
	cmd.Flags().BoolVar(&f.batch, "batch", false, "iris: answer lines of PROGRAM <tab> R with HALT <tab> EVENTS <tab> R")
	for _, m := range machines.All() {
		for _, flag := range m.Info().Flags {
			switch help := m.Info().Name + ": " + flag.Help; {
			case slices.Contains(f.own, flag.Name):
				cmd.Flags().Lookup(flag.Name).Usage += "; " + help
				continue
			case flag.Switch:
				cmd.Flags().Bool(flag.Name, false, help)
			default:
				cmd.Flags().String(flag.Name, "", help)
			}
			f.own = append(f.own, flag.Name)
		}
	}
	return cmd
}

func (f *execFlags) runBatch(cmd *cobra.Command, m interp.Machine, path string) error {
	batcher := capability.Of(m).Batch
	if batcher == nil {
		return fault.At("--batch", "the %s machine has no batch protocol", m.Info().Name)
	}
	for _, name := range append([]string{"input", "json"}, f.own...) {
		if cmd.Flags().Changed(name) {
			return fault.At("--"+name, "this flag does not go with --batch")
		}
	}
	in, name := cmd.InOrStdin(), machines.StdinName
	if path != "" && path != "-" {
		file, err := os.Open(path)
		if err != nil {
			return fault.At(path, "%s", fault.Reason(err))
		}
		defer file.Close()
		in, name = textfile.Stream(file), path
	}
	return machines.Locate(name, batcher.Batch(in, cmd.OutOrStdout(), interp.Limits{Steps: f.limit}))
}

func (f *execFlags) runOne(cmd *cobra.Command, m interp.Machine, path string) error {
	req := interp.Request{
		Limits: interp.Limits{Steps: f.limit}, Flags: map[string]string{},
		Stdin: cmd.InOrStdin(), Stdout: cmd.OutOrStdout(), Stderr: cmd.ErrOrStderr(),
	}
	if cmd.Flags().Changed("input") {
		req.Input = &f.input
	}
	for _, name := range f.own {
		if !cmd.Flags().Changed(name) {
			continue
		}
		if !machines.HasFlag(m, name) {
			return fault.At("--"+name, "the %s machine has no such flag", m.Info().Name)
		}
		req.Flags[name] = cmd.Flags().Lookup(name).Value.String()
	}
	program, err := machines.ReadProgram(m, path, cmd.InOrStdin())
	if err != nil {
		return err
	}
	var printed strings.Builder
	if f.json {
		req.Stdout = &printed
	}
	result, types, err := machines.Exec(m, path, program, req)
	if err != nil {
		return fault.At("", "%v", err)
	}
	var text []byte
	switch {
	case f.json:
		text, err = report.Execution(m.Info().Name, result, types, printed.String())
	case result.Values != nil:
		text = []byte(strings.Join(result.Values, ",") + "\n")
	}
	if err != nil {
		return err
	}
	if err := emit(cmd, "", text); err != nil {
		return err
	}
	if result.Exception != "" {
		return errors.New(path + ": " + result.Exception)
	}
	if result.Notice != "" && !f.json {
		cmd.PrintErrln(result.Notice)
	}
	if result.Halt == "limit" && f.limit == 0 && !f.json {
		cmd.PrintErrln("note: an evolved program may need more steps than the machine allows by default; --limit sets them")
	}
	return nil
}

// Command evolve runs genetic-programming experiments, and resumes, exports,
// plots and explains their results. `evolve help` lists what it can do.
//
// Results go to stdout and progress to stderr. The exit status is 0 when the
// work was done, solved or not; 1 when it failed; 2 for bad usage or input; and
// 130 after an interrupt.
package main

import (
	"context"
	"errors"
	"fmt"
	"os"

	"github.com/spf13/cobra"

	"github.com/iris-gp/irisgp"
	"github.com/iris-gp/irisgp/internal/run"
)

const (
	exitFailed      = 1
	exitBadInput    = 2
	exitInterrupted = 130
)

// errInterrupted ends a run that was stopped by a signal, and has said so.
var errInterrupted = errors.New("interrupted")

func main() {
	root := runCommand()
	root.AddCommand(resumeCommand(), optimizeCommand(), exportCommand(), predictCommand(), plotCommand(), execCommand(), explainCommand(),
		reportCommand(), ancestryCommand(), populationCommand(), sweepCommand(), workerCommand(), initCommand(), schemaCommand(), listCommand(), checkCommand(), versionCommand())
	addCompletion(root)
	root.SilenceErrors, root.SilenceUsage = true, true
	// Cobra's own errors, about flags and arguments, all come before this hook.
	understood := false
	root.PersistentPreRun = func(*cobra.Command, []string) { understood = true }

	cmd, err := root.ExecuteC()
	switch {
	case err == nil:
	case errors.Is(err, errInterrupted), errors.Is(err, context.Canceled):
		os.Exit(exitInterrupted)
	case !understood:
		fmt.Fprintf(os.Stderr, "evolve: %v\nSee `%s --help`.\n", err, cmd.CommandPath())
		os.Exit(exitBadInput)
	case errors.Is(err, irisgp.ErrInput):
		fmt.Fprintln(os.Stderr, "evolve:", err)
		os.Exit(exitBadInput)
	default:
		fmt.Fprintln(os.Stderr, "evolve:", err)
		os.Exit(exitFailed)
	}
}

// optional returns the argument, or "" if there is none.
func optional(args []string) string {
	if len(args) == 0 {
		return ""
	}
	return args[0]
}

func printNotes(cmd *cobra.Command, notes []string) {
	for _, note := range notes {
		cmd.PrintErrln("note:", note)
	}
}

// emit writes a result to the named file or, given no name or "-", to stdout.
func emit(cmd *cobra.Command, path string, data []byte) error {
	if path == "" || path == "-" {
		_, err := cmd.OutOrStdout().Write(data)
		return err
	}
	return run.WriteFile(path, data)
}

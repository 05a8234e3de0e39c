package main

import (
	"cmp"
	"path/filepath"
	"strings"

	"github.com/spf13/cobra"

	"github.com/iris-gp/irisgp/internal/export/gocode"
	"github.com/iris-gp/irisgp/internal/input/fault"
)

// goFlags are the flags that go with --format go.
type goFlags struct{ name, pkg string }

func (f *goFlags) add(cmd *cobra.Command) {
	cmd.Flags().StringVar(&f.name, "func", "", "with --format go, the function's `NAME` (default: after the file, or else the run)")
	cmd.Flags().StringVar(&f.pkg, "package", "", "with --format go, the package's `NAME` (default: that of the file's folder, or else "+gocode.DefaultPackage+")")
}

func (f *goFlags) check(format string) error {
	switch {
	case format != gocode.Format && f.name+f.pkg != "":
		return fault.At("--format", "--func and --package go only with --format go")
	case f.name != "" && !gocode.IsName(f.name):
		return fault.At("--func", "%.64q is not a Go identifier that begins with a capital", f.name)
	case f.pkg != "" && !gocode.IsPackage(f.pkg):
		return fault.At("--package", "%.64q cannot name a Go package", f.pkg)
	default:
		return nil
	}
}

// exportGo writes a run's program to stdout or, with its test, to files.
func exportGo(cmd *cobra.Command, runName, pick, out string, f goFlags) error {
	if isProgramFile(runName) {
		return fault.At(runName, "--format go takes a run, whose cases give the function its signature and its test; a program's file has none")
	}
	toFile := out != "" && out != "-"
	if toFile {
		if err := gocode.CheckPath(out); err != nil {
			return err
		}
		f.name = cmp.Or(f.name, gocode.FunctionName(strings.TrimSuffix(filepath.Base(out), ".go")))
		f.pkg = cmp.Or(f.pkg, gocode.PackageAt(out))
	}
	r, err := openRun(cmd, runName)
	if err != nil {
		return err
	}
	files, err := r.ExportGo(pick, cmp.Or(f.pkg, gocode.DefaultPackage), f.name)
	if err != nil {
		return err
	}
	if printNotes(cmd, files.Notes); toFile {
		return files.Save(out)
	}
	return emit(cmd, out, files.Function)
}

package main

import (
	"cmp"
	"path/filepath"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/iris-gp/irisgp/internal/export/gocode"
	"github.com/iris-gp/irisgp/internal/export/translate"
	"github.com/iris-gp/irisgp/internal/input/fault"
	"github.com/iris-gp/irisgp/internal/run"
)

// functionFlags are the flags that go with an export as a function.
type functionFlags struct{ name, pkg string }

func (f *functionFlags) add(cmd *cobra.Command) {
	cmd.Flags().StringVar(&f.name, "func", "", "with --format python, c or go, the function's `NAME` (default: f; in Go, after the file or else the run)")
	cmd.Flags().StringVar(&f.pkg, "package", "", "with --format go, the package's `NAME` (default: that of the file's folder, or else "+gocode.DefaultPackage+")")
}

func (f *functionFlags) check(format string) error {
	switch {
	case f.name != "" && !slices.Contains(run.Languages, format):
		return fault.At("--format", "--func goes only with --format python, c or go")
	case f.pkg != "" && format != gocode.Format:
		return fault.At("--format", "--package goes only with --format go")
	case f.name != "" && format == run.Python && !translate.IsPythonName(f.name):
		return fault.At("--func", "%.64q cannot name a Python function: it is no identifier, or a keyword, or a module that exports import", f.name)
	case f.name != "" && format == run.C && !translate.IsCName(f.name):
		return fault.At("--func", "%.64q cannot name a C function: it is no identifier, or C or its library reserves it", f.name)
	case f.name != "" && format == gocode.Format && !gocode.IsName(f.name):
		return fault.At("--func", "%.64q is not a Go identifier that begins with a capital", f.name)
	case f.pkg != "" && !gocode.IsPackage(f.pkg):
		return fault.At("--package", "%.64q cannot name a Go package", f.pkg)
	default:
		return nil
	}
}

// exportFunction writes a run's program in one of [run.Languages].
func exportFunction(cmd *cobra.Command, runName, format, pick, out string, f functionFlags) error {
	switch {
	case isProgramFile(runName) && format == gocode.Format:
		return fault.At(runName, "--format go takes a run, whose cases give the function its signature and its test; a program's file has none")
	case isProgramFile(runName):
		return fault.At(runName, "--format %s takes a run, whose cases give the function its signature; a program's file has none", format)
	case format == gocode.Format:
		return exportGo(cmd, runName, pick, out, f)
	}
	r, err := openRun(cmd, runName)
	if err != nil {
		return err
	}
	text, notes, err := r.ExportFunction(format, pick, cmp.Or(f.name, "f"))
	if err != nil {
		return err
	}
	printNotes(cmd, notes)
	return emit(cmd, out, text)
}

// exportGo writes a run's program to stdout or, with its test, to files.
func exportGo(cmd *cobra.Command, runName, pick, out string, f functionFlags) error {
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
	printNotes(cmd, files.Notes)
	if toFile {
		return files.Save(out)
	}
	return emit(cmd, out, files.Function)
}

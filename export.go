package irisgp

import (
	"cmp"
	"path/filepath"
	"strings"

	"github.com/iris-gp/irisgp/internal/export/gocode"
	"github.com/iris-gp/irisgp/internal/run"
)

// An Export says which programs of a run to write, and how. The zero value is the
// best one, in its machine's own text.
type Export struct {
	// Format is "python", "c", "go", "latex", "sympy", "json", "pseudo", or one of the machine's.
	Format string
	// Pick is what [Run.Pick] takes, or "front" or "top" for a list of programs.
	Pick string
	// Func names the function in Python, C or Go. Package names its Go package.
	Func, Package string
}

// Export returns the text of an export.
func (r *Run) Export(e Export) ([]byte, error) {
	if err := run.CheckFunction(e.Format, e.Func, e.Package); err != nil {
		return nil, err
	}
	e.Pick = cmp.Or(e.Pick, "best")
	switch e.Format {
	case gocode.Format:
		files, err := r.exportGo(e)
		if err != nil {
			return nil, err
		}
		return files.Function, nil
	case run.Python, run.C:
		text, notes, err := r.saved.ExportFunction(e.Format, e.Pick, cmp.Or(e.Func, "f"))
		r.config.note(notes...)
		return text, err
	default:
		return r.saved.Export(e.Format, e.Pick)
	}
}

// ExportFile writes an export to a file. Without a format, the extensions .py, .c
// and .tex give one. A Go function gets a test beside it, and by default takes its
// name from the file and its package from the folder.
func (r *Run) ExportFile(path string, e Export) error {
	e.Format = cmp.Or(e.Format, run.FormatOf(path))
	if e.Format != gocode.Format {
		text, err := r.Export(e)
		if err != nil {
			return err
		}
		return run.WriteFile(path, text)
	}
	if err := cmp.Or(run.CheckFunction(e.Format, e.Func, e.Package), gocode.CheckPath(path)); err != nil {
		return err
	}
	e.Func = cmp.Or(e.Func, gocode.FunctionName(strings.TrimSuffix(filepath.Base(path), ".go")))
	e.Package = cmp.Or(e.Package, gocode.PackageAt(path))
	files, err := r.exportGo(e)
	if err != nil {
		return err
	}
	return files.Save(path)
}

func (r *Run) exportGo(e Export) (*gocode.Files, error) {
	files, err := r.saved.ExportGo(cmp.Or(e.Pick, "best"), cmp.Or(e.Package, gocode.DefaultPackage), e.Func)
	if err != nil {
		return nil, err
	}
	r.config.note(files.Notes...)
	return files, nil
}

package run

import (
	"bytes"
	"fmt"
	"os"
	"path/filepath"

	"github.com/iris-gp/irisgp/internal/input/fault"
	"github.com/iris-gp/irisgp/internal/machines"
	"github.com/iris-gp/irisgp/internal/report"
	"github.com/iris-gp/irisgp/internal/run/rundir"
	"github.com/iris-gp/irisgp/internal/scoring/regression"
)

// Formats lists those of a run beside its machine's own.
var Formats = append([]string{"json", LaTeX, SymPy}, Languages...)

// FormatOf returns the format that the name of an export's file implies, or "".
func FormatOf(path string) string {
	return map[string]string{".py": Python, ".c": C, ".tex": LaTeX}[filepath.Ext(path)]
}

// WriteFile writes a file that the user has asked for.
func WriteFile(path string, data []byte) error {
	if err := os.WriteFile(path, data, 0o666); err != nil {
		return fmt.Errorf("cannot write %s: %s", path, fault.Reason(err))
	}
	return nil
}

// Export writes the picked programs in JSON, as mathematics, or in one of the machine's
// formats. The empty format is the machine's own text.
func (r *Run) Export(format, pick string) ([]byte, error) {
	models, err := r.Pick(pick)
	if err != nil {
		return nil, err
	}
	if format == "json" {
		return r.exportJSON(models, isList(pick))
	}
	var texts [][]byte
	separator := ""
	for i, m := range models {
		text, err := m.export(format)
		if err != nil {
			return nil, err
		}
		if len(models) > 1 && bytes.IndexByte(text, 0) >= 0 {
			return nil, fault.At("--pick "+pick, "a binary holds one program; choose a text format, or json")
		}
		if format == "pseudo" && isList(pick) {
			text = append(m.heading(i), text...)
		}
		if bytes.Count(text, []byte("\n")) > 1 {
			separator = "\n"
		}
		texts = append(texts, text)
	}
	return bytes.Join(texts, []byte(separator)), nil
}

// heading returns the comment above a program at some place in a list.
func (m *Model) heading(place int) []byte {
	if m.run.Parts != nil {
		return fmt.Appendf(nil, "# --pick %d\n", place+1)
	}
	c := m.champions[0]
	text := fmt.Appendf(nil, "# error %.6g, size %d, steps %.6g", c.Score.Error, c.Score.Size, c.Score.Steps)
	if place := placeOf(m.run.numbered(), c); place >= 0 && regression.IsMetric(m.run.Spec.Metric) {
		text = fmt.Appendf(text, ", --pick %d", place+1)
	}
	return append(text, '\n')
}

func (m *Model) export(format string) ([]byte, error) {
	switch format {
	case "pseudo":
		return m.Readable()
	case LaTeX, SymPy:
		return m.symbolic(format)
	}
	code, err := m.Code()
	if err != nil {
		return nil, err
	}
	return machines.Export(m.run.Machine, code, format, Formats...)
}

// An exported program says where it came from and how to call it.
type exported struct {
	Version int    `json:"version"`
	Machine string `json:"machine"`
	Seed    uint64 `json:"seed"`
	Inputs  int    `json:"inputs"`
	Outputs int    `json:"outputs"`
	*rundir.Program
	Pseudo string `json:"pseudo"`
}

// exportJSON writes one program as an object, or a front as a list of them.
func (r *Run) exportJSON(models []*Model, front bool) ([]byte, error) {
	inputs, outputs, err := r.Cases.Arity()
	if err != nil {
		return nil, err
	}
	if r.Spec.Problem.Classes != nil {
		outputs = 2 // the class, and the probabilities
	}
	list := make([]exported, len(models))
	for i, m := range models {
		program, err := m.Grade()
		if err != nil {
			return nil, err
		}
		pseudo, err := m.Readable()
		if err != nil {
			return nil, err
		}
		list[i] = exported{rundir.ResultVersion, r.Spec.Machine, *r.Spec.Seed, inputs, outputs, program, string(pseudo)}
	}
	if front {
		return report.JSON(list)
	}
	return report.JSON(list[0])
}

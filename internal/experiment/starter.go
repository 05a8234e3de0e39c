package experiment

import (
	_ "embed" // for the template
	"math"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"text/template"

	"github.com/iris-gp/irisgp/internal/input/fault"
	"github.com/iris-gp/irisgp/internal/input/table"
	"github.com/iris-gp/irisgp/internal/input/textfile"
	"github.com/iris-gp/irisgp/internal/machines"
	"github.com/iris-gp/irisgp/internal/scoring/regression"
	"github.com/iris-gp/irisgp/interp"
)

//go:embed starter.yaml.tmpl
var starterText string

// A starter is a first experiment, to be written with its comments.
type starter struct {
	Machine, Data, Target string
	Inputs                []string
	Regression            bool
	// Exact names the metric, which keeps a machine from choosing regression.
	Exact bool
}

// formulaMachine is the machine that fits formulas, and holds the most numbers.
const formulaMachine = "butterfly"

// Starter returns the text of a commented experiment that is to be saved at path,
// and has been checked there. Given a data file, it is for those cases, on a
// machine that suits them; the notes are those that a run would give.
func Starter(path, data string) (text []byte, notes []string, err error) {
	s := starter{Machine: machines.Names()[0]}
	if data != "" {
		if s, err = starterFor(path, data); err != nil {
			return nil, nil, err
		}
	}
	if _, notes, err = s.wire(path); err != nil {
		return nil, nil, err
	}
	text, err = s.text()
	return text, notes, err
}

// starterFor chooses regression for cases that look measured, and otherwise the
// first machine that can take as many of them as any other.
func starterFor(path, data string) (s starter, err error) {
	contents, err := textfile.Read(data)
	if err != nil {
		return s, err
	}
	if s.Data, err = relativeTo(filepath.Dir(path), data); err != nil {
		return s, err
	}
	s.Machine = formulaMachine
	e, err := s.parse(path)
	if err != nil {
		return s, err
	}
	g := &gatherer{Experiment: e}
	task, err := g.task()
	if g.layout.hasLists() { // which no formula takes, even if the machine does
		s.Target, s.Inputs = g.heading.target, g.heading.inputs
		return s.onBestMachine(path, math.MaxInt)
	}
	if err != nil {
		return s, err
	}
	if err := g.settleRegression(task); err != nil {
		return s, err
	}
	s.Target, s.Inputs = g.heading.target, g.heading.inputs
	probe := &Wired{Cases: task}
	switch single := len(task.Training[0].Out) == 1; {
	case regression.IsMetric(e.Spec.Metric), single && probe.Contradictions() > 0:
		s.Regression = true
		return s, nil
	case probe.Fractional():
		return s.forFirstOutput(data, contents)
	}
	return s.onBestMachine(path, len(task.Training)+len(task.Validation)+len(task.Test))
}

// forFirstOutput makes a regression of a table that has several outputs.
func (s starter) forFirstOutput(data string, contents []byte) (starter, error) {
	t, err := table.Parse(data, contents, nil)
	if err != nil {
		return s, err
	}
	for _, name := range t.Columns {
		switch parts := numberedColumn.FindStringSubmatch(strings.ToLower(name)); {
		case parts == nil:
		case parts[1] == "input":
			s.Inputs = append(s.Inputs, name)
		case s.Target == "":
			s.Target = name
		}
	}
	s.Regression = true
	return s, nil
}

// onBestMachine chooses the first machine that holds all the cases, or else the most.
func (s starter) onBestMachine(path string, cases int) (best starter, refusal error) {
	most := 0
	for _, m := range machines.All() {
		if _, reversible := m.(interp.Typer); reversible {
			continue
		}
		s.Machine, s.Exact = m.Info().Name, slices.Contains(m.Info().Genomes, formulaGenome)
		w, _, err := s.wire(path)
		if err != nil {
			if refusal == nil {
				refusal = err
			}
			continue
		}
		if held := len(w.Cases.Training) + len(w.Cases.Validation) + len(w.Cases.Test); held >= cases {
			return s, nil
		} else if held > most {
			best, most = s, held
		}
	}
	if most > 0 {
		return best, nil
	}
	if s.Machine, s.Exact, s.Regression = formulaMachine, false, true; s.runs(path) { // a formula takes more inputs
		return s, nil
	}
	return s, refusal
}

func (s starter) runs(path string) bool {
	_, _, err := s.wire(path)
	return err == nil
}

// relativeTo returns how an experiment in dir names a file.
func relativeTo(dir, file string) (string, error) {
	if filepath.IsAbs(file) {
		return filepath.ToSlash(file), nil
	}
	file, err := filepath.Abs(file)
	if err != nil {
		return "", fault.At(file, "%v", err)
	}
	if dir, err = filepath.Abs(dir); err != nil {
		return "", fault.At(dir, "%v", err)
	}
	if relative, err := filepath.Rel(dir, file); err == nil { // else they are on different drives
		file = relative
	}
	return filepath.ToSlash(file), nil
}

var plainWord = regexp.MustCompile(`^[A-Za-z][\w./-]*$`)

// yamlWord quotes a name unless YAML is sure to read it as that text.
func yamlWord(name string) string {
	if plainWord.MatchString(name) && !slices.Contains([]string{"null", "true", "false"}, strings.ToLower(name)) {
		return name
	}
	return strconv.Quote(name)
}

func (s starter) text() ([]byte, error) {
	t, err := template.New("").Funcs(template.FuncMap{
		"word":     yamlWord,
		"machines": func() string { return strings.Join(machines.Names(), ", ") },
	}).Parse(starterText)
	if err != nil {
		return nil, err
	}
	var text strings.Builder
	err = t.Execute(&text, s)
	return []byte(text.String()), err
}

func (s starter) parse(path string) (*Experiment, error) {
	text, err := s.text()
	if err != nil {
		return nil, err
	}
	return Parse(path, text, []Setting{{"--seed", "seed=1"}})
}

func (s starter) wire(path string) (*Wired, []string, error) {
	e, err := s.parse(path)
	if err != nil {
		return nil, nil, err
	}
	task, notes, err := e.Task()
	if err != nil {
		return nil, nil, err
	}
	w, err := e.Wire(task, 1)
	return w, notes, err
}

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
	"github.com/iris-gp/irisgp/internal/input/textfile"
	"github.com/iris-gp/irisgp/internal/machines"
	"github.com/iris-gp/irisgp/internal/machines/capability"
)

//go:embed starter.yaml.tmpl
var starterText string

// A starter is a first experiment, to be written with its comments.
type starter struct {
	Machine, Data           string
	Target, Inputs, Exclude []string
	// LeftOut has the columns that are not used, though the user did not exclude them.
	LeftOut                             []string
	Regression, Classification, Circuit bool
	// Exact names the metric, which keeps a machine from choosing regression.
	Exact bool
}

// formulaMachine is the machine that fits formulas, and holds the most numbers.
const formulaMachine = "butterfly"

// StarterData is the data file of a first experiment, and what the user has said of its columns.
type StarterData struct {
	File            string
	Target, Exclude []string
}

// Starter returns the text of a commented experiment that is to be saved at path,
// and has been checked there. Given a data file, it is for those cases, on a
// machine that suits them. The notes tell what was made of the file.
func Starter(path string, data StarterData) (text []byte, notes []string, err error) {
	s := starter{Machine: machines.Names()[0]}
	if data.File != "" {
		s, notes, err = starterFor(path, data)
		if joined := strings.Join(data.Target, ","); err != nil && strings.Contains(joined, ",") { // a comma may be part of a name
			data.Target = strings.Split(joined, ",")
			s, notes, err = starterFor(path, data)
		}
		if err != nil {
			return nil, nil, err
		}
	}
	_, later, err := s.wire(path)
	if err != nil {
		return nil, nil, err
	}
	for _, note := range later {
		if !slices.Contains(notes, note) {
			notes = append(notes, note)
		}
	}
	text, err = s.text()
	return text, notes, err
}

// starterFor chooses regression for cases that look measured, and otherwise the
// first machine that can take as many of them as any other.
func starterFor(path string, data StarterData) (s starter, notes []string, err error) {
	if _, err := textfile.ReadRaw(data.File); err != nil {
		return s, nil, err
	}
	s = starter{Machine: formulaMachine, Target: data.Target, Exclude: data.Exclude}
	s.Data, err = relativeTo(filepath.Dir(path), data.File)
	if err != nil {
		return s, nil, err
	}
	if isTruthTableFile(data.File) {
		s.Machine, s.Circuit = reversibleMachine, true
		return s, nil, nil
	}
	e, err := s.parse(path)
	if err != nil {
		return s, nil, err
	}
	// A fault in these lies in a flag, since the file is not written yet.
	e.places["problem.target"], e.places["problem.inputs"] = "--target", data.File
	for key := range e.places {
		if strings.HasPrefix(key, "problem.exclude") {
			e.places[key] = "--exclude"
		}
	}
	g := &gatherer{Experiment: e}
	task, err := g.task()
	if err != nil && !g.layout.hasLists() {
		return s, nil, err
	}
	s.LeftOut, notes = g.data.LeftOut, g.data.Notes
	if !g.data.Numbered {
		s.Target, s.Inputs = g.data.Outputs, g.data.Inputs
	}
	probe := &Wired{Cases: task}
	switch single := len(g.data.Outputs) == 1; {
	case g.layout.hasLists(): // which no formula takes, even if the machine does
		s, err = s.onBestMachine(path, math.MaxInt)
	case g.data.Classes != nil:
		s.Classification = true
	case (single || !g.data.Numbered) && (g.looksMeasured(task) || probe.Contradictions() > 0), probe.Fractional():
		s.Regression = true
	default:
		s, err = s.onBestMachine(path, len(task.Training)+len(task.Validation)+len(task.Test))
	}
	return s, notes, err
}

// onBestMachine chooses the first machine that holds all the cases, or else the most.
func (s starter) onBestMachine(path string, cases int) (best starter, refusal error) {
	most := 0
	for _, m := range machines.All() {
		if capability.Of(m).Typed != nil {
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
	return s, refusal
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
	dir, err = filepath.Abs(dir)
	if err != nil {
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

func yamlWords(names []string) string {
	words := make([]string, len(names))
	for i, name := range names {
		words[i] = yamlWord(name)
	}
	return strings.Join(words, ", ")
}

func (s starter) text() ([]byte, error) {
	t, err := template.New("").Funcs(template.FuncMap{
		"word":     yamlWord,
		"words":    yamlWords,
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
	w, err := e.wireFirst(task)
	return w, notes, err
}

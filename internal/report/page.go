package report

import (
	"bytes"
	_ "embed" // for the template and its style
	"fmt"
	"html/template"
	"strings"
	"time"

	"github.com/iris-gp/irisgp/evolve"
	"github.com/iris-gp/irisgp/internal/experiment"
	"github.com/iris-gp/irisgp/interp"
)

// A Page is a run as a web page. The result's Stopped is empty if the run has
// not stopped since it was last saved.
type Page struct {
	Evidence
	Name    string
	Machine interp.Info
	// Task describes the cases in a line, and Experiment is the run's file.
	Task, Experiment string
	Notes            []string
	Front            []Champion
	// Inputs and Outputs head the columns of the sets.
	Inputs, Outputs string
	Sets            []Set
	// Expects is false if an outside scorer judges the outputs. The sets then have
	// no expected outputs and no misses, and the test waits for the run to stop.
	Expects bool
}

// A Champion is a program of the hall of fame.
type Champion struct {
	evolve.Score
	// Missed counts the validation cases that it fails.
	Missed int
	Pseudo string
	// Picks lists the values of --pick that export it.
	Picks []string
}

// A Set is how the best program does on the training, validation or test cases.
type Set struct {
	Name          string
	Cases, Missed int
	// Rows holds some of the cases, and Points some pairs of an expected and an
	// actual output of a regression.
	Rows   []CaseRow
	Points [][2]float64
}

// A CaseRow is one run of the best program.
type CaseRow struct {
	interp.Outcome
	// Actual is empty if the program gave no outputs.
	Inputs, Expected, Actual string
	// Difference is that of the actual from the expected output, in a regression.
	Difference float64
	Missed     bool
}

var (
	//go:embed page.html
	pageText string
	//go:embed page.css
	pageStyle string
)

// HTML returns the page as one file, which has no script and loads nothing.
func (p *Page) HTML() ([]byte, error) {
	page, err := template.New("page").Funcs(template.FuncMap{
		"style":   func() template.CSS { return template.CSS(pageStyle) },
		"verdict": verdict, "scores": testResult, "figure": figure, "clip": clip, "percent": percent,
		"curves": curveCharts, "population": populationCharts, "front": frontCharts, "fit": fitChart,
		"whole": english.Sprint, "count": count[int], "programs": programs,
		"seconds": func(s float64) string { return duration(time.Duration(s * float64(time.Second))) },
		"share":   func(h experiment.Halt) float64 { return float64(h.Programs) / float64(programs(p.Halts)) },
		"kind": func(k interp.HaltKind) string {
			return [...]string{interp.Done: "finished", interp.Faulted: "exception", interp.Exhausted: "stopped"}[k]
		},
	}).Parse(pageText)
	if err != nil {
		return nil, err
	}
	var text bytes.Buffer
	err = page.Execute(&text, p)
	return text.Bytes(), err
}

// clip cuts a text to so many lines, and a long line short, and says so.
func clip(lines int, text string) string {
	const longest = 1000
	all := strings.Split(strings.TrimRight(text, "\n"), "\n")
	kept := all[:min(len(all), lines)]
	for i, line := range kept {
		if short := fmt.Sprintf("%.*s", longest, line); short != line {
			kept[i] = short + "…"
		}
	}
	text = strings.Join(kept, "\n")
	if len(kept) < len(all) {
		text += "\n… and " + count(len(all)-len(kept), "more lines")
	}
	return text
}

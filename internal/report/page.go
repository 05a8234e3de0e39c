package report

import (
	"bytes"
	_ "embed" // for the template and its style
	"fmt"
	"html/template"
	"slices"
	"strings"
	"time"

	"github.com/iris-gp/irisgp/internal/experiment"
	"github.com/iris-gp/irisgp/internal/run/rundir"
	"github.com/iris-gp/irisgp/internal/scoring/episode"
	"github.com/iris-gp/irisgp/interp"
)

// A Page is a run as a web page. The result's Stopped is empty if the run has
// not stopped since it was last saved.
type Page struct {
	Name    string
	Spec    *experiment.Spec
	Result  *rundir.Result
	Machine interp.Info
	// Task describes the cases in a line, and Experiment is the run's file.
	Task, Experiment string
	Notes            []string
	Advice           []Advice
	// Pseudo is the text of the best program.
	Pseudo    string
	Renamings []experiment.Renaming
	// Comparison is the summary's, if the start is the specification.
	Comparison string
	// Searches has the run's search, or one for each of its formulas.
	Searches []*Search
	// Starts are zero, and Episode is nil, unless the programs play episodes.
	Starts  episode.Starts
	Episode *Episode
}

// A Search is what a page shows of one.
type Search struct {
	Evidence
	Machine interp.Info
	Front   Front
	// Operators is empty if the history has no counts, and Ancestry if the best program has none.
	Operators []rundir.OperatorHistory
	Ancestry  []Individual
	// Fit is nil outside regression.
	Fit *Fit
	// Inputs and Outputs head the columns of the sets.
	Inputs, Outputs string
	Sets            []Set
	// Expects is false if an outside scorer judges the outputs. The sets then have
	// no expected outputs and no misses, and the test waits for the run to stop.
	Expects bool
	// ID ends the ids of its sections, where a page has several searches.
	ID string
}

// stepUnit names what the steps of a score count.
func (s *Search) stepUnit() string {
	if s.Spec.Problem.IsEpisode() {
		return s.Machine.StepUnit + " per tick"
	}
	return s.Machine.StepUnit + " per case"
}

// Best returns the champion that the run reports.
func (s *Search) Best() Champion { return s.Front[slices.IndexFunc(s.Front, Champion.IsBest)] }

// A Set is how the best program does on the training, validation or test cases.
type Set struct {
	Name          string
	Cases, Missed int
	// Rows holds some of the cases.
	Rows []CaseRow
}

// A CaseRow is one run of the best program.
type CaseRow struct {
	interp.Outcome
	// Actual is empty if the program gave no outputs.
	Inputs, Expected, Actual string
	// Residual is the target less the output, in a regression.
	Residual float64
	Missed   bool
}

var (
	//go:embed page.html
	pageText string
	//go:embed page.css
	pageStyle string
)

// HTML returns the page as one file, which has no script and loads nothing.
func (p *Page) HTML() ([]byte, error) {
	for i := 1; i < len(p.Searches); i++ {
		p.Searches[i].ID = fmt.Sprint("-", i+1)
	}
	page, err := template.New("page").Funcs(template.FuncMap{
		"style":   func() template.CSS { return template.CSS(pageStyle) },
		"verdict": verdict, "scores": scores, "figure": figure, "clip": clip, "percent": percent,
		"curves": curveCharts, "population": populationCharts, "front": frontCharts, "fit": fitCharts,
		"scenes": (*Episode).scenes, "signals": (*Episode).charts,
		"succeeded": Succeeded, "legend": legend, "operators": operatorRows, "noAncestry": NoAncestry,
		"whole": english.Sprint, "count": count[int], "programs": programs,
		"seconds": func(s float64) string { return duration(time.Duration(s * float64(time.Second))) },
		"share": func(h experiment.Halt, all []experiment.Halt) float64 {
			return float64(h.Programs) / float64(programs(all))
		},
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

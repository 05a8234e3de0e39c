package rundir

import (
	"encoding/json"
	"os"

	"github.com/iris-gp/irisgp/internal/scoring/classification"
	"github.com/iris-gp/irisgp/internal/scoring/regression"
)

// ResultVersion is the version of result.json, and of exports in JSON.
const ResultVersion = 1

// Interrupted is why a run stopped, if no stop condition was met.
const Interrupted = "interrupted"

// A Result is what result.json holds.
type Result struct {
	Version int `json:"version"`
	// Release is the one that started the run, or empty if it was not recorded.
	Release string `json:"release,omitempty"`
	Machine string `json:"machine"`
	Seed    uint64 `json:"seed"`
	// Solved says that the best program is exact on every case, and that some of
	// them are test cases.
	Solved bool `json:"solved"`
	// Stopped is the stop condition that was met, or [Interrupted].
	Stopped     string  `json:"stopped"`
	Generations int64   `json:"generations"`
	Evaluations int64   `json:"evaluations"`
	Executions  int64   `json:"executions"`
	Seconds     float64 `json:"seconds"`
	// SolvedAt is null unless Solved.
	SolvedAt *Moment `json:"solved_at"`
	// Best is null if the run had to end before any program was scored.
	Best *Program `json:"best"`
	// Start is left out unless the start is the specification.
	Start *Start `json:"start,omitempty"`
}

// A Moment is when a program first fitted all training and validation cases.
type Moment struct {
	Evaluations int64   `json:"evaluations"`
	Seconds     float64 `json:"seconds"`
}

// A Program is a program with its scores.
type Program struct {
	// Text is in the machine's own format.
	Text       string  `json:"program"`
	TrainError float64 `json:"train_error"`
	// TestError is null if the task has no test case.
	TestError *float64 `json:"test_error"`
	Size      int      `json:"size"`
	Steps     float64  `json:"steps"`

	// ValidationMissed is null unless the program fits the training cases.
	ValidationMissed *int `json:"validation_missed"`
	TestCases        int  `json:"test_cases"`
	TestMissed       int  `json:"test_missed"`
	// Untested says that the run had to end before its test was done. The program
	// then has no test figures, until the run is resumed.
	Untested bool `json:"untested,omitempty"`
	// Provisional says that the run had to end in its first generation. The program
	// is the best that had been scored, and TrainError and Steps are those of a few cases.
	Provisional bool `json:"provisional,omitempty"`

	// Formula is left out unless the program is one formula.
	Formula string `json:"formula,omitempty"`
	// Report is nil, and its keys are left out, unless the task is one of regression, with one target.
	*regression.Report
	// Scores is nil, and its keys are left out, unless the task is one of classification.
	*classification.Scores
	// Formulas has one for each of several targets, or for each class.
	Formulas []Formula `json:"formulas,omitempty"`
}

// Fits reports whether the program is exact on the training and validation cases.
func (p *Program) Fits() bool { return p.ValidationMissed != nil && *p.ValidationMissed == 0 }

// A Formula is that of a target, or of the log-odds of one of its classes.
type Formula struct {
	Target string `json:"target"`
	Class  string `json:"class,omitempty"`
	*Program
}

// ReadResult returns the result of the last time that the run stopped.
func (d *Dir) ReadResult() (*Result, error) {
	data, err := os.ReadFile(d.File(ResultFile))
	if err != nil {
		return nil, err
	}
	r := new(Result)
	return r, json.Unmarshal(data, r)
}

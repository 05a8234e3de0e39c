package irisgp

import (
	"os"
	"strconv"

	"github.com/iris-gp/irisgp/evolve"
	"github.com/iris-gp/irisgp/internal/run"
)

// A Program is one that a run has found. With several targets or classes, it has a formula for each.
type Program struct {
	model  *run.Model
	text   string
	config *config
}

// Best returns the program that the run reports.
func (r *Run) Best() (*Program, error) { return r.Pick("best") }

// Pick returns one program: "best"; the "smallest" or the "fastest" of those that err
// no more; or one by its place along [Run.Front], such as "3", counted from 1.
func (r *Run) Pick(pick string) (*Program, error) {
	model, err := r.saved.PickOne(pick, "what is wanted here")
	if err != nil {
		return nil, err
	}
	text, err := model.Readable()
	if err != nil {
		return nil, err
	}
	return &Program{model, string(text), r.config}, nil
}

// Front returns the hall of fame: the programs that no other beats in every objective.
// Formulas go from the shortest to the closest, and other programs from the best.
func (r *Run) Front() ([]*Program, error) {
	models, err := r.saved.Pick("front")
	if err != nil {
		return nil, err
	}
	front := make([]*Program, len(models))
	for i := range front {
		front[i], err = r.Pick(strconv.Itoa(i + 1))
		if err != nil {
			return nil, err
		}
	}
	return front, nil
}

// String returns the program as a summary shows it: in the program language, or as a formula.
func (p *Program) String() string { return p.text }

// Explain returns the program above its machine's own code, which has pseudo-code beside it.
func (p *Program) Explain() (string, error) { return p.model.Explain() }

// Score returns the program's error and steps on the training cases, and its size.
// Of several formulas, the error is the mean, and the others are sums.
func (p *Program) Score() evolve.Score { return p.model.Score() }

// PredictFile applies the program to the table in a file, or on stdin if the path
// is "-". It returns the rows as CSV, with the answers in more columns.
func (p *Program) PredictFile(path string) ([]byte, error) {
	text, notes, err := p.model.Predict(path, os.Stdin)
	p.config.note(notes...)
	return text, err
}

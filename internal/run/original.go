package run

import (
	"cmp"
	"slices"
	"strings"

	"github.com/iris-gp/irisgp/evolve"
	"github.com/iris-gp/irisgp/fitness"
	"github.com/iris-gp/irisgp/internal/experiment"
	"github.com/iris-gp/irisgp/internal/program"
	"github.com/iris-gp/irisgp/internal/report"
	"github.com/iris-gp/irisgp/internal/run/rundir"
	"github.com/iris-gp/irisgp/interp"
)

// Where the start is the specification, the result is meant to replace it. So the search's
// champion is the result only if it beats the start and passes the test. Otherwise the start
// is. No other program gets a turn at the test, and the search never hears of it.

// keepOriginal takes what a new run will need of its start, once the file is gone.
func (r *Run) keepOriginal() error {
	o, start := r.Original(), r.Search.Hall()[0]
	if !start.Fits() {
		return r.StartFault("its genes under the genome %s do not give the outputs that the file does", r.Spec.Genome)
	}
	code, err := o.Code.Export(r.Machine.Info().Formats[0])
	if err != nil {
		return err
	}
	start.Score = evolve.Score{Size: cmp.Or(o.Size, start.Score.Size), Steps: o.Steps}
	r.original = &rundir.Original{Code: string(code), Source: o.Source, Function: o.Function, Champion: start, Names: o.Names, Ranges: o.Ranges, Exhaustive: o.Exhaustive}
	r.original.Beyond, err = rundir.EncodeCases(fitness.Task{Test: o.Beyond})
	return err
}

// Source is [experiment.Wired.Source], with the names that an original has for its function and inputs.
func (r *Run) Source(genome []interp.Gene) (*program.Program, program.Arithmetic, error) {
	p, arithmetic, err := r.Wired.Source(genome)
	if err == nil && r.original != nil && r.original.Function != "" {
		p.Rename(r.original.Function, r.original.Names)
	}
	return p, arithmetic, err
}

// isOriginal reports whether a champion stands for the start as it was written.
func (r *Run) isOriginal(c champion) bool {
	return r.original != nil && c.Score == r.original.Champion.Score && slices.Equal(c.Genome, r.original.Champion.Genome)
}

// beatsOriginal reports whether a champion fits, and is better than the start by the objectives.
func (r *Run) beatsOriginal(c champion) bool {
	start, order := r.original.Champion.Score, 0
	for _, objective := range r.Spec.Objectives {
		switch evolve.Objective(objective) {
		case evolve.Size, experiment.QuantumCost:
			order = cmp.Or(order, cmp.Compare(c.Score.Size, start.Size))
		case evolve.Steps:
			order = cmp.Or(order, cmp.Compare(c.Score.Steps, start.Steps))
		}
	}
	return c.Fits() && order < 0
}

// contender returns the search's best program that fits, and whether it beats the start.
func (r *Run) contender() (champion, bool) {
	c := r.Search.Hall()[0]
	return c, r.beatsOriginal(c)
}

func (r *Run) passes(c champion) bool {
	return c.Fits() && r.Problem.Grade(c.Genome, r.Cases.Test, r.Spec.Limits.TestSteps).Missed == 0
}

// replacements returns the hall of fame without the programs that fail a case, or only the start.
func (r *Run) replacements() []champion {
	if c, better := r.contender(); !better || !r.passes(c) {
		return []champion{r.original.Champion}
	}
	hall := r.Search.Hall()
	return append(hall[:1], slices.DeleteFunc(hall[1:], func(c champion) bool { return !r.passes(c) })...)
}

// compareWithOriginal says how the reported program stands to the start. Without a test it says less.
func (r *Run) compareWithOriginal(best champion, tested bool) (*rundir.Start, error) {
	o := r.original
	start := &rundir.Start{
		Text: strings.TrimSuffix(o.Code, "\n"), Size: o.Champion.Score.Size, Steps: o.Champion.Score.Steps,
		Improved: !r.isOriginal(best), Exhaustive: o.Exhaustive,
	}
	for i, name := range o.Names {
		start.Inputs = append(start.Inputs, rundir.Input{Name: name, Range: o.Ranges[i]})
	}
	beyond, err := rundir.DecodeCases("the checkpoint's cases", o.Beyond)
	switch c, better := r.contender(); {
	case err != nil:
		return nil, err
	case start.Improved && len(beyond.Test) > 0:
		start.Beyond = r.agreement(best, beyond.Test)
	case !start.Improved && better && tested:
		start.Rejected = r.agreement(c, r.Cases.Test)
	}
	return start, nil
}

func (r *Run) agreement(c champion, cases []fitness.Case) *rundir.Agreement {
	missed := func(cases []fitness.Case) int {
		return r.Problem.Grade(c.Genome, cases, r.Spec.Limits.TestSteps).Missed
	}
	a := &rundir.Agreement{Cases: len(cases), Missed: missed(cases)}
	if a.Missed == 0 {
		return a
	}
	for len(cases) > 1 { // halve them down to the first miss
		half := len(cases) / 2
		if missed(cases[:half]) > 0 {
			cases = cases[:half]
		} else {
			cases = cases[half:]
		}
	}
	var words []string
	for i, in := 0, cases[0].In; i < len(r.original.Names); i++ {
		t := program.TypeAt(r.Cases.Types, r.Cases.Lists, i)
		value, rest, _ := t.Next(in)
		words, in = append(words, r.original.Names[i]+" = "+t.Format(value)), rest
	}
	a.Example = strings.Join(words, ", ")
	return a
}

// before returns the start as a summary shows it.
func (r *Run) before() (*report.Before, error) {
	b := &report.Before{Text: r.original.Source, Tolerance: r.Spec.Problem.Tolerance, Seen: len(r.Cases.Training) + len(r.Cases.Validation)}
	b.Unseen = !r.original.Exhaustive || len(r.Cases.Validation) > 0
	if b.Text != "" {
		return b, nil
	}
	text, err := r.Readable(r.original.Champion.Genome)
	b.Text = string(text)
	return b, err
}

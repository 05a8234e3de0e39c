package run

import (
	"slices"

	"github.com/iris-gp/irisgp/fitness"
	"github.com/iris-gp/irisgp/internal/code/reversible"
	"github.com/iris-gp/irisgp/internal/export/gocode"
	"github.com/iris-gp/irisgp/internal/run/predict"
	"github.com/iris-gp/irisgp/interp"
)

// hideSpareLines makes the model of a circuit with labelled lines that of its function: it takes
// no constant input, and gives no garbage.
func (r *Run) hideSpareLines(p *predict.Model) {
	lines := r.Lines()
	var inputs, outputs []string
	for _, l := range lines {
		if !l.Constant {
			inputs = append(inputs, l.Input)
		}
		if !l.Garbage {
			outputs = append(outputs, l.Output)
		}
	}
	if inputs == nil || outputs == nil {
		return
	}
	p.Schema.Inputs, p.Schema.Outputs, p.Types, p.OutputTypes = inputs, outputs, p.Types[:len(inputs)], p.OutputTypes[:len(outputs)]
	onAllLines := p.Run
	p.Run = func(in []interp.Number) (kept []interp.Number, failure string) {
		in = slices.Clone(in)
		for i, l := range lines {
			if l.Constant {
				in = slices.Insert(in, i, interp.Int(int64(l.Input[0]-'0')))
			}
		}
		out, failure := onAllLines(in)
		for i, n := range out {
			if !lines[i].Garbage {
				kept = append(kept, n)
			}
		}
		return kept, failure
	}
}

// settleDontCares makes the cases of a request ask for what the circuit gives, wherever they ask for nothing.
func settleDontCares(request *gocode.Request) {
	runner := request.Encoding.NewRunner()
	runner.Load(request.Genome)
	for _, cases := range []*[]fitness.Case{&request.Task.Training, &request.Task.Validation, &request.Task.Test} {
		*cases = slices.Clone(*cases)
		for i, c := range *cases {
			if out, outcome := runner.Run(c.In, interp.Limits{Steps: request.Steps}); outcome.Kind == interp.Done {
				(*cases)[i].Out = slices.Clone(c.Out)
				reversible.Settle((*cases)[i].Out, out)
			}
		}
	}
}

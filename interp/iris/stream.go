package iris

import (
	"fmt"

	code "github.com/iris-gp/irisgp/internal/code/iris"
	"github.com/iris-gp/irisgp/internal/genome/direct"
	genome "github.com/iris-gp/irisgp/internal/genome/direct/iris"
	"github.com/iris-gp/irisgp/internal/machines/capability"
	"github.com/iris-gp/irisgp/interp"
)

func (m machine) harnesses() *capability.Harnesses {
	return &capability.Harnesses{Names: []direct.Harness{direct.Stream}, Genomes: m.Info().Genomes,
		Encoding: func(o interp.Options, _ direct.Harness) (interp.Encoding, error) {
			return genome.NewStreamEncoding(m, m.dialect, o)
		}}
}

// Restore implements [genome.Rewriter].
func (r *runner) Restore() {
	r.vm.merge(r.list)
	r.vm.plain = false
}

// KeepChanges implements [genome.Rewriter].
func (r *runner) KeepChanges() {
	if r.vm.rewritten {
		r.text = append(r.text[:0], r.vm.program[code.MergedOrigin:]...)
		r.vm.merge(r.text)
		r.vm.plain = true // the kept instructions are those of the loaded program
	}
}

// execStream runs the program under the harness stream, on inputs whose last is a list.
func (p program) execStream(input []number, inputs, limit int) (interp.Result, error) {
	r := newRunner(convention{interp.Options{Inputs: inputs, Outputs: 1}, p.dialect})
	r.load(p.list)
	stream := genome.Stream{Rewriter: &r, Inputs: inputs}
	answers, outcome := stream.Run(input, interp.Limits{Steps: limit})
	result := interp.Result{Outcome: outcome, Values: []string{listText(answers[1:])}}
	if outcome != haltEnd.outcome(outcome.Steps) {
		result.Notice = fmt.Sprintf("halted with %s at event %d", outcome.Halt, outcome.Steps)
	}
	return result, checkLists(p.dialect, make([]bool, inputs), nil)
}

package truthtable

import (
	"math/bits"
	"slices"

	"github.com/iris-gp/irisgp/evolve"
	"github.com/iris-gp/irisgp/internal/code/reversible"
	"github.com/iris-gp/irisgp/internal/numeric/fingerprint"
	"github.com/iris-gp/irisgp/internal/numeric/lists"
	"github.com/iris-gp/irisgp/interp"
)

// A scorer scores genomes for one worker.
type scorer struct {
	*Problem
	runner interp.Runner
	slicer reversible.Slicer // the runner

	// cases are those of the last trial, and blocks their rows.
	cases  []int
	blocks []block

	lineValues reversible.Slices // of the block that is being run
	inputs     []interp.Number
}

// blockRows is how many rows a machine word holds.
const blockRows = 64

// A block is some rows, with a word for each line.
type block struct {
	in, out, care reversible.Slices
	rows          int
}

func (s *scorer) slice(cases []int) {
	s.cases, s.blocks = append(s.cases[:0], cases...), s.blocks[:0]
	for numbers := range slices.Chunk(cases, blockRows) {
		b := block{rows: len(numbers)}
		for at, number := range numbers {
			row := s.rows[number]
			for line := range s.lines {
				b.in[line] |= row.In >> line & 1 << at
				b.out[line] |= row.Out >> line & 1 << at
				b.care[line] |= row.Care >> line & 1 << at
			}
		}
		s.blocks = append(s.blocks, b)
	}
}

// Score implements [evolve.Scorer].
func (s *scorer) Score(t *evolve.Trial[interp.Gene]) {
	if !slices.Equal(t.Cases, s.cases) {
		s.slice(t.Cases)
	}
	t.Score.Size, t.Evaluations = s.runner.Load(t.Genome), 1
	steps, total := 0, 0.0
	for i := range s.blocks {
		b, lines := &s.blocks[i], &s.lineValues
		*lines = b.in
		var faulted uint64
		o, sliced := s.slicer.RunSliced(lines, b.rows, interp.Limits{Steps: t.Steps})
		if !sliced {
			o, faulted = s.interpret(t, lines, b.rows)
		}
		t.Varies = t.Varies || o.Varies || o.Steps*t.Executions != steps*b.rows
		t.Executions, steps = t.Executions+b.rows, steps+o.Steps
		t.Dropped = o.Exhausted != 0 && !t.Thorough || !sliced && t.Context != nil && t.Context.Err() != nil
		if t.Dropped {
			return
		}
		total += s.measure(t, b, faulted|o.Exhausted, t.Errors[i*blockRows:])
		if t.FitOnly && total > 0 {
			break
		}
	}
	t.Score.Error, t.Score.Steps = total/float64(t.Executions), float64(steps)/float64(t.Executions)
}

// interpret runs a program that cannot be sliced, one row after another.
func (s *scorer) interpret(t *evolve.Trial[interp.Gene], lines *reversible.Slices, rows int) (o reversible.Outcomes, faulted uint64) {
	s.inputs = lists.Resize(s.inputs, s.lines)
	for row := 0; row < rows && (o.Exhausted == 0 || t.Thorough); row++ {
		for line := range s.inputs {
			s.inputs[line] = interp.Int(int64(lines[line] >> row & 1))
		}
		out, outcome := s.runner.Run(s.inputs, interp.Limits{Steps: t.Steps})
		o.Varies, o.Steps = o.Varies || outcome.Steps*row != o.Steps, o.Steps+outcome.Steps
		switch outcome.Kind {
		case interp.Exhausted:
			o.Exhausted |= 1 << row
		case interp.Faulted:
			faulted |= 1 << row
		default:
			for line, n := range out {
				bit, _ := n.Uint64()
				lines[line] = lines[line]&^(1<<row) | bit<<row
			}
		}
	}
	return o, faulted
}

// measure fills in the errors of a block that has been run, and returns their sum. The
// behaviour leaves out what nobody cares about.
func (s *scorer) measure(t *evolve.Trial[interp.Gene], b *block, failed uint64, errors []float32) (sum float64) {
	t.Behaviour = fingerprint.Fold(t.Behaviour, failed)
	price := float32(s.prices.wrong)
	for line := range s.lines {
		wrong := (s.lineValues[line] ^ b.out[line]) & b.care[line] &^ failed
		t.Behaviour = fingerprint.Fold(t.Behaviour, wrong)
		sum += float64(float64(bits.OnesCount64(wrong)) * s.prices.wrong)
		for ; wrong != 0; wrong &= wrong - 1 {
			errors[bits.TrailingZeros64(wrong)] += price
		}
		for missing := failed & b.care[line]; missing != 0; missing &= missing - 1 {
			row := bits.TrailingZeros64(missing)
			e := s.prices.missing[b.out[line]>>row&1]
			errors[row], sum = errors[row]+float32(e), sum+e
		}
	}
	return sum
}

package irisbc

import (
	"math/bits"

	code "github.com/iris-gp/irisgp/internal/code/bytecode"
	"github.com/iris-gp/irisgp/internal/code/reversible"
	"github.com/iris-gp/irisgp/internal/genome/direct/circuit"
	"github.com/iris-gp/irisgp/interp"
)

// A slicedRunner runs programs on a tuple of booleans. It implements [reversible.Slicer].
type slicedRunner struct {
	*runner
	slicer slicer

	// Of the loaded program, once it has been translated:
	translated, sliceable bool
	ops                   []slicedOp
	steps                 int // those of every row

	// parts remembers the translations of single gates, which are in the slicer's ops.
	parts map[uint64]slicedPart
}

type slicedPart struct{ from, to, steps int32 }

// maxParts bounds the memory of translations.
const maxParts = 1 << 16

func (r *slicedRunner) Load(genome []interp.Gene) int {
	r.translated = false
	return r.runner.Load(genome)
}

// translate slices the loaded program, gate by gate if it is made of them.
func (r *slicedRunner) translate() {
	r.translated, r.sliceable = true, true
	r.ops, r.steps = r.ops[:0], 1 // the parts share one END
	plan, ok := r.decoder.(*circuit.Plan)
	if !ok {
		r.add(r.slice(0, r.decoder.Compile()))
		return
	}
	if len(r.parts) > maxParts {
		clear(r.parts)
		r.slicer.ops = r.slicer.ops[:0]
	}
	for key, operations := range plan.Parts {
		part, known := r.parts[key]
		if !known {
			part = r.slice(key, plan.CompilePart(operations))
		}
		r.add(part)
	}
}

// slice translates a part, and remembers it under a key other than 0. Any other part is
// good until the next.
func (r *slicedRunner) slice(key uint64, p *code.Program) slicedPart {
	from := len(r.slicer.ops)
	steps, ok := r.slicer.slice(p.Words, p.Spans, 0, r.typ.A)
	part := slicedPart{int32(from), int32(len(r.slicer.ops)), int32(steps)}
	r.sliceable = r.sliceable && ok
	if key != 0 && ok {
		r.parts[key] = part
	} else {
		r.slicer.ops = r.slicer.ops[:from]
	}
	return part
}

func (r *slicedRunner) add(part slicedPart) {
	r.ops = append(r.ops, r.slicer.ops[part.from:part.to]...)
	r.steps += int(part.steps) - 1
}

func (r *slicedRunner) RunSliced(lines *reversible.Slices, rows int, limits interp.Limits) (reversible.Outcomes, bool) {
	if !r.translated {
		r.translate()
	}
	if !r.sliceable {
		return reversible.Outcomes{}, false
	}
	lines[allOnes] = ^uint64(0)
	inputs, masks := *lines, reversible.Slices{^uint64(0) >> (64 - rows)}
	total, most := r.steps*rows, r.steps
	for _, op := range r.ops {
		total += int(op.steps) * bits.OnesCount64(op.run(lines, &masks))
		most += int(max(op.steps, 0))
	}
	if most <= limits.Steps && total%rows != 0 {
		return reversible.Outcomes{Steps: total, Varies: true}, true
	}
	return r.countEachRow(&inputs, rows, limits.Steps), true
}

// run performs the operation, and returns its rows.
func (op slicedOp) run(lines, masks *reversible.Slices) uint64 {
	rows := masks[op.depth%16] & (lines[op.control%16] ^ uint64(op.negated))
	masks[(op.depth+1)%16] = rows
	lines[op.target%16] ^= rows
	return rows
}

// countEachRow runs the program again, where the total of the steps does not say enough.
func (r *slicedRunner) countEachRow(lines *reversible.Slices, rows, limit int) (o reversible.Outcomes) {
	var own [64]int
	masks := reversible.Slices{^uint64(0) >> (64 - rows)}
	for _, op := range r.ops {
		for set := op.run(lines, &masks); set != 0; set &= set - 1 {
			own[bits.TrailingZeros64(set)%64] += int(op.steps)
		}
	}
	first := min(r.steps+own[0], limit)
	for row, steps := range own[:rows] {
		steps += r.steps
		if steps > limit {
			steps, o.Exhausted = limit, o.Exhausted|1<<row
		}
		o.Steps, o.Varies = o.Steps+steps, o.Varies || steps != first
	}
	return o
}

// gatesOf returns the NOT gates that some operations amount to.
func gatesOf(ops []slicedOp) (gates []reversible.Gate) {
	var conditions [len(reversible.Slices{})]reversible.Gate // of each depth
	for _, op := range ops {
		g := conditions[op.depth]
		if op.control != allOnes {
			g.Controls |= 1 << op.control
			g.Negated |= 1 << op.control & uint16(op.negated)
		}
		conditions[op.depth+1] = g
		if op.target != sink {
			g.Target = op.target
			gates = append(gates, g)
		}
	}
	return gates
}

package listing

import (
	"math/rand/v2"
	"slices"

	"github.com/iris-gp/irisgp/fitness"
	"github.com/iris-gp/irisgp/internal/program"
	"github.com/iris-gp/irisgp/internal/program/evaluate"
	"github.com/iris-gp/irisgp/internal/search/listing/logic"
	"github.com/iris-gp/irisgp/interp"
)

// This file is for tasks whose inputs and outputs are all bits. It hands their truth table to
// package logic, with the rules on bools as gates, and writes the circuit as a program.

// A truthTable is such a task.
type truthTable struct {
	*logic.Task
	// rules has that of each gate. The first two gates are the constants, and have none.
	rules []*rule
	// complete says that there is a case for every combination of the inputs.
	complete bool
}

const (
	mostTruthRows = 1 << 13
	// bitsOfGate is about what it takes to describe one.
	bitsOfGate = 6
)

// truthTableOf returns that of a task, or nil if it has none, or no gates.
func (t *task) truthTableOf() *truthTable {
	bits := func(types []program.Type, asInt program.Op, generic program.Type) bool {
		return !slices.ContainsFunc(types, func(typ program.Type) bool {
			return typ != program.Bool && (typ != program.Int || !t.Offers(asInt, generic))
		})
	}
	if len(t.Inputs) > logic.MostInputs || !bits(t.Inputs, program.Ne, program.Int) || !bits(t.Outputs, program.Count, program.Bool) {
		return nil
	}
	rows := rowsOfBits(t.cases)
	table := &truthTable{rules: make([]*rule, 2), complete: len(rows) <= mostTruthRows && len(rows)>>len(t.Inputs) == 1}
	gates := []logic.Gate{{Table: 0}, {Table: 1}}
	for i := 0; rows != nil && i < len(t.all); i++ {
		if gate, is := t.gateOf(t.all[i]); is {
			gates, table.rules = append(gates, gate), append(table.rules, t.all[i])
		}
	}
	if len(gates) == 2 {
		return nil
	}
	rand.New(rand.NewPCG(0, 0)).Shuffle(len(rows), func(i, j int) { rows[i], rows[j] = rows[j], rows[i] })
	table.Task = logic.New(gates, len(t.Inputs), rows[:min(len(rows), mostTruthRows)])
	return table
}

// rowsOfBits returns the cases that differ in their inputs, or nil if a number is neither 0 nor 1.
func rowsOfBits(cases []fitness.Case) (rows []logic.Row) {
	seen := map[uint64]bool{}
	for _, c := range cases {
		var row logic.Row
		for i, n := range slices.Concat(c.In, c.Out) {
			switch {
			case n != interp.Int(0) && n != interp.Int(1):
				return nil
			case i >= len(c.In):
				row.Out = append(row.Out, n == interp.Int(1))
			case n == interp.Int(1):
				row.In |= 1 << i
			}
		}
		if !seen[row.In] {
			seen[row.In], rows = true, append(rows, row)
		}
	}
	return rows
}

// gateOf returns the table of a rule, if it goes from up to three bools to a bool.
func (t *task) gateOf(r *rule) (gate logic.Gate, is bool) {
	notBool := func(typ program.Type) bool { return typ != program.Bool }
	if r.fold != nil || len(r.params) == 0 || len(r.rest) > 0 || notBool(r.result) || slices.ContainsFunc(r.params, notBool) {
		return gate, false
	}
	gate.Arity = len(r.params)
	e, p := evaluate.Evaluator{Arithmetic: t.Compiler().Target.Arithmetic, Steps: t.usualSteps}, t.example(r)
	for pattern := range 1 << gate.Arity {
		var in []evaluate.Value
		for i := range gate.Arity {
			in = append(in, evaluate.Bool(pattern>>i&1 == 1))
		}
		out, err := e.Run(p, in)
		if err != nil {
			return gate, false
		}
		gate.Table |= uint8(out[0].Int.Sign()) << pattern
	}
	return gate, true
}

// proposeCircuit is an enumeration on the truth table.
func (e *enumeration) proposeCircuit() {
	c, work := e.truthTable.Solve(e.Context, e.Rand, e.effort)
	e.spent += work + workOfProgram
	if c == nil || !e.truthTable.complete && bitsOfGate*(len(c.Nodes)-len(e.Inputs)) > e.bitsOfOutputs() {
		return
	}
	genome, err := e.Transcribe(e.writeCircuit(c))
	if err != nil || len(genome) > e.Room {
		return
	}
	e.right = 0
	for output := range e.Outputs {
		if missed, _ := e.misses(genome, output, 1); missed == nil {
			e.right++
		}
	}
	e.propose(genome, 0)
	e.solved = e.right == len(e.Outputs)
}

// bitsOfOutputs is the most that a circuit may take. A larger one could have learnt the cases by heart.
func (e *enumeration) bitsOfOutputs() (bits int) {
	for e.output = range e.Outputs {
		bits += e.mostCostly()
	}
	return bits
}

// writeCircuit returns a circuit as a program, with a variable for each gate that several read.
func (e *enumeration) writeCircuit(c *logic.Circuit) *program.Program {
	w := (&attempt{enumeration: e}).newWriter(nil)
	uses := make([]int, len(c.Nodes))
	for _, n := range c.Nodes[len(e.Inputs):] {
		for i := 0; e.truthTable.rules[n.Gate] != nil && i < len(e.truthTable.rules[n.Gate].params); i++ {
			uses[n.Operands[i]]++
		}
	}
	for _, output := range c.Outputs {
		uses[output]++
	}
	var body, results program.Block
	values := make([]ref, len(c.Nodes))
	for i, n := range c.Nodes {
		switch r := e.truthTable.rules[n.Gate]; {
		case i < len(e.Inputs) && e.Inputs[i] == program.Int:
			values[i] = w.p.Apply(program.Ne, program.Int, w.parameters[i], w.p.Int(0))
		case i < len(e.Inputs):
			values[i] = w.parameters[i]
		case r == nil:
			values[i] = w.p.Literal(program.Bool, int64(n.Gate))
		default:
			values[i] = w.applied(r, []ref{values[n.Operands[0]], values[n.Operands[1]], values[n.Operands[2]]}[:len(r.params)])
		}
		if i >= len(e.Inputs) && uses[i] > 1 && !w.p.At(values[i]).IsLeaf() {
			values[i] = w.get(w.assign(&body, values[i]))
		}
	}
	for i, output := range c.Outputs {
		value := values[output]
		if e.Outputs[i] == program.Int {
			value = w.p.Apply(program.Count, program.Bool, value)
		}
		w.p.Add(&results, program.Item, program.NoVar, value)
	}
	w.p.Add(&body, program.Return, program.NoVar, results.First)
	w.f.Body = body.First
	return &w.p
}

package listing

import (
	"math/bits"
	"slices"

	"github.com/iris-gp/irisgp/internal/program"
	"github.com/iris-gp/irisgp/interp"
)

// This file makes leaves of what evolved programs compute, and copies those programs into answers.

// A member is an evolved genome.
type member struct {
	genome []interp.Gene
	// place is the variable that is to be its first output, or -1 to leave it as it is.
	place int
}

// A result is one output of a member.
type result struct {
	member *member
	output int
}

// memberLeaves runs some genomes on the rows, and offers their outputs and variables as leaves.
func (a *attempt) memberLeaves(genomes [][]interp.Gene) {
	cost := leafCost + bits.Len(uint(len(genomes)))
	for _, genome := range genomes {
		a.resultLeaves(&member{genome, -1}, cost)
	}
}

func (a *attempt) resultLeaves(m *member, cost int) {
	types := a.Outputs
	redirector, _ := a.runner.(interp.Redirector)
	if redirector != nil && m != a.base {
		types = slices.Concat(types, slices.Repeat(types[:1], len(redirector.Places())))
	}
	columns := make([]column, len(types))
	for i := range columns {
		columns[i] = make(column, a.top.rows)
	}
	steps := a.usualSteps / 5
	if m == a.base {
		steps = a.steps
	}
	a.load(m.genome)
	a.failed = false
	for row, number := range a.sample {
		out, _ := a.run(a.cases[number].In, steps)
		if out == nil {
			return
		}
		if len(types) > len(a.Outputs) {
			out = slices.Concat(out, redirector.Places())
		}
		for i, t := range types {
			var value []interp.Number
			value, out, _ = t.Next(out)
			columns[i][row] = a.read(t, value)
		}
		if a.failed {
			return
		}
	}
	for i, values := range columns {
		own := result{m, i}
		if i >= len(a.Outputs) {
			own = result{&member{m.genome, i - len(a.Outputs)}, 0}
		}
		a.members = append(a.members, own)
		a.evolved = append(a.evolved, term{kind: kindMember, typ: types[i], cost: int16(cost), scope: a.top, number: word(len(a.members) - 1), values: values})
	}
}

// inline writes a member's program at the top, with variables of its own, and returns one
// of its outputs. It refuses a program that calls itself or returns early.
func (w *writer) inline(m *member, output int) ref {
	if results, written := w.results[m]; written {
		return results[output]
	}
	genome := m.genome
	if redirector, ok := w.runner.(interp.Redirector); ok && m.place >= 0 && m.place != redirector.Place(0) {
		genome = redirector.Redirect(slices.Clone(genome), m.place, 0)
	}
	c := copier{writer: w, source: w.Source(genome)}
	from, top := c.source.Main(), &w.frames[w.top].block
	for v, declared := range from.Variables {
		switch {
		case v >= from.Params:
			c.variables = append(c.variables, w.f.Declare("", declared.Type))
		case c.source.Changes(from.Body, variable(v)):
			c.variables = append(c.variables, w.assign(top, w.parameters[v]))
		default:
			c.variables = append(c.variables, variable(v))
		}
	}
	var results []ref
	for r := from.Body; r != program.None; r = c.source.At(r).Next {
		if s := c.source.At(r); s.Kind != program.Return {
			statement := c.one(r)
			w.p.Join(top, program.Block{First: statement, Last: statement})
			continue
		}
		for _, item := range c.source.Items(c.source.At(r).Args[0]) {
			results = append(results, c.one(item))
		}
	}
	if from.Recursive || results == nil {
		w.refused = true
		return w.p.Zero(w.Outputs[output])
	}
	w.results[m] = results
	return results[output]
}

// A copier copies nodes from the entry of another program with the same library.
type copier struct {
	*writer
	source    *program.Program
	variables []variable
}

// one copies a node and what is inside it.
func (c *copier) one(r ref) ref {
	n := *c.source.At(r)
	if n.Kind == program.Literal && n.Type == program.String {
		return c.p.Text(c.source.Texts[n.Value])
	}
	c.refused = c.refused || n.Kind == program.Return
	if n.Var != program.NoVar && (n.Kind == program.Read || n.Kind >= program.Assign) {
		n.Var = c.variables[n.Var]
	}
	if n.Position != program.NoVar {
		n.Position = c.variables[n.Position]
	}
	for i, arg := range n.Args {
		n.Args[i] = c.chain(arg)
	}
	n.Body, n.Else, n.Next = c.chain(n.Body), c.chain(n.Else), program.None
	copied, place := c.p.New(n.Kind)
	*place = n
	return copied
}

// chain copies a node and those after it.
func (c *copier) chain(r ref) ref {
	var b program.Block
	for ; r != program.None; r = c.source.At(r).Next {
		copied := c.one(r)
		c.p.Join(&b, program.Block{First: copied, Last: copied})
	}
	return b.First
}

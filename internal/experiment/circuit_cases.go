package experiment

import (
	"fmt"
	"math"
	"slices"

	"github.com/iris-gp/irisgp/fitness"
	code "github.com/iris-gp/irisgp/internal/code/bytecode"
	"github.com/iris-gp/irisgp/internal/code/reversible"
	"github.com/iris-gp/irisgp/internal/input/textfile"
	"github.com/iris-gp/irisgp/internal/machines"
	"github.com/iris-gp/irisgp/internal/machines/capability"
	"github.com/iris-gp/irisgp/internal/program"
)

// This file makes the cases of a circuit, from a truth table or from other cases of bits.

// readTruthTable reads problem.data, which is a PLA or a circuit.
func (g *gatherer) readTruthTable() ([]fitness.Case, error) {
	path := g.Spec.Problem.Data
	text, err := textfile.Read(path)
	if err != nil {
		return nil, g.fault("problem.data", "%v", err)
	}
	var t reversible.Table
	if hasExtension(path, reversible.RealExtension) {
		var c reversible.Circuit
		c, err = reversible.ReadReal(string(text))
		if err == nil {
			t = c.Table()
		}
	} else {
		t, err = reversible.ReadPLA(string(text))
	}
	if err != nil {
		return nil, machines.Locate(path, err)
	}
	g.labelled = &Lines{t.Inputs, t.Outputs}
	cases := casesOfTable(t)
	if capability.Of(g.Machine).Circuits != nil {
		return cases, nil
	}
	if slices.ContainsFunc(cases, func(c fitness.Case) bool { return slices.Contains(c.Out, reversible.DontCare) }) {
		return nil, g.fault("problem.data", "some row has a don't-care beside other outputs, and only the %s machine takes that", reversibleMachine)
	}
	if !g.given("problem.lines") {
		g.Spec.Problem.Lines = *g.labelled
	}
	if l := g.Spec.Problem.Lines; len(l.Inputs) != len(t.Inputs) || len(l.Outputs) != len(t.Outputs) {
		return nil, g.fault("problem.lines", "want a label for each of the table's %d inputs and %d outputs", len(t.Inputs), len(t.Outputs))
	}
	bools := func(n int) []program.Type { return slices.Repeat([]program.Type{program.Bool}, n) }
	g.layout = layout{bools(len(t.Inputs)), bools(len(t.Outputs))}
	return cases, nil
}

func casesOfTable(t reversible.Table) []fitness.Case {
	cases := make([]fitness.Case, len(t.Rows))
	for i, r := range t.Rows {
		cases[i].In, cases[i].Out = t.Case(r)
	}
	return cases
}

// tableOfCases returns a table with the lines' own names, or false if some number is no bit.
func tableOfCases(cases []fitness.Case) (t reversible.Table, ok bool) {
	for i := range cases[0].In {
		t.Inputs = append(t.Inputs, reversible.LineName(i))
	}
	for i := range cases[0].Out {
		t.Outputs = append(t.Outputs, fmt.Sprint("y", i))
	}
	for _, c := range cases {
		r, ok := reversible.RowOf(c.In, c.Out)
		if !ok {
			return t, false
		}
		t.Rows = append(t.Rows, r)
	}
	return t, true
}

// embedHint ends the refusal of a function on bits that no circuit on its own lines has.
const embedHint = "; `problem.embed: true` adds the constant and garbage lines that it needs"

// circuitCases makes the cases of a key those of a circuit, on more lines if problem.embed allows
// that. It reports whether they say all that there is to say of the function.
func (g *gatherer) circuitCases(key string, cases []fitness.Case) (_ []fitness.Case, complete bool, err error) {
	p := &g.Spec.Problem
	t, bits := tableOfCases(cases)
	if !bits || g.layout.hasLists() {
		return nil, false, g.fault("problem.embed", "only a function on bits can be embedded, and %s has other values", key)
	}
	if contradictions(cases) > 0 {
		return nil, false, g.fault(key, "two rows want different outputs for the same inputs")
	}
	seen := map[uint64]bool{}
	t.Rows = slices.DeleteFunc(t.Rows, func(r reversible.Row) bool {
		defer func() { seen[r.In] = true }()
		return seen[r.In]
	})
	complete = g.labelled != nil || len(t.Rows)>>len(t.Inputs) == 1
	if g.labelled != nil {
		t.Inputs, t.Outputs = g.labelled.Inputs, g.labelled.Outputs
	} else if g.data != nil {
		t.Inputs, t.Outputs = g.data.Inputs, g.data.Outputs
	}
	wider, fits := t.Embed()
	constants, garbage := len(wider.Inputs)-len(t.Inputs), len(wider.Outputs)-len(t.Outputs)
	switch {
	case !fits:
		return nil, false, g.fault(key, "a circuit for these %d inputs and %d outputs needs more than %d lines, which is the most", len(t.Inputs), len(t.Outputs), reversible.MaxLines)
	case constants+garbage == 0:
	case p.Embed:
		g.note("the function is embedded in %d lines, which is the fewest; constant inputs: %d, garbage outputs: %d", len(wider.Inputs), constants, garbage)
	case len(t.Inputs) != len(t.Outputs):
		return nil, false, g.fault(key, "a reversible circuit has as many outputs as inputs, but the table is from %d bits to %d%s", len(t.Inputs), len(t.Outputs), embedHint)
	default:
		return nil, false, g.fault(key, "the table is not one-to-one%s", embedHint)
	}
	if !g.given("problem.lines") {
		p.Lines = Lines{wider.Inputs, wider.Outputs}
	}
	tuple := code.Tuple(len(wider.Inputs))
	p.Type = code.NewTypePrinter(math.MaxInt).Signature(code.Iso(tuple, tuple))
	return casesOfTable(wider), complete, nil
}

// lines returns those of a start that is a circuit's file, and otherwise nil.
func (o *original) lines() []reversible.Line {
	if c, ok := o.code.(reversible.Labelled); ok {
		return c.Lines()
	}
	return nil
}

// adoptLines gives the experiment the labels of some lines, and lets their garbage be anything in the cases.
func (g *gatherer) adoptLines(lines []reversible.Line, cases []fitness.Case) {
	var labels Lines
	for i, l := range lines {
		labels.Inputs, labels.Outputs = append(labels.Inputs, l.Input), append(labels.Outputs, l.Output)
		for k := 0; l.Garbage && k < len(cases); k++ {
			cases[k].Out[i] = reversible.DontCare
		}
	}
	if !g.given("problem.lines") {
		g.Spec.Problem.Lines = labels
	}
}

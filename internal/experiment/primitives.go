package experiment

import (
	"math"
	"path/filepath"
	"slices"
	"strings"

	"go.yaml.in/yaml/v4"

	"github.com/iris-gp/irisgp/fitness"
	"github.com/iris-gp/irisgp/internal/genome"
	"github.com/iris-gp/irisgp/internal/machines"
	"github.com/iris-gp/irisgp/internal/program"
	"github.com/iris-gp/irisgp/interp"
)

// This file is what an experiment gives the program genome beside its cases and its functions:
// constants, and a program to start from.

// A Constant is a value of `problem.constants`: a number, or a text.
type Constant genome.Constant

// set fills c from a scalar, or returns why it cannot.
func (c *Constant) set(n *yaml.Node) (cause string) {
	var f float64
	switch {
	case n.Kind == yaml.ScalarNode && n.Tag == "!!str":
		c.Type, c.Text = program.String, n.Value
	case n.Tag == "!!int" && n.Decode(&c.Value) == nil:
	case n.Tag == "!!float" && n.Decode(&f) == nil && !math.IsNaN(f) && !math.IsInf(f, 0):
		c.Type, c.Value = program.Float, int64(math.Float64bits(f))
	default:
		return "want a 64-bit integer, a finite float or a text, not " + describe(n)
	}
	return ""
}

// MarshalYAML implements [yaml.Marshaler].
func (c Constant) MarshalYAML() (any, error) {
	switch c.Type {
	case program.String:
		return &yaml.Node{Kind: yaml.ScalarNode, Tag: "!!str", Style: yaml.DoubleQuotedStyle, Value: c.Text}, nil
	case program.Float:
		return &yaml.Node{Kind: yaml.ScalarNode, Value: program.FloatText(math.Float64frombits(uint64(c.Value)))}, nil
	default:
		return c.Value, nil
	}
}

// wireFromSource is [Experiment.WireFromProgram] for a file in the program language. Its
// entry becomes genes. Its other functions and its constants join the experiment's.
func (e *Experiment) wireFromSource(task fitness.Task, workers int) (w *Wired, note string, err error) {
	s := &e.Spec
	if s.Genome == expressionGenome {
		return e.wireFromFormula(task, workers)
	}
	p, err := machines.ReadSource(s.StartFrom)
	if err != nil {
		return nil, "", err
	}
	if _, err := machines.Compile(e.Machine, p); err != nil {
		return nil, "", e.StartFault("%v", err)
	}
	if err := e.declareTypes(task, p.Main()); err != nil {
		return nil, "", err
	}
	if err := e.adopt(p); err != nil {
		return nil, "", err
	}
	w, err = e.Wire(task, workers)
	if err != nil {
		return nil, "", err
	}
	genes, err := w.Encoding.(*genome.Encoding).Transcribe(p)
	if err != nil {
		return nil, "", e.StartFault("the genes cannot hold %s, because %v", p.Main().Name, err)
	}
	if len(genes) > maxStartGenes {
		return nil, "", e.StartFault("that takes %d genes, and the most is %d", len(genes), maxStartGenes)
	}
	note, err = w.start([][]interp.Gene{genes}, filepath.Base(s.StartFrom))
	return w, note, err
}

// adopt adds to the experiment the functions and constants that the entry of p needs.
func (e *Experiment) adopt(p *program.Program) error {
	s := &e.Spec
	given, err := e.functions()
	if err != nil {
		return err
	}
	var known []string // the definitions
	for i := 0; given != nil && i < len(given.Functions); i++ {
		known = append(known, given.Definition(i))
	}
	functions, constants := genome.Needs(p)
	for _, i := range functions {
		f := &p.Functions[i]
		for isBuiltIn(f.Name) {
			f.Name += "_"
		}
	}
	for _, i := range functions {
		text, head := p.Definition(i), "def "+p.Functions[i].Name+"("
		switch at := slices.IndexFunc(known, func(other string) bool { return strings.HasPrefix(other, head) }); {
		case at < 0:
			s.Primitives = strings.TrimLeft(s.Primitives+"\n"+text, "\n")
		case known[at] != text:
			return e.StartFault("%s differs from the function of that name under primitives", p.Functions[i].Name)
		}
	}
	for _, c := range constants {
		if !slices.Contains(s.Problem.Constants, Constant(c)) {
			s.Problem.Constants = append(s.Problem.Constants, Constant(c))
		}
	}
	return nil
}

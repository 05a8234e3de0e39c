package released

import (
	"slices"
	"strings"
	"testing"

	"github.com/iris-gp/irisgp/interp"
	"github.com/iris-gp/irisgp/interp/butterfly"
	"github.com/iris-gp/irisgp/interp/hvm"
	"github.com/iris-gp/irisgp/interp/iris"
	"github.com/iris-gp/irisgp/interp/irisbc"
	"github.com/iris-gp/irisgp/interp/stackvm"
)

// A shape is the options of an encoding, with some inputs that suit them.
type shape struct {
	name    string
	options interp.Options
	// inputs has a row for each run. A list is its length, then its elements.
	inputs [][]float64
}

var (
	oneNumber = shape{"one-number", interp.Options{Inputs: 1, Outputs: 1},
		[][]float64{{0}, {3}, {11}, {-6}}}
	fractions = shape{"fractions", interp.Options{Inputs: 3, Outputs: 1},
		[][]float64{{0.5, -1.25, 3}, {2.75, 0.125, -7.5}, {1e9, 0, 1e-3}}}
	twoNumbers = shape{"two-numbers", interp.Options{Inputs: 2, Outputs: 1},
		[][]float64{{7, 2}, {0, 5}, {-9, 4}, {60000, 40000}}}
	threeOutputs = shape{"three-outputs", interp.Options{Inputs: 2, Outputs: 3},
		[][]float64{{7, 2}, {1, 12}, {-3, 0}}}
	listInput = shape{"list-input", interp.Options{Inputs: 2, Outputs: 1, Lists: []bool{true, false}},
		[][]float64{{0, 4}, {3, 5, 1, 8, 2}, {5, 6, 6, -2, 0, 9, 6}}}
	listOutput = shape{"list-output", interp.Options{Inputs: 1, Outputs: 2, OutputLists: []bool{false, true}},
		[][]float64{{0}, {2}, {5}}}
	listsToList = shape{"lists-to-list", interp.Options{Inputs: 2, Outputs: 1, Lists: []bool{true, true}, OutputLists: []bool{true}},
		[][]float64{{0, 1, 7}, {3, 5, 1, 8, 2, 4, 3}, {4, 9, -2, 0, 9, 4, 1, 2, 3, 4}}}

	everyKind = []shape{oneNumber, twoNumbers, threeOutputs, listInput, listOutput, listsToList}

	// The stack machine compiles a gene differently when it lacks an instruction.
	narrowStacks = []shape{
		narrowed(twoNumbers, "spec"),
		narrowed(twoNumbers, "spec", "sub", "mul", "gt", "if", "return"),
		narrowed(twoNumbers, "sub", "mul", "div", "eq", "if", "goto"),
		narrowed(listsToList, "add", "sub", "geq", "eq", "if", "goto"),
	}

	reversible = []shape{
		{"nats", interp.Options{Inputs: 2, Outputs: 2}, [][]float64{{0, 0}, {3, 4}, {7, 1}}},
		{"bits", interp.Options{Inputs: 3, Outputs: 3, Type: "bool * bool * bool <-> bool * bool * bool"},
			[][]float64{{0, 0, 0}, {1, 0, 1}, {0, 1, 1}, {1, 1, 0}}},
		{"mixed", interp.Options{Inputs: 3, Outputs: 3, Type: "(nat * bool) * (1 + bool) <-> bool * (1 + bool) * nat"},
			[][]float64{{0, 1, 0}, {4, 0, 1}, {2, 1, 2}}},
	}
)

// narrowed returns the shape with only some instructions allowed.
func narrowed(s shape, instructions ...string) shape {
	s.name += ":" + strings.Join(instructions, ",")
	s.options.Instructions = instructions
	return s
}

// releasedGenomes lists every genome of the release, with the shapes to try it on.
var releasedGenomes = []struct {
	machine interp.Machine
	genome  string
	shapes  []shape
}{
	{iris.New(), "statements", everyKind},
	{iris.New(), "raw", everyKind},
	{stackvm.New(), "statements", slices.Concat(everyKind, narrowStacks)},
	{butterfly.New(), "statements", everyKind},
	{butterfly.New(), "floats", []shape{oneNumber, fractions, threeOutputs}},
	{butterfly.New(), "formula", []shape{oneNumber, fractions}},
	{hvm.New(), "superposed", everyKind},
	{hvm.New(), "terms", everyKind},
	{irisbc.New(), "gates", reversible},
}

// irisSwitches are those of the release. Each subset of them is a dialect.
var irisSwitches = []string{"output", "merged", "else", "case", "expressions"}

// A subject is one genome of one machine, in one shape and dialect.
type subject struct {
	shape
	machine interp.Machine
	dialect []string
}

// family names the subject without its dialect.
func (s subject) family() string {
	return s.machine.Info().Name + "/" + s.options.Genome + "/" + s.name
}

func (s subject) String() string {
	return strings.Join(append([]string{s.family()}, s.dialect...), "+")
}

func subjects(t *testing.T) []subject {
	t.Helper()
	var all []subject
	for _, released := range releasedGenomes {
		for _, shape := range released.shapes {
			shape.options.Genome = released.genome
			all = append(all, subject{shape: shape, machine: released.machine})
			if released.machine.Info().Name == "iris" {
				all = append(all, irisDialects(t, shape)...)
			}
		}
	}
	return all
}

// irisDialects returns a subject for each dialect that takes the shape.
func irisDialects(t *testing.T, s shape) []subject {
	t.Helper()
	var all []subject
	for subset := 1; subset < 1<<len(irisSwitches); subset++ {
		var dialect []string
		for i, name := range irisSwitches {
			if subset>>i&1 == 1 {
				dialect = append(dialect, name)
			}
		}
		// The merged dialect takes no list, and gives one only with the output switch.
		listInRegisters := s.options.Lists != nil || s.options.OutputLists != nil && !slices.Contains(dialect, "output")
		if listInRegisters && slices.Contains(dialect, "merged") {
			continue
		}
		machine, err := iris.New().(interp.Polyglot).InDialect(dialect)
		if err != nil {
			t.Fatal(err)
		}
		all = append(all, subject{s, machine, dialect})
	}
	return all
}

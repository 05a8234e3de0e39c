// Package combine joins the formulas of a run into one typed program, in which each is
// a function of all the inputs. That program then exports as any other does.
package combine

import (
	"math"
	"slices"
	"strings"

	"github.com/iris-gp/irisgp/internal/input/table"
	"github.com/iris-gp/irisgp/internal/program"
)

// A Formula is a program with one float as its output, and a name for it.
type Formula struct {
	Name    string
	Program *program.Program
}

// Targets returns the program that gives the value of each formula.
func Targets(formulas []Formula) *program.Program {
	b := newBuilder(formulas)
	b.Entry = b.define("f", b.values()...)
	return b.Program
}

// classHelpers do as package classification does.
const classHelpers = `def likeliest(zs: list[float]) -> int:
    best = 0
    for i, z in enumerate(zs):
        if z > zs[best]:
            best = i
    return best


def normalised(zs: list[float]) -> list[float]:
    shares: list[float] = []
    for z in zs:
        shares.append(1.0 / (1.0 + exp(min(-z, 700.0))))
    total = sum(shares)
    out: list[float] = []
    for share in shares:
        out.append(share / total)
    return out
`

// A Classifier is a program whose entry gives a class and then the probability of each.
type Classifier struct {
	*program.Program
	// Class and Probabilities are functions that give one of the two. The entry does not call the first.
	Class, Probabilities int
}

// Classes returns the classifier whose formulas are the log-odds of each class or, of two, of
// the second. A class is an int if all are whole numbers, and otherwise a string.
func Classes(formulas []Formula, classes []string) Classifier {
	b := newBuilder(formulas)
	helpers, _ := program.Parse(classHelpers) // a test parses them
	added := b.add(helpers)
	likeliest, normalised := added[0], added[1]

	values := b.values()
	if len(values) == 1 {
		values = []program.Ref{b.Apply(program.Neg, program.Float, values[0]), b.values()[0]}
	}
	logOdds := b.define("log_odds", b.List(program.FloatList, b.chain(values...)))
	class := func() program.Ref {
		labels := b.labels(classes)
		return b.Apply(program.Index, b.At(labels).Type, labels, b.Call(likeliest, b.chain(b.onInputs(logOdds))))
	}
	c := Classifier{Program: b.Program}
	c.Probabilities = b.define("probabilities", b.Call(normalised, b.chain(b.onInputs(logOdds))))
	c.Class = b.define("classify", class())
	b.Entry = b.define("f", class(), b.onInputs(c.Probabilities))
	return c
}

type builder struct {
	*program.Program
	names    program.Namer
	inputs   []program.Variable
	formulas []int // their functions
}

func newBuilder(formulas []Formula) *builder {
	first := formulas[0].Program.Main()
	b := &builder{Program: new(program.Program), inputs: first.Variables[:first.Params]}
	b.Reset()
	for _, f := range formulas {
		for _, v := range f.Program.Main().Variables {
			b.names.Take(v.Name)
		}
	}
	for _, f := range formulas {
		f.Program.Main().Name = f.Name
		b.formulas = append(b.formulas, b.add(f.Program)[f.Program.Entry])
	}
	return b
}

// add copies in the functions of p, under names that are free, and returns the index of each.
func (b *builder) add(p *program.Program) []int {
	first := len(b.Functions)
	indexes := b.Include(p)
	for i := range b.Functions[first:] {
		f := &b.Functions[first+i]
		f.Name = b.names.Take(f.Name)
	}
	return indexes
}

// define adds a function of the inputs that returns some values, and returns its index.
func (b *builder) define(name string, values ...program.Ref) int {
	f := program.Function{Name: b.names.Take(name), Variables: slices.Clone(b.inputs), Params: len(b.inputs)}
	for _, value := range values {
		f.Results = append(f.Results, b.At(value).Type)
	}
	var body program.Block
	b.Add(&body, program.Return, program.NoVar, b.chain(values...))
	f.Body = body.First
	b.Functions = append(b.Functions, f)
	return len(b.Functions) - 1
}

func (b *builder) chain(values ...program.Ref) program.Ref {
	var items program.Block
	for _, value := range values {
		b.Add(&items, program.Item, program.NoVar, value)
	}
	return items.First
}

// onInputs returns a call of a function on all the inputs.
func (b *builder) onInputs(function int) program.Ref {
	var args []program.Ref
	for i, v := range b.inputs {
		args = append(args, b.Read(program.Var(i), v.Type))
	}
	return b.Call(function, b.chain(args...))
}

// values returns a call of each formula.
func (b *builder) values() (calls []program.Ref) {
	for _, function := range b.formulas {
		calls = append(calls, b.onInputs(function))
	}
	return calls
}

// labels returns the list of the classes.
func (b *builder) labels(classes []string) program.Ref {
	var numbers, texts []program.Ref
	for _, class := range classes {
		texts = append(texts, b.Text(class))
		n, ok := table.ParseNumber(class)
		if i, whole := n.Int64(); ok && whole && i != math.MinInt64 && strings.ContainsAny(class, "0123456789") { // unlike true and false
			numbers = append(numbers, b.Int(i))
		}
	}
	if len(numbers) == len(classes) {
		return b.List(program.IntList, b.chain(numbers...))
	}
	return b.List(program.StringList, b.chain(texts...))
}

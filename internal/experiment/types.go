package experiment

import (
	"fmt"
	"maps"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/iris-gp/irisgp/fitness"
	"github.com/iris-gp/irisgp/internal/experiment/builtin"
	"github.com/iris-gp/irisgp/internal/genome"
	"github.com/iris-gp/irisgp/internal/input/fault"
	"github.com/iris-gp/irisgp/internal/machines"
	"github.com/iris-gp/irisgp/internal/machines/capability"
	"github.com/iris-gp/irisgp/internal/program"
	"github.com/iris-gp/irisgp/interp"
)

// typeWords has each type as `problem.types` writes it.
var typeWords = [program.Types]string{"int", "float", "bool", "string", "list of int", "list of float", "list of bool", "list of string"}

// TypeWord returns a type as `problem.types` writes it.
func TypeWord(t program.Type) string { return typeWords[t] }

// columnNames returns the names of a task's inputs and outputs, where its table has any.
func (e *Experiment) columnNames(inputs, outputs int) []string {
	p, names := &e.Spec.Problem, make([]string, inputs+outputs)
	if p.IsEpisode() {
		in, out := p.Signature()
		return slices.Concat(in.Names(), out.Names())
	}
	copy(names, builtin.Named(p.Builtin).InputNames)
	if columns := p.Schema().Names(); len(columns) == inputs {
		copy(names, columns)
	}
	if len(p.Target) == outputs {
		copy(names[inputs:], p.Target)
	}
	if len(p.Lines.Inputs) == inputs && len(p.Lines.Outputs) == outputs {
		return slices.Concat(p.Lines.Inputs, p.Lines.Outputs)
	}
	return names
}

// valueName returns input1, input2 and so on, and then output1 and so on.
func valueName(i, inputs int) string {
	if i < inputs {
		return fmt.Sprint("input", i+1)
	}
	return fmt.Sprint("output", i-inputs+1)
}

// declaredTypes returns those of `problem.types` that are spelled right.
func (p *Problem) declaredTypes() map[string]program.Type {
	types := map[string]program.Type{}
	for name, word := range p.Types {
		if t := slices.Index(typeWords[:], word); t >= 0 {
			types[name] = program.Type(t)
		}
	}
	return types
}

// layoutOf returns the types that a task is marked with.
func layoutOf(task fitness.Task, inputs, outputs int) (l layout) {
	for i := range inputs {
		l.in = append(l.in, program.TypeAt(task.Types, task.Lists, i))
	}
	for i := range outputs {
		l.out = append(l.out, program.TypeAt(task.OutputTypes, task.OutputLists, i))
	}
	return l
}

// types returns those of the inputs and then the outputs of a task: as `problem.types`
// gives them, or else as the cases are written.
func (e *Experiment) types(task fitness.Task, inputs, outputs int) ([]program.Type, error) {
	if p := &e.Spec.Problem; p.IsEpisode() {
		l := p.episodeLayout()
		return slices.Concat(l.in, l.out), nil
	}
	seen := valuesOf(task, inputs, outputs)
	names, columns := make([]string, len(seen)), e.columnNames(inputs, outputs)
	types := make([]program.Type, len(seen))
	for i, v := range seen {
		names[i], types[i] = valueName(i, inputs), v.narrowest()
		if e.Spec.Problem.Command != nil && i >= inputs && slices.Contains(types[:inputs], program.Float) { // its cases have no outputs
			types[i] = program.Float
		}
	}
	if e.onlyLogic() && !slices.ContainsFunc(seen, func(v seenValues) bool { return !v.fits(program.Bool) }) {
		types = slices.Repeat([]program.Type{program.Bool}, len(seen))
	}
	for _, name := range slices.Sorted(maps.Keys(e.Spec.Problem.Types)) {
		key, word := "problem.types."+name, e.Spec.Problem.Types[name]
		i, t := max(slices.Index(names, name), slices.Index(columns, name)), slices.Index(typeWords[:], word)
		switch {
		case i < 0 || name == "":
			return nil, e.fault(key, "%s", fault.Unknown("input or output", name, names))
		case !seen[i].fits(program.Type(t)):
			return nil, e.fault(key, "%s cannot be %s, because the cases have it as %s", name, word, typeWords[types[i]])
		}
		types[i] = program.Type(t)
	}
	return types, e.checkHeld(layout{types[:inputs], types[inputs:]})
}

// onlyLogic reports whether the instructions are gates, to which 0 and 1 are bools.
func (e *Experiment) onlyLogic() bool {
	library, _ := e.functions() // the experiment has been checked
	return genome.OnlyLogic(e.Spec.Instructions, library)
}

// checkHeld refuses a type that the machine cannot hold.
func (e *Experiment) checkHeld(l layout) error {
	types := slices.Concat(l.in, l.out)
	lacks := func(m interp.Machine) int {
		c := capability.Of(m).Compiler
		return slices.IndexFunc(types, func(t program.Type) bool { return c == nil || !c.Target.Holds(t) })
	}
	i := lacks(e.Machine)
	if i < 0 {
		return nil
	}
	return e.fault("machine", "%s is %s, which the %s machine cannot hold%s", valueName(i, len(l.in)), typeWords[types[i]], e.Spec.Machine,
		machines.Instead(func(m interp.Machine) bool { return lacks(m) < 0 }))
}

// declareTypes makes `problem.types` those of a function, where the cases allow that.
func (e *Experiment) declareTypes(task fitness.Task, f *program.Function) error {
	inputs, outputs, err := task.Arity()
	if err != nil {
		return err
	}
	now, err := e.types(task, inputs, outputs)
	if err != nil {
		return err
	}
	wanted, seen := slices.Concat(f.Inputs(), f.Results), valuesOf(task, inputs, outputs)
	fits := f.Params == inputs && len(f.Results) == outputs
	for i := 0; fits && i < len(wanted); i++ {
		fits = wanted[i] == now[i] || !e.given("problem.types") && !e.Spec.Problem.IsEpisode() && seen[i].fits(wanted[i])
	}
	if !fits {
		return e.StartFault("%s is %s, and this task needs %s", f.Name, signatureText(wanted, f.Params), signatureText(now, inputs))
	}
	if !slices.Equal(wanted, now) {
		e.Spec.Problem.Types = typesKey(wanted, inputs)
	}
	return nil
}

func signatureText(types []program.Type, inputs int) string {
	words := make([]string, len(types))
	for i, t := range types {
		words[i] = t.String()
	}
	return fmt.Sprintf("(%s) -> (%s)", strings.Join(words[:inputs], ", "), strings.Join(words[inputs:], ", "))
}

// seenValues sums up one input or output over all cases.
type seenValues struct {
	marked    program.Type // as the task has it
	fractions bool
	// notBits and notCharacters say that a number is neither 0 nor 1, or is no code point.
	notBits, notCharacters bool
}

func valuesOf(task fitness.Task, inputs, outputs int) []seenValues {
	seen, l := make([]seenValues, inputs+outputs), layoutOf(task, inputs, outputs)
	take := func(values []seenValues, numbers []interp.Number, types []program.Type) {
		for i := range values {
			v := &values[i]
			v.marked = types[i]
			var value []interp.Number
			value, numbers, _ = v.marked.Next(numbers)
			for _, n := range value {
				whole, natural := n.Uint64()
				v.fractions = v.fractions || n.IsFloat()
				v.notBits = v.notBits || !natural || whole > 1
				v.notCharacters = v.notCharacters || !natural || whole > utf8.MaxRune || !utf8.ValidRune(rune(whole))
			}
		}
	}
	for _, c := range slices.Concat(task.Training, task.Validation, task.Test) {
		take(seen[:inputs], c.In, l.in)
		take(seen[inputs:], c.Out, l.out)
	}
	return seen
}

// narrowest returns the marked type if that holds the values, and otherwise one of numbers.
func (v seenValues) narrowest() program.Type {
	if v.fits(v.marked) {
		return v.marked
	}
	t := program.Int
	if v.fractions {
		t = program.Float
	}
	if v.marked.IsSequence() {
		return program.ListOf(t)
	}
	return t
}

// fits reports whether the values can be taken as a type. A list of code points can be a string.
func (v seenValues) fits(t program.Type) bool {
	switch {
	case v.marked == program.StringList || t == program.StringList:
		return v.marked == t
	case v.marked.IsSequence() != t.IsSequence():
		return false
	case t == program.String:
		return !v.notCharacters
	case t.Element() == program.Bool:
		return !v.notBits
	default:
		return t.Element() == program.Float || !v.fractions
	}
}

package experiment

import (
	"io"
	"math"
	"slices"
	"strings"

	"github.com/iris-gp/irisgp/internal/input/notation"
	"github.com/iris-gp/irisgp/internal/input/ranges"
	"github.com/iris-gp/irisgp/internal/input/table"
	"github.com/iris-gp/irisgp/internal/machines"
	"github.com/iris-gp/irisgp/internal/machines/capability"
	"github.com/iris-gp/irisgp/internal/program"
	"github.com/iris-gp/irisgp/interp"
)

// An original is the file of start_from, run as it is written, so that it can say what
// the outputs of a case are.
type original struct {
	machine interp.Machine
	code    interp.Program

	// These are set for a file in the program language.
	source  *program.Program
	backend capability.Backend

	// layout is declared by such a file. A machine's own code is told the types of its
	// inputs, and shows those of its outputs when it first gives any.
	layout
	// outputsFlag is what `exec --outputs` would be given, or "".
	outputsFlag string
}

func (e *Experiment) readOriginal() (*original, error) {
	o, path := &original{machine: e.Machine, outputsFlag: e.Spec.Problem.Outputs}, e.Spec.StartFrom
	var err error
	o.code, err = machines.ReadProgram(e.Machine, path, nil)
	if err != nil || !machines.IsSource(path) {
		return o, err
	}
	o.source, err = machines.ReadSource(path)
	if err != nil {
		return nil, err
	}
	o.layout = layout{o.source.Main().Inputs(), o.source.Main().Results}
	o.backend, _, err = machines.Load(e.Machine, o.source)
	return o, err
}

// An answer is what the original made of some inputs.
type answer struct {
	out []interp.Number
	// row has the inputs and outputs in the notation of a machine with types, which has no out.
	row   [2]string
	steps int
	// refusal says why the inputs make no case, or is "".
	refusal   string
	exhausted bool
}

// otherValues is the refusal of outputs that no case can have.
const otherValues = "it gives something other than numbers and lists of them"

func (o *original) run(in []interp.Number, limit int) answer {
	if o.source == nil {
		return o.exec(in, limit)
	}
	out, outcome := o.backend.Run(in, interp.Limits{Steps: limit})
	return answerOf(slices.Clone(out), outcome)
}

func answerOf(out []interp.Number, outcome interp.Outcome) answer {
	a := answer{out: out, steps: outcome.Steps, exhausted: outcome.Kind == interp.Exhausted}
	switch {
	case outcome.Kind != interp.Done || outcome.Early:
		a.refusal = "it halts with " + outcome.Halt
	case slices.ContainsFunc(out, func(n interp.Number) bool { return math.IsNaN(n.Float64()) || math.IsInf(n.Float64(), 0) }):
		a.refusal = "it gives a float that is not finite"
	}
	return a
}

// exec runs a machine's own code as `evolve exec` does.
func (o *original) exec(in []interp.Number, limit int) answer {
	for i, l := range o.lines() {
		if l.Constant && i < len(in) && in[i].String() != l.Input {
			return answer{refusal: "a constant line of the circuit has another value"}
		}
	}
	input, flag := o.inputText(in), notation.OutputsFlag().Name
	req := interp.Request{Input: &input, Limits: interp.Limits{Steps: limit}, Stdin: strings.NewReader(""), Stdout: io.Discard, Stderr: io.Discard}
	if o.outputsFlag != "" {
		req.Flags = map[string]string{flag: o.outputsFlag}
	}
	result, _, err := machines.Exec(o.machine, "", o.code, req)
	if err != nil {
		return answer{steps: result.Steps, refusal: err.Error()}
	}
	output := strings.Join(result.Values, ",")
	if capability.Of(o.machine).Typed != nil || result.Kind != interp.Done {
		a := answerOf(nil, result.Outcome)
		a.row = [2]string{input, output}
		return a
	}
	out, types := readOutputs(output)
	if out == nil {
		return answer{steps: result.Steps, refusal: otherValues}
	}
	if o.out != nil && !slices.Equal(types, o.out) {
		return answer{steps: result.Steps, refusal: "it gives something other than the same count of numbers and lists each time"}
	}
	o.out = types
	return answerOf(out, result.Outcome)
}

// inputText writes inputs for `exec --input`. Only a machine with types tells a bool from a number.
func (o *original) inputText(in []interp.Number) string {
	typed := capability.Of(o.machine).Typed != nil
	var words []string
	for _, t := range o.in {
		var value []interp.Number
		value, in, _ = t.Next(in)
		if !typed {
			t = asNumbers(t)
		}
		words = append(words, strings.ReplaceAll(t.Format(value), " ", ", "))
	}
	if typed {
		return "(" + strings.Join(words, ", ") + ")"
	}
	return strings.Join(words, ",")
}

// asNumbers returns the type as a machine's own code sees it: a number, or a list of numbers.
func asNumbers(t program.Type) program.Type {
	if t.IsSequence() {
		return program.IntList
	}
	return program.Int
}

// readOutputs returns the numbers of what `exec` prints, or nil if that is not numbers and lists of them.
func readOutputs(text string) (out []interp.Number, types []program.Type) {
	text, err := notation.AsNumbers(text, nil)
	if err != nil {
		return nil, nil
	}
	values, err := notation.Inputs(text, func(word string) (interp.Number, error) {
		n, ok := table.ParseNumber(strings.TrimSpace(word))
		if !ok {
			return n, io.ErrUnexpectedEOF
		}
		return n, nil
	})
	if err != nil {
		return nil, nil
	}
	for _, v := range values {
		t := program.Int
		if v.List {
			t, out = program.IntList, append(out, interp.Int(int64(len(v.Elements))))
		}
		out, types = append(out, v.Elements...), append(types, t)
	}
	return out, types
}

// names returns those of the inputs.
func (o *original) names() []string {
	names := make([]string, len(o.in))
	for i := range names {
		names[i] = valueName(i, len(names))
		if o.source != nil {
			names[i] = o.source.Main().Variables[i].Name
		}
	}
	return names
}

// landmarks returns the whole numbers and the characters that the source names. Turning is the
// largest of the numbers that it compares something with.
func (o *original) landmarks() (numbers []int64, turning int64) {
	for i := 0; o.source != nil && i < len(o.source.Nodes); i++ {
		n := &o.source.Nodes[i]
		switch {
		case n.Kind == program.Literal && n.Type == program.Int:
			numbers = append(numbers, n.Value)
		case n.Kind == program.Literal && n.Type == program.String:
			for _, c := range o.source.Texts[n.Value] {
				numbers = append(numbers, int64(c))
			}
		case n.Kind == program.Apply && (n.Type == program.Bool || n.Op.Primitive().Group == "extremes"):
			for _, arg := range n.Args {
				if operand := o.source.At(arg); operand.Kind == program.Literal && operand.Type == program.Int {
					turning = max(turning, operand.Value, -operand.Value)
				}
			}
		}
	}
	return numbers, turning
}

// divides reports whether the source has // or %.
func (o *original) divides() bool {
	return slices.ContainsFunc(o.source.Nodes, func(n program.Node) bool {
		return n.Kind == program.Apply && (n.Op == program.Quotient || n.Op == program.Mod)
	})
}

// guesses returns the types that a machine's own code is likeliest to take, in that order.
func (o *original) guesses() (list [][]program.Type) {
	const number, numbers, mostNumbers, mostBits = program.Int, program.IntList, 8, 32
	list = [][]program.Type{{number}, {numbers}, {number, number}, {numbers, number}, {number, numbers}, {numbers, numbers}}
	if capability.Of(o.machine).Typed != nil {
		list = append(list, []program.Type{program.ListOf(program.Bool)})
	}
	for n := 3; n <= mostNumbers; n++ {
		list = append(list, make([]program.Type, n))
	}
	for n := mostBits; n > 0 && capability.Of(o.machine).Typed != nil; n-- {
		list = slices.Insert(list, 0, slices.Repeat([]program.Type{program.Bool}, n))
	}
	return list
}

// responds reports whether the outputs differ among a few inputs from a sampler. It
// forgets the types of any earlier outputs, and adds each answer's refusal to a list.
func (o *original) responds(s *ranges.Sampler, refusals *[]string) bool {
	const tries, limit = 24, 20_000
	var first *answer
	o.out = nil
	for range tries {
		a := o.run(s.Draw(), limit)
		*refusals = append(*refusals, a.refusal)
		switch {
		case a.refusal != "":
		case first == nil:
			first = &a
		case !slices.Equal(a.out, first.out) || a.row[1] != first.row[1]:
			return true
		}
	}
	return false
}

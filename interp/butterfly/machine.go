package butterfly

import (
	"cmp"
	"fmt"
	"math"
	"strings"

	"github.com/iris-gp/irisgp/internal/export/llvm"
	genome "github.com/iris-gp/irisgp/internal/genome/direct/butterfly"
	"github.com/iris-gp/irisgp/internal/input/notation"
	"github.com/iris-gp/irisgp/interp"
)

// New returns the Butterfly IR machine.
func New() interp.Machine { return machine{} }

type machine struct{}

// briefSteps is about as many steps as are interpreted while a small program is compiled.
const briefSteps = 10_000

// The default step limits: on a test case, and for a program run by hand.
const (
	caseSteps = 32_000
	execSteps = 2_000_000_000
)

func (machine) Info() interp.Info {
	return interp.Info{
		Name:         "butterfly",
		Summary:      "Butterfly IR, a dynamically typed SSA language; also symbolic regression",
		Extension:    ".bfir",
		SizeUnit:     "instructions",
		StepUnit:     "steps",
		Formats:      []string{"bfir", "pseudo", "llvm"},
		Genomes:      []string{"statements", "floats", "formula", "expression", "raw"},
		Instructions: genome.InstructionNames(),
		Lists:        true,
		Steps:        caseSteps,
		Flags:        []interp.Flag{{Name: "entry", Help: "the function to call (default: main)"}, notation.OutputsFlag()},
	}
}

// Hold takes the Ints and the finite Floats.
func (machine) Hold(n interp.Number) (interp.Number, bool) {
	_, isInt := n.Int64()
	return n, isInt || n.IsFloat() && math.Abs(n.Float64()) <= math.MaxFloat64
}

func (machine) Parse(src []byte) (interp.Program, error) {
	p, err := parse(string(src))
	if err != nil {
		return nil, err
	}
	return p, nil
}

func (p *module) Export(format string) ([]byte, error) {
	switch format {
	case "bfir":
		return []byte(p.text()), nil
	case "pseudo":
		return []byte(p.pseudoCode()), nil
	case "llvm":
		return llvm.Module(p.Program, p.instructionText)
	default:
		return nil, fmt.Errorf("butterfly has no format %q", format)
	}
}

// Exec runs the main body, and then the function that the request calls for.
//
// A program has no effect but its result. So it is first interpreted, and only if it
// takes long enough to repay compiling does it start again as machine code.
func (p *module) Exec(req interp.Request) (interp.Result, error) {
	brief := req
	brief.Limits.Steps = min(cmp.Or(req.Limits.Steps, execSteps), briefSteps)
	result, err := p.exec(new(vm), brief)
	if result.Halt != haltNames[haltSteps] || brief.Limits == req.Limits {
		return result, err
	}
	code := new(jit)
	defer code.Release()
	return p.exec(&vm{jit: code}, req)
}

func (p *module) exec(vm *vm, req interp.Request) (interp.Result, error) {
	entry, args, err := p.entry(req)
	if err != nil {
		return interp.Result{}, err
	}
	outputs, err := notation.OutputsOf(req, args)
	if err != nil {
		return interp.Result{}, err
	}
	_, declared := req.Flags[notation.OutputsFlag().Name]
	vm.load(p.Program)
	vm.reset(cmp.Or(req.Limits.Steps, execSteps))
	v, h := vm.run(0, 0)
	if h == haltEnd && entry > 0 {
		vm.pass(args)
		v, h = vm.run(int32(entry), 0)
	}
	result := interp.Result{Outcome: h.outcome(vm.steps())}
	switch _, named := req.Flags["entry"]; {
	case h != haltEnd:
		result.Exception = vm.exception(h)
	case entry < 0 && len(p.Functions[0].Code) == 0:
		result.Notice = "nothing ran: the program has no main body and no @main; call a function with --entry"
	case req.Input != nil && (!named || declared):
		result.Values = vm.outputTexts(v, outputs)
		err = outputs.Check(result.Values)
	default:
		result.Values = []string{vm.show(v)}
	}
	return result, err
}

// entry returns the function to call, or -1, and its arguments.
func (p *module) entry(req interp.Request) (entry int, args []notation.Input[value], err error) {
	name, named := req.Flags["entry"]
	name = strings.TrimPrefix(name, "@")
	if !named {
		name = "main"
	}
	entry = p.FunctionNamed(name)
	if !named && req.Input == nil && (entry < 0 || len(p.Functions[0].Code) > 0) {
		return -1, nil, nil
	}
	if entry < 0 {
		var names []string
		for _, f := range p.Functions[1:min(len(p.Functions), 21)] {
			names = append(names, "@"+p.Names[f.Name])
		}
		return 0, nil, fmt.Errorf("the program has no function @%.40s to call; --entry names one (it has: %s)", name, cmp.Or(strings.Join(names, ", "), "none"))
	}
	if req.Input != nil {
		args, err = notation.NestedInputs(*req.Input, parseArgument)
		if err != nil {
			return 0, nil, err
		}
	}
	if f := p.Functions[entry]; f.Params != len(args) {
		return 0, nil, fmt.Errorf("@%s (%s) takes %d arguments, but --input gives %d", name, p.paramsText(f, "%"), f.Params, len(args))
	}
	return entry, args, nil
}

func parseArgument(text string) (value, error) {
	o, err := parseNumber(strings.TrimSpace(text))
	if err != nil {
		return nilValue, fmt.Errorf("%.40q %w", text, err)
	}
	return constantOf(o), nil
}

// outputTexts returns the result of @main as a task's outputs: a tuple holds
// several, and a whole Float is written as the whole number.
func (vm *vm) outputTexts(result value, forms notation.Outputs) []string {
	outputs := []value{result}
	if result.tag == tagTuple {
		outputs = vm.fields(result)
	}
	texts := make([]string, len(outputs))
	for i, v := range outputs {
		texts[i] = vm.outputText(v, forms.MayBeList(i), forms.MayBeNested(i))
	}
	return texts
}

func (vm *vm) outputText(v value, mayBeList, mayBeNested bool) string {
	for depth, allowed := range [...]bool{true, mayBeList, mayBeNested} {
		if !allowed {
			break
		}
		if text, ok := vm.appendList(nil, v, depth); ok {
			return string(text)
		}
	}
	return vm.show(v)
}

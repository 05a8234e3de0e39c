// Package llvm translates a numeric program of Butterfly IR to a module of LLVM IR.
package llvm

import (
	_ "embed"
	"errors"
	"fmt"
	"strings"

	ir "github.com/iris-gp/irisgp/internal/code/butterfly"
)

//go:embed runtime.ll
var runtime string

// These constants have the tags that runtime.ll gives them.
const (
	intFormat   = "{ i64 0, i64 %d }"
	floatFormat = "{ i64 1, i64 %d }"
	nilValue    = "{ i64 2, i64 0 }"
	undefined   = "{ i64 6, i64 0 }"
)

// InstructionText writes an instruction as a program's text has it, for an error.
type InstructionText func(*ir.Function, *ir.Instruction) string

// A writer translates a numeric program. A value is a pair of words, as in
// the interpreter; LLVM drops the tests of those types that it can work out.
type writer struct {
	*ir.Program
	strings.Builder
	textOf  InstructionText
	f       *ir.Function
	temps   int
	globals []bool // by name
	err     error
}

// Module returns a module with a C main function, which takes the inputs as its
// arguments and prints what exec would.
func Module(p *ir.Program, textOf InstructionText) ([]byte, error) {
	if p.Lists {
		return nil, errors.New("only numeric programs export to LLVM, and this one takes or gives a list")
	}
	w := &writer{Program: p, textOf: textOf, globals: make([]bool, len(p.Names))}
	w.WriteString(runtime)
	w.operators()
	for i, f := range p.Functions {
		w.f = f
		w.function(i)
	}
	w.main()
	for name, used := range w.globals {
		if used {
			w.line("@global.%d = internal global %%V %s ; @%s", name, undefined, p.Names[name])
		}
	}
	if w.err != nil {
		return nil, w.err
	}
	return []byte(w.String()), nil
}

func (w *writer) line(format string, args ...any) { fmt.Fprintf(w, format+"\n", args...) }

// temp writes an instruction, and returns its value.
func (w *writer) temp(format string, args ...any) string {
	w.temps++
	w.line("  %%t%d = %s", w.temps, fmt.Sprintf(format, args...))
	return fmt.Sprintf("%%t%d", w.temps)
}

const notNumeric = "works on values that are no numbers"

func (w *writer) refuse(in *ir.Instruction, why string) string {
	if w.err == nil {
		w.err = fmt.Errorf("only numeric programs export to LLVM, and %q %s", w.textOf(w.f, in), why)
	}
	return "undef"
}

// arity returns the number of parameters of a function or a built-in function.
func (w *writer) arity(callee ir.Operand) int {
	if callee.Kind == ir.BuiltinOperand {
		return ir.Mnemonic(callee.N).Arity()
	}
	return w.Functions[callee.N].Params
}

func (w *writer) function(index int) {
	f, params, title := w.f, make([]string, w.f.Params), "the main body"
	for i := range params {
		params[i] = fmt.Sprintf("%%V %%p%d", i)
	}
	if index > 0 {
		title = "@" + w.Names[f.Name]
	}
	w.line("\n; %s\ndefine %%V @function.%d(%s) {\nentry:", title, index, strings.Join(params, ", "))
	w.line("  %%last = alloca %%V\n  store %%V %s, %%V* %%last", nilValue)
	for i, name := range f.Locals {
		initial := undefined
		if i < f.Params {
			initial = fmt.Sprintf("%%p%d", i)
		}
		w.line("  %%v%d = alloca %%V ; %%%s\n  store %%V %s, %%V* %%v%[1]d", i, w.Names[name], initial)
	}
	phis := map[[2]int64][]phiInput{} // by the labels that control goes from and to
	var label int64
	for i := range f.Code {
		switch in, args := &f.Code[i], f.Args(&f.Code[i]); in.Op {
		case ir.Label:
			label = args[0].N
		case ir.Phi:
			w.line("  %%phi%d = alloca %%V", in.Slot)
			for k := 0; k < len(args); k += 2 {
				edge := [2]int64{args[k+1].N, label}
				phis[edge] = append(phis[edge], phiInput{in, args[k]})
			}
		}
	}
	label = -1
	for i := range f.Code {
		in := &f.Code[i]
		for _, o := range f.Args(in) {
			if o.Kind == ir.LabelOperand && in.Op != ir.Phi {
				for _, input := range phis[[2]int64{label, o.N}] {
					w.line("  store %%V %s, %%V* %%phi%d", w.peek(input.phi, input.value), input.phi.Slot)
				}
			}
		}
		w.instruction(in, index == 0)
		if in.Op == ir.Label {
			label = f.Args(in)[0].N
		} else if in.Op.LeavesBlock() {
			label = -1
			w.line("after%d:", i)
		}
	}
	w.line("  ret %%V %s\n}", w.temp("load %%V, %%V* %%last"))
}

type phiInput struct {
	phi   *ir.Instruction
	value ir.Operand
}

func (w *writer) address(variable ir.Operand) string {
	if variable.Kind == ir.LocalOperand {
		return fmt.Sprintf("%%v%d", variable.N)
	}
	w.globals[variable.N] = true
	return fmt.Sprint("@global.", variable.N)
}

// peek returns an operand, which may be undefined.
func (w *writer) peek(in *ir.Instruction, o ir.Operand) string {
	switch {
	case o.Kind == ir.SlotOperand:
		return fmt.Sprintf("%%s%d", o.N)
	case o.IsVariable():
		return w.temp("load %%V, %%V* %s", w.address(o))
	case o.Kind == ir.IntOperand:
		return fmt.Sprintf(intFormat, o.N)
	case o.Kind == ir.FloatOperand:
		return fmt.Sprintf(floatFormat, o.N)
	default:
		return w.refuse(in, "uses a value that is no number")
	}
}

func (w *writer) read(in *ir.Instruction, o ir.Operand) string {
	v := w.peek(in, o)
	if o.IsVariable() {
		return w.temp("call %%V @defined(%%V %s)", v)
	}
	return v
}

func (w *writer) readOrNil(in *ir.Instruction, args []ir.Operand) string {
	if len(args) == 0 {
		return nilValue
	}
	return w.read(in, args[0])
}

func (w *writer) call(in *ir.Instruction, callee string, args []ir.Operand) string {
	values := make([]string, len(args))
	for i, o := range args {
		values[i] = "%V " + w.read(in, o)
	}
	return w.temp("call %%V @%s(%s)", callee, strings.Join(values, ", "))
}

func (w *writer) instruction(in *ir.Instruction, isBody bool) {
	args, result := w.f.Args(in), nilValue
	switch in.Op {
	case ir.Label:
		w.line("  br label %%L%d\nL%[1]d:", args[0].N)
	case ir.Goto:
		w.line("  br label %%L%d", args[0].N)
	case ir.If:
		w.line("  br i1 %s, label %%L%d, label %%L%d", w.temp("call i1 @truth(%%V %s)", w.read(in, args[0])), args[1].N, args[2].N)
	case ir.Ret:
		w.line("  ret %%V %s", w.readOrNil(in, args))
	case ir.Phi:
		result = w.temp("call %%V @defined(%%V %s)", w.temp("load %%V, %%V* %%phi%d", in.Slot))
	case ir.Vdefine, ir.Vstore:
		result = w.readOrNil(in, args[1:])
		if in.Op == ir.Vstore {
			w.read(in, args[0])
		}
		w.line("  store %%V %s, %%V* %s", result, w.address(args[0]))
		result = nilValue
	case ir.Vload, ir.Int, ir.Float:
		result = w.read(in, args[0])
	case ir.Call:
		switch callee := args[0]; {
		case !callee.IsFunction():
			w.refuse(in, "calls a value, not a function by its name")
		case w.arity(callee) != len(args)-1:
			w.refuse(in, "has the wrong number of arguments")
		case callee.Kind == ir.BuiltinOperand:
			result = w.call(in, "op."+ir.Mnemonic(callee.N).String(), args[1:])
		default:
			result = w.call(in, fmt.Sprint("function.", callee.N), args[1:])
		}
	case ir.Tuple:
		result = w.tuple(in, args)
	case ir.Cons, ir.SetField:
		result = w.localList(in, args)
	case ir.GetField:
		result = w.temp("call %%V @field(%%V %s, i64 %d)", w.read(in, args[0]), args[1].N)
	default:
		if in.Op < ir.Add {
			w.refuse(in, notNumeric)
		}
		result = w.call(in, "op."+in.Op.String(), args)
	}
	if in.Slot != ir.NoSlot {
		w.line("  %%s%d = select i1 true, %%V %s, %%V undef", in.Slot, result)
		if isBody {
			w.line("  store %%V %%s%d, %%V* %%last", in.Slot)
		}
	}
}

// tuple is for returning several numbers. Its cells are never freed.
func (w *writer) tuple(in *ir.Instruction, args []ir.Operand) string {
	tuple := w.temp("call %%V @tuple(i64 %d)", len(args))
	for i, o := range args {
		w.line("  store %%V %s, %%V* %s", w.read(in, o), w.temp("call %%V* @cell(%%V %s, i64 %d)", tuple, i))
	}
	return tuple
}

// localList writes a Cons or a SetField of a typed program. Its lists are never printed,
// so a cons can be a tuple of two.
func (w *writer) localList(in *ir.Instruction, args []ir.Operand) string {
	switch {
	case !w.Typed:
		return w.refuse(in, notNumeric)
	case in.Op == ir.Cons:
		return w.tuple(in, args)
	default:
		value := w.read(in, args[2])
		w.line("  store %%V %s, %%V* %s", value, w.temp("call %%V* @cell(%%V %s, i64 %d)", w.read(in, args[0]), args[1].N))
		return value
	}
}

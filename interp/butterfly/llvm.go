package butterfly

import (
	_ "embed"
	"errors"
	"fmt"
	"strings"
)

//go:embed runtime.ll
var llvmRuntime string

// An llvmWriter translates a numeric program. A value is a pair of words, as in
// the interpreter; LLVM drops the tests of those types that it can work out.
type llvmWriter struct {
	*program
	strings.Builder
	f       *function
	temps   int
	globals []bool // by name
	err     error
}

// llvm returns a module with a C main function, which takes the inputs as its
// arguments and prints what exec would.
func (p *program) llvm() ([]byte, error) {
	if p.lists {
		return nil, errors.New("only numeric programs export to LLVM, and this one takes or gives a list")
	}
	w := &llvmWriter{program: p, globals: make([]bool, len(p.names))}
	w.WriteString(llvmRuntime)
	w.operators()
	for i, f := range p.functions {
		w.f = f
		w.function(i)
	}
	w.main()
	for name, used := range w.globals {
		if used {
			w.line("@global.%d = internal global %%V %s ; @%s", name, llvmConstant(undefined), p.names[name])
		}
	}
	if w.err != nil {
		return nil, w.err
	}
	return []byte(w.String()), nil
}

func (w *llvmWriter) line(format string, args ...any) { fmt.Fprintf(w, format+"\n", args...) }

// temp writes an instruction, and returns its value.
func (w *llvmWriter) temp(format string, args ...any) string {
	w.temps++
	w.line("  %%t%d = %s", w.temps, fmt.Sprintf(format, args...))
	return fmt.Sprintf("%%t%d", w.temps)
}

func (w *llvmWriter) refuse(in *instruction, why string) string {
	if w.err == nil {
		w.err = fmt.Errorf("only numeric programs export to LLVM, and %q %s", w.instructionText(w.f, in), why)
	}
	return "undef"
}

func llvmConstant(v value) string { return fmt.Sprintf("{ i64 %d, i64 %d }", v.tag, v.n) }

func (w *llvmWriter) function(index int) {
	f, params, title := w.f, make([]string, w.f.params), "the main body"
	for i := range params {
		params[i] = fmt.Sprintf("%%V %%p%d", i)
	}
	if index > 0 {
		title = "@" + w.names[f.name]
	}
	w.line("\n; %s\ndefine %%V @function.%d(%s) {\nentry:", title, index, strings.Join(params, ", "))
	w.line("  %%last = alloca %%V\n  store %%V %s, %%V* %%last", llvmConstant(nilValue))
	for i, name := range f.locals {
		initial := llvmConstant(undefined)
		if i < f.params {
			initial = fmt.Sprintf("%%p%d", i)
		}
		w.line("  %%v%d = alloca %%V ; %%%s\n  store %%V %s, %%V* %%v%[1]d", i, w.names[name], initial)
	}
	phis := map[[2]int64][]phiInput{} // by the labels that control goes from and to
	var label int64
	for i := range f.code {
		switch in, args := &f.code[i], f.args(&f.code[i]); in.op {
		case irLabel:
			label = args[0].n
		case irPhi:
			w.line("  %%phi%d = alloca %%V", in.slot)
			for k := 0; k < len(args); k += 2 {
				edge := [2]int64{args[k+1].n, label}
				phis[edge] = append(phis[edge], phiInput{in, args[k]})
			}
		}
	}
	label = -1
	for i := range f.code {
		in := &f.code[i]
		for _, o := range f.args(in) {
			if o.kind == labelOperand && in.op != irPhi {
				for _, input := range phis[[2]int64{label, o.n}] {
					w.line("  store %%V %s, %%V* %%phi%d", w.peek(input.phi, input.value), input.phi.slot)
				}
			}
		}
		w.instruction(in, index == 0)
		if in.op == irLabel {
			label = f.args(in)[0].n
		} else if in.op.leavesBlock() {
			label = -1
			w.line("after%d:", i)
		}
	}
	w.line("  ret %%V %s\n}", w.temp("load %%V, %%V* %%last"))
}

type phiInput struct {
	phi   *instruction
	value operand
}

func (w *llvmWriter) address(variable operand) string {
	if variable.kind == localOperand {
		return fmt.Sprintf("%%v%d", variable.n)
	}
	w.globals[variable.n] = true
	return fmt.Sprint("@global.", variable.n)
}

// peek returns an operand, which may be undefined.
func (w *llvmWriter) peek(in *instruction, o operand) string {
	switch {
	case o.kind == slotOperand:
		return fmt.Sprintf("%%s%d", o.n)
	case o.isVariable():
		return w.temp("load %%V, %%V* %s", w.address(o))
	case o.kind == intOperand || o.kind == floatOperand:
		return llvmConstant(o.constant())
	default:
		return w.refuse(in, "uses a value that is no number")
	}
}

func (w *llvmWriter) read(in *instruction, o operand) string {
	v := w.peek(in, o)
	if o.isVariable() {
		return w.temp("call %%V @defined(%%V %s)", v)
	}
	return v
}

func (w *llvmWriter) readOrNil(in *instruction, args []operand) string {
	if len(args) == 0 {
		return llvmConstant(nilValue)
	}
	return w.read(in, args[0])
}

func (w *llvmWriter) call(in *instruction, callee string, args []operand) string {
	values := make([]string, len(args))
	for i, o := range args {
		values[i] = "%V " + w.read(in, o)
	}
	return w.temp("call %%V @%s(%s)", callee, strings.Join(values, ", "))
}

func (w *llvmWriter) instruction(in *instruction, isBody bool) {
	args, result := w.f.args(in), llvmConstant(nilValue)
	switch in.op {
	case irLabel:
		w.line("  br label %%L%d\nL%[1]d:", args[0].n)
	case irGoto:
		w.line("  br label %%L%d", args[0].n)
	case irIf:
		w.line("  br i1 %s, label %%L%d, label %%L%d", w.temp("call i1 @truth(%%V %s)", w.read(in, args[0])), args[1].n, args[2].n)
	case irRet:
		w.line("  ret %%V %s", w.readOrNil(in, args))
	case irPhi:
		result = w.temp("call %%V @defined(%%V %s)", w.temp("load %%V, %%V* %%phi%d", in.slot))
	case irVdefine, irVstore:
		if result = w.readOrNil(in, args[1:]); in.op == irVstore {
			w.read(in, args[0])
		}
		w.line("  store %%V %s, %%V* %s", result, w.address(args[0]))
		result = llvmConstant(nilValue)
	case irVload, irInt, irFloat:
		result = w.read(in, args[0])
	case irCall:
		switch callee := args[0]; {
		case !callee.isFunction():
			w.refuse(in, "calls a value, not a function by its name")
		case (&vm{program: w.program}).arity(callee.constant()) != len(args)-1:
			w.refuse(in, "has the wrong number of arguments")
		case callee.kind == builtinOperand:
			result = w.call(in, "op."+mnemonic(callee.n).String(), args[1:])
		default:
			result = w.call(in, fmt.Sprint("function.", callee.n), args[1:])
		}
	case irTuple:
		result = w.tuple(in, args)
	case irGetField:
		result = w.temp("call %%V @field(%%V %s, i64 %d)", w.read(in, args[0]), args[1].n)
	default:
		if in.op < irAdd {
			w.refuse(in, "works on values that are no numbers")
		}
		result = w.call(in, "op."+in.op.String(), args)
	}
	if in.slot != noSlot {
		if w.line("  %%s%d = select i1 true, %%V %s, %%V undef", in.slot, result); isBody {
			w.line("  store %%V %%s%d, %%V* %%last", in.slot)
		}
	}
}

// tuple is for returning several numbers. Its cells are never freed.
func (w *llvmWriter) tuple(in *instruction, args []operand) string {
	tuple := w.temp("call %%V @tuple(i64 %d)", len(args))
	for i, o := range args {
		w.line("  store %%V %s, %%V* %s", w.read(in, o), w.temp("call %%V* @cell(%%V %s, i64 %d)", tuple, i))
	}
	return tuple
}

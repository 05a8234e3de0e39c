package llvm

import (
	"fmt"
	"strings"

	ir "github.com/iris-gp/irisgp/internal/code/butterfly"
)

// operatorCode gives the code of each operator on the Ints %i and %j, and on the
// Floats %x and %y. Without the first, Ints are made Floats; without the second,
// Floats are refused.
var operatorCode = [ir.Mnemonics]struct{ ints, floats string }{
	ir.Add:   {"call i64 @add(i64 %i, i64 %j)", "fadd double %x, %y"},
	ir.Sub:   {"call i64 @subtract(i64 %i, i64 %j)", "fsub double %x, %y"},
	ir.Mul:   {"call i64 @multiply(i64 %i, i64 %j)", "fmul double %x, %y"},
	ir.Div:   {"call i64 @divide(i64 %i, i64 %j)", "fdiv double %x, %y"},
	ir.Mod:   {"call i64 @remains(i64 %i, i64 %j)", "frem double %x, %y"},
	ir.Pow:   {"call i64 @power(i64 %i, i64 %j)", "call double @pow(double %x, double %y)"},
	ir.Neg:   {"call i64 @subtract(i64 0, i64 %i)", "fneg double %x"},
	ir.Gt:    {"icmp sgt i64 %i, %j", "fcmp ogt double %x, %y"},
	ir.Gte:   {"icmp sge i64 %i, %j", "fcmp oge double %x, %y"},
	ir.Lt:    {"icmp slt i64 %i, %j", "fcmp olt double %x, %y"},
	ir.Lte:   {"icmp sle i64 %i, %j", "fcmp ole double %x, %y"},
	ir.Eq:    {"icmp eq i64 %i, %j", "fcmp oeq double %x, %y"},
	ir.Neq:   {"icmp ne i64 %i, %j", "fcmp une double %x, %y"},
	ir.And:   {"and i64 %i, %j", ""},
	ir.Or:    {"or i64 %i, %j", ""},
	ir.Xor:   {"xor i64 %i, %j", ""},
	ir.Sqrt:  {"", "call double @sqrt(double %x)"},
	ir.Exp:   {"", "call double @exp(double %x)"},
	ir.Log:   {"", "call double @log(double %x)"},
	ir.Sin:   {"", "call double @sin(double %x)"},
	ir.Cos:   {"", "call double @cos(double %x)"},
	ir.Trunc: {"add i64 %i, 0", "call i64 @truncate(double %x)"},
	ir.Tan:   {"", "call double @tan(double %x)"},
	ir.Tanh:  {"", "call double @tanh(double %x)"},
	ir.Asin:  {"", "call double @asin(double %x)"},
	ir.Acos:  {"", "call double @acos(double %x)"},
	ir.Atan:  {"", "call double @atan(double %x)"},
	ir.Abs:   {"", "call double @fabs(double %x)"},
	ir.Min:   {"", "call double @lesser(double %x, double %y)"},
	ir.Max:   {"", "call double @greater(double %x, double %y)"},
}

// operators defines those that the program uses.
func (w *writer) operators() {
	var used [ir.Mnemonics]bool
	for _, f := range w.Functions {
		for i := range f.Code {
			used[f.Code[i].Op] = true
			if f.Code[i].Op == ir.Call && f.Args(&f.Code[i])[0].Kind == ir.BuiltinOperand {
				used[f.Args(&f.Code[i])[0].N] = true
			}
		}
	}
	for op := ir.Add; op < ir.Mnemonics; op++ {
		if used[op] && op != ir.Not {
			w.operator(op)
		}
	}
}

func (w *writer) operator(op ir.Mnemonic) {
	code, params, b := operatorCode[op], "%V %a, %V %b", "%b"
	if op.Arity() == 1 {
		params, b = "%V %a", "%a"
	}
	give := func(wrap, instruction string) {
		if op.Compares() {
			wrap = "@bool(i1"
		} else if op == ir.Trunc {
			wrap = "@int(i64"
		}
		w.line("  ret %%V %s", w.temp("call %%V %s %s)", wrap, w.temp("%s", instruction)))
	}
	w.line("\ndefine internal %%V @op.%s(%s) alwaysinline {", op, params)
	w.line("  %%tags = call i64 @tags(%%V %%a, %%V %s)", b)
	w.line("  %%i = extractvalue %%V %%a, 1\n  %%j = extractvalue %%V %s, 1", b)
	if code.ints != "" {
		w.line("  br i1 %s, label %%ints, label %%others\nints:", w.temp("icmp eq i64 %%tags, 0"))
		give("@int(i64", code.ints)
		w.line("others:")
	}
	if op == ir.Eq || op == ir.Neq {
		w.line("  br i1 %s, label %%objects, label %%floats\nobjects:", w.temp("icmp ugt i64 %%tags, 1"))
		give("", fmt.Sprintf("icmp eq i1 %s, %t", w.temp("call i1 @same(%%V %%a, %%V %%b)"), op == ir.Eq))
		w.line("floats:")
	}
	if code.floats == "" {
		w.line("  call void @fail.type(i1 true)\n  unreachable\n}")
		return
	}
	w.line("  %%x = call double @number(%%V %%a)\n  %%y = call double @number(%%V %s)", b)
	give("@float(double", code.floats)
	w.line("}")
}

// main runs the main body and then, as exec does, @main.
func (w *writer) main() {
	entry := w.FunctionNamed("main")
	w.line("\ndefine i32 @main(i32 %%count, i8** %%words) {")
	result := w.temp("call %%V @function.0()")
	if entry > 0 {
		args := make([]string, w.Functions[entry].Params)
		if len(w.Functions[0].Code) > 0 {
			w.line("  br i1 %s, label %%body, label %%inputs\nbody:", w.temp("icmp eq i32 %%count, 1"))
			w.line("  call void @print(%%V %s)\n  ret i32 0\ninputs:", result)
		}
		w.line("  call void @fail.arity(i1 %s)", w.temp("icmp ne i32 %%count, %d", len(args)+1))
		for i := range args {
			args[i] = "%V " + w.temp("call %%V @argument(i8** %%words, i64 %d)", i+1)
		}
		result = w.temp("call %%V @function.%d(%s)", entry, strings.Join(args, ", "))
	}
	w.line("  call void @print(%%V %s)\n  ret i32 0\n}", result)
	for _, name := range []string{"type", "undefined", "overflow", "divzero", "arity", "field", "memory", "input"} {
		w.line("\n@name.%s = private constant [%d x i8] c\"%[1]s\\0A\"", name, len(name)+1)
		w.line("define internal void @fail.%s(i1 %%wrong) alwaysinline {", name)
		w.line("  call void @fail(i1 %%wrong, i8* bitcast ([%d x i8]* @name.%s to i8*), i64 %[1]d)\n  ret void\n}", len(name)+1, name)
	}
}

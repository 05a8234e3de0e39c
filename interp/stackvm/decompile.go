package stackvm

import (
	"fmt"
	"slices"
	"strings"

	"github.com/iris-gp/irisgp/internal/code/stack"
)

// A clause is a stretch of instructions that reads as one line.
type clause struct {
	start, end int
	text       string
	// A jump has a target in place of a text and, if it is an if, a condition.
	jump      bool
	target    int
	condition *expression
}

// An expression is the pseudo-code of a value on the stack.
type expression struct {
	text, opposite string // the opposite is known for some Booleans
	binds          int    // how tightly
	start          int    // its first instruction
	count          int    // its value, if it is a constant that can be a count; else -1
	calls          bool   // it may have an effect, or make an object
}

// How tightly an expression binds.
const (
	bindsOr = iota
	bindsAnd
	bindsComparison
	bindsSum
	bindsProduct
	bindsPrefix
	bindsAtom
)

// maxExpression is the length at which an expression is left on the stack, to be
// continued on another line.
const maxExpression = 400

var infixes = map[stack.Opcode]struct {
	sign, opposite string
	binds          int
}{
	stack.Add: {"+", "", bindsSum}, stack.Sub: {"-", "", bindsSum}, stack.Mul: {"*", "", bindsProduct}, stack.Div: {"/", "", bindsProduct},
	stack.Gt: {">", "<=", bindsComparison}, stack.Geq: {">=", "<", bindsComparison}, stack.Eq: {"==", "!=", bindsComparison},
	stack.And: {"and", "", bindsAnd}, stack.Or: {"or", "", bindsOr},
}

func (t expression) within(binds int) string {
	if t.binds < binds {
		return "(" + t.text + ")"
	}
	return t.text
}

func (t expression) negated() expression {
	if t.opposite != "" {
		t.text, t.opposite = t.opposite, t.text
	} else {
		t.text, t.binds = "!"+t.within(bindsPrefix), bindsPrefix
	}
	t.count = -1
	return t
}

// A decompiler runs a function on expressions in place of values. What does not
// fit an expression is shown as the push or the instruction that it is.
type decompiler struct {
	*listing
	f       *stack.Function
	stack   []expression
	clauses []clause
	at      int
}

func (l *listing) decompile(f *stack.Function) []clause {
	d := decompiler{listing: l, f: f}
	targets := map[int]bool{}
	for at, in := range f.Code {
		if in.Op.Jumps() {
			targets[at+int(in.Arg)] = true
		}
	}
	for at, in := range f.Code {
		d.at = at
		if targets[at] || len(d.stack) > 0 && len(d.stack[len(d.stack)-1].text) > maxExpression {
			d.spill(at)
		}
		if !d.read(in) {
			d.add(clause{start: at, text: in.String() + "  # on the stack"})
		}
	}
	if n := len(d.stack); n > 0 && (n == 1 || f == &l.Functions[0]) {
		results := d.take(n)
		d.add(clause{start: results[0].start, text: "result " + listOf(results)})
	}
	d.spill(len(f.Code))
	return d.clauses
}

func listOf(expressions []expression) string {
	return joined(expressions, func(t expression) string { return t.text })
}

// spill shows the expressions as pushes, which end at the given instruction.
func (d *decompiler) spill(end int) {
	if len(d.stack) > 0 {
		d.clauses = append(d.clauses, clause{start: d.stack[0].start, end: end, text: "push " + listOf(d.stack)})
		d.stack = d.stack[:0]
	}
}

// add ends a clause with the instruction at hand.
func (d *decompiler) add(c clause) {
	d.spill(c.start)
	c.end = d.at + 1
	d.clauses = append(d.clauses, c)
}

func (d *decompiler) take(n int) []expression {
	taken := slices.Clone(d.stack[len(d.stack)-n:])
	d.stack = d.stack[:len(d.stack)-n]
	return taken
}

// operands returns how many expressions an instruction takes, if they are all known.
func (d *decompiler) operands(in stack.Instruction) (int, bool) {
	n := int64(popCounts[in.Op])
	switch depth := len(d.stack); in.Op {
	case stack.CallM, stack.AllocClosureM:
		n += int64(in.Arg)
	case stack.Call, stack.AllocClosure:
		if depth < 2 || d.stack[depth-2].count < 0 {
			return 0, false
		}
		n += int64(d.stack[depth-2].count)
	case stack.Dup:
		return 1, depth > 0 && !d.stack[depth-1].calls
	case stack.Swap:
		return 2, depth > 1 && !d.stack[depth-1].calls && !d.stack[depth-2].calls
	}
	return int(n), n <= int64(len(d.stack))
}

// read takes in an instruction, unless its operands are not known.
func (d *decompiler) read(in stack.Instruction) bool {
	n, known := d.operands(in)
	if !known {
		return false
	}
	args, result := d.take(n), expression{binds: bindsAtom, start: d.at, count: -1}
	for _, arg := range args {
		result.start, result.calls = min(result.start, arg.start), result.calls || arg.calls
	}
	switch text := d.statement(in, args); {
	case text != "":
		d.add(clause{start: result.start, text: text})
	case in.Op == stack.Goto:
		d.add(clause{start: result.start, jump: true, target: d.at + int(in.Arg)})
	case in.Op == stack.If:
		d.add(clause{start: result.start, jump: true, target: d.at + int(in.Arg), condition: &args[0]})
	case in.Op == stack.Dup:
		result = args[0]
		result.start = d.at
		d.stack = append(d.stack, args[0], result)
	case in.Op == stack.Swap:
		args[0].start, args[1].start = args[1].start, args[0].start
		d.stack = append(d.stack, args[1], args[0])
	default:
		d.stack = append(d.stack, d.expression(in, args, result))
	}
	return true
}

// variable returns the name that an operand picks. A global is marked if another
// variable of the function has its name.
func (d *decompiler) variable(in stack.Instruction) string {
	name, ok := d.f.NameOf(in)
	switch {
	case !ok:
		return "<" + in.String() + ">"
	case (in.Op == stack.LoadGlobal || in.Op == stack.StoreGlobal) && d.hidden[name]:
		return "global." + d.name(name)
	default:
		return d.name(name)
	}
}

func dereferenced(ref expression) string {
	if name, ok := strings.CutPrefix(ref.text, "&"); ok && ref.binds == bindsPrefix && !strings.Contains(name, " ") {
		return name
	}
	return "*" + ref.within(bindsPrefix)
}

// statement returns the text of an instruction that leaves no value and is no jump.
func (d *decompiler) statement(in stack.Instruction, args []expression) string {
	switch in.Op {
	case stack.StoreLocal, stack.StoreGlobal:
		return d.variable(in) + " = " + args[0].text
	case stack.StoreRef:
		return dereferenced(args[0]) + " = " + args[1].text
	case stack.FieldStore:
		return fmt.Sprintf("%s.%s = %s", args[0].within(bindsAtom), d.variable(in), args[1].text)
	case stack.IndexStore:
		return fmt.Sprintf("%s[%s] = %s", args[0].within(bindsAtom), args[1].text, args[2].text)
	case stack.Return:
		return "return " + args[0].text
	case stack.Pop:
		return args[0].text
	default:
		return ""
	}
}

// expression completes t for an instruction that leaves one value.
func (d *decompiler) expression(in stack.Instruction, args []expression, t expression) expression {
	switch i := int(in.Arg); in.Op {
	case stack.LoadConst, stack.LoadFunc:
		t.text = "<" + in.String() + ">"
		if in.Op == stack.LoadFunc && i < len(d.f.Children) {
			t.text = d.title(d.f.Children[i])
		} else if in.Op == stack.LoadConst && i < len(d.f.Constants) {
			c := d.f.Constants[i]
			t.text = d.literal(c)
			if c.Kind == stack.Integer {
				t.count = int(c.Value)
			}
		}
	case stack.LoadLocal, stack.LoadGlobal:
		t.text = d.variable(in)
	case stack.PushRef:
		t.text, t.binds = "&"+d.variable(in), bindsPrefix
	case stack.LoadRef:
		t.text = dereferenced(args[0])
		if t.text[0] == '*' {
			t.binds = bindsPrefix
		}
	case stack.AllocRecord:
		t.text, t.calls = "{}", true
	case stack.FieldLoad:
		t.text = args[0].within(bindsAtom) + "." + d.variable(in)
	case stack.IndexLoad:
		t.text = args[0].within(bindsAtom) + "[" + args[1].text + "]"
	case stack.Call, stack.CallM, stack.AllocClosure, stack.AllocClosureM:
		if !in.Op.HasOperand() {
			args = append([]expression{args[len(args)-1]}, args[:len(args)-2]...)
		}
		t.text, t.calls = "closure("+listOf(args)+")", true
		if in.Op == stack.Call || in.Op == stack.CallM {
			t.text = args[0].within(bindsAtom) + "(" + listOf(args[1:]) + ")"
		}
	case stack.Neg:
		t.text, t.binds = "-"+args[0].within(bindsAtom), bindsPrefix
	case stack.Not:
		return args[0].negated()
	default:
		infix := infixes[in.Op]
		left, right := args[0].within(infix.binds+int(bit(infix.opposite != ""))), args[1].within(infix.binds+1)
		t.text, t.binds = left+" "+infix.sign+" "+right, infix.binds
		if infix.opposite != "" {
			t.opposite = left + " " + infix.opposite + " " + right
		}
	}
	return t
}

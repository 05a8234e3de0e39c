package stackvm

import (
	"fmt"
	"slices"
	"strings"
)

// A clause is a stretch of instructions that reads as one line.
type clause struct {
	start, end int
	text       string
	// A jump has a target in place of a text and, if it is an if, a condition.
	jump      bool
	target    int
	condition *term
}

// A term is an expression whose value is on the stack.
type term struct {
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

// maxTerm is the length at which an expression is left on the stack, to be
// continued on another line.
const maxTerm = 400

var infixes = map[opcode]struct {
	sign, opposite string
	binds          int
}{
	opAdd: {"+", "", bindsSum}, opSub: {"-", "", bindsSum}, opMul: {"*", "", bindsProduct}, opDiv: {"/", "", bindsProduct},
	opGt: {">", "<=", bindsComparison}, opGeq: {">=", "<", bindsComparison}, opEq: {"==", "!=", bindsComparison},
	opAnd: {"and", "", bindsAnd}, opOr: {"or", "", bindsOr},
}

func (t term) within(binds int) string {
	if t.binds < binds {
		return "(" + t.text + ")"
	}
	return t.text
}

func (t term) negated() term {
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
	f       *function
	stack   []term
	clauses []clause
	at      int
}

func (l *listing) decompile(f *function) []clause {
	d := decompiler{listing: l, f: f}
	targets := map[int]bool{}
	for at, in := range f.code {
		if in.op.jumps() {
			targets[at+int(in.arg)] = true
		}
	}
	for at, in := range f.code {
		if d.at = at; targets[at] || len(d.stack) > 0 && len(d.stack[len(d.stack)-1].text) > maxTerm {
			d.spill(at)
		}
		if !d.read(in) {
			d.add(clause{start: at, text: in.String() + "  # on the stack"})
		}
	}
	if n := len(d.stack); n > 0 && (n == 1 || f == &l.functions[0]) {
		results := d.take(n)
		d.add(clause{start: results[0].start, text: "result " + listOf(results)})
	}
	d.spill(len(f.code))
	return d.clauses
}

func listOf(terms []term) string { return joined(terms, func(t term) string { return t.text }) }

// spill shows the terms as pushes, which end at the given instruction.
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

func (d *decompiler) take(n int) []term {
	taken := slices.Clone(d.stack[len(d.stack)-n:])
	d.stack = d.stack[:len(d.stack)-n]
	return taken
}

// operands returns how many terms an instruction takes, if they are all known.
func (d *decompiler) operands(in instruction) (int, bool) {
	n := int64(forms[in.op].pops)
	switch depth := len(d.stack); in.op {
	case opCallM, opAllocClosureM:
		n += int64(in.arg)
	case opCall, opAllocClosure:
		if depth < 2 || d.stack[depth-2].count < 0 {
			return 0, false
		}
		n += int64(d.stack[depth-2].count)
	case opDup:
		return 1, depth > 0 && !d.stack[depth-1].calls
	case opSwap:
		return 2, depth > 1 && !d.stack[depth-1].calls && !d.stack[depth-2].calls
	}
	return int(n), n <= int64(len(d.stack))
}

// read takes in an instruction, unless its operands are not known.
func (d *decompiler) read(in instruction) bool {
	n, known := d.operands(in)
	if !known {
		return false
	}
	args, result := d.take(n), term{binds: bindsAtom, start: d.at, count: -1}
	for _, arg := range args {
		result.start, result.calls = min(result.start, arg.start), result.calls || arg.calls
	}
	switch text := d.statement(in, args); {
	case text != "":
		d.add(clause{start: result.start, text: text})
	case in.op == opGoto:
		d.add(clause{start: result.start, jump: true, target: d.at + int(in.arg)})
	case in.op == opIf:
		d.add(clause{start: result.start, jump: true, target: d.at + int(in.arg), condition: &args[0]})
	case in.op == opDup:
		result = args[0]
		result.start = d.at
		d.stack = append(d.stack, args[0], result)
	case in.op == opSwap:
		args[0].start, args[1].start = args[1].start, args[0].start
		d.stack = append(d.stack, args[1], args[0])
	default:
		d.stack = append(d.stack, d.expression(in, args, result))
	}
	return true
}

// variable returns the name that an operand picks. A global is marked if another
// variable of the function has its name.
func (d *decompiler) variable(in instruction) string {
	name, ok := d.f.variable(in)
	switch {
	case !ok:
		return "<" + in.String() + ">"
	case (in.op == opLoadGlobal || in.op == opStoreGlobal) && d.hidden[name]:
		return "global." + d.name(name)
	default:
		return d.name(name)
	}
}

func dereferenced(ref term) string {
	if name, ok := strings.CutPrefix(ref.text, "&"); ok && ref.binds == bindsPrefix && !strings.Contains(name, " ") {
		return name
	}
	return "*" + ref.within(bindsPrefix)
}

// statement returns the text of an instruction that leaves no value and is no jump.
func (d *decompiler) statement(in instruction, args []term) string {
	switch in.op {
	case opStoreLocal, opStoreGlobal:
		return d.variable(in) + " = " + args[0].text
	case opStoreRef:
		return dereferenced(args[0]) + " = " + args[1].text
	case opFieldStore:
		return fmt.Sprintf("%s.%s = %s", args[0].within(bindsAtom), d.variable(in), args[1].text)
	case opIndexStore:
		return fmt.Sprintf("%s[%s] = %s", args[0].within(bindsAtom), args[1].text, args[2].text)
	case opReturn:
		return "return " + args[0].text
	case opPop:
		return args[0].text
	default:
		return ""
	}
}

// expression fills in the term of an instruction that leaves one value.
func (d *decompiler) expression(in instruction, args []term, t term) term {
	switch i := int(in.arg); in.op {
	case opLoadConst, opLoadFunc:
		t.text = "<" + in.String() + ">"
		if in.op == opLoadFunc && i < len(d.f.children) {
			t.text = d.title(d.f.children[i])
		} else if in.op == opLoadConst && i < len(d.f.constants) {
			v := d.f.constants[i]
			if t.text = d.literal(v); v.kind() == kindInteger {
				t.count = int(v.int())
			}
		}
	case opLoadLocal, opLoadGlobal:
		t.text = d.variable(in)
	case opPushRef:
		t.text, t.binds = "&"+d.variable(in), bindsPrefix
	case opLoadRef:
		if t.text = dereferenced(args[0]); t.text[0] == '*' {
			t.binds = bindsPrefix
		}
	case opAllocRecord:
		t.text, t.calls = "{}", true
	case opFieldLoad:
		t.text = args[0].within(bindsAtom) + "." + d.variable(in)
	case opIndexLoad:
		t.text = args[0].within(bindsAtom) + "[" + args[1].text + "]"
	case opCall, opCallM, opAllocClosure, opAllocClosureM:
		if !forms[in.op].operand {
			args = append([]term{args[len(args)-1]}, args[:len(args)-2]...)
		}
		if t.text, t.calls = "closure("+listOf(args)+")", true; in.op == opCall || in.op == opCallM {
			t.text = args[0].within(bindsAtom) + "(" + listOf(args[1:]) + ")"
		}
	case opNeg:
		t.text, t.binds = "-"+args[0].within(bindsAtom), bindsPrefix
	case opNot:
		return args[0].negated()
	default:
		infix := infixes[in.op]
		left, right := args[0].within(infix.binds+int(bit(infix.opposite != ""))), args[1].within(infix.binds+1)
		if t.text, t.binds = left+" "+infix.sign+" "+right, infix.binds; infix.opposite != "" {
			t.opposite = left + " " + infix.opposite + " " + right
		}
	}
	return t
}

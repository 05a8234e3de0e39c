package listing

import (
	"slices"
	"strings"

	"github.com/iris-gp/irisgp/internal/genome"
	"github.com/iris-gp/irisgp/internal/program"
)

// A rule makes a term from others: it is a primitive, a function of the user's, or a fold.
type rule struct {
	// name is its key in the odds.
	name   string
	params []program.Type
	result program.Type
	cost   int

	op       program.Op
	generic  program.Type
	kernel   kernel
	commutes bool
	// function is an index in the library, for a rule with no op and no fold.
	function int
	// A term has three operands. Rest has the types of a function's further parameters, and
	// given the input that an enumeration has drawn for each.
	rest  []program.Type
	given []*term
	fold  *fold
}

// A grammar is all the rules that a task's machine and instructions allow.
type grammar struct {
	all        []*rule
	primitives map[spelling]*rule
	// collecting has, by the type of the result, the plain and the guarded fold that
	// make a sequence of the turns' values.
	collecting [program.Types][2]*rule
}

type spelling struct {
	written string
	generic program.Type
}

// mirrored lists comparisons that others give with their operands the other way round.
var mirrored = []string{"gt", "ge"}

// commuting lists the primitives on numbers whose operands may change places.
var commuting = []string{"add", "mul", "eq", "ne", "and", "or", "nand", "nor", "xor", "bitand", "bitor", "bitxor", "min", "max"}

func newGrammar(e *genome.Encoding) *grammar {
	g := &grammar{primitives: map[spelling]*rule{}}
	for op, row := range program.Primitives() {
		for _, generic := range row.For {
			if !e.Offers(op, generic) || slices.Contains(mirrored, row.Name) {
				continue
			}
			s := op.Signature(generic)
			r := &rule{name: nameOf(row), params: s.Params, result: s.Result, cost: odds.cost, op: op, generic: generic, kernel: kernelOf(op, generic)}
			r.commutes = len(s.Params) == 2 && slices.Contains(commuting, row.Name)
			g.all, g.primitives[spelling{row.Written, generic}] = append(g.all, r), r
		}
	}
	for _, i := range e.Callable() {
		f := &e.Library.Functions[i]
		if own := min(f.Params, len(term{}.args)); own > 0 {
			g.all = append(g.all, &rule{name: userFunction, params: f.Inputs()[:own], rest: f.Inputs()[own:], result: f.Results[0], cost: odds.cost, function: i})
		}
	}
	for i := range foldTable {
		g.addFolds(e, &foldTable[i])
	}
	return g
}

// userFunction is the name of every rule that calls a function of the user's.
const userFunction = "function of the user"

// example returns a program that applies a rule, which is no fold, to its inputs.
func (t *task) example(r *rule) *program.Program {
	if r.op != program.NoOp {
		return r.op.Example(r.generic)
	}
	return &program.Program{Functions: t.Library.Functions, Entry: r.function, Nodes: t.Library.Nodes, Texts: t.Library.Texts}
}

// nameOf returns a primitive's name, after that of its group where rows share the name.
func nameOf(row *program.Primitive) string {
	for _, other := range program.Primitives() {
		if other.Name == row.Name && other.Group != row.Group {
			return row.Group + " " + row.Name
		}
	}
	return row.Name
}

func (g *grammar) addFolds(e *genome.Encoding, row *foldRow) {
	if !e.Holds(row.value) || !e.Holds(row.result) || row.initial < 0 && row.value == program.Int && e.Compiler().Target.Arithmetic.Least == 0 {
		return
	}
	add := func(name string, params ...program.Type) *rule {
		r := &rule{name: "loop " + name, params: params, result: row.result, cost: odds.foldCost, fold: &row.fold}
		g.all = append(g.all, r)
		return r
	}
	var rules [2]*rule
	switch {
	case row.update == carries:
		add(row.name, row.value, row.value)
	case row.update == prefers:
		add(row.name, row.value, program.Int)
	case row.plain:
		rules[0] = add(row.name, row.value)
	}
	if row.guarded && e.Allows("if") {
		rules[1] = add(row.name+" if", row.value, program.Bool)
	}
	if row.name == "collect" || row.result == program.String && row.name == "concat" {
		g.collecting[row.result] = rules
	}
}

// primitive returns the rule of a primitive, or nil if the task may not use it.
func (g *grammar) primitive(written string, generic program.Type) *rule {
	return g.primitives[spelling{written, generic}]
}

// operator returns the number of a primitive, whether or not the task may use it.
func operator(written string, generic program.Type) program.Op {
	for op, row := range program.Primitives() {
		if row.Written == written && slices.Contains(row.For, generic) {
			return op
		}
	}
	return program.NoOp
}

// pointless reports whether r on some operands is sure to be no better than a cheaper term.
func (r *rule) pointless(args [3]*term) bool {
	own := false
	for _, t := range args[:len(r.params)] {
		own = own || t.kind != kindOuter && t.kind != kindLiteral
	}
	switch a, b := args[0], args[1]; {
	case r.fold != nil:
		return r.fold.pointless(a, b)
	case r.given != nil && a.scope.outer != nil: // the inputs have no rows in a loop
		return true
	case !own:
		return true
	case b == nil:
		return false
	case r.op == program.Add || r.op == program.Concat:
		return a.is(0) || b.is(0)
	case r.op == program.Sub:
		return b.is(0)
	case r.op == program.Mul:
		return a.is(0) || b.is(0) || a.is(1) || b.is(1)
	case r.op == program.Quotient || r.op == program.Mod || r.op == program.Pow:
		return a.is(0) || b.is(0) || b.is(1)
	case r.op == program.Choose:
		return a == args[2] || b.isLiteral()
	case r.generic.IsSequence() && r.params[1] == program.Int && r.op != program.NoOp: // a negative literal would count from the end
		negative := func(t *term) bool { return t != nil && t.isLiteral() && t.inner().number < 0 }
		return strings.HasPrefix(r.op.Primitive().Written, "_[") && (negative(b) || negative(args[2]))
	default:
		return false
	}
}

// pointless reports whether a fold would only choose among turns that are all alike.
func (f *fold) pointless(value, second *term) bool {
	if second != nil {
		return f.update != carries && second.kind == kindOuter
	}
	return value.kind == kindOuter && (f.update == decides || f.update == collects && f.written != "")
}

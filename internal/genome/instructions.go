package genome

import (
	"math/rand/v2"
	"slices"

	"github.com/iris-gp/irisgp/internal/numeric/lists"
	"github.com/iris-gp/irisgp/internal/program"
)

// This file keeps programs to what [Options.Instructions] names.

// statementNames are the instructions that are no primitives. "tables" is local lists,
// and "recursion" a call of the program itself, which is drawn only when it is named.
var statementNames = []string{"if", "else", "while", "repeat", "for", "tables", "recursion"}

// Instructions lists what [Options.Instructions] may name beside the user's functions: a kind
// of statement, a primitive, or a group of them.
func Instructions() []string {
	names := slices.Clone(statementNames)
	for _, row := range program.Primitives() {
		names = append(names, row.Name, row.Group)
	}
	slices.Sort(names)
	return slices.Compact(names)
}

// Chosen takes the names of a library's functions out of some instructions. It returns the
// rest, and the functions to use: those that are named or, if none is, all.
func Chosen(instructions []string, library *program.Program) (rest []string, functions []int) {
	rest = slices.Clone(instructions)
	var all []int
	for i := 0; library != nil && i < len(library.Functions); i++ {
		all = append(all, i)
		if name := library.Functions[i].Name; slices.Contains(rest, name) {
			rest = slices.DeleteFunc(rest, func(other string) bool { return other == name })
			functions = append(functions, i)
		}
	}
	if functions == nil {
		return rest, all
	}
	return rest, functions
}

// logicNames are the instructions that need no type but bool.
var logicNames = []string{"and", "or", "not", "nand", "nor", "xor", program.Gates, "choose", "if", "else"}

// OnlyLogic reports whether there are instructions, and all work on bools alone.
func OnlyLogic(instructions []string, library *program.Program) bool {
	rest, functions := Chosen(instructions, library)
	for _, i := range functions {
		if f := &library.Functions[i]; !allBools(f.Inputs(), f.Results) {
			return false
		}
	}
	return len(instructions) > 0 && !slices.ContainsFunc(rest, func(name string) bool { return !slices.Contains(logicNames, name) })
}

func allBools(inputs, outputs []program.Type) bool {
	return !slices.ContainsFunc(slices.Concat(inputs, outputs), func(t program.Type) bool { return t != program.Bool })
}

// Allows reports whether the instructions have one of some names.
func (e *Encoding) Allows(names ...string) bool {
	return len(e.Instructions) == 0 || slices.ContainsFunc(names, func(name string) bool { return slices.Contains(e.named, name) })
}

// Callable lists the functions of the library that programs may call.
func (e *Encoding) Callable() []int { return e.callable }

// names reports whether the instructions ask for a primitive. The gates are there only on request.
func (e *Encoding) names(op program.Op) bool {
	row := op.Primitive()
	if row.Group == program.Gates && len(e.Instructions) == 0 {
		return false
	}
	return e.Allows(row.Name, row.Group) || op == program.Choose && e.onBools && e.Allows("if")
}

// Offers reports whether programs may have a primitive: the machine has it, and the
// instructions name it or need it. A branch or a while needs comparisons, unless some are named,
// and a number may always be made of a bool or of an int.
func (e *Encoding) Offers(op program.Op, generic program.Type) bool {
	switch {
	case e.signature(primitive(op), generic) == nil:
		return false
	case e.names(op):
		return true
	case e.onBools:
		return false
	case op.Compares():
		return generic.IsNumber() && e.Allows("if", "while") && !slices.ContainsFunc(odds.tests, e.names)
	case op == program.Choose:
		return e.Allows("if")
	default:
		return op == program.Len || op == program.Index || op == program.Count || op == program.ToFloat
	}
}

// mayRewrite reports whether the decoder may bring in a primitive to make a program plainer.
func (e *Encoding) mayRewrite(op program.Op, generic program.Type) bool {
	return len(e.Instructions) == 0 || e.Offers(op, generic)
}

// Permits reports whether the entry of p keeps to the instructions.
func (e *Encoding) Permits(p *program.Program) bool {
	return !p.Any(p.Main().Body, func(n *program.Node) bool {
		switch n.Kind {
		case program.Apply:
			return !e.Offers(n.Op, n.Generic)
		case program.If:
			return !e.Allows("if")
		case program.While:
			return !e.Allows("while")
		case program.Repeat:
			return !e.Allows("repeat", "for")
		case program.Range:
			return !e.Allows("for")
		default:
			return false
		}
	})
}

// confine takes from a drawn gene what the instructions leave out: its comparison, and the
// guard of its divisor, which is a test for 0.
func (s *primitiveSet) confine(r *rand.Rand, g *gene) {
	if len(s.Instructions) == 0 {
		return
	}
	offered := func(op program.Op) bool { return s.Offers(op, program.Int) }
	if g.isCondition() && slices.ContainsFunc(odds.tests, offered) {
		for !offered(g.test) {
			g.test = lists.Pick(r, odds.tests)
		}
	}
	g.guarded = g.guarded && s.Allows("if") && offered(program.Eq) && offered(program.Ne) && (!g.isCondition() || s.names(program.And))
}

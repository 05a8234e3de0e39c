package irisbc

import (
	"math/bits"
	"slices"

	"github.com/iris-gp/irisgp/internal/export/gocode/tree"
	"github.com/iris-gp/irisgp/internal/genome/direct/circuit"
	"github.com/iris-gp/irisgp/interp"
)

// Trees implements [tree.Grower], for a tuple of booleans and nats.
func (e encoding) Trees(genome []interp.Gene) []*tree.Program {
	t := &tree.Program{Numbers: tree.Wires, Inputs: len(e.wires)}
	for i := range uint8(len(e.wires)) {
		w, wire := &e.wires[i], tree.Var(t.Add(wireName(i)))
		most, cause := 1, "an input is neither 0 nor 1"
		if w.nat {
			most, cause = maxNat, "an input is no nat"
		} else if !w.typ.isBool() {
			return nil
		}
		t.Body = append(t.Body, failIf(tree.Or.Of(tree.Less.Of(wire, tree.Number(0)), tree.Greater.Of(wire, tree.Number(most))), cause))
	}
	for _, part := range leaves(e.typ.b) { // each takes the first unused wire of its type
		for i, w := range e.wires {
			if sameType(w.typ, part) && !slices.Contains(t.Outputs, i) {
				t.Outputs = append(t.Outputs, i)
				break
			}
		}
	}
	p := &plan{wiring: e.wiring}
	p.read(genome)
	t.Body = append(t.Body, growBlock(t, p.operations)...)
	return []*tree.Program{t}
}

func failIf(condition tree.Expr, cause string) tree.Stmt {
	return tree.When(condition, tree.Stmt{Kind: tree.Fail, Cause: cause})
}

// isOn says that a wire is on or, if bit 0 of negated is set, off.
func isOn(wire int, negated uint16) tree.Expr {
	if negated&1 != 0 {
		return tree.Equal.Of(tree.Var(wire), tree.Number(0))
	}
	return tree.Unequal.Of(tree.Var(wire), tree.Number(0))
}

func growBlock(t *tree.Program, list []circuit.Operation) (block []tree.Stmt) {
	for len(list) > 0 {
		o := list[0]
		var inside []circuit.Operation
		inside, list = body(o, list[1:])
		stmts := growOperation(t, o, inside)
		if o.Controls != 0 {
			var all tree.Expr
			for rest := o.Controls; rest != 0; rest &= rest - 1 {
				i := bits.TrailingZeros16(rest)
				if on := isOn(i, o.Negated>>i); rest == o.Controls {
					all = on
				} else {
					all = tree.And.Of(all, on)
				}
			}
			stmts = []tree.Stmt{tree.When(all, stmts...)}
		}
		block = append(block, stmts...)
	}
	return block
}

func growOperation(t *tree.Program, o circuit.Operation, inside []circuit.Operation) []tree.Stmt {
	target := int(o.Target)
	by := func(op tree.Op) tree.Stmt { return tree.Set(target, op.Of(tree.Var(target), tree.Number(1))) }
	switch o.Kind {
	case circuit.Flip:
		return []tree.Stmt{by(tree.Toggle)}
	case circuit.Swap:
		return []tree.Stmt{{Kind: tree.Swap, Target: target, Value: tree.Var(int(o.Other))}}
	case circuit.Increment:
		return []tree.Stmt{by(tree.Add)}
	case circuit.Decrement:
		return []tree.Stmt{failIf(isOn(target, 1), "a nat would go below 0"), by(tree.Subtract)}
	case circuit.Control:
		return []tree.Stmt{tree.When(isOn(target, o.Negated), growBlock(t, inside)...)}
	case circuit.Loop:
		return []tree.Stmt{{Kind: tree.Repeat, Value: tree.Var(target), Body: growBlock(t, inside)}}
	default:
		if target == len(t.Variables) {
			t.Add(wireName(o.Target))
		}
		return append(growBlock(t, inside), failIf(isOn(target, 0), "an ancilla was not restored"))
	}
}

package hvm

import (
	"math/rand/v2"
	"slices"

	"github.com/iris-gp/irisgp/interp"
)

// This file has what tasks need whose outputs include lists.

// appends reports whether a cons gene puts its element last. It takes the field Calls,
// which such a gene has no other use for.
func (e *encoding) appends(g *gene) bool { return e.outputLists > 0 && g.Calls%2 == 1 }

// drawGrowth mostly makes a cons gene add to an output, at either end.
func (a *alphabet) drawGrowth(r *rand.Rand, g *gene) {
	if g.Calls = uint8(r.IntN(2)); r.IntN(4) > 0 {
		g.x = uint8(a.inputLists + r.IntN(a.outputLists))
		g.y = g.x
	}
}

// resultTuple returns the outputs in the task's order.
func (d *decoder) resultTuple() nodeID {
	if len(d.results) == 1 {
		return d.use(d.results[0])
	}
	start := len(d.parts)
	for _, v := range d.results {
		d.parts = append(d.parts, d.use(v))
	}
	return d.gather(tagCTR, d.tupleType(outputsName, len(d.results)), 0, start)
}

// appending returns the function that puts an element after a list, which it defines
// if need be.
func (d *decoder) appending() uint16 {
	const name = "append"
	if id := slices.IndexFunc(d.definitions, func(f definition) bool { return f.name == name }); id >= 0 {
		return uint16(id)
	}
	variable := func(b binderID) nodeID { return d.tree.add(tagVAR, 0, b) }
	id, empty := d.reserve(name), d.listType()
	items, last, only := d.newBinder("items"), d.newBinder("last"), d.newBinder("last")
	head, rest, later := d.newBinder("head"), d.newBinder("rest"), d.newBinder("last")
	single := d.tree.add(tagCTR, empty+1, 0, variable(only), d.tree.add(tagCTR, empty, 0))
	longer := d.tree.add(tagCTR, empty+1, 0, variable(head), d.tree.add(tagREF, id, 0, variable(rest), variable(later)))
	body := d.tree.add(tagMAT, empty, 1, variable(items), variable(last), d.lambdas(only, 1, single), d.lambdas(head, 3, longer))
	d.definitions[id] = definition{name: name, first: items, arity: 2, body: body}
	return id
}

// A listRunner runs programs that give lists. It reads the whole normal form, as
// `exec` does, and has no places.
type listRunner struct {
	runner *runner
	reader reader
	out    []interp.Number
}

func (l *listRunner) Load(genome []interp.Gene) int { return l.runner.Load(genome) }

func (l *listRunner) Run(in []interp.Number, limits interp.Limits) ([]interp.Number, interp.Outcome) {
	r, m := l.runner, &l.runner.vm
	r.take(in)
	m.start(&r.book, mainFunction, r.arguments, limits.Steps)
	l.reader = reader{vm: m, evaluate: true, reading: reading{tokens: l.reader.tokens[:0]}, cells: l.reader.cells[:0]}
	m.holder = &l.reader
	tokens := l.reader.readAll(m.force(0)).tokens
	if m.halt != haltNormal {
		return nil, m.outcome()
	}
	if l.out = l.out[:0]; len(r.results) > 1 {
		tokens = tokens[1:]
	}
	_, cons, _ := r.listConstructors()
	for _, v := range r.results {
		at := len(l.out)
		l.out = append(l.out, interp.Int(int64(tokens[0].value())))
		if v >= r.list(0) {
			for ; tokens[0].label() == cons; tokens = tokens[2:] {
				l.out = append(l.out, interp.Int(int64(tokens[1].value())))
			}
			l.out[at] = interp.Int(int64(len(l.out) - at - 1))
		}
		tokens = tokens[1:]
	}
	return l.out, m.outcome()
}

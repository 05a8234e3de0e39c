package stack

import (
	code "github.com/iris-gp/irisgp/internal/code/stack"
	"github.com/iris-gp/irisgp/internal/genome/direct/statement"
)

// A list has two variables beside its register, which holds its length and which no
// gene can assign to: the Record, and the key of the first element. That key falls
// below 0 as elements are put in front, and the list is renumbered at the end.

func (g *Genome) isList(v variable) bool { return g.Lists>>v&1 != 0 }

func (g *Genome) recordOf(list variable) variable { return g.records + 2*list }

func (g *Genome) firstOf(list variable) variable { return g.records + 2*list + 1 }

// whole returns the variable that holds all of an input or an output.
func (g *Genome) whole(v variable) variable {
	if g.isList(v) {
		return g.recordOf(v)
	}
	return v
}

// field writes an instruction on the field that holds a list's length.
func (d *Decoder) field(op code.Opcode) {
	d.emit(op, listed(&d.f.Names, &d.bindings[d.lengthName].name, d.lengthName))
}

// beginLists takes the lengths of the inputs, and makes the Records of the outputs.
func (d *Decoder) beginLists() {
	d.prepended = 0
	for i := range d.outline.Body {
		if s := &d.outline.Body[i]; s.Form == statement.Prepend {
			d.prepended |= 1 << s.List
		}
	}
	for v := variable(0); d.Lists>>v != 0; v++ {
		switch {
		case !d.isList(v):
		case int(v) < d.Inputs:
			d.load(d.recordOf(v))
			d.field(code.FieldLoad)
			d.store(v)
		default:
			d.emit(code.AllocRecord, 0)
			d.store(d.recordOf(v))
		}
	}
}

// element pushes a list's Record and the key of the element at an index.
func (d *Decoder) element(list variable, index atom) {
	d.load(d.recordOf(list))
	if d.prepended>>list&1 == 0 {
		d.push(index)
	} else {
		d.evaluate(pair(statement.Add, atom{variable: d.firstOf(list)}, index))
	}
}

// onList writes a Load, an Append or a Prepend. Outside a list, a Load gives 0.
func (d *Decoder) onList(s *statement.Statement) {
	list := variable(s.List)
	switch s.Form {
	case statement.Load:
		target := d.variableOf(s.Target)
		d.prepare(target)
		d.element(list, d.atom(s.A))
		d.emit(code.IndexLoad, 0)
		d.store(target)
		jump := d.branch(statement.Equal, atom{variable: target}, atom{variable: noValue}, false)
		d.assign(target, lone(literal(0)))
		d.aim(jump, len(d.code))
		return
	case statement.Append:
		d.element(list, atom{variable: list})
	default:
		d.increase(d.firstOf(list), -1)
		d.load(d.recordOf(list))
		d.load(d.firstOf(list))
	}
	d.push(d.atom(s.A))
	d.emit(code.IndexStore, 0)
	d.increase(list, 1)
}

// endLists gives the Record of each output its keys from 0, and its length.
func (d *Decoder) endLists() {
	for v := variable(d.Inputs); d.Lists>>v != 0; v++ {
		if !d.isList(v) {
			continue
		}
		if d.prepended>>v&1 != 0 {
			d.renumber(v)
		}
		d.load(d.recordOf(v))
		d.load(v)
		d.field(code.FieldStore)
	}
}

// renumber copies a list to a new Record. It borrows the variables of two counters.
func (d *Decoder) renumber(list variable) {
	i, fresh := d.counter(), d.counter()+1
	d.emit(code.AllocRecord, 0)
	d.store(fresh)
	d.assign(i, lone(literal(0)))
	jump := d.emit(code.Goto, 0)
	d.load(fresh)
	d.load(i)
	d.element(list, atom{variable: i})
	d.emit(code.IndexLoad, 0)
	d.emit(code.IndexStore, 0)
	d.increase(i, 1)
	d.aim(jump, len(d.code))
	d.aim(d.branch(statement.Less, atom{variable: i}, atom{variable: list}, true), jump+1)
	d.assign(d.recordOf(list), lone(atom{variable: fresh}))
}

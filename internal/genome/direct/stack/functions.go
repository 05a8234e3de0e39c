package stack

import (
	code "github.com/iris-gp/irisgp/internal/code/stack"
	"github.com/iris-gp/irisgp/internal/genome/direct/statement"
)

// definable reports whether a head can begin a function. A list's length is no
// result, and a function must be able to reach the lists.
func (d *Decoder) definable(s *statement.Statement) bool {
	shares := d.set.hasAll(useClosures) || d.set.hasAll(useGlobals)
	return d.set.hasAll(useCalls) && (d.Lists == 0 || shares && !d.isList(d.variableOf(s.Target)))
}

// define begins a function, unless one is open or there can be no more.
func (d *Decoder) define(s *statement.Statement) bool {
	if !d.definable(s) || d.scope == &d.inner || len(d.program.Functions) > maxFunctions {
		return false
	}
	d.f.Children = append(d.f.Children, len(d.program.Functions))
	d.begin(&d.inner)
	switch closures, globals := d.set.hasAll(useClosures), d.set.hasAll(useGlobals); {
	case closures && (!globals || roleOf(s) == roleClosure):
		d.shares = inCell
	case globals:
		d.shares = inGlobal
	}
	for _, o := range [...]statement.Operand{s.A, s.B} {
		if o.Mode() != statement.ModeLiteral && !d.bindings[d.variableOf(o)].own && !d.isList(d.variableOf(o)) {
			d.parameter(d.variableOf(o))
		}
	}
	d.bindings[d.variableOf(s.Target)].own = true
	d.blocks = append(d.blocks, block{head: s, function: true})
	return true
}

// endFunction finishes the open function, and calls it.
func (d *Decoder) endFunction(s *statement.Statement) {
	f, target := d.f, d.variableOf(s.Target)
	d.load(target)
	if d.set.has(code.Return) {
		d.emit(code.Return, 0)
	}
	d.finish()
	d.scope = &d.outer
	d.prepare(target)
	for _, name := range f.Locals[:f.Params] {
		d.load(variable(name))
	}
	d.invoke(len(d.program.Functions) - 1)
	d.store(target)
}

// functionVariable returns the variable that holds a function, counted from 1.
func (d *Decoder) functionVariable(index int) variable { return variable(d.registers + index - 1) }

func (d *Decoder) invoke(index int) {
	d.constant(int32(d.functions[index].Params))
	d.load(d.functionVariable(index))
	d.emit(code.Call, 0)
}

// call writes a call, if there is a function to call. A function calls itself
// only while its first parameter is positive, so most recursions have an end.
func (d *Decoder) call(s *statement.Statement) bool {
	last, inside := len(d.program.Functions)-1, d.scope == &d.inner
	if last == 0 || inside && d.shares == inLocal {
		return false
	}
	index, jump := last-int(uint8(s.Offset))%last, -1
	params, target := d.functions[index].Params, d.variableOf(s.Target)
	if inside && index == last {
		if params == 0 || !d.set.branches() {
			return false
		}
		jump = d.ifPositive(variable(d.f.Locals[0]), false)
		d.conditions++
	}
	keep := roleOf(s) == roleCall || !d.set.has(code.Pop)
	if keep {
		d.prepare(target)
	}
	args := [...]expression{d.expression(s), lone(d.atom(s.C))}
	for _, arg := range args[:params] {
		d.evaluate(arg)
	}
	d.invoke(index)
	if keep {
		d.store(target)
	} else {
		d.emit(code.Pop, 0)
	}
	if jump >= 0 {
		d.conditions--
		d.aim(jump, len(d.code))
	}
	return true
}

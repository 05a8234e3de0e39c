package butterfly

import "slices"

// verify checks what lowering relies on, and what can be known to be wrong
// without running the program.
func verify(p *program) error {
	layouts := map[int64]*layout{}
	for i := range p.layouts {
		l := &p.layouts[i]
		name := p.operandText(nil, l.function)
		switch {
		case l.function.kind != functionOperand:
			return faultAt(l.line, l.function.column, "the program defines no function %.40s", name)
		case layouts[l.function.n] != nil:
			return faultAt(l.line, l.function.column, "%.40s has a closure block already", name)
		case p.functions[l.function.n].params == 0:
			return faultAt(l.line, l.function.column, "%.40s needs a first parameter, such as %%self, to take its closure", name)
		}
		layouts[l.function.n] = l
	}
	for i, f := range p.functions {
		v := verifier{program: p, f: f, layouts: layouts, own: layouts[int64(i)]}
		if err := v.check(); err != nil {
			return err
		}
	}
	return nil
}

// A verifier checks one function.
type verifier struct {
	*program
	f       *function
	layouts map[int64]*layout // by function
	own     *layout           // of the closure that the first parameter is sure to hold
	flow    *flow
	// assignedAt and labelAt give the instruction of each slot and label, or -1.
	assignedAt, labelAt []int
}

func (v *verifier) check() error {
	if err := v.declarations(); err != nil {
		return err
	}
	v.flow = newFlow(v.f, v.labelAt)
	for i := range v.f.code {
		check := v.uses
		if v.f.code[i].op == irPhi {
			check = v.phi
		}
		if err := check(i); err != nil {
			return err
		}
	}
	return nil
}

// declarations checks that each slot and label is declared exactly once.
func (v *verifier) declarations() error {
	f := v.f
	v.assignedAt, v.labelAt = slices.Repeat([]int{-1}, f.slots), slices.Repeat([]int{-1}, f.labels)
	for i := range f.code {
		switch in := &f.code[i]; {
		case in.slot != noSlot && v.assignedAt[in.slot] >= 0:
			return faultAt(in.line, in.column, "the slot %.40s was assigned on line %d, and a slot is assigned once",
				f.slotName(int64(in.slot)), f.code[v.assignedAt[in.slot]].line)
		case in.slot != noSlot:
			v.assignedAt[in.slot] = i
		case in.op == irLabel:
			label := f.args(in)[0]
			if at := v.labelAt[label.n]; at >= 0 {
				return faultAt(in.line, label.column, "the label %.40s is on line %d already", f.labelName(label.n), f.code[at].line)
			}
			v.labelAt[label.n] = i
		}
	}
	for i := range f.code {
		in := &f.code[i]
		for k, o := range f.args(in) {
			target := k == 0 && (in.op.assigns() || in.quoted.assigns())
			switch {
			case o.kind == slotOperand && v.assignedAt[o.n] < 0:
				return faultAt(in.line, o.column, "the slot %.40s is never assigned", f.slotName(o.n))
			case o.kind == labelOperand && v.labelAt[o.n] < 0:
				return faultAt(in.line, o.column, "there is no label %.40s in this function", f.labelName(o.n))
			case target && o.isFunction():
				return faultAt(in.line, o.column, "%.40s is a function, and cannot be assigned", v.operandText(f, o))
			case target && o.kind == localOperand && o.n == 0:
				v.own = nil
			}
		}
	}
	return nil
}

// uses checks the operands of any instruction but Phi.
func (v *verifier) uses(i int) error {
	f, in := v.f, &v.f.code[i]
	args := f.args(in)
	for _, o := range args {
		if o.kind != slotOperand {
			continue
		}
		at := v.assignedAt[o.n]
		if !v.flow.precedes(at, i) {
			return faultAt(in.line, o.column, "the slot %.40s is not assigned on every path to here; join values with Phi", f.slotName(o.n))
		}
		if source := f.code[at].op; (in.quoted != irNone || in.op == irEval) && source >= irInt {
			return faultAt(in.line, o.column, "%s needs a quoted operand, but %.40s comes from %s; Quote it first", in.op, f.slotName(o.n), source)
		}
	}
	switch in.op {
	case irClosure:
		if l := v.layouts[args[0].n]; args[0].kind == functionOperand && l != nil && len(l.captures) != len(args)-1 {
			return faultAt(in.line, in.column, "the closure %.40s declares %d captures, but this has %d", l.name, len(l.captures), len(args)-1)
		}
	case irGetField, irSetField:
		if v.own != nil && v.isSelf(args[0]) && args[1].n > int64(len(v.own.captures)) {
			return faultAt(in.line, args[1].column, "the closure %.40s has only the fields 0 to %d", v.own.name, len(v.own.captures))
		}
	}
	return nil
}

// isSelf reports whether o is the first parameter, or a load of it.
func (v *verifier) isSelf(o operand) bool {
	if o.kind == slotOperand {
		if source := &v.f.code[v.assignedAt[o.n]]; source.op == irVload {
			o = v.f.args(source)[0]
		}
	}
	return o.kind == localOperand && o.n == 0
}

// phi checks that a Phi has one value for each way into its block.
func (v *verifier) phi(i int) error {
	f, in := v.f, &v.f.code[i]
	block := v.flow.blockOf[i]
	if i == 0 || f.code[i-1].op != irLabel && f.code[i-1].op != irPhi {
		return faultAt(in.line, in.column, "Phi must stand at the top of a block, after its Label")
	}
	if block == 0 {
		return faultAt(in.line, in.column, "Phi cannot stand in the first block, which a call enters from no label")
	}
	seen := map[int]bool{}
	for pair := range slices.Chunk(f.args(in), 2) {
		value, label := pair[0], pair[1]
		from := v.flow.blockOf[v.labelAt[label.n]]
		switch b := &v.flow.blocks[from]; {
		case seen[from]:
			return faultAt(in.line, label.column, "Phi lists %.40s twice", f.labelName(label.n))
		case !slices.Contains(b.next, block):
			return faultAt(in.line, label.column, "control never comes here from the block %.40s", f.labelName(label.n))
		case value.kind == slotOperand && v.assignedAt[value.n] != b.last && !v.flow.precedes(v.assignedAt[value.n], b.last):
			return faultAt(in.line, value.column, "the slot %.40s is not assigned on every path through %.40s", f.slotName(value.n), f.labelName(label.n))
		}
		seen[from] = true
	}
	for _, from := range v.flow.blocks[block].previous {
		switch first := &f.code[v.flow.blocks[from].first]; {
		case seen[from]:
		case first.op == irLabel:
			return faultAt(in.line, in.column, "Phi has no value for control that comes from %.40s", f.labelName(f.args(first)[0].n))
		default:
			return faultAt(in.line, in.column, "control comes here from the block on line %d, which needs a Label for Phi to name", first.line)
		}
	}
	return nil
}

package butterfly

import (
	"slices"

	ir "github.com/iris-gp/irisgp/internal/code/butterfly"
)

// verify checks what lowering relies on, and what can be known to be wrong
// without running the program.
func verify(p *module) error {
	layouts := map[int64]*layout{}
	for i := range p.layouts {
		l := &p.layouts[i]
		name := p.operandText(nil, l.function)
		switch {
		case l.function.Kind != ir.FunctionOperand:
			return faultAt(l.line, l.function.Column, "the program defines no function %.40s", name)
		case layouts[l.function.N] != nil:
			return faultAt(l.line, l.function.Column, "%.40s has a closure block already", name)
		case p.Functions[l.function.N].Params == 0:
			return faultAt(l.line, l.function.Column, "%.40s needs a first parameter, such as %%self, to take its closure", name)
		}
		layouts[l.function.N] = l
	}
	for i, f := range p.Functions {
		v := verifier{module: p, f: f, layouts: layouts, own: layouts[int64(i)]}
		if err := v.check(); err != nil {
			return err
		}
	}
	return nil
}

// A verifier checks one function.
type verifier struct {
	*module
	f       *ir.Function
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
	for i := range v.f.Code {
		check := v.uses
		if v.f.Code[i].Op == ir.Phi {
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
	v.assignedAt, v.labelAt = slices.Repeat([]int{-1}, f.Slots), slices.Repeat([]int{-1}, f.Labels)
	for i := range f.Code {
		switch in := &f.Code[i]; {
		case in.Slot != ir.NoSlot && v.assignedAt[in.Slot] >= 0:
			return faultAt(in.Line, in.Column, "the slot %.40s was assigned on line %d, and a slot is assigned once",
				f.SlotName(int64(in.Slot)), f.Code[v.assignedAt[in.Slot]].Line)
		case in.Slot != ir.NoSlot:
			v.assignedAt[in.Slot] = i
		case in.Op == ir.Label:
			label := f.Args(in)[0]
			if at := v.labelAt[label.N]; at >= 0 {
				return faultAt(in.Line, label.Column, "the label %.40s is on line %d already", f.LabelName(label.N), f.Code[at].Line)
			}
			v.labelAt[label.N] = i
		}
	}
	for i := range f.Code {
		in := &f.Code[i]
		for k, o := range f.Args(in) {
			target := k == 0 && (in.Op.Assigns() || in.Quoted.Assigns())
			switch {
			case o.Kind == ir.SlotOperand && v.assignedAt[o.N] < 0:
				return faultAt(in.Line, o.Column, "the slot %.40s is never assigned", f.SlotName(o.N))
			case o.Kind == ir.LabelOperand && v.labelAt[o.N] < 0:
				return faultAt(in.Line, o.Column, "there is no label %.40s in this function", f.LabelName(o.N))
			case target && o.IsFunction():
				return faultAt(in.Line, o.Column, "%.40s is a function, and cannot be assigned", v.operandText(f, o))
			case target && o.Kind == ir.LocalOperand && o.N == 0:
				v.own = nil
			}
		}
	}
	return nil
}

// uses checks the operands of any instruction but Phi.
func (v *verifier) uses(i int) error {
	f, in := v.f, &v.f.Code[i]
	args := f.Args(in)
	for _, o := range args {
		if o.Kind != ir.SlotOperand {
			continue
		}
		at := v.assignedAt[o.N]
		if !v.flow.precedes(at, i) {
			return faultAt(in.Line, o.Column, "the slot %.40s is not assigned on every path to here; join values with Phi", f.SlotName(o.N))
		}
		if source := f.Code[at].Op; (in.Quoted != ir.None || in.Op == ir.Eval) && source >= ir.Int {
			return faultAt(in.Line, o.Column, "%s needs a quoted operand, but %.40s comes from %s; Quote it first", in.Op, f.SlotName(o.N), source)
		}
	}
	switch in.Op {
	case ir.Closure:
		if l := v.layouts[args[0].N]; args[0].Kind == ir.FunctionOperand && l != nil && len(l.captures) != len(args)-1 {
			return faultAt(in.Line, in.Column, "the closure %.40s declares %d captures, but this has %d", l.name, len(l.captures), len(args)-1)
		}
	case ir.GetField, ir.SetField:
		if v.own != nil && v.isSelf(args[0]) && args[1].N > int64(len(v.own.captures)) {
			return faultAt(in.Line, args[1].Column, "the closure %.40s has only the fields 0 to %d", v.own.name, len(v.own.captures))
		}
	}
	return nil
}

// isSelf reports whether o is the first parameter, or a load of it.
func (v *verifier) isSelf(o ir.Operand) bool {
	if o.Kind == ir.SlotOperand {
		if source := &v.f.Code[v.assignedAt[o.N]]; source.Op == ir.Vload {
			o = v.f.Args(source)[0]
		}
	}
	return o.Kind == ir.LocalOperand && o.N == 0
}

// phi checks that a Phi has one value for each way into its block.
func (v *verifier) phi(i int) error {
	f, in := v.f, &v.f.Code[i]
	block := v.flow.blockOf[i]
	if i == 0 || f.Code[i-1].Op != ir.Label && f.Code[i-1].Op != ir.Phi {
		return faultAt(in.Line, in.Column, "Phi must stand at the top of a block, after its Label")
	}
	if block == 0 {
		return faultAt(in.Line, in.Column, "Phi cannot stand in the first block, which a call enters from no label")
	}
	seen := map[int]bool{}
	for pair := range slices.Chunk(f.Args(in), 2) {
		value, label := pair[0], pair[1]
		from := v.flow.blockOf[v.labelAt[label.N]]
		switch b := &v.flow.blocks[from]; {
		case seen[from]:
			return faultAt(in.Line, label.Column, "Phi lists %.40s twice", f.LabelName(label.N))
		case !slices.Contains(b.next, block):
			return faultAt(in.Line, label.Column, "control never comes here from the block %.40s", f.LabelName(label.N))
		case value.Kind == ir.SlotOperand && v.assignedAt[value.N] != b.last && !v.flow.precedes(v.assignedAt[value.N], b.last):
			return faultAt(in.Line, value.Column, "the slot %.40s is not assigned on every path through %.40s", f.SlotName(value.N), f.LabelName(label.N))
		}
		seen[from] = true
	}
	for _, from := range v.flow.blocks[block].previous {
		switch first := &f.Code[v.flow.blocks[from].first]; {
		case seen[from]:
		case first.Op == ir.Label:
			return faultAt(in.Line, in.Column, "Phi has no value for control that comes from %.40s", f.LabelName(f.Args(first)[0].N))
		default:
			return faultAt(in.Line, in.Column, "control comes here from the block on line %d, which needs a Label for Phi to name", first.Line)
		}
	}
	return nil
}

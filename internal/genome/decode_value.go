package genome

import (
	"math"
	"unicode/utf8"

	"github.com/iris-gp/irisgp/internal/program"
)

// heldType returns t, or Int if the machine does not hold t.
func (e *Encoding) heldType(t program.Type) program.Type {
	if e.Holds(t) {
		return t
	}
	return program.Int
}

// value returns the value of a gene.
func (d *decoder) value(g *gene) ref {
	value := d.innerValue(g)
	if g.outer != noPrimitive {
		return d.applyOuter(g, value)
	}
	return value
}

// innerValue returns op(A, B, C), or A if the machine has no such primitive.
func (d *decoder) innerValue(g *gene) ref {
	if g.op.isPlainOn(g.generic) {
		a, b := d.operand(&g.operands[0], program.Int), d.operand(&g.operands[1], program.Int)
		if d.At(a).Kind != program.Literal && d.At(b).Kind != program.Literal {
			return d.Binary(program.Op(g.op), program.Int, a, b)
		}
		return d.plainly(program.Op(g.op), program.Int, [3]ref{a, b})
	}
	generic, s := d.instance(g.op, g.generic)
	if s == nil {
		return d.operand(&g.operands[0], d.heldType(g.generic))
	}
	var args [3]ref
	for i, t := range s.Params[:min(len(s.Params), len(args))] {
		args[i] = d.operand(&g.operands[i], t)
	}
	return d.apply(g.op, generic, s, args)
}

// isPlainOn reports whether p is +, - or * on ints, which every machine has, and most genes.
func (p primitive) isPlainOn(generic program.Type) bool {
	return program.Op(p) >= program.Add && program.Op(p) <= program.Mul && generic == program.Int
}

// applyOuter returns outer(inner, C) or outer(C, inner), or inner if its type does not fit.
func (d *decoder) applyOuter(g *gene, inner ref) ref {
	for i := range program.Types {
		generic := (d.typeOf(inner) + i) % program.Types
		s, place := d.signature(g.outer, generic), 0
		if s != nil && g.swapped && len(s.Params) > 1 {
			place = 1
		}
		if s == nil || len(s.Params) == 0 || s.Params[place] != d.typeOf(inner) {
			continue
		}
		var args [3]ref
		for i, t := range s.Params[:min(len(s.Params), len(args))] {
			args[i] = inner
			if i != place {
				args[i] = d.operand(&g.operands[2], t)
			}
		}
		return d.apply(g.outer, generic, s, args)
	}
	return inner
}

// apply returns a primitive on its first three operands. A function takes any further
// ones from the held values.
func (d *decoder) apply(p primitive, generic program.Type, s *program.Signature, args [3]ref) ref {
	if p >= firstFunction {
		var items program.Block
		for i, t := range s.Params {
			if i < len(args) {
				d.Add(&items, program.Item, noVar, args[i])
			} else {
				d.Add(&items, program.Item, noVar, d.operand(&operand{kind: kindHeld}, t))
			}
		}
		d.f.Recursive = d.f.Recursive || p == selfCall
		return d.Call(min(int(p-firstFunction), d.Entry), items.First)
	}
	op := program.Op(p)
	switch {
	case op == program.Single:
		var items program.Block
		d.Add(&items, program.Item, noVar, args[0])
		return d.List(generic, items.First)
	case op == program.Concat && d.isFilledList(args[0]) && d.isFilledList(args[1]): // they make one literal
		d.At(d.Last(d.At(args[0]).Args[0])).Next = d.At(args[1]).Args[0]
		return args[0]
	case divides(op):
		if d.At(args[1]).Kind != program.Literal && !d.compiler.Target.Arithmetic.DividesByZero {
			d.divisor = args[1]
		}
	case generic.IsSequence() && op.Subscripts():
		for i := 1; i < len(s.Params); i++ {
			args[i] = d.subscript(args[0], args[i])
		}
	}
	return d.plainly(op, generic, args)
}

func (d *decoder) isFilledList(r ref) bool {
	return d.At(r).Kind == program.List && d.At(r).Args[0] != none
}

// subscript is [program.Program.Subscript], but does not repeat an expression.
func (d *decoder) subscript(sequence, index ref) ref {
	if n := d.At(index); n.Kind == program.Literal && n.Value < 0 && !d.At(sequence).IsLeaf() {
		return d.Int(0)
	}
	return d.Subscript(sequence, index)
}

// condition returns the condition of a gene, given what op(A, B) is compared with.
func (d *decoder) condition(g *gene, other *operand) ref {
	test := d.innerValue(g)
	if t := d.typeOf(test); t.IsSequence() {
		test = d.Apply(program.Len, t, test)
	}
	if t := d.typeOf(test); t != program.Bool {
		if _, s := d.instance(g.op, g.generic); s == nil {
			other = &g.operands[1]
		}
		test = d.plainly(g.test, t, [3]ref{test, d.operand(other, t)})
	}
	if g.guarded && d.divisor != none {
		test = d.Apply(program.And, program.Bool, d.comparedWithZero(program.Ne, d.divisor), test)
	}
	return test
}

func (d *decoder) comparedWithZero(test program.Op, number ref) ref {
	return d.Binary(test, d.typeOf(number), number, d.Zero(d.typeOf(number)))
}

// operand returns an operand as a value of a type. If it has none that can be
// converted, the variable with that type and the operand's number stands in.
func (d *decoder) operand(o *operand, want program.Type) ref {
	switch {
	case o.kind == kindVariable && o.typ == want:
		return d.read(d.variable(want, o.number))
	case o.kind == kindLiteral:
		return d.literal(o.value, want)
	}
	if value := d.ownValue(o); value != none {
		if converted := d.convert(value, want); converted != none {
			return converted
		}
	}
	return d.read(d.variable(want, o.number))
}

// ownValue returns an operand in its own type, or None.
func (d *decoder) ownValue(o *operand) ref {
	switch {
	case o.kind == kindConstant:
		return d.constant(o.value)
	case o.kind == kindHeld:
		if len(d.held) == 0 {
			return none
		}
		last := d.held[len(d.held)-1]
		d.held = d.held[:len(d.held)-1]
		return last
	case o.needsLoop():
		return d.current(o)
	case !d.Holds(o.typ):
		return none
	}
	switch value := d.read(d.variable(o.typ, o.number)); {
	case o.kind == kindLookup && o.typ.IsSequence():
		return d.Apply(program.Index, o.typ, value, d.indexIn(o))
	case o.kind == kindLength && o.typ.IsSequence():
		return d.Apply(program.Len, o.typ, value)
	default:
		return value
	}
}

// literal returns a small whole number as a value of any type.
func (d *decoder) literal(value int32, t program.Type) ref {
	switch {
	case t == program.Int:
		return d.Int(int64(value))
	case t == program.Float:
		return d.Float(float64(value))
	case t == program.Bool:
		return d.Literal(t, int64(value&1))
	case t == program.String && value > 0 && value < utf8.RuneSelf:
		return d.Text(ascii[value : value+1])
	default:
		return d.Zero(t)
	}
}

// number returns the value of a formNumber. A float that is not finite becomes 0.
func (d *decoder) number(g *gene) ref {
	if g.generic != program.Float || !d.Holds(program.Float) {
		return d.Int(g.number)
	}
	if f := math.Float64frombits(uint64(g.number)); math.Abs(f) <= math.MaxFloat64 {
		return d.Float(f)
	}
	return d.Float(0)
}

// ascii holds each character at its code, so that decoding one allocates nothing.
var ascii = func() string {
	var all [utf8.RuneSelf]byte
	for i := range all {
		all[i] = byte(i)
	}
	return string(all[:])
}()

func (d *decoder) constant(number int32) ref {
	if number < 0 || int(number) >= len(d.Constants) || !d.Holds(d.Constants[number].Type) {
		return none
	}
	if c := &d.Constants[number]; c.Type != program.String {
		return d.Literal(c.Type, c.Value)
	}
	return d.Text(d.Constants[number].Text)
}

// convert returns a value as a type, or None.
func (d *decoder) convert(value ref, want program.Type) ref {
	switch have := d.typeOf(value); {
	case have == want:
		return value
	case have == program.Int && want == program.Float:
		return d.Apply(program.ToFloat, have, value)
	case have == program.Int && want == program.String:
		return d.Apply(program.Chr, have, value)
	case have == program.String && want == program.Int:
		return d.Apply(program.Ord, have, value)
	case have == program.Bool && want == program.Int:
		return d.Apply(program.Count, have, value)
	default:
		return none
	}
}

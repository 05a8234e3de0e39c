package irisbc

import code "github.com/iris-gp/irisgp/internal/code/bytecode"

// This file is a second interpreter, for comparison. It walks items and values as
// trees, and knows nothing of words, types, tags, cells or contexts.

// A walker evaluates a source. It keeps the first exception.
type walker struct {
	*source
	raised string
	fuel   int
}

func left(v *value) *value  { return wrapped(leftValue, v) }
func right(v *value) *value { return wrapped(rightValue, v) }

// sequence runs items on v, entering by the end that the direction implies. It
// returns the value, and the direction in which it left.
func (w *walker) sequence(items []item, v *value, backward bool) (*value, bool) {
	at := 0
	if backward {
		at = len(items) - 1
	}
	for at >= 0 && at < len(items) && w.raised == "" {
		w.fuel--
		if w.fuel < 0 {
			w.raised = "limit"
		}
		v, backward = w.item(&items[at], v, backward)
		if backward {
			at--
		} else {
			at++
		}
	}
	return v, backward
}

func (w *walker) item(it *item, v *value, backward bool) (*value, bool) {
	op := it.op
	switch {
	case op == code.SumS && v.kind == leftValue:
		v, backward = w.sequence(it.left, v.a, backward)
		return left(v), backward
	case op == code.SumS:
		v, backward = w.sequence(it.right, v.a, backward)
		return right(v), backward
	case op == code.ProdS:
		sides, halves := [2]*value{v.a, v.b}, [2][]item{it.left, it.right}
		for side := map[bool]int{true: 1}[backward]; side >= 0 && side <= 1 && w.raised == ""; side += map[bool]int{true: -1, false: 1}[backward] {
			sides[side], backward = w.sequence(halves[side], sides[side], backward)
		}
		return pair(sides[0], sides[1]), backward
	case it.callee != "":
		flip := op == code.Uncall
		v, backward = w.sequence(w.named[it.callee].body, v, backward != flip)
		return v, backward != flip
	case backward:
		op = code.Canonical(op.Inverse())
	}
	switch {
	case op == code.ColN && v.kind == rightValue:
		return left(wrapped(negValue, v.a)), !backward
	case op == code.ColN:
		return right(v.a.a), !backward
	default:
		return w.plain(it, op, v), backward
	}
}

func (w *walker) raise(exception string, v *value) *value {
	w.raised = exception
	return v
}

func (w *walker) plain(it *item, op code.Opcode, v *value) *value {
	isLeft, side := v.kind == leftValue, func(of, v *value) *value { return wrapped(of.kind, v) }
	switch {
	case op == code.ZeroI:
		return right(v)
	case op == code.ZeroE && isLeft, op == code.ExpN:
		return w.raise("ERRZERO", v)
	case op == code.ZeroE:
		return v.a
	case op == code.SwapS && isLeft:
		return right(v.a)
	case op == code.SwapS:
		return left(v.a)
	case op == code.AssRS && !isLeft:
		return right(v)
	case op == code.AssRS && v.a.kind == leftValue:
		return v.a
	case op == code.AssRS:
		return right(left(v.a.a))
	case op == code.AssLS && isLeft:
		return left(v)
	case op == code.AssLS && v.a.kind == rightValue:
		return v.a
	case op == code.AssLS:
		return left(right(v.a.a))
	case op == code.UnitI:
		return pair(&value{}, v)
	case op == code.UnitE:
		return v.b
	case op == code.SwapP:
		return pair(v.b, v.a)
	case op == code.AssRP:
		return pair(v.a.a, pair(v.a.b, v.b))
	case op == code.AssLP:
		return pair(pair(v.a, v.b.a), v.b.b)
	case op == code.Dist:
		return side(v.a, pair(v.a.a, v.b))
	case op == code.Fact:
		return pair(side(v, v.a.a), v.a.b)
	case op == code.Fold || op == code.Ufold:
		return w.fold(it.imm == code.FoldNat, op == code.Fold, v)
	case op == code.ExpF:
		return pair(wrapped(fracValue, w.constants[it.imm].value), w.constants[it.imm].value)
	case op == code.ColF:
		if c := w.constants[it.imm].value.String(); v.a.a.String() != c || v.b.String() != c {
			return w.raise("ERRFRAC", v)
		}
		return &value{}
	default:
		return v
	}
}

func (w *walker) fold(nat, folding bool, v *value) *value {
	switch {
	case !nat && folding:
		return wrapped(foldValue, v)
	case !nat:
		return v.a
	case !folding && v.n == 0:
		return truth(false)
	case !folding:
		return right(&value{kind: natValue, n: v.n - 1})
	case v.kind == leftValue:
		return &value{kind: natValue}
	case v.a.n == code.MaxNat:
		return w.raise("ERRSIZE", v)
	default:
		return &value{kind: natValue, n: v.a.n + 1}
	}
}

// evaluate returns what main gives on v, or the name of its exception.
func evaluate(s *source, v *value, backward bool) string {
	w := &walker{source: s, fuel: 1_000_000}
	v, _ = w.sequence(s.entry.body, v, backward)
	if w.raised != "" {
		return w.raised
	}
	return v.String()
}

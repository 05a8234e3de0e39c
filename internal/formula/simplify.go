package formula

import (
	"math"
	"slices"

	"github.com/iris-gp/irisgp/internal/numeric/portable"
	"github.com/iris-gp/irisgp/internal/numeric/vector"
)

// A Domain says which inputs are positive on every row. A rule such as
// sqrt(x*x) = x holds only for those.
type Domain []bool

// Positive reports whether a term, or the base of a factor, is surely above 0.
func (d Domain) Positive(n *Node) bool {
	switch n.Op {
	case Term:
		return n.Value > 0 && !slices.ContainsFunc(n.Args, func(f *Node) bool { return !IsWhole(f.Value/2) && !d.Positive(f) })
	case Input:
		return n.Index < len(d) && d[n.Index]
	case Exp, Pow:
		return true
	case Group, Hole, Tanh, Atan, Asin, Min, Max, Abs:
		return len(n.Args) > 0 && !slices.ContainsFunc(n.Args, func(t *Node) bool { return !d.Positive(t) })
	default:
		return false
	}
}

// Simplify rewrites a formula in its normal form, which has the same values but for
// rounding. Constants are folded, like terms and like factors are joined and sorted, and
// a sum in brackets hands its scale to the term that holds it.
func (d Domain) Simplify(root *Node) { d.sum(root) }

func (d Domain) sum(n *Node) {
	if slices.ContainsFunc(n.Args, func(t *Node) bool { return t.Given }) {
		n.Walk(func(hole, _ *Node) {
			if hole.Op == Hole {
				d.sum(hole)
			}
		})
		return
	}
	terms := make([]*Node, 0, len(n.Args))
	for _, t := range n.Args {
		d.term(t)
		if len(t.Args) != 1 || t.Args[0].Op != Group || t.Args[0].Value != 1 {
			terms = append(terms, t)
			continue
		}
		for _, inner := range t.Args[0].Args {
			inner.Value *= t.Value
			terms = append(terms, inner)
		}
	}
	n.Args = join(terms)
	if len(n.Args) == 1 && n.Args[0].Value < 0 {
		n.Args[0].flipDifference()
	}
}

// flipDifference turns -(a - b) into (b - a), if a term has such a factor.
func (n *Node) flipDifference() {
	for _, f := range n.Args {
		if f.Op == Group && IsWhole((f.Value+1)/2) && slices.ContainsFunc(f.Args, func(t *Node) bool { return t.Value < 0 }) {
			f.scale(-1)
			n.Value = -n.Value
			return
		}
	}
}

// join sorts terms or factors, adds up the values of like ones, and drops those of value 0.
func join(nodes []*Node) []*Node {
	slices.SortStableFunc(nodes, Compare)
	joined := nodes[:0]
	for _, n := range nodes {
		if last := len(joined) - 1; last >= 0 && Compare(joined[last], n) == 0 {
			joined[last].Value += n.Value
		} else {
			joined = append(joined, n)
		}
	}
	return slices.DeleteFunc(joined, func(n *Node) bool { return n.Value == 0 })
}

func (d Domain) term(t *Node) {
	factors := t.Args
	t.Args = make([]*Node, 0, len(factors))
	for _, f := range factors {
		d.multiply(t, f)
	}
	t.Args = join(t.Args)
	if t.Value == 0 {
		t.Args = nil
	}
}

// multiply simplifies a factor, and gives it to a term.
func (d Domain) multiply(t, f *Node) {
	switch {
	case f.Value == 0:
		return
	case f.Op == Exp:
		d.multiplyByExp(t, f)
		return
	case f.Op.IsSum():
		d.sum(f)
	default:
		for _, arg := range f.Args {
			d.term(arg)
		}
	}
	if f.Op == Abs && (IsWhole(f.Value/2) || d.Positive(f)) {
		f.Op = Group
	}
	switch {
	case f.Op == Input || f.Op == Hole || f.Op == Constant:
	case !slices.ContainsFunc(f.Args, func(arg *Node) bool { return !arg.IsNumber() }):
		t.Value *= portable.Pow(f.number(), f.Value)
		return
	case f.Op == Pow && f.Args[1].IsNumber():
		d.multiply(t, NewFactor(Group, f.Args[0]).To(f.Value*f.Args[1].Value))
		return
	case f.Op == Group && len(f.Args) == 1 && d.splits(f.Args[0], f.Value):
		t.Value *= portable.Pow(f.Args[0].Value, f.Value)
		for _, inner := range f.Args[0].Args {
			d.multiply(t, inner.To(f.Value))
		}
		return
	case f.Op == Sin || f.Op == Cos:
		t.Value *= portable.Pow(f.turn(), f.Value)
	case (f.Op == Tan || f.Op == Tanh || f.Op == Asin || f.Op == Atan) && f.Args[0].Value < 0 && IsWhole(f.Value):
		f.scale(-1)
		t.Value *= portable.Pow(-1, f.Value)
	case f.Pivot() != nil:
		scale := f.Pivot().Value
		if f.Op != Group || !IsWhole(f.Value) {
			scale = math.Abs(scale)
		}
		f.scale(scale)
		t.Value *= portable.Pow(scale, f.Value)
	}
	t.Args = append(t.Args, f)
}

// splits reports whether a power of a term is the product of its parts' powers.
func (d Domain) splits(t *Node, power float64) bool {
	return IsWhole(power) || t.Value > 0 && !slices.ContainsFunc(t.Args, func(f *Node) bool { return !d.Positive(f) })
}

// mostFolded is the largest number in an exponential that becomes part of a weight.
const mostFolded = 200

// multiplyByExp leaves a term with one exponential, to the power 1.
func (d Domain) multiplyByExp(t, f *Node) {
	for _, arg := range f.Args {
		arg.Value *= f.Value
	}
	f.Value = 1
	if i := slices.IndexFunc(t.Args, func(other *Node) bool { return other.Op == Exp }); i >= 0 {
		f.Args = append(f.Args, t.Args[i].Args...)
		t.Args = slices.Delete(t.Args, i, i+1)
	}
	d.sum(f)
	if last := len(f.Args) - 1; last >= 0 && f.Args[last].IsNumber() && math.Abs(f.Args[last].Value) < mostFolded {
		t.Value *= vector.Exp.Of(f.Args[last].Value)
		f.Args = f.Args[:last]
	}
	if len(f.Args) > 0 {
		t.Args = append(t.Args, f)
	}
}

// scale divides the weights of a factor's terms.
func (n *Node) scale(by float64) {
	for _, t := range n.Args {
		t.Value /= by
	}
}

// turn gives a sine or a cosine a positive first weight, and a phase within an eighth of
// a turn of 0. It returns the sign that this takes out.
func (n *Node) turn() (sign float64) {
	quarters := float64(n.Op - Sin)
	if !IsWhole(n.Value) {
		return 1
	}
	if n.Args[0].Value < 0 {
		n.scale(-1)
		quarters = 2 - quarters
	}
	if phase := n.Args[len(n.Args)-1]; phase.IsNumber() && math.Abs(phase.Value) < 1e9 {
		whole := math.Round(phase.Value / (math.Pi / 2))
		phase.Value -= float64(whole * (math.Pi / 2))
		quarters += whole
		if math.Abs(phase.Value) < 1e-12 {
			n.Remove(phase)
		}
	}
	n.Op = Sin + Op(int(quarters)&1)
	return float64(1 - int(quarters)&2)
}

// Pivot returns the term whose weight the normal form makes 1 or -1, if the factor can
// hand its scale to the term that holds it. That is a plain input, or else the number.
func (n *Node) Pivot() *Node {
	if n.Op != Group && n.Op != Abs && n.Op != Min && n.Op != Max || len(n.Args) == 0 {
		return nil
	}
	if i := slices.IndexFunc(n.Args, (*Node).IsLinear); i >= 0 {
		return n.Args[i]
	}
	if last := n.Args[len(n.Args)-1]; last.IsNumber() && last.Value != 0 {
		return last
	}
	if n.Args[0].Value == 0 {
		return nil
	}
	return n.Args[0]
}

// number returns the base of a factor whose terms are all numbers.
func (n *Node) number() float64 {
	if n.Op == Call {
		return n.Function.ofNumbers(n.Args)
	}
	if n.Op.IsBinary() {
		return n.Op.OfTwo(n.Args[0].Value, n.Args[1].Value)
	}
	sum := 0.0
	for _, t := range n.Args {
		sum += t.Value
	}
	if n.Op.IsFunction() {
		return n.Op.Function().Of(sum)
	}
	return sum
}

// Function returns that of an op from Exp to Abs.
func (op Op) Function() vector.Function { return vector.Exp + vector.Function(op-Exp) }

// OfTwo applies a binary op.
func (op Op) OfTwo(a, b float64) float64 {
	switch op {
	case Min:
		return vector.Lesser(a, b)
	case Max:
		return vector.Greater(a, b)
	case Mod:
		return portable.Remainder(a, b)
	default:
		return portable.Pow(a, b)
	}
}

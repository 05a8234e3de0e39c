package programs

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"

	code "github.com/iris-gp/irisgp/internal/code/bytecode"
)

// Bytecode returns the text of a random well-typed program of IRIS bytecode, and the type of its input.
func Bytecode(r *rand.Rand) (string, *code.Type) {
	w, from := &combinatorWriter{Rand: r}, randomType(r, 3)
	body, _ := w.sequence(from, 3)
	return fmt.Sprintf("main: %s <-> ?out\nmain = %s.\n%s", code.NewTypePrinter(999).Text(from), body, strings.Join(w.functions, "\n")), from
}

func randomType(r *rand.Rand, depth int) *code.Type {
	switch roll := r.IntN(10); {
	case depth > 0 && roll < 4:
		return code.Sum(randomType(r, depth-1), randomType(r, depth-1))
	case depth > 0 && roll < 8:
		return code.Product(randomType(r, depth-1), randomType(r, depth-1))
	case depth > 0 && roll == 8:
		return code.ListOf(randomType(r, 0))
	default:
		return []*code.Type{code.Leaf(code.NatType), code.Leaf(code.UnitType), code.Bool()}[r.IntN(3)]
	}
}

// A combinatorWriter makes random well-typed text, by following the type itself.
type combinatorWriter struct {
	*rand.Rand
	functions []string
}

func (w *combinatorWriter) sequence(t *code.Type, depth int) (string, *code.Type) {
	var items []string
	for range 1 + w.IntN(5) {
		var text string
		text, t = w.item(t, depth)
		items = append(items, text)
	}
	return strings.Join(items, " "), t
}

func (w *combinatorWriter) item(t *code.Type, depth int) (string, *code.Type) {
	type option func() (string, *code.Type)
	var options []option
	offer := func(fits bool, text string, result func() *code.Type) {
		if fits {
			options = append(options, func() (string, *code.Type) { return text, result() })
		}
	}
	isSum, isProduct := t.Kind == code.SumType, t.Kind == code.ProductType
	offer(w.IntN(4) == 0, "zeroi", func() *code.Type { return code.Sum(code.Leaf(code.ZeroType), t) })
	offer(w.IntN(4) == 0, "uniti", func() *code.Type { return code.Product(code.Leaf(code.UnitType), t) })
	offer(w.IntN(4) == 0, "fold:box", func() *code.Type { return code.Wrap(code.FoldType, t) })
	offer(isSum, "swaps", func() *code.Type { return code.Sum(t.B, t.A) })
	offer(isSum && t.A.Kind == code.ZeroType, "zeroe", func() *code.Type { return t.B })
	offer(isSum && t.A.Kind == code.SumType, "assrs", func() *code.Type { return code.Sum(t.A.A, code.Sum(t.A.B, t.B)) })
	offer(isSum && t.B.Kind == code.SumType, "assls", func() *code.Type { return code.Sum(code.Sum(t.A, t.B.A), t.B.B) })
	offer(isSum && t.A.Kind <= code.UnitType && t.B.Kind == code.NatType, "fold", func() *code.Type { return t.B })
	offer(isSum && t.A.Kind == code.ProductType && t.B.Kind == code.ProductType && code.SameType(t.A.B, t.B.B), "fact", func() *code.Type { return code.Product(code.Sum(t.A.A, t.B.A), t.A.B) })
	offer(isProduct, "swapp", func() *code.Type { return code.Product(t.B, t.A) })
	offer(isProduct && t.A.Kind == code.UnitType, "unite", func() *code.Type { return t.B })
	offer(isProduct && t.A.Kind == code.ProductType, "assrp", func() *code.Type { return code.Product(t.A.A, code.Product(t.A.B, t.B)) })
	offer(isProduct && t.B.Kind == code.ProductType, "asslp", func() *code.Type { return code.Product(code.Product(t.A, t.B.A), t.B.B) })
	offer(isProduct && t.A.Kind == code.SumType, "dist", func() *code.Type { return code.Sum(code.Product(t.A.A, t.B), code.Product(t.A.B, t.B)) })
	offer(t.Kind == code.NatType, "ufold", func() *code.Type { return code.Sum(code.Leaf(code.UnitType), t) })
	offer(t.Kind == code.FoldType, "ufold:box", func() *code.Type { return t.A })
	offer(t.Kind == code.UnitType, "expf", func() *code.Type {
		nats := code.Product(code.Leaf(code.NatType), code.Leaf(code.NatType))
		return code.Product(code.Wrap(code.FracType, nats), nats)
	})
	offer(isProduct && t.A.Kind == code.FracType && code.SameType(t.A.A, t.B), "colf", func() *code.Type { return code.Leaf(code.UnitType) })
	// A trace that goes round twice: in on the right, back on the left, and out.
	offer(w.IntN(6) == 0, "zeroi (+ expn, id) assrs (+ id, swaps) assls (+ coln, id) zeroe", func() *code.Type { return t })
	offer(len(options) == 0, "id", func() *code.Type { return t })
	if depth > 0 && (isSum || isProduct) {
		options = append(options, slices.Repeat([]option{func() (string, *code.Type) {
			first, a := w.sequence(t.A, depth-1)
			second, b := w.sequence(t.B, depth-1)
			return fmt.Sprintf(map[bool]string{true: "+{ %s + %s }+", false: "*{ %s * %s }*"}[isSum], first, second), &code.Type{Kind: t.Kind, A: a, B: b}
		}}, 2)...)
	}
	if depth > 0 {
		options = append(options, func() (string, *code.Type) {
			body, result := w.sequence(t, depth-1)
			name := fmt.Sprint("f", len(w.functions))
			w.functions = append(w.functions, name+" = "+body+".")
			return []string{name, name + " uncall " + name + " call " + name}[w.IntN(2)], result
		})
	}
	return options[w.IntN(len(options))]()
}

package programs

import (
	"fmt"
	"math/rand/v2"
	"slices"
)

// HVM returns the definitions of a random program, to follow a declaration of #Nil and #Cons.
func HVM(r *rand.Rand, depth int) string {
	return `
	@first(xs k) = ~xs !k {#Nil: k  #Cons{h t}: h}
	@pick(n !k) = ~n !k {0: k  1: λx x  p: #Cons{p k}}
	@main = λf λg ` + wildTerm(r, &[]string{"f", "g"}, depth)
}

// wildTerm returns a term that is affine, but need not make sense.
func wildTerm(r *rand.Rand, free *[]string, depth int) string {
	part := func(names ...string) string {
		*free = append(*free, names...)
		text := wildTerm(r, free, depth-1)
		*free = slices.DeleteFunc(*free, func(name string) bool { return slices.Contains(names, name) })
		return text
	}
	if n := len(*free); n > 0 && (depth <= 0 || r.IntN(4) == 0) {
		i := r.IntN(n)
		name := (*free)[i]
		*free = slices.Delete(*free, i, i+1)
		return name
	}
	if depth <= 0 {
		return []string{"0", "1", "3", "'a'", "#Nil{}", "*", "λi i"}[r.IntN(7)]
	}
	a, b := fmt.Sprint("a", depth), fmt.Sprint("b", depth)
	switch r.IntN(12) {
	case 0, 1, 2:
		return fmt.Sprintf("λ%s %s", a, part(a))
	case 3:
		return fmt.Sprintf("( %s %s)", part(), part())
	case 4:
		return fmt.Sprintf("&%d{%s %s}", r.IntN(2), part(), part())
	case 5, 6:
		return fmt.Sprintf("!&%d{%s %s} = %s %s", r.IntN(2), a, b, part(), part(a, b))
	case 7:
		return fmt.Sprintf("#Cons{%s %s}", part(), part())
	case 8:
		return fmt.Sprintf("(+ %s %s)", part(), part())
	case 9:
		return fmt.Sprintf("~%s {#Nil: %s %s: %s}", part(), part(), a, part(a))
	case 10:
		return fmt.Sprintf("@first(%s %s)", part(), part())
	default:
		return fmt.Sprintf("@pick(%s %s)", part(), part())
	}
}

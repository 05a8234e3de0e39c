package hvm

import (
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/iris-gp/irisgp/internal/testenv"
)

func tooDeep(text string, limit int) bool {
	s := &scanner{position: position{&source{text: text}, 0}}
	s.checkDepth(limit)
	return s.err != nil
}

func TestTheLimitOnNestingIsExact(t *testing.T) {
	// Each puts one more term around X.
	forms := []string{
		"λx X", "λx. X", "( X 1)", "(+ 1 X)", "(<= X, ')')", "(!= X *)", "(* X \"(\")", "(& 1 X)", "[1, X]", "@f(@g X)", "#A {#B{} X}", "&1{X []}",
		"!x = X; 1", "!x = 1 X", "!!x = X 1", "!! X 1", "!&0{a b} = 1; X", "~X {0: 1 p: 2}", "~1 !a !b = X {0: 1}", "~1 {#A{x y}: X; z: 1}", "~1 {0: 1 p: // (\n X}",
	}
	r := rand.New(rand.NewPCG(1, 2))
	for range 2000 {
		text, depth := "0", 1+r.IntN(8)
		for range depth {
			text = strings.Replace(forms[r.IntN(len(forms))], "X", text, 1)
		}
		if tooDeep(text+" @next = [[[[[[[[[1]]]]]]]]]", depth) || !tooDeep(text, depth-1) {
			t.Fatalf("%s is not found to be %d deep", text, depth)
		}
	}
}

func TestTooDeepATextIsRefusedUnparsed(t *testing.T) {
	text := "@one = 1\n@main = " + strings.Repeat("~", maxNesting+1)
	n := testenv.Allocations(func() { wantSyntaxError(t, text, "2:2097161: terms are nested more than 2097152 deep") })
	if n > 1000 {
		t.Errorf("%v allocations", n)
	}
}

func FuzzCheckDepth(f *testing.F) {
	f.Add("~λx (+ x 'a') !k = [1] {#A{b}: !!y = &0{1 2}; @f(y)}")
	f.Fuzz(func(t *testing.T, text string) {
		if tooDeep(text, 3) && !tooDeep(text, 2) {
			t.Fatal("deeper than 3, but not than 2")
		}
	})
}

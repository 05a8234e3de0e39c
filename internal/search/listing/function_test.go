package listing

import (
	"strings"
	"testing"

	"github.com/iris-gp/irisgp/internal/genome"
	"github.com/iris-gp/irisgp/internal/machines"
	"github.com/iris-gp/irisgp/internal/machines/capability"
	"github.com/iris-gp/irisgp/internal/search/proposal"
)

func TestListingCallsTheUsersFunctions(t *testing.T) {
	t.Parallel()
	m, _ := machines.Named("butterfly")
	for _, c := range []struct{ own, entry, instructions string }{
		{"def own(n: int) -> int:\n return n * n % 17\n", "def f(a: int, b: int) -> int:\n return own(a + b) + a", "add"},
		{"def own(n: int) -> bool:\n return n * n % 17 < 5\n", "def f(n: int) -> int:\n s = 0\n for i in range(n):\n  s += int(own(i))\n return s", "add for"},
		{"def own(a: int, b: int, c: int, d: int) -> int:\n return (a * b + c * c) % 17 - d\n", "def f(a: int, b: int) -> int:\n return own(a, b, a, b)", "own"},
	} {
		task, shape := taskOf(t, c.own+c.entry, 0), parse(t, c.own+c.entry).Main()
		o := genome.Options{Inputs: shape.Inputs(), Outputs: shape.Results, Library: parse(t, c.own), Instructions: strings.Fields(c.instructions)}
		e, err := genome.New(capability.Of(m).Compiler, o)
		if err != nil {
			t.Fatal(err)
		}
		p := problemOf(t, task, e)
		if text := p.Source(solve(t, p, task.Test, proposal.Listing, nil)).String(); strings.Count(text, "own(") < 2 {
			t.Errorf("it proposes\n%s", text)
		}
	}
}

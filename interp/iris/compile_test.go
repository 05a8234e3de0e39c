package iris

import (
	"testing"

	typed "github.com/iris-gp/irisgp/internal/program"
	"github.com/iris-gp/irisgp/interp"
)

func TestFibonacciCompilesAsTheManualShows(t *testing.T) {
	var p typed.Program
	p.Reset()
	f := p.Define("f")
	n, a, b := f.Declare("n", typed.Int), f.Declare("a", typed.Int), f.Declare("b", typed.Int)
	read := func(v typed.Var) typed.Ref { return p.Read(v, typed.Int) }
	var body, turn, results typed.Block
	p.Add(&turn, typed.Assign, a, p.Apply(typed.Add, typed.Int, read(a), read(b)))
	p.Add(&turn, typed.Assign, b, p.Apply(typed.Sub, typed.Int, read(a), read(b)))
	p.Add(&results, typed.Item, typed.NoVar, read(a))
	p.Add(&body, typed.Assign, a, p.Int(0))
	p.Add(&body, typed.Assign, b, p.Int(1))
	p.Add(&body, typed.Repeat, typed.NoVar, read(n)).Body = turn.First
	p.Add(&body, typed.Return, typed.NoVar, results.First)
	f.Params, f.Results, f.Body = 1, []typed.Type{typed.Int}, body.First

	backend := newBackend()
	if _, err := backend.Load(&p, nil); err != nil {
		t.Fatal(err)
	}
	const want = "0,2,0,1,1,2,-0.1,2,19,0,0,0,0,1,1,0,2,0,1,0,0,2,1,0,2,0,1,1\n"
	if got, _ := backend.Program().Export("iris"); string(got) != want {
		t.Errorf("got %swant %s", got, want)
	}
	if out, _ := backend.Run([]number{interp.Int(30)}, interp.Limits{Steps: 99}); out[0] != interp.Int(832040) {
		t.Errorf("got %v, want 832040", out)
	}
}

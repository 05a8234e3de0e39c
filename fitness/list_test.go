package fitness

import (
	"testing"

	"github.com/iris-gp/irisgp/interp"
)

func TestAListCountsAsOneInput(t *testing.T) {
	of := func(in ...int64) Case {
		c := Case{Out: []interp.Number{{}}}
		for _, n := range in {
			c.In = append(c.In, interp.Int(n))
		}
		return c
	}
	task := Task{Training: []Case{of(2, 7, 8, 5), of(0, 5)}, Lists: []bool{true, false}}
	if inputs, _, err := task.Arity(); inputs != 2 || err != nil {
		t.Errorf("got %d inputs, %v", inputs, err)
	}
	for _, bad := range []Case{of(), of(3, 1, 1), of(-1, 5), of(1, 1), of(0, 5, 5)} {
		task.Test = []Case{bad}
		if _, _, err := task.Arity(); err == nil {
			t.Errorf("%v passes for a list and a number", bad.In)
		}
	}
}

package experiment

import (
	"strings"
	"testing"

	"github.com/iris-gp/irisgp/interp"
)

func TestAMachineWithoutListsRefusesAListTask(t *testing.T) {
	_, _, err := wire("{machine: iris-bytecode, problem: {builtin: list-sum}}")
	if err == nil || !strings.Contains(err.Error(), "has a list, and the iris-bytecode machine has no lists; use: iris, stack, butterfly, hvm") {
		t.Errorf("got %v", err)
	}
}

func TestListTasksAreSolvedAndExported(t *testing.T) {
	for name, want := range map[string]string{"list-sum": "1207", "list-length": "3"} {
		e, err := Load("hvm-list-sum.yaml", Settings("problem.builtin="+name, "seed=1"))
		if err != nil {
			t.Fatal(err)
		}
		task, _, err := e.Task()
		if err != nil {
			t.Fatal(err)
		}
		w, err := e.Wire(task, 1)
		for err == nil && w.Search.Progress().FitAt == 0 && w.Search.Progress().Generations < 100 {
			_, err = w.Search.Step(t.Context())
		}
		if err != nil {
			t.Fatal(err)
		}
		text, err := w.Encoding.Program(w.Search.Hall()[0].Genome).Export("hvm")
		if err != nil {
			t.Fatal(err)
		}
		program, err := e.Machine.Parse(text)
		if err != nil {
			t.Fatal(err)
		}
		if result, err := program.Exec(interp.Request{Input: new("[1000,7,200]")}); err != nil || strings.Join(result.Values, ",") != want {
			t.Errorf("%s: %s gives %+v, %v", name, text, result, err)
		}
	}
}

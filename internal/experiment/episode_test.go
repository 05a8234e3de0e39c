package experiment

import (
	"os"
	"path/filepath"
	"testing"
)

func TestFaultsOfEpisodes(t *testing.T) {
	const own = "sensors: {x: float}, actions: {push: bool}, ticks: 5"
	for problem, want := range map[string]string{
		"{world: cartpole}":                          `problem.world: unknown world "cartpole"; did you mean "cart-pole"?`,
		"{world: ant, builtin: gcd}":                 "problem.builtin is given too",
		"{world: ant, sensors: {x: int}}":            "problem.world is given too",
		"{world: ant, actions: {x: int}}":            "a built-in world has its own actions",
		"{world: ant, starts: {test: 5}}":            "the ant has one start",
		"{world: ant, memory: {turn: int}}":          `the name "turn" is given twice`,
		"{world: ant, memory: [int]}":                "problem.memory: want names with types",
		"{world: ant, memory: {a: list of int}}":     `problem.memory.a: unknown type "list of int"`,
		"{world: ant, trail: nowhere.txt}":           "nowhere.txt: no such file",
		`{world: ant, trail: ".#\n.?\n"}`:            "problem.trail: in its line 2, column 2",
		"{world: sudoku, trail: t.txt}":              "goes only with `world: ant`",
		"{world: ant}\nmetric: log":                  "e.yaml:2: metric: the world measures the error",
		"{world: ant}\ngenome: statements":           "problem.world: this needs the genome program",
		"{world: ant}\nmachine: iris-bytecode":       "takes no typed program",
		"{world: cart-pole}\nmachine: stack":         "float, which the stack machine cannot hold",
		"{builtin: gcd, ticks: 5}":                   "problem.ticks: this key goes only with problem.world or problem.sensors",
		"{sensors: {}}":                              "there is no sensor",
		"{sensors: {x: int, x: int}}":                `the name "x" is given twice`,
		"{sensors: {x: int}}":                        "problem.actions: problem.sensors needs",
		"{sensors: {x: int}, actions: {y: int}}":     "problem.ticks: problem.sensors needs",
		"{" + own + "}":                              "there is no world to play in",
		"{" + own + ", starts: {training: 100_000}}": "problem.starts.training: want",
	} {
		_, _, err := wire("problem: " + problem)
		wantFault(t, err, want)
	}
}

func TestAnExperimentKeepsItsTrail(t *testing.T) {
	path := filepath.Join(t.TempDir(), "trail.txt")
	for text, want := range map[string]string{"\ufeff.#\r\n.. \r\n\r\n": "", ".#\n.o\n": path + ":2:2: 'o' is no cell"} {
		if err := os.WriteFile(path, []byte(text), 0o600); err != nil {
			t.Fatal(err)
		}
		w, _, err := wire("problem: {world: ant, trail: '" + path + "'}")
		if want != "" {
			wantFault(t, err, want)
		} else if err != nil || w.Spec.Problem.Trail != "S#\n..\n" {
			t.Errorf("%q is not kept: %v", text, err)
		}
	}
}

func TestAnEpisodeStartsFromAProgram(t *testing.T) {
	path := filepath.Join(t.TempDir(), "ant.py")
	const walker = "def f(food: bool, m: int) -> tuple[int, int]:\n    m = 0 if food else (m + 1) % 5\n    return m, m\n"
	for text, want := range map[string]string{walker: "", "def f(food: int, m: int) -> tuple[int, int]:\n    return m, m\n": "this task needs (bool, int) -> (int, int)"} {
		if err := os.WriteFile(path, []byte(text), 0o600); err != nil {
			t.Fatal(err)
		}
		e, err := Load("ant", Settings("start_from='"+path+"'"))
		if err != nil {
			t.Fatal(err)
		}
		task, _, _ := e.Task()
		w, _, err := e.WireFromProgram(task, 1)
		if want != "" {
			wantFault(t, err, want)
		} else if err != nil || !w.Search.Hall()[0].Fits() {
			t.Errorf("the ant does not eat its trail: %v", err)
		}
	}
}

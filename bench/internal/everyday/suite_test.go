package everyday

import (
	"math"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"
	"testing"
)

func allTasks() []Task {
	return slices.Concat(mapped(Classes, func(c Class) []Task { return c.Tasks })...)
}

func TestClassesAndHalves(t *testing.T) {
	names := mapped(allTasks(), func(task Task) string { return task.Name })
	if len(names) < 120 || 3*len(nested) < len(names) {
		t.Errorf("%d tasks, %d of them nested; want at least 120, and a third nested", len(names), len(nested))
	}
	for _, name := range names {
		if occurrences(names, name) > 1 {
			t.Errorf("two tasks are named %s", name)
		}
	}
	for _, class := range Classes {
		for _, half := range []string{Tuning, Reporting} {
			size := count(class.Tasks, func(task Task) bool { return task.Half() == half })
			t.Logf("%s has %d %s tasks", class.Name, size, half)
			if 3*size < len(class.Tasks) {
				t.Errorf("%s has %d %s tasks of %d; want at least a third", class.Name, size, half, len(class.Tasks))
			}
		}
	}
}

// Another hash would put tasks that were tuned on in the reporting half.
func TestHalvesAreFixed(t *testing.T) {
	for name, want := range map[string]string{"sort": Tuning, "digit-sum": Tuning, "is-prime": Reporting, "fizz-buzz": Reporting, "mean": Tuning, "nth-prime": Tuning} {
		if got := (Task{Name: name}).Half(); got != want {
			t.Errorf("%s is in the %s half, want %s", name, got, want)
		}
	}
}

func TestOnlyOneClassHasTextOrFloats(t *testing.T) {
	for _, class := range Classes {
		for _, task := range class.Tasks {
			c := task.draw(rand.New(rand.NewPCG(1, 1)))
			has := slices.ContainsFunc(append(c.in, c.out), func(l literal) bool { return l.holds("string") || l.holds("float") })
			if has != (class.Name == "text-and-floats") {
				t.Errorf("%s is in the wrong class, %s", task.Name, class.Name)
			}
		}
	}
}

func TestCases(t *testing.T) {
	for _, task := range allTasks() {
		t.Run(task.Name, func(t *testing.T) {
			cases := task.cases()
			if len(cases) < 100 {
				t.Fatalf("%d cases, want at least 100", len(cases))
			}
			if !slices.EqualFunc(cases, task.cases(), func(a, b example) bool { return slices.Equal(a.in, b.in) && a.out == b.out }) {
				t.Error("the cases differ when they are made again")
			}
			if len(distinct(mapped(cases, example.inputs))) < len(cases) {
				t.Error("two cases have the same inputs")
			}
			checkAnswers(t, task, cases)
			checkVariety(t, cases[:len(cases)/2])
			checkVariety(t, cases[len(cases)/2:])
			for _, c := range cases {
				for _, l := range append(c.in, c.out) {
					checkRange(t, l)
				}
			}
		})
	}
}

// checkAnswers checks that fresh draws contradict no case.
func checkAnswers(t *testing.T, task Task, cases []example) {
	t.Helper()
	answers := map[string]literal{}
	for _, c := range cases {
		answers[c.inputs()] = c.out
	}
	r := rand.New(rand.NewPCG(1, 1))
	for range 200 {
		c := task.draw(r)
		if answer, ok := answers[c.inputs()]; ok && answer != c.out {
			t.Fatalf("%s gives both %s and %s", c.inputs(), answer.text, c.out.text)
		}
	}
}

// checkVariety checks that no constant is right on more than two thirds of the cases.
func checkVariety(t *testing.T, cases []example) {
	t.Helper()
	times := map[literal]int{}
	for _, c := range cases {
		times[c.out]++
	}
	for out, n := range times {
		if 3*n > 2*len(cases) {
			t.Errorf("%d of %d cases give %s", n, len(cases), out.text)
		}
	}
}

// checkRange checks that each number is finite, and within the signed 32-bit integers.
func checkRange(t *testing.T, l literal) {
	t.Helper()
	if !l.holds("int") && !l.holds("float") {
		return
	}
	for _, text := range strings.FieldsFunc(l.text, func(c rune) bool { return strings.ContainsRune("[, ]", c) }) {
		x, err := strconv.ParseFloat(text, 64)
		if err != nil || math.IsNaN(x) || x < math.MinInt32 || x > math.MaxInt32 {
			t.Fatalf("%s is out of range", text)
		}
	}
}

// holds reports whether l is of the type, or a list of it.
func (l literal) holds(typeName string) bool { return strings.HasSuffix(l.typeName, typeName) }

func TestExperiment(t *testing.T) {
	constant := func([]string, bool, int) []float64 { return []float64{2.5, -1} }
	got := ternary("example", among([]string{`a"b`}), among(true), among(7), constant).Experiment()
	const want = `problem:
  split: ordered
  holdout: 0.5
  tolerance: 1e-4
  types:
    input1: list of string
    input2: bool
    input3: int
    output1: list of float
  cases:
    - {in: [["a\"b"], true, 7], out: [[2.500000, -1.000000]]}
`
	if got != want {
		t.Errorf("got\n%s\nwant\n%s", got, want)
	}
}

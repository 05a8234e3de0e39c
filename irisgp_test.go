package irisgp_test

import (
	"bytes"
	"context"
	"errors"
	"go/ast"
	"go/parser"
	"go/token"
	"go/types"
	"math"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/iris-gp/irisgp"
)

func must[T any](value T, err error) func(*testing.T) T {
	return func(t *testing.T) T {
		t.Helper()
		if err != nil {
			t.Fatal(err)
		}
		return value
	}
}

// brief keeps a search to a few small generations.
func brief(c ...string) []irisgp.Option {
	return []irisgp.Option{irisgp.Seed(1), irisgp.Workers(1), irisgp.Set("stop={generations: 4}", "search={islands: 2, population: 30}"), irisgp.Set(c...)}
}

func finished(t *testing.T, e *irisgp.Experiment) *irisgp.Run {
	t.Helper()
	return must(e.Run(t.Context(), t.TempDir(), nil))(t)
}

func history(t *testing.T, dir string) []byte {
	t.Helper()
	return must(os.ReadFile(filepath.Join(dir, "history.csv")))(t)
}

func TestAStoppedRunResumesToTheSameEnd(t *testing.T) {
	t.Parallel()
	e := must(irisgp.Load("nth-prime", brief()...))(t)
	whole, dir := finished(t, e), t.TempDir()

	ctx, cancel := context.WithCancel(t.Context())
	r, err := e.Run(ctx, dir, func(irisgp.Progress) bool {
		cancel()
		return true
	})
	if !errors.Is(err, context.Canceled) || r == nil {
		t.Fatalf("a cancelled run gives %v, %v", r, err)
	}
	r = must(irisgp.Resume(t.Context(), dir, func(irisgp.Progress) bool { return false }))(t)
	if result := must(r.Result())(t); result.Stopped != "interrupted" || result.Generations != 2 {
		t.Errorf("the callback ended it as %+v", result)
	}
	must(irisgp.Resume(t.Context(), dir, nil))(t)
	got, want := must(must(irisgp.Open(dir))(t).Result())(t), must(whole.Result())(t)
	got.Elapsed = want.Elapsed
	if got != want || got.Stopped != "generations" || !bytes.Equal(history(t, dir), history(t, whole.Dir())) {
		t.Errorf("got %+v, want %+v, with the same history", got, want)
	}
	if diff := cmp.Diff(individuals(t, whole), individuals(t, must(irisgp.Open(dir))(t))); diff != "" {
		t.Errorf("the ancestry or the population differs:\n%s", diff)
	}
}

// individuals returns the ancestry of a run's best program, and then its population.
func individuals(t *testing.T, r *irisgp.Run) []irisgp.Individual {
	t.Helper()
	best := must(r.Best())(t)
	all := must(best.Ancestry())(t)
	if last := all[len(all)-1]; last.Pseudo != best.String() || last.Error != best.Score().Error {
		t.Errorf("the ancestry of\n%vends in %+v", best, last)
	}
	ancestors := len(all)
	for m, err := range r.Population() {
		all = append(all, must(m, err)(t))
	}
	if len(all) < ancestors+10 {
		t.Errorf("the population is %v", all[ancestors:])
	}
	return all
}

func flowers() []irisgp.Column {
	table := []irisgp.Column{{Name: `petal "length"; cm`}, {Name: "soil"}, {Name: "kind"}}
	for i := range 60 {
		table[0].Numbers = append(table[0].Numbers, float64(i)/4)
		table[1].Texts = append(table[1].Texts, []string{"clay, wet", "sand", "peat"}[i%3])
		table[2].Texts = append(table[2].Texts, []string{"low", "tall"}[i/30])
	}
	return table
}

func TestATableOfLabelsGivesAClassifier(t *testing.T) {
	t.Parallel()
	r := finished(t, must(irisgp.FromTable(flowers(), brief()...))(t))
	moved := filepath.Join(t.TempDir(), "moved")
	if err := os.Rename(r.Dir(), moved); err != nil {
		t.Fatal(err)
	}
	r = must(irisgp.Resume(t.Context(), moved, nil, irisgp.Set("stop.generations=5")))(t)
	best := must(r.Best())(t)
	answers := must(best.Predict([]irisgp.Column{
		{Name: "soil", Texts: []string{"sand", "clay, wet", "peat"}},
		{Name: `petal "length"; cm`, Numbers: []float64{1, 14, math.NaN()}},
	}))(t)
	if !slices.Equal(answers[0].Texts, []string{"low", "tall", ""}) || answers[2].Name != "probability_tall" || answers[2].Numbers[1] < 0.5 || !math.IsNaN(answers[2].Numbers[2]) {
		t.Errorf("got %v", answers)
	}
	type flower struct {
		Length float64
		Soil   string
	}
	kind := must(irisgp.Func[flower, string](best))(t)
	if got := must(kind(flower{14, "peat"}))(t); got != "tall" {
		t.Errorf("got %q", got)
	}
	if _, err := kind(flower{14, "moss"}); !errors.Is(err, irisgp.ErrInput) {
		t.Errorf("an unknown category gives %v", err)
	}
}

func TestARunOnATableRepeatsFromItsFolder(t *testing.T) {
	t.Parallel()
	table := flowers()[:2]
	slices.Reverse(table)
	r := finished(t, must(irisgp.FromTable(table, brief()...))(t))
	again := finished(t, must(irisgp.Load(filepath.Join(r.Dir(), "experiment.yaml")))(t))
	if !bytes.Equal(history(t, r.Dir()), history(t, again.Dir())) {
		t.Error("the histories differ")
	}
	front := must(r.Front())(t)
	if first, last := front[0].Score(), front[len(front)-1].Score(); first.Size >= last.Size || first.Error <= last.Error {
		t.Errorf("the front goes from %+v to %+v", first, last)
	}
}

// echoed synthesises the identity on some values, and wants it to give each back.
func echoed[T any](t *testing.T, equal func(a, b T) bool, values ...T) {
	t.Helper()
	var cases []irisgp.Case[T, T]
	for _, v := range values {
		cases = append(cases, irisgp.Case[T, T]{In: v, Out: v})
	}
	r := finished(t, must(irisgp.FromCases(cases, brief("problem.holdout=0", "stop.generations=20", "search.shrink=0")...))(t))
	f := must(irisgp.Func[T, T](must(r.Best())(t)))(t)
	for _, v := range values {
		if got := must(f(v))(t); !equal(got, v) {
			t.Errorf("got %v for %v", got, v)
		}
	}
}

func same[T comparable](a, b T) bool { return a == b }

func TestGoValuesPassThroughAProgram(t *testing.T) {
	t.Parallel()
	echoed(t, same, "12", "007", "", "true", " a\"b\n\x00é😀")
	echoed(t, same, int64(-3), 0, 1<<40, 9)
	echoed(t, same, true, false)
	echoed(t, same, 1.0, 2, 3, 5, 8, 13)
	echoed(t, slices.Equal, []float64{0.5, 1e-7}, nil, []float64{2})
	echoed(t, slices.Equal, []string{"a b", ""}, nil, []string{"1"})
}

func TestAnOpenedRunIsExportedPlottedAndReported(t *testing.T) {
	t.Parallel()
	r := must(irisgp.Open(finished(t, must(irisgp.Load("nth-prime", brief()...))(t)).Dir()))(t)
	var summary bytes.Buffer
	folder := t.TempDir()
	if err := errors.Join(r.WriteSummary(t.Context(), &summary), r.ExportFile(filepath.Join(folder, "prime.go"), irisgp.Export{Format: "go", Package: "p"})); err != nil {
		t.Fatal(err)
	}
	for want, text := range map[string][]byte{
		"def prime(":     must(r.Export(irisgp.Export{Format: "python", Func: "prime"}))(t),
		"func TestPrime": must(os.ReadFile(filepath.Join(folder, "prime_test.go")))(t),
		"</svg>":         must(r.Plot("svg"))(t),
		`id="operators"`: must(r.Report(t.Context()))(t),
		`"seed": 1`:      must(r.ResultJSON())(t),
		"Not solved":     summary.Bytes(),
	} {
		if !bytes.Contains(text, []byte(want)) {
			t.Errorf("there is no %q in\n%s", want, text)
		}
	}
}

func failure[T any](_ T, err error) error { return err }

func TestBadInputIsNamed(t *testing.T) {
	t.Parallel()
	r := finished(t, must(irisgp.Load("nth-prime", brief()...))(t))
	best := must(r.Best())(t)
	for want, err := range map[string]error{
		`experiment:1: unknown key "problm"`: failure(irisgp.Parse("problm: 1")),
		"want a positive time":               failure(irisgp.Load("fib", irisgp.Set("stop.time=soon"))),
		"from 1 to 1024, not -1":             failure(irisgp.Load("fib", irisgp.Workers(-1))),
		"a cluster needs a URL":              failure(irisgp.Load("fib", irisgp.Distribute(irisgp.Cluster{}))),
		"the table is empty":                 failure(irisgp.FromTable(nil)),
		`"b" has 0 rows, and "a" has 1`:      failure(irisgp.FromTable([]irisgp.Column{{Name: "a", Numbers: []float64{1}}, {Name: "b"}})),
		"there are no cases":                 failure(irisgp.FromCases[int, int](nil)),
		"no type like [][]int":               failure(irisgp.FromCases([]irisgp.Case[[][]int, int]{{}})),
		"the field x of":                     failure(irisgp.FromCases([]irisgp.Case[struct{ x int }, int]{{}})),
		"cases:2: ":                          failure(irisgp.FromCases([]irisgp.Case[float64, float64]{{1, 2}, {math.NaN(), 1}})),
		"a run never overwrites":             failure(must(irisgp.Load("fib"))(t).Run(t.Context(), r.Dir(), nil)),
		"keeps its settings":                 failure(irisgp.Open(r.Dir(), irisgp.Seed(2))),
		"unknown format of a plot":           failure(r.Plot("gif")),
		"which is no func(string) int":       failure(irisgp.Func[string, int](best)),
		"1.5 is not whole":                   failure(must(irisgp.Func[float64, int](best))(t)(1.5)),
	} {
		if !errors.Is(err, irisgp.ErrInput) || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want bad input with %q", err, want)
		}
	}
}

// A caller could not name such a type, and a change to it would break the package's promise.
func TestNoInternalTypeIsExposed(t *testing.T) {
	t.Parallel()
	for _, name := range must(filepath.Glob("*.go"))(t) {
		file := must(parser.ParseFile(token.NewFileSet(), name, nil, 0))(t)
		internal := map[string]bool{}
		for _, i := range file.Imports {
			internal[path.Base(strings.Trim(i.Path.Value, `"`))] = strings.Contains(i.Path.Value, "/internal/")
		}
		ast.FileExports(file)
		ast.Inspect(file, func(n ast.Node) bool {
			switch n := n.(type) {
			case *ast.BlockStmt:
				return false
			case *ast.FuncDecl:
				return n.Recv == nil || ast.IsExported(strings.TrimPrefix(types.ExprString(n.Recv.List[0].Type), "*"))
			case *ast.SelectorExpr:
				if pkg := types.ExprString(n.X); internal[pkg] && n.Sel.Name != "ErrInput" { // whose type is error
					t.Errorf("%s exposes %s.%s", name, pkg, n.Sel.Name)
				}
			}
			return true
		})
	}
}

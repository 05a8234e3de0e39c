package stackvm

import (
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/iris-gp/irisgp/internal/input/notation"
	"github.com/iris-gp/irisgp/internal/testenv"
	"github.com/iris-gp/irisgp/interp"
)

// A source is a function for a test, with empty lists left out.
type source struct {
	functions                             []source
	constants, locals, refs, frees, names string
	params                                int
	code                                  string
}

func (s source) String() string {
	return fmt.Sprintf("function { functions = [%s], constants = [%s], parameter_count = %d, local_vars = [%s], "+
		"local_ref_vars = [%s], free_vars = [%s], names = [%s], instructions = [%s] }",
		joined(s.functions, source.String), s.constants, s.params, s.locals, s.refs, s.frees, s.names, s.code)
}

func mustParse(tb testing.TB, text string) *bytecode {
	tb.Helper()
	p, fault := parse([]byte(text))
	if fault != nil {
		tb.Fatalf("%s: %v", text, fault)
	}
	return p
}

// sandbox returns a program that runs some code. In the code, # and a constant stand
// for the load_const that pushes it.
func sandbox(code string) source {
	var constants []string
	words := strings.Fields(code)
	for i, word := range words {
		if constant, ok := strings.CutPrefix(word, "#"); ok {
			words[i], constants = fmt.Sprint("load_const ", len(constants)), append(constants, constant)
		}
	}
	return source{
		functions: []source{
			0: {params: 1}, 1: {}, 2: {params: 1},
			3: {params: 2, locals: "a, b", code: "load_local 0 load_local 1 sub return"},
			4: {frees: "c, d", code: "push_ref 0 load_ref push_ref 1 load_ref sub return"},
			5: {constants: "1, 2", code: "load_const 0 load_const 1"},
			6: {code: "goto 1"},
			7: {params: 1, locals: "n", refs: "n", code: "load_func 0 push_ref 0 alloc_closure 1 return", functions: []source{
				{constants: "1", frees: "n", code: "push_ref 0 dup load_ref load_const 0 add store_ref push_ref 0 load_ref return"},
			}},
			8:  {params: 2, locals: "a, a", code: "load_local 0 return"},
			9:  {params: 1, code: "goto 1"},
			10: {locals: "a", code: "load_local 0 return"},
			11: {code: "pop"},
			12: {names: "g", code: "load_global 0 return"},
		},
		constants: strings.Join(constants, ", "), locals: "a, b, c, d", refs: "c, d, e", frees: "z", names: "f, g", code: strings.Join(words, " "),
	}
}

// outcomeOf returns what a program printed and then what it left, or its halt.
func outcomeOf(t *testing.T, s source, stdin string) (string, interp.Result) {
	t.Helper()
	var out strings.Builder
	result, err := mustParse(t, s.String()).Exec(interp.Request{Input: new(""), Stdin: strings.NewReader(stdin), Stdout: &out})
	if err != nil {
		t.Fatal(err)
	}
	if failed := result.Kind != interp.Done; failed != strings.HasPrefix(result.Exception, result.Halt+": ") {
		t.Errorf("the halt %s has the exception %q", result.Halt, result.Exception)
	} else if failed {
		return out.String() + strings.TrimSuffix(result.Halt, "Exception"), result
	}
	return out.String() + strings.Join(result.Values, ","), result
}

func TestInstructions(t *testing.T) {
	text, err := os.ReadFile("testdata/instructions.txt")
	if err != nil {
		t.Fatal(err)
	}
	for line := range strings.Lines(string(text)) {
		code, want, ok := strings.Cut(strings.TrimSpace(line), " =>")
		if !ok {
			continue
		}
		want = strings.ReplaceAll(strings.TrimSpace(want), `\n`, "\n")
		if got, result := outcomeOf(t, sandbox(code), "12\r\nlast"); got != want {
			t.Errorf("%s: got %q, want %q (%s)", code, got, want, result.Exception)
		}
	}
}

func TestCourseCases(t *testing.T) {
	paths, _ := filepath.Glob(filepath.Join(testenv.Shared(t, "cases/stack-vm"), "*", "*.mitbc"))
	if len(paths) == 0 {
		t.Fatal("there are no cases")
	}
	for _, path := range paths {
		read := func(extension string) string {
			text, err := os.ReadFile(strings.TrimSuffix(path, ".mitbc") + extension)
			if err != nil && extension != ".err" {
				t.Fatal(err)
			}
			return string(text)
		}
		parsed := mustParse(t, read(".mitbc"))
		for _, p := range []*bytecode{parsed, mustParse(t, string(parsed.text()))} {
			var out strings.Builder
			result, err := p.Exec(interp.Request{Stdout: &out})
			exception, _, _ := strings.Cut(result.Exception, ":")
			if err != nil || out.String() != read(".out") || exception != strings.TrimSpace(read(".err")) || result.Values != nil {
				t.Errorf("%s printed %q and gave %+v (%v)", path, out.String(), result, err)
			}
		}
	}
}

func TestExceptionsSayWhereAndWhy(t *testing.T) {
	for code, want := range map[string]string{
		"#1 #None add":         "IllegalCastException: want an Integer, not None (at add on line 1)",
		"load_global 1":        "UninitializedVariableException: g has no value (at load_global 1 on line 1)",
		"push_ref 1 load_ref":  "UninitializedVariableException: d has no value (at load_ref on line 1)",
		"#1 #0 div":            "IllegalArithmeticException: division by zero (at div on line 1)",
		"call 2":               "InsufficientStackException: the stack holds 0 of the 3 values needed (at call 2 on line 1)",
		"load_func 3 call 0":   "RuntimeException: the number of arguments is 0, but the function takes 2 (at call 0 on line 1)",
		"load_func 6 call 0":   "RuntimeException: a function that was called with an operand must return (at the end of a function, after line 1)",
		"#0 load_func 10 call": "UninitializedVariableException: a has no value (at load_local 0 on line 1)",
	} {
		if _, result := outcomeOf(t, sandbox(code), ""); result.Exception != want {
			t.Errorf("%s: got %q, want %q", code, result.Exception, want)
		}
	}
}

func TestInputs(t *testing.T) {
	p := mustParse(t, source{params: 2, locals: "a, b", code: "load_local 1 load_local 0"}.String())
	if result, err := p.Exec(interp.Request{Input: new(" 3, -2147483648")}); err != nil || !slices.Equal(result.Values, []string{"-2147483648", "3"}) {
		t.Errorf("got %+v (%v)", result, err)
	}
	if result, _ := p.Exec(interp.Request{}); !strings.Contains(result.Exception, "--input") {
		t.Errorf("without inputs, got %q", result.Exception)
	}
	for input, want := range map[string]string{"": "is 0, but", "1,2,3": "is 3, but", "1,": "value 2", "1.5,2": "value 1", "1,2147483648": "value 2"} {
		if _, err := p.Exec(interp.Request{Input: &input}); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: got %v, want %q", input, err, want)
		}
	}
	if _, err := mustParse(t, source{params: 1}.String()).Exec(interp.Request{Input: new("1")}); err == nil {
		t.Error("a parameter with no variable took an input")
	}
}

func TestHold(t *testing.T) {
	for n, want := range map[interp.Number]bool{
		interp.Int(1<<31 - 1): true, interp.Int(-1 << 31): true, interp.Float(6): true,
		interp.Int(1 << 31): false, interp.Int(-1<<31 - 1): false, interp.Float(0.5): false, interp.Uint(1<<64 - 1): false,
	} {
		if _, got := New().Hold(n); got != want {
			t.Errorf("Hold(%v) is %v", n, got)
		}
	}
}

func TestStepLimitIsExact(t *testing.T) {
	p := mustParse(t, sandbox("#1 #2 add store_local 0 load_local 0").String())
	for limit, want := range map[int]string{1: "limit", 3: "limit", 4: "limit", 5: "end"} {
		if result, _ := p.Exec(interp.Request{Limits: interp.Limits{Steps: limit}}); result.Halt != want || result.Steps != limit {
			t.Errorf("limit %d: got %+v", limit, result)
		}
	}
}

func TestBounds(t *testing.T) {
	recursion := source{names: "f", code: "load_global 0 call 0"}
	for name, c := range map[string]struct {
		source
		want string
	}{
		"recursion": {source{functions: []source{recursion}, names: "f", code: "load_func 0 dup store_global 0 call 0"}, "depth"},
		"stack":     {sandbox("#1 dup goto -1"), "memory"},
		"string":    {sandbox(`#"ab" dup add goto -2`), "memory"},
		"heap":      {sandbox(`#"ab"` + strings.Repeat(" dup add", 21) + ` dup #"" add goto -3`), "memory"},
	} {
		if got, _ := outcomeOf(t, c.source, ""); got != c.want {
			t.Errorf("%s: got %.100s, want %s", name, got, c.want)
		}
	}
}

// times repeats straight code, with b counting down to 1.
func times(n int, body string) string {
	length := 0
	for word := range strings.FieldsSeq(body) {
		length += int(bit(!isDigit(word[0])))
	}
	return fmt.Sprintf(" #%d store_local 1 %s load_local 1 #1 sub dup store_local 1 #0 gt if -%d ", n, body, length+7)
}

func TestGarbageIsCollectedAndTheRestKept(t *testing.T) {
	code := `alloc_record store_global 0 load_func 7 #0 call 1 store_local 2` +
		times(200_000, `load_func 7 #0 call 1 pop  alloc_record #"x" load_local 1 add field_store 0  load_local 2 call 0 pop
			load_global 0 #"k" load_local 1 #50000 div add #"v" load_local 1 add index_store`) +
		`load_global 0 load_local 2 call 0`
	var vm vm
	vm.load(mustParse(t, sandbox(code).String()))
	for range 2 {
		vm.start(nil, nil, execSteps)
		h := vm.run()
		if got, _ := vm.results(notation.Outputs{}); h != haltEnd || !slices.Equal(got, []string{"{k0:v1 k1:v50000 k2:v100000 k3:v150000 k4:v200000 }", "200001"}) {
			t.Fatalf("got %v, %q", vm.outcome(h), got)
		}
	}
	if size := 8*cap(vm.heap.words) + cap(vm.heap.bytes); size > 4*leastBudget {
		t.Errorf("the heap has grown to %d bytes", size)
	}
	n := testenv.Allocations(func() {
		vm.start(nil, nil, execSteps)
		vm.run()
	})
	if n != 0 {
		t.Errorf("%v allocations once warm", n)
	}
}

func TestLargeAndDeepRecords(t *testing.T) {
	const n = 100_000
	deep := "#None" + times(n, "alloc_record dup store_local 0 swap field_store 0 load_local 0")
	if got, _ := outcomeOf(t, sandbox(deep), ""); got != strings.Repeat("{f:", n)+"None"+strings.Repeat(" }", n) {
		t.Errorf("got %.100s", got)
	}
	wide := "alloc_record store_local 0" + times(n, "load_local 0 load_local 1 dup index_store") +
		"#0" + times(n, `load_local 0 #"" load_local 1 add index_load load_local 1 div add`)
	if got, _ := outcomeOf(t, sandbox(wide), ""); got != fmt.Sprint(n) {
		t.Errorf("got %.100s", got)
	}
}

type writerFunc func([]byte) (int, error)

func (f writerFunc) Write(b []byte) (int, error) { return f(b) }

func TestPrintedTextIsNotHeldBack(t *testing.T) {
	p := mustParse(t, sandbox("load_func 0 #1 call 1 goto 0").String())
	broken := writerFunc(func([]byte) (int, error) { return 0, errors.New("broken") })
	result, _ := p.Exec(interp.Request{Stdout: broken, Stderr: io.Discard})
	if !strings.Contains(result.Exception, "cannot print: broken") || result.Steps > 2*flushAfter {
		t.Errorf("got %+v", result)
	}
}

package stackvm

import (
	"strings"
	"testing"
)

func TestExplain(t *testing.T) {
	s := source{
		functions: []source{{params: 1}, {params: 1, locals: "n", frees: "sum", code: "push_ref 0 dup load_ref load_local 0 add store_ref"}},
		constants: "1", locals: "sum", refs: "sum", names: "sum",
		code: "push_ref 0 load_const 0 load_func 1 alloc_closure store_global 0 load_func 0 load_local 0 call 1 pop",
	}
	const want = `function2(n) sharing sum:
    sum = sum + n                           0: push_ref 0, dup, load_ref, load_local 0, add, store_ref

main():
    global.sum = closure(function2, &sum)   0: push_ref 0, load_const 0, load_func 1, alloc_closure, store_global 0
    native_print(sum)                       5: load_func 0, load_local 0, call 1, pop
`
	if got := mustParse(t, s.String()).Explain(); got != want {
		t.Errorf("got\n%swant\n%s", got, want)
	}
}

func TestPseudoCode(t *testing.T) {
	for code, want := range map[string]string{
		"":                                 "",
		"#1 #2 #3 sub sub #4 mul neg":      "result -((1 - (2 - 3)) * 4)",
		"#1 #2 swap gt not #true or not":   "result !(2 <= 1 or true)",
		"load_local 0 #1 store_local 0 #2": "push a; a = 1; result 2",
		"add load_local 9":                 "add  # on the stack; result <load_local 9>",
		"load_local 0 call 0 dup":          "push a(); dup  # on the stack",
		"goto 0":                           "L0:; goto L0",
		"#true if 9":                       "if true: goto <outside the function>",

		"load_local 0 #1 load_local 1 field_load 1 index_store":              "a[1] = b.g",
		"#1 #2 geq if 4 #3 store_local 0 goto 3 #4 store_local 1":            "if 1 < 2:;     a = 3; else:;     b = 4",
		"load_local 0 if 2 goto 4 #3 store_local 0 goto -5":                  "while a:;     a = 3",
		"goto 3 #3 store_local 0 load_local 0 if -3 #1 return":               "while a:;     a = 3; return 1",
		"goto 4 load_local 1 if 4 goto 1 load_local 0 if -4":                 "while a:;     if b: break;     goto L4;     L4:",
		"#1 store_local 0 load_local 0 #0 eq if -5 load_func 3 #1 #2 call 2": "L0:; a = 1; if a == 0: goto L0; result function4(1, 2)",
	} {
		_, main, _ := strings.Cut(mustParse(t, sandbox(code).String()).pseudoCode(), "main() sharing z:")
		if got := strings.TrimSpace(strings.TrimPrefix(strings.ReplaceAll(main, "\n    ", "; "), ";")); got != want {
			t.Errorf("%s:\n got %s\nwant %s", code, got, want)
		}
	}
}

func TestPseudoCodeGrowsWithTheProgram(t *testing.T) {
	for _, code := range []string{"#1" + strings.Repeat(" dup add", 5000), "#1" + strings.Repeat(" neg", 5000)} {
		if size := len(mustParse(t, sandbox(code).String()).Explain()); size > 200*len(code) {
			t.Errorf("%d bytes for %.20s", size, code)
		}
	}
}

// checkLabels checks that each goto in the pseudo-code has its label.
func checkLabels(t *testing.T, p *bytecode) {
	t.Helper()
	for function := range strings.SplitSeq(p.pseudoCode(), "\n\n") {
		for line := range strings.SplitSeq(function, "\n") {
			if _, label, ok := strings.Cut(line, "goto L"); ok && strings.Count(function, " L"+label+":") != 1 {
				t.Fatalf("the label L%s is not there once:\n%s", label, p.Explain())
			}
		}
	}
}

package translate

import (
	"cmp"
	"fmt"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/iris-gp/irisgp/internal/program"
	"github.com/iris-gp/irisgp/internal/testenv"
)

// python runs each module under another name for its function, of which most hide a builtin.
func (s *suite) python() {
	names := append([]string{"f", "_wrap", "a"}, pythonBuiltins...)
	export := func(i int) string { return string(Python(s.sources[i], names[i%len(names)])) }
	var modules []string
	for i := range s.sources {
		modules = append(modules, names[i%len(names)]+"\n"+export(i))
	}
	s.write("modules.txt", strings.Join(modules, "\x00"))
	s.write("driver.py", s.driver("driver.py"))
	s.compare(false, export, testenv.Python(s, "math"), "driver.py")
}

// shared joins exports, with each declaration once.
func shared(exports []string) string {
	var declarations []string
	seen := map[string]bool{}
	for declaration := range strings.SplitSeq(strings.Join(exports, "\n\n"), "\n\n") {
		if !seen[declaration] {
			seen[declaration], declarations = true, append(declarations, declaration)
		}
	}
	return strings.Join(declarations, "\n\n")
}

var strictC = []string{"-std=c99", "-Wall", "-Wextra", "-pedantic"}

func (s *suite) c() {
	cc := testenv.Tool(s, "cc")
	export := func(i int) string { return string(C(s.sources[i], fmt.Sprint("f", i))) }
	var exports, alone []string
	calls := ""
	own := regexp.MustCompile(`\b(run|Results)\b`)
	for i, source := range s.sources {
		text := export(i)
		if i%60 == int(*seed%60) {
			alone = append(alone, fmt.Sprint("f", i, ".c"))
			s.write(alone[len(alone)-1], text)
		}
		exports = append(exports, own.ReplaceAllString(text, fmt.Sprint("${1}", i)))
		calls += cCall(i, source.Program.Main(), strings.Contains(text, "errno"))
	}
	s.command("", slices.Concat([]string{cc, "-O2", "-c"}, strictC, alone)...)
	integer := "int64_t"
	if s.sources[0].wide() {
		integer = "wide"
	}
	s.write("all.c", shared(exports)+"\ntypedef "+integer+" integer;\n"+strings.Replace(s.driver("driver.c"), "/* CALLS */", calls, 1))
	s.command("", slices.Concat([]string{cc, "all.c", "-o", "all", "-lm"}, strictC, s.sanitizers(cc))...)
	s.compare(true, export, filepath.Join(s.dir, "all"))
}

// sanitizers returns the flags that find undefined behaviour and leaks, as far as they work here.
func (s *suite) sanitizers(cc string) []string {
	s.write("empty.c", "int main(void) { return 0; }\n")
	empty := filepath.Join(s.dir, "empty")
	for _, flag := range []string{"-fsanitize=undefined,address", "-fsanitize=undefined"} {
		if exec.CommandContext(s.Context(), cc, flag, empty+".c", "-o", empty).Run() == nil && exec.CommandContext(s.Context(), empty).Run() == nil {
			return []string{flag}
		}
	}
	s.Log("no sanitizer works")
	return nil
}

// cCall returns a function of the driver, which calls an export as the manual says.
func cCall(number int, f *program.Function, halts bool) string {
	kinds := [...]string{"integer", "double", "bool", "string"}
	var before, puts string
	var arguments []string
	for i, t := range f.Inputs() {
		arguments = append(arguments, fmt.Sprint("x", i))
		if !t.IsList() {
			before += fmt.Sprintf("%s x%d = get_%[1]s(); ", kinds[t], i)
			continue
		}
		before += fmt.Sprintf("size_t n%d = get_integer(); void *x%[1]d = get_%ss(n%[1]d); ", i, kinds[t.Element()])
		arguments = append(arguments, fmt.Sprint("n", i))
	}
	call := ""
	for i, t := range f.Results {
		switch kind := kinds[t.Element()]; {
		case t.IsList():
			before += fmt.Sprintf("%s *y%d; size_t m%[2]d; ", kind, i)
			arguments = append(arguments, fmt.Sprintf("&y%d, &m%[1]d", i))
			puts += fmt.Sprintf("put_%ss(y%d, m%[2]d); ", kind, i)
			continue
		case len(f.Results) == 1:
			call = kind + " y0 = "
		default:
			before += fmt.Sprintf("%s y%d; ", kind, i)
			arguments = append(arguments, fmt.Sprint("&y", i))
		}
		puts += fmt.Sprintf("put_%s(y%d); ", kinds[t], i)
		if t == program.String {
			puts += fmt.Sprintf("free(y%d); ", i)
		}
	}
	if halts {
		puts = `if (errno != 0) return "halt"; ` + puts
	}
	return fmt.Sprintf("case %d: { %s%sf%[1]d(%[4]s); %sreturn \"\"; }\n", number, before, call, strings.Join(arguments, ", "), puts)
}

func (s *suite) golang() {
	export := func(i int) string {
		entry, name := s.sources[i].Program.Main(), fmt.Sprint("F", i)
		caller := &GoCaller{
			Variable: func(name string) string { return name + "V" },
			Private: func(name string) string {
				return cmp.Or(map[string]string{"run": fmt.Sprint("run", i)}[name], name+"P")
			},
		}
		integer := "int64"
		if s.sources[i].wide() {
			integer = "@wide"
		}
		elements := [...]string{integer, "float64", "bool", "string"}
		typeOf := func(t program.Type) string {
			return strings.Replace(goLanguage{integer: integer}.typeName(t), "@wide", "wideP", 1)
		}
		var params, results []string
		for j, t := range entry.Inputs() {
			caller.Arguments, caller.Inputs = append(caller.Arguments, fmt.Sprint("x", j)), append(caller.Inputs, elements[t.Element()])
			params = append(params, fmt.Sprint("x", j, " ", typeOf(t)))
		}
		for _, t := range entry.Results {
			caller.Outputs, results = append(caller.Outputs, elements[t.Element()]), append(results, typeOf(t))
		}
		statements, declarations := Go(s.sources[i], caller)
		return fmt.Sprintf("func %s(%s) (%s, error) {\n%s\n}\n\n%s", name, strings.Join(params, ", "), strings.Join(results, ", "), statements, declarations)
	}
	var exports, names []string
	for i := range s.sources {
		exports, names = append(exports, export(i)), append(names, fmt.Sprint("F", i))
	}
	if !s.sources[0].wide() {
		exports = append(exports, "type wideP struct {\nnegative bool\nsize uint64\n}")
	}
	s.write("main.go", s.driver("driver.go.txt")+"\nvar functions = []any{"+strings.Join(names, ", ")+"}\n\n"+shared(exports))
	s.command("", testenv.Tool(s, "go"), "build", "-gcflags=-N -l", "-ldflags=-s -w", "-o", "all", "main.go")
	s.compare(true, export, filepath.Join(s.dir, "all"))
}

func TestNames(t *testing.T) {
	t.Parallel()
	for name, want := range map[string][2]bool{
		"fib": {true, true}, "sum": {true, true}, "add": {true, true}, "abs": {true, false}, "größe": {true, false}, "_f": {true, false},
		"lambda": {false, true}, "math": {false, true}, "for": {}, "2x": {}, "a b": {}, "f()": {}, "": {}, "main": {true, false},
	} {
		got := [2]bool{IsPythonName(name), IsCName(name)}
		if got != want {
			t.Errorf("%q is a name in Python and C: %v, want %v", name, got, want)
		}
	}
}

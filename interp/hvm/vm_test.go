package hvm

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/iris-gp/irisgp/internal/testenv"
	"github.com/iris-gp/irisgp/interp"
)

const listData = "data List { #Nil #Cons{head tail} }\n"

// A setup is a way of running a text.
type setup struct {
	flags       string // "name" or "name=value", with spaces between
	input       *string
	limit       int
	plain       bool // no short cuts
	least, most int  // cells of the heap
}

// run returns what the command would print on stdout.
func (s setup) run(tb testing.TB, text string) (string, interp.Result) {
	tb.Helper()
	p, err := New().Parse([]byte(text))
	if err != nil {
		tb.Fatalf("%.300s: %v", text, err)
	}
	var out strings.Builder
	req := interp.Request{Input: s.input, Limits: interp.Limits{Steps: s.limit}, Flags: map[string]string{}, Stdout: &out}
	for flag := range strings.FieldsSeq(s.flags) {
		name, value, given := strings.Cut(flag, "=")
		req.Flags[name] = value
		if !given {
			req.Flags[name] = "true"
		}
	}
	result, err := p.(*program).exec(req, &vm{collector: collector{least: s.least, most: s.most}}, &book{plain: s.plain})
	if err != nil {
		tb.Fatalf("%.300s: %v", text, err)
	}
	if result.Values != nil {
		out.WriteString(strings.Join(result.Values, ",") + "\n")
	}
	return out.String(), result
}

func readFile(tb testing.TB, path string) string {
	tb.Helper()
	text, err := os.ReadFile(path)
	if err != nil {
		tb.Fatal(err)
	}
	return string(text)
}

func TestCasesOfHVM3(t *testing.T) {
	dir := testenv.Shared(t, "cases/hvm")
	for _, line := range strings.Split(strings.TrimSpace(readFile(t, filepath.Join(dir, "counts.txt"))), "\n")[1:] {
		var name string
		var counts [2]int
		if _, err := fmt.Sscan(line, &name, &counts[0], &counts[1]); err != nil {
			t.Fatal(err)
		}
		path := filepath.Join(dir, name)
		text, normal := readFile(t, path+".hvm"), readFile(t, path+".out")
		collapsed := strings.TrimSuffix(strings.Replace(normal, "! a = ", "", 1), "a\n") + "\n"
		if given, err := os.ReadFile(path + ".collapse"); err == nil {
			collapsed = string(given)
		}
		setups := []setup{{flags: "hvm3"}}
		if !strings.HasPrefix(name, "bench") {
			setups = append(setups, setup{flags: "hvm3 collapse"}, setup{flags: "hvm3", plain: true, least: 1}, setup{flags: "hvm3 collapse", plain: true, least: 1})
		}
		for i, s := range setups {
			if got, result := s.run(t, text); got != []string{normal, collapsed}[i%2] || result.Steps != counts[i%2] {
				t.Errorf("%s, %+v: got %q in %d interactions, want %d", name, s, got, result.Steps, counts[i%2])
			}
		}
	}
}

func TestResults(t *testing.T) {
	for _, c := range []struct{ flags, text, want string }{
		{"", "λt.((t x) λx.λy.y)", "λx0.((x0 x1) λx1.λx2.x2)"},
		{"", "λx. !&0{x0,x1}=x; &0{x0,x1}", "! &0{x0 x1} = x2\nλx2.&0{x0 x1}"},
		{"hvm3", "@main = λx !&0{p q} = x (p q)", "! a = λb (c d)\n! &0{c d} = b\na"},
		{"hvm3 collapse", "@main = λx !&0{p q} = x (p q)", "λa (a a)\n"},
		{"", "data P { #P{a b} } #P{$x (λ$x 1 2)}", "#P{x0 1}"},
		{"", "data P { #P{a b} } #P{(λ$x 1 2) $x}", "#P{1 2}"},
		{"", "&{1 &{2 3}}", "&32769{1 &32768{2 3}}"},
		{"", "@f = 1 @main = @f @f = 2", "2"},
		{"", "@SUP(3 1 2)", "&3{1 2}"},
		{"", listData + "[(<< 1 33) 0o17 0XfF ]", "[2 15 255]"},
		{"", listData + `['\'' '\n' (+ 2000000 '\0') ['\"' 'a'] "ab"]`, `['\'' '\n' (+ 2000000 '\0') ['\"' 'a'] "ab"]`},
		{"", "@cube(&n) = (* &n (* &n &n)) @main = λx @cube(x)", "λx0.(* x0 (* x0 x0))"},
		{"", "data T { #A #B #C } @main = (λz ~#C{} !k = (+ z 1) { #A: 0 #B: 0 d: k } 4)", "5"},
		{"", "@f(x) = x @main = !! @LOG(! y = @f(1) y) 7", "! x0 = @f(1)\nx0\n\n7"},
		{"collapse", listData + "[&0{1 2} &1{3 4} &0{5 6}]", "[1 3 5]\n[1 4 5]\n[2 3 6]\n[2 4 6]"},
		{"collapse", "&0{&0{1 2} 3}", "3\n1\n2"},
		{"collapse", listData + "[&0{1 2} &0{3 4} &0{5 6}]", "[1 3 5]\n[2 4 6]"},
		{"collapse", listData + "[[&0{1 2}] [&0{3 4} &0{5 6}]]", "[[1] [3 5]]\n[[2] [4 6]]"},
		{"collapse", listData + "@spin = @spin @main = &0{[* @spin] 1}", "1"},
		{"collapse first=3", "@from(&n) = &0{&n @from((+ &n 1))} @main = @from(5)", "5\n6\n7"},
	} {
		if got, result := (setup{flags: c.flags}).run(t, c.text); got != c.want+"\n" || result.Exception != "" {
			t.Errorf("%s: got %q (%s), want %q", c.text, got, result.Exception, c.want)
		}
	}
}

func TestEveryFailureHasAName(t *testing.T) {
	const data = "data T { #A #B } data U { #C } "
	for _, c := range []struct{ text, halt, cause string }{
		{"(1 2)", "apply", "the number 1 is applied"},
		{data + "(#A 2)", "apply", "the constructor #A"},
		{"~λx x {0: 1 n: 2}", "subject", "a lambda"},
		{data + "~#C{} {#A: 1 #B: 2}", "subject", "#C"},
		{data + "~#C{} {#A: 1 d: 2}", "subject", "#C"},
		{data + "@f(x) = ~x {#C: 1} @main = @f(#A)", "subject", "#A"},
		{data + "@f(x) = ~x {0: 1 n: 2} @main = @f(#A)", "subject", "#A"},
		{data + "~0 {#A: 1 #B: 2}", "subject", "the number 0"},
		{"(+ λx x 1)", "operand", "a lambda"},
		{data + "(+ 1 #A)", "operand", "#A"},
		{"(/ 1 0)", "divzero", "after 2 interactions: division by zero"},
		{"(% 1 0)", "divzero", "division by zero"},
		{"@SUP(65536 1 2)", "label", "the number 65536"},
		{"@DUP('a' 1 2)", "label", "the character 'a'"},
		{"!&0{$a $b} = (+ $a 1) $b", "cycle", "depends on itself"},
		{"!! &x = $y (λ$y &x &x)", "cycle", "depends on itself"},
		{"@main = @main", "limit", "after 100000 interactions"},
		{"@f(x) = (+ @f(x) 1) @main = @f(0)", "memory", "the heap is full"},
	} {
		for _, s := range []setup{{}, {plain: true}, {flags: "collapse"}} {
			s.limit, s.most = 100_000, 1<<16
			if out, result := s.run(t, c.text); out != "" || result.Halt != c.halt || result.Kind == interp.Done || !strings.Contains(result.Exception, c.cause) {
				t.Errorf("%s: got %q, %+v", c.text, out, result)
			}
		}
	}
}

func TestATermWithoutEndIsNotReadForEver(t *testing.T) {
	const text = "data B { #B{v} } !! &x = $y (λ$y &x #B{&x})"
	for _, flags := range []string{"", "collapse"} {
		if _, result := (setup{flags: flags}).run(t, text); result.Halt != "size" {
			t.Errorf("with %q: %+v", flags, result)
		}
	}
}

func TestTheLimitIsExact(t *testing.T) {
	const text = "@f(n k) = ~n !k {0: k p: @f(p (+ k 1))} @main = @f(3 0)"
	_, whole := setup{}.run(t, text)
	for limit := 1; limit <= whole.Steps; limit++ {
		if _, r := (setup{limit: limit}).run(t, text); r.Steps != limit || (r.Kind == interp.Done) != (limit == whole.Steps) {
			t.Errorf("limit %d of %d: %+v", limit, whole.Steps, r)
		}
	}
}

func TestLongChainsOfStuckDups(t *testing.T) {
	const copies = "@copies(n f) = ~n !f {0: [] p: !&0{a b} = f #Cons{(a 1) @copies(p b)}} "
	// This chain is found stuck, and is read again when its variable is known.
	const late = "@last(xs k) = ~xs !k {#Nil: k #Cons{h t}: !! h = h @last(t h)} " +
		"@main = !! v = @last(@copies(99 $f) 0) (λ$f v λx (+ x 6))"
	if got, _ := (setup{}).run(t, listData+copies+late); got != "7\n" {
		t.Errorf("got %q", got)
	}
	if got, _ := (setup{flags: "collapse"}).run(t, listData+copies+"@main = λf @copies(3000 f)"); strings.Count(got, "(x0 1)") != 3000 {
		t.Errorf("got %.200q", got)
	}
	text := listData + copies + "@main = λf @copies(200 f)"
	fast, a := setup{}.run(t, text)
	if plain, b := (setup{plain: true}).run(t, text); fast != plain || a.Outcome != b.Outcome || strings.Count(fast, "! &0") != 200 {
		t.Errorf("fast: %.200q, %+v; plain: %.200q, %+v", fast, a.Outcome, plain, b.Outcome)
	}
}

func TestGarbageDoesNotFillTheHeap(t *testing.T) {
	text := listData + `
		@from(&n) = #Cons{&n @from((+ &n 1))}
		@sum(n !total xs) = ~n !total !xs {0: total  p: ~xs !total {#Nil: 0  #Cons{h t}: @sum(p (+ total h) t)}}
		@main = @sum(60000 0 @from(1))`
	if got, result := (setup{least: 1, most: 1 << 10}).run(t, text); got != "1800030000\n" {
		t.Errorf("got %q, %+v", got, result)
	}
}

func TestInputs(t *testing.T) {
	for _, c := range []struct{ text, input, want string }{
		{"@main(a b) = (- a b)", "7, 3", "4"},
		{"λa λb (- a b)", "7,3", "4"},
		{"data Out { #Out{a b} } @main(a b) = #Out{b a}", "1,2", "2,1"},
		{listData + "@main(a b c) = [a b c]", `[1,2],[],"hi"`, `[[1 2] [] "hi"]`},
		{"@main(a) = a", "-1", "column 1: expected a whole number from 0 to 4294967295, but found '-'"},
		{"@main(a) = a", "4294967296", `column 1: expected a whole number from 0 to 4294967295, but found "4294967296"`},
		{"@main(a) = a", "1.5", "column 2: expected ','"},
		{"@main(a) = a", "[1,2", "column 1: this has no closing ']'"},
		{"@main(a) = a", "[1]", "must declare: data List"},
		{"@main(a) = a", "1,2", "@main is 1, but --input gives 2"},
	} {
		p, err := New().Parse([]byte(c.text))
		if err != nil {
			t.Fatal(err)
		}
		result, err := p.Exec(interp.Request{Input: &c.input})
		if err != nil && !strings.Contains(err.Error(), c.want) || err == nil && strings.Join(result.Values, ",") != c.want {
			t.Errorf("%s on %s: got %v (%v), want %s", c.text, c.input, result.Values, err, c.want)
		}
	}
}

func TestStatsGoToStderr(t *testing.T) {
	p, err := New().Parse([]byte("(+ 1 2)"))
	if err != nil {
		t.Fatal(err)
	}
	var stderr strings.Builder
	if _, err := p.Exec(interp.Request{Flags: map[string]string{"stats": "true"}, Stderr: &stderr}); err != nil || !strings.HasPrefix(stderr.String(), "3 interactions in ") {
		t.Errorf("got %q, %v", stderr.String(), err)
	}
}

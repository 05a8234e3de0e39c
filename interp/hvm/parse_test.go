package hvm

import (
	"errors"
	"os"
	"runtime/debug"
	"strings"
	"testing"

	code "github.com/iris-gp/irisgp/internal/code/hvm"
	"github.com/iris-gp/irisgp/interp"
)

func wantSyntaxError(t *testing.T, text, want string) {
	t.Helper()
	_, err := New().Parse([]byte(text))
	if _, ok := errors.AsType[*interp.SyntaxError](err); !ok || !strings.HasPrefix(err.Error(), want) {
		t.Errorf("%.80q: got %v, want %s", text, err, want)
	}
}

func TestSyntaxErrors(t *testing.T) {
	const data = "data T { #A #B{x} } data U { #C }\n"
	for text, want := range map[string]string{
		"":                                 "1:1: the program has no @main",
		"@main =\n  λx (x x)":              "2:9: the variable x is used twice",
		"λk ~0 {0: k n: k}":                "1:16: the variable k is used twice",
		"λ$x ($x $x)":                      "1:9: the variable $x is used twice",
		"@f = λy 1\n@main = y":             "2:9: the variable y is never bound",
		"(x λx 1 λx 2)":                    "1:2: the variable x could mean any of 2 binders",
		"( &x λ&x 1)":                      "1:3: the variable &x is used outside",
		"@main = @mian":                    `1:9: unknown function "@mian"; did you mean "@main"?`,
		"@f(a) = a @main = @f":             "1:19: the number of arguments of @f is 1, but here it has 0",
		"#K":                               `1:1: unknown constructor "#K"`,
		"[1]":                              "1:1: #Nil is not declared",
		data + "#B{1 2}":                   "2:1: the number of fields of #B is 1",
		data + "data V { #A }":             "2:10: the constructor #A is declared twice",
		data + "~* {#A: 1}":                "2:1: the match has no arm for #B",
		data + "~* {#A: 1 #C: 2}":          "2:11: #A and #C belong to different types",
		data + "~* {#A: 1 #A: 2 d: 3}":     "2:11: an earlier arm",
		data + "~* {#A: 1 c: 2 d: 3}":      "2:16: an earlier arm",
		data + "~* {#A: 1 0: 2}":           "2:5: one match cannot have arms for both",
		data + "~* {#A: 1 #B{a b}: 2}":     "2:11: the number of fields of #B is 1",
		"@main = ~* {#A: 1} data T { #A }": "1:13: the constructor #A is not declared",
		"~1 {d: 1}":                        "1:1: a match needs an arm",
		"~1 {0: 1 2: 2 n: 3}":              "1:10: the switch has no arm for 1",
		"&65536{1 2}":                      "1:1: the label 65536 is above 65535",
		"&4294967296{1 2}":                 "1:1: the label 4294967296 is above",
		"&0{1}":                            "1:1: a superposition has 2 terms",
		"! &0{x} = 1 x":                    "1:1: a dup names 2 variables",
		"~1 {0: 1 1: 2 1+n: n}":            "1:15: the arms before this end at 1, so it must be 2+n",
		data + "~* {#A: 1 1+n: n}":         "2:11: one match cannot have arms for both",
		"@main = !^ x = 1 x":               "1:9: there is no parallel let",
		"(+ 1)":                            "1:1: the operator + takes 2 operands",
		"(= 1 2)":                          "1:1: unknown operator",
		"()":                               "1:1: there is no term",
		"@main = (1\n2":                    "1:9: this has no closing ')'",
		"@main = 1 )":                      "1:11: expected a definition",
		"1 2":                              "1:3: expected the end of the text",
		"λ1 1":                             "1:2: the number 1 cannot name a variable",
		"@main = 1 @LOG(x) = x":            "1:11: @LOG is built in",
		`'\q'`:                             "1:1: unknown escape",
		`'"'`:                              `1:1: write this character as '\"'`,
		"'ab'":                             "1:1: a character is one letter",
		`"abc`:                             "1:1: this string has no closing",
		"λx \xff":                          "1:4: the text is not UTF-8",
	} {
		wantSyntaxError(t, text, want)
	}
}

// Each text in HVM3's current syntax must run as its equal in the earlier one does, in as many interactions.
func TestCurrentSyntax(t *testing.T) {
	const loop = "@loop = @loop "
	for current, earlier := range map[string]string{
		"~7 {0: 1 1+p: p}":                               "~7 {0: 1 p: p}",
		"~7 {0: 1; 1: 2; 2 + p: p}":                      "~7 {0: 1 1: 2 p: p}",
		"~7 {0: 1 1+&p: (* p p)}":                        "~7 {0: 1 p: !&0{a b} = p (* a b)}",
		"(λ&f (f (f (f 1))) λx (+ x 2))":                 "(λf !&0{g h} = f !&1{i j} = g (i (j (h 1))) λx (+ x 2))",
		"! &x = (+ 1 2) (* x x)":                         "! x = (+ 1 2) !&0{a b} = x (* a b)",
		"! &x = (+ 1 2) (* &x &x)":                       "! x = (+ 1 2) !&0{a b} = x (* a b)",
		"! ! &x = (+ 1 2); (* x x)":                      "!! x = (+ 1 2) !&0{a b} = x (* a b)",
		"(λk ~1 !&k {0: k 1+_: (+ k k)} 4)":              "(λk ~1 !k {0: k _: !&0{a b} = k (+ a b)} 4)",
		"(λl &l{1 2} 5)":                                 "(λl @SUP(l 1 2) 5)",
		"& {↑1, ↓↓2}":                                    "&{1 2}",
		"@f(!&l) = &l{l 2} @main = @f((+ 1 2))":          "@f(!l) = !&0{a b} = l @SUP(a b 2) @main = @f((+ 1 2))",
		loop + "@f(&a &b) = (+ a a) @main = @f(1 @loop)": loop + "@f(a b) = !&0{x y} = a (+ x y) @main = @f(1 @loop)",
		"(λx λ&x (+ x x) 1 2)":                           "(λy λx !&0{a b} = x (+ a b) 1 2)",
		"(λx λ&x (- x &x) 5 2)":                          "(λy λ&x (- y &x) 5 2)", // as it always has
	} {
		got, result := (setup{}).run(t, current)
		want, wanted := (setup{}).run(t, earlier)
		if got != want || result.Outcome != wanted.Outcome || result.Kind != interp.Done {
			t.Errorf("%s gives %q, %+v; want %q, %+v", current, got, result.Outcome, want, wanted.Outcome)
		}
	}
}

func TestImports(t *testing.T) {
	t.Chdir(t.TempDir())
	for name, text := range map[string]string{
		"a.hvm": "import b.hvm\r\n" + listData, "b.hvm": "import a.hvm\n@two = 2", "bad.hvm": "\n@f = x",
	} {
		if err := os.WriteFile(name, []byte(text), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	if got, _ := (setup{}).run(t, "import a.hvm\nimport ./a.hvm\n@main = [@two]"); got != "[2]\n" {
		t.Errorf("got %q", got)
	}
	wantSyntaxError(t, "@main = 1\nimport bad.hvm", "2:1: in bad.hvm:2:6: the variable x is never bound")
	wantSyntaxError(t, "import none.hvm", "1:1: cannot import none.hvm: ")
	wantSyntaxError(t, "import .", "1:1: cannot import .: it is not a regular file")
}

func TestDeepTermsNeedNoDeepStack(t *testing.T) {
	defer debug.SetMaxStack(debug.SetMaxStack(16 << 20))
	const depth = 100_000
	nest := func(open, middle, closing string) string {
		return strings.Repeat(open, depth) + middle + strings.Repeat(closing, depth)
	}
	for _, c := range []struct{ text, want string }{
		{nest("(+ 1 ", "0", ")"), "100000"},
		{"data N { #Z #S{n} }" + nest("#S{", "#Z", "}"), nest("#S{", "#Z{}", "}")},
		{"λf (f" + strings.Repeat(" 1", depth) + ")", "λx0." + nest("(", "x0", " 1)")},
		{listData + `"` + nest("a", "", "b") + `"`, `"` + nest("a", "", "b") + `"`},
	} {
		for _, flags := range []string{"", "collapse"} {
			if got, result := (setup{flags: flags}).run(t, c.text); got != c.want+"\n" {
				t.Errorf("%.40s with %q: got %.40s (%s)", c.text, flags, got, result.Exception)
			}
		}
		p, err := New().Parse([]byte(c.text))
		if err != nil || !strings.Contains(p.Explain(), "| main =") {
			t.Errorf("%.40s has no listing (%v)", c.text, err)
		}
	}
	if got, _ := (setup{flags: "collapse"}).run(t, nest("&0{1 ", "1", "}")); got != strings.Repeat("1\n", depth+1) {
		t.Errorf("a deep superposition gave %d bytes", len(got))
	}
	wantSyntaxError(t, nest("(", "", ""), "1:100000: this has no closing ')'")
}

func TestExplain(t *testing.T) {
	p, err := New().Parse([]byte("@main(n) = ~n !k = 2 {0: k p: !&1{a b} = p (λx (* x a) b)}"))
	if err != nil {
		t.Fatal(err)
	}
	const want = `@main(n) = ~n !k = 2 {  | main(n) = match n with k = 2 {
  0: k                  |   0: k
  p:                    |   p + 1:
    !&1{a b} = p        |     a = b = p
    (λx (* x a) b)      |     (x => (x * a))(b)
}                       | }
`
	if got := p.Explain(); got != want {
		t.Errorf("got\n%s", got)
	}
}

// Whatever parses must list and run, alike on the fast path and on the plain one.
func FuzzParse(f *testing.F) {
	for _, seed := range []string{
		"λt.((t x) λx.λy.y)",
		"@f(&n !&l) = ~n !&k = n {0: & {k ↑k} 1+&p: ! &q = &l{p p} (+ q q)} @main = @f(3 1)",
		listData + `@f(&n !xs) = ~xs !k=&n {#Nil: "a" #Cons{h t}: [h k @f(&n t)]} @main = @f(1 ['\n' 0x2])`,
		"data T {#A #B{x}} @main = !&{a b} = &1{#A #B{*}} !! @LOG(b) ~a {#B{v}: v d: d}",
		"@g(&l v) = !&l{x y} = v &l{y x} @main = ! z = (% 7 2) ~z {0: $q n: (λ$q @g(n λw w) 1)}",
	} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, text string) {
		if strings.Contains(text, "import") {
			t.Skip("it would read files")
		}
		p, err := New().Parse([]byte(text))
		if err != nil {
			if e, ok := errors.AsType[*interp.SyntaxError](err); !ok || e.Line < 1 || e.Column < 1 {
				t.Fatalf("the error %v names no place", err)
			}
			return
		}
		if p := p.(*program); p.Explain() == "" || p.tree.Definitions[p.main].Arity > 0 {
			return
		}
		for _, flags := range []string{"", "collapse first=50"} {
			fast, a := setup{flags: flags, limit: 2000}.run(t, text)
			plain, b := setup{flags: flags, limit: 2000, plain: true, least: 1}.run(t, text)
			sound := true
			for _, b := range p.(*program).tree.Binders {
				sound = sound && !code.IsReusable(b.Name)
			}
			if sound && (fast != plain || a.Outcome != b.Outcome) {
				t.Fatalf("fast: %q, %+v; plain: %q, %+v", fast, a, plain, b)
			}
		}
	})
}

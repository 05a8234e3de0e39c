package butterfly

import (
	"errors"
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	ir "github.com/iris-gp/irisgp/internal/code/butterfly"
	"github.com/iris-gp/irisgp/internal/numeric/lists"
	"github.com/iris-gp/irisgp/interp"
)

func TestFaultsNameTheirPlaceAndCause(t *testing.T) {
	const closure = "closure ##1:|@f|%a|end|function @f (%self):|"
	for src, want := range map[string]string{
		"_1 = Ad _2 _3":                    `1:6: unknown instruction "Ad"; did you mean Add?`,
		"_1 = Sqrt _2":                     "1:6: Sqrt is a built-in function; write Call @Sqrt",
		"_1 = Int 1|_2 = Add _1 2":         "2:13: Add cannot read the literal 2",
		"_1 = Int 1.5":                     `1:10: Int needs a whole number, not "1.5"`,
		"_1 = Int 9223372036854775808":     "1:10: 9223372036854775808 does not fit an Int",
		"_1 = Float 1e999":                 "1:12: 1e999 does not fit a Float",
		"_1 = Neg":                         "1:9: Neg lacks an operand",
		"Vdefine %é %b %c":                 "1:15: Vdefine takes no further operand",
		"%a = Int 1":                       "1:1: want a slot",
		"OP_INT, 1, -> %a":                 `1:15: want a slot such as _1, or Nil, after "->"`,
		"Label A|Label B|_1 = Phi2 %a:":    "3:14: Phi lacks an operand: a label",
		"_1 =":                             "1:5: want an instruction",
		"_1 = Goto L":                      "1:1: Goto gives no value",
		"GetField %a -1":                   "1:13: GetField needs a field's number",
		"Quote Goto L":                     "1:7: Goto cannot be quoted",
		"|function @f (%a):|Ret":           `2:1: this block has no "end"`,
		"end":                              `1:1: this "end" closes no`,
		"function f ():":                   "1:10: want the function's name",
		"function @f (%a, %a):":            "1:18: the parameter %a is listed twice",
		"function @f ():|function @g ():":  "2:1: blocks do not nest",
		"function @f ()|end|function @f()": "3:10: the function @f is defined twice",
		"function @f ():|end|Vstore @f %a": "3:8: @f is a function",
		"_1 = Int 1|_1 = Int 2":            "2:1: the slot _1 was assigned on line 1",
		"Ret _9":                           "1:5: the slot _9 is never assigned",
		"_1 = Neg _1":                      "1:10: the slot _1 is not assigned on every path",
		"Goto L":                           "1:6: there is no label L",
		"Label L|Label L":                  "2:7: the label L is on line 1 already",
		"_1 = Int 1|Quote Neg _1":          "2:11: Quote needs a quoted operand",

		"If %a then A else B|Label A|_1 = Int 1|Label B|Ret _1":                        "5:5: the slot _1 is not assigned on every path",
		"Label A|_1 = Int 1|_2 = Phi _1 from A":                                        "3:1: Phi must stand at the top",
		"Label A|_1 = Phi %a from A|Goto A":                                            "2:1: Phi cannot stand in the first block",
		"Label A|Label B|Label C|_1 = Phi %a from A":                                   "4:18: control never comes here from the block A",
		"Label A|Label B|_1 = Phi %a from A or %b from A":                              "3:31: Phi lists A twice",
		"Label A|If %a then B else C|Label B|Label C|_1 = Phi %a from B":               "5:1: Phi has no value for control that comes from A",
		"If %a then B else C|Label B|Label C|_1 = Phi %a from B":                       "4:1: control comes here from the block on line 1",
		"Label A|If %a B C|Label B|_1 = Int 1|Label C|_2 = Phi _1 from A or _1 from B": "6:10: the slot _1 is not assigned on every path through A",

		"closure ##1:|@f|end":                          "2:1: the program defines no function @f",
		"closure ##1:|%a|end":                          "2:1: a closure block lists one @function",
		closure + "end|Closure @f":                     "7:1: the closure ##1 declares 1 captures, but this has 0",
		closure + "_1 = Vload %self|GetField _1 2|end": "7:13: the closure ##1 has only the fields 0 to 1",
	} {
		_, err := New().Parse([]byte(lines(src)))
		if syntax, ok := errors.AsType[*interp.SyntaxError](err); !ok || !strings.HasPrefix(syntax.Error(), want) {
			t.Errorf("%s: got %v, want %s", src, err, want)
		}
	}
}

func TestALongChainOfBlocks(t *testing.T) {
	var src strings.Builder
	src.WriteString("_1 = Int 5\n")
	for i := range 30_000 {
		fmt.Fprintf(&src, "If _1 then L%d else Done\nLabel L%[1]d\n", i)
	}
	if got, _ := both(t, mustParse(t, src.String()+"Label Done\nRet _1"), interp.Request{}); got != "5" {
		t.Errorf("got %s", got)
	}
}

func TestExplain(t *testing.T) {
	p := mustParse(t, lines("function @f (%a):|_1 = Vload %a|_2 = Int 1|_3 = Add _1 _2|Vstore %a _2|_4 = Sub %a _3|_5 = Mul _4 %a|Ret _5|end"))
	const want = `function @f (%a): | function f(a):
  _1 = Vload %a   |
  _2 = Int 1      |
  _3 = Add _1 _2  |     _3 = a + 1
  Vstore %a _2    |     a = 1
  _4 = Sub %a _3  |
  _5 = Mul _4 %a  |
  Ret _5          |     return (a - _3) * a
end               |
`
	if got := p.Explain(); got != want {
		t.Errorf("got\n%s", got)
	}
}

// exercise puts any text through all that the machine does with a program, and
// reports whether it was one.
func exercise(t *testing.T, src string) bool {
	t.Helper()
	p, err := parse(src)
	if err != nil {
		if syntax, ok := errors.AsType[*interp.SyntaxError](err); !ok || syntax.Line < 1 || syntax.Column < 1 {
			t.Fatalf("%q gave %v", src, err)
		}
		return false
	}
	req, printed := interp.Request{Limits: interp.Limits{Steps: 2000}}, mustParse(t, p.text())
	_, want := both(t, p, req)
	if _, got := both(t, printed, req); got != want || printed.text() != p.text() || p.Explain() == "" || p.pseudoCode() == "" {
		t.Fatalf("%q ended with %+v, but printed as %q with %+v", src, want, p.text(), got)
	}
	if text, err := p.Export("llvm"); (err == nil) == (text == nil) {
		t.Fatalf("%q gave LLVM %q and %v", src, text, err)
	}
	return true
}

// Trading words and lines between good programs gives many more that verify
// than changing bytes does.
func TestScrambledPrograms(t *testing.T) {
	r, valid := rand.New(rand.NewPCG(3, 4)), 0
	eachProgram(t, func(_, src, _ string) {
		for range 600 {
			text := strings.Split(src, "\n")
			for range 1 + r.IntN(2) {
				i, other := r.IntN(len(text)), lists.Pick(r, text)
				if words := strings.Fields(text[i]); r.IntN(4) > 0 {
					words[r.IntN(len(words))] = lists.Pick(r, append(strings.Fields(other), ir.Mnemonic(1+r.IntN(int(ir.Not))).String()))
					other = strings.Join(words, " ")
				}
				text[i] = other
			}
			if exercise(t, strings.Join(text, "\n")) {
				valid++
			}
		}
	})
	if valid < 1000 {
		t.Errorf("only %d programs verified", valid)
	}
}

func FuzzParse(f *testing.F) {
	eachProgram(f, func(_, src, _ string) { f.Add(src) })
	f.Add(lines("closure ##1:|@f|%a|end|function @f (%self):|_1 = GetField %self 1|end"))
	f.Add(lines("Label A|OP_INT, 1, -> _1|Label B|_2 = Phi2 _1:A"))
	f.Fuzz(func(t *testing.T, src string) { exercise(t, src) })
}

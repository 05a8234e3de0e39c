package translate

import (
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/iris-gp/irisgp/internal/program"
)

// A GoCaller is the exported Go function, which calls the program.
type GoCaller struct {
	// Variable makes an identifier of a variable's name, and Private of a declaration's.
	Variable, Private func(name string) string
	// Arguments names its parameters, and Taken has the other names that are in use.
	Arguments, Taken []string
	// Inputs and Outputs have the Go type of each of its values, or of the elements of a list.
	Inputs, Outputs []string
}

// Go returns the statements that end the caller, and the declarations that they need.
// A halt is a panic with an error. The texts have neither imports nor gofmt's layout.
func Go(s *Source, caller *GoCaller) (statements, declarations string) {
	g := goLanguage{caller, "int64"}
	switch {
	case s.wide():
		g.integer = "@wide"
	case s.Arithmetic.Wraps && s.Arithmetic.Least == 0:
		g.integer = "uint32"
	case s.Arithmetic.Wraps:
		g.integer = "int32"
	}
	w := newFile(s, g, goHelpers(), goSpellingsFor(s))
	for _, name := range slices.Concat(caller.Arguments, caller.Taken) {
		w.locals[name] = true
	}
	run, entry := w.claim(caller.Private("run")), s.Program.Main()
	w.writeEntry(run)
	slices.Reverse(w.functions)
	var arguments []string
	for i, t := range entry.Inputs() {
		arguments = append(arguments, g.converted(w, caller.Arguments[i], t, caller.Inputs[i], g.typeName(t.Element())))
	}
	results := []string{run + "(" + strings.Join(arguments, ", ") + ")"}
	if len(entry.Results) > 1 {
		call := results[0]
		results = Numbered("out", len(entry.Results))
		for i, name := range results {
			results[i] = w.claim(name)
		}
		statements = strings.Join(results, ", ") + " := " + call + "\n"
	}
	for i, t := range entry.Results {
		results[i] = g.converted(w, results[i], t, g.typeName(t.Element()), caller.Outputs[i])
	}
	statements += "return " + strings.Join(results, ", ") + ", nil"
	return statements, strings.Join(slices.Concat(w.functions, w.helpers), "\n\n")
}

// converted returns a value of type t, with its numbers in another Go type.
func (goLanguage) converted(w *file, value string, t program.Type, from, to string) string {
	var convert string
	switch {
	case from == to:
		return value
	case from == "bool":
		convert = "@fromBool[" + to + "]"
	case to == "bool":
		convert = "@toBool[" + from + "]"
	case from == "@wide":
		convert = "@fromWide[" + to + "]"
	case to == "@wide":
		convert = "@toWide[" + from + "]"
	default:
		convert = "@convert[" + to + "]"
	}
	if t.IsList() {
		return w.fill("@each($1, "+convert+")", t, plain(value)).text
	}
	return w.fill(convert+"($1)", t, plain(value)).text
}

var goSpellings = map[string]string{
	"assign": "$1 = $2", "declare": "var $1 TYPE", "declare empty": "var $1 TYPE", "declare as": "$1 := $2", "unused": "_ = $1",
	"store": "@store($1, $2, $3)", "safe store": "$1[$2] = $3", "append": "$1 = append($1, $2)", "prepend": "$1 = slices.Insert($1, 0, $2)",
	"extend": "$1 = append($1, $2...)", "extend str": "$1 += $2",
	"if": "if $1 {", "else if": "} else if $1 {", "while": "for $1 {", "forever": "for {",
	"break": "break", "continue": "continue", "return": "return $1", "return several": "return $1", "wrapped": "$1",
	"zero str": `""`, "zero": "TYPE{}", "list": "TYPE{$1}", "typed int": "INT($1)", "position": "INT($1)",
	"copy": "slices.Clone($1)", "copy str": "", "digits list[float]": "@each($1, @digits)",

	"mul(float, float)": "float64($1 * $2)", "float": "float64($1)", "safe abs(float)": "math.Abs($1)",
	"pow(float, float)": "math.Pow($1, $2)", "sqrt(float)": "math.Sqrt($1)", "exp(float)": "math.Exp($1)",
	"log(float)": "math.Log($1)", "sin(float)": "math.Sin($1)", "cos(float)": "math.Cos($1)",
	"min(int, int)": "min($1, $2)", "max(int, int)": "max($1, $2)",

	"len": "INT(len($1))", "index": "@at($1, $2)", "safe index(list)": "$1[$2]", "concat": "slices.Concat($1, $2)", "single(list)": "TYPE{$1}",
	"eq(list)": "slices.Equal($1, $2)", "ne(list)": "!slices.Equal($1, $2)", "contains(list)": "slices.Contains($2, $1)",
	"find(list)": "INT(slices.Index($1, $2))", "sorted(list[int])": "@sorted($1)", "sorted(list[str])": "@sorted($1)",

	"len(str)": "INT(len([]rune($1)))", "index(str, int)": `@at(strings.Split($1, ""), $2)`, "concat(str, str)": "$1 + $2",
	"eq(str, str)": "$1 == $2", "ne(str, str)": "$1 != $2", "lt(str, str)": "$1 < $2", "le(str, str)": "$1 <= $2", "gt(str, str)": "$1 > $2", "ge(str, str)": "$1 >= $2",
	"startswith(str, str)": "strings.HasPrefix($1, $2)", "endswith(str, str)": "strings.HasSuffix($1, $2)", "contains(str, str)": "strings.Contains($2, $1)",
	"count(str, str)": "INT(strings.Count($1, $2))", "str(int)": "strconv.FormatInt(int64($1), 10)", "reversed(str)": "@reversedText($1)",
	"characters(str)": `strings.Split($1, "")`, "join(str, list[str])": "strings.Join($2, $1)",
}

// goWide is for integers beyond int64, which are a struct and so have no operators.
var goWide = map[string]string{
	"safe add(int, int)": "", "safe sub(int, int)": "", "safe mul(int, int)": "", "safe neg(int)": "", "safe floordiv": "", "safe mod(int, int)": "",
	"min(int, int)": "", "max(int, int)": "", "find(list)": "", "sorted(list[int])": "", "count(str, str)": "", "typed int": "",
	"lt(int, int)": "@less($1, $2)", "gt(int, int)": "@less($2, $1)", "le(int, int)": "!@less($2, $1)", "ge(int, int)": "!@less($1, $2)",
	"bitand(int, int)": "@bitAnd($1, $2)", "bitor(int, int)": "@bitOr($1, $2)", "bitxor(int, int)": "@bitXor($1, $2)",
	"neg(int)": "@sub(@toWide(0), $1)", "increment": "$1 = @add($1, @toWide(1))", "decrement": "$1 = @sub($1, @toWide(1))",
	"float": "@fromWide[float64]($1)", "int(float)": "@toWide(math.Trunc($1))", "str(int)": "@toBig($1).String()",
	"position": "@toWide($1)", "len": "@toWide(len($1))", "len(str)": "@toWide(len([]rune($1)))",
	"safe index(list)": "$1[$2.size]", "safe store": "$1[$2.size] = $3",
}

func goSpellingsFor(s *Source) map[string]string {
	spellings := merged(operatorSpellings, braceSpellings, goSpellings)
	if s.Arithmetic.Wraps {
		spellings = merged(spellings, map[string]string{"add(int, int)": "$1 + $2", "sub(int, int)": "$1 - $2", "mul(int, int)": "$1 * $2", "neg(int)": "-$1"})
	}
	if s.wide() {
		spellings = merged(spellings, goWide)
	}
	if s.Arithmetic.Decimal {
		roundFloats(spellings)
		spellings["float"] = "@decimal(" + spellings["float"] + ")"
	}
	return spellings
}

type goLanguage struct {
	*GoCaller
	integer string
}

func (g goLanguage) typeName(t program.Type) string {
	if t.IsList() {
		return "[]" + g.typeName(t.Element())
	}
	return [...]string{g.integer, "float64", "bool", "string"}[t]
}

func (g goLanguage) variableName(name string) string { return g.Variable(name) }

func (g goLanguage) globalName(name string, _ bool) string { return g.Private(name) }

func (goLanguage) literal(f *function, t program.Type, text string) expression {
	switch {
	case t == program.Int && f.wide() && len(text) > 9:
		return f.fill("@toWide[int64]($1)", t, plain(text))
	case t == program.Int && f.wide():
		return f.fill("@toWide($1)", t, plain(text))
	case text == "-0.0":
		return plain("math.Copysign(0, -1)")
	default:
		return plain(text)
	}
}

// special writes a choice, and hides from Go what it would treat in its own way.
func (goLanguage) special(f *function, a *application) (expression, bool) {
	hide := func(i int) { a.operands[i] = f.fill("@value[TYPE]($1)", a.generic, a.operands[i]) }
	x, y := a.operands[0], a.operands[len(a.operands)-1]
	arithmetic := a.op <= program.Mul || a.op == program.Neg || a.op == program.Div
	switch {
	case a.op == program.Choose:
		return f.fill("func() TYPE { if $2 { return $1 }; return $3 }()", a.generic, a.operands...), true
	case a.op == program.Div && y.constant && !a.safe: // to divide by the constant 0 does not compile
		hide(1)
	case arithmetic && x.constant && y.constant && (a.generic == program.Float || f.Arithmetic.Wraps && !a.safe): // constants are exact
		hide(0)
	case a.op == program.And && repeats(x, y, " == ") || a.op == program.Or && repeats(x, y, " != "): // go test refuses those
		hide(1)
	}
	return expression{}, false
}

var connective = regexp.MustCompile(` && | \|\| `)

// repeats reports whether two conditions share a part, or both compare one thing in some way.
func repeats(x, y expression, comparison string) bool {
	subjects := func(e expression) (all []string) {
		for _, part := range connective.Split(e.text, -1) {
			all = append(all, strings.Split(strings.Trim(part, "()"), comparison)...)
		}
		return all
	}
	return slices.ContainsFunc(subjects(y), func(s string) bool {
		_, err := strconv.ParseFloat(s, 64)
		return err != nil && slices.Contains(subjects(x), s)
	})
}

func (goLanguage) header(f *function) string {
	var params, results []string
	for i, t := range f.Inputs() {
		params = append(params, f.names[i])
		if i+1 == f.Params || f.Variables[i+1].Type != t {
			params[i] += f.link(" TYPE", t)
		}
	}
	for _, t := range f.Results {
		results = append(results, f.link("TYPE", t))
	}
	return fmt.Sprintf("func %s(%s) (%s) {", f.name, strings.Join(params, ", "), strings.Join(results, ", "))
}

func (goLanguage) native(f *function, header string) string {
	header = strings.TrimSuffix(header, ") {")
	result := strings.LastIndex(header, "(")
	return fmt.Sprintf("// The package must define this function, which was the primitive %s in the run:\n//\n//\t%s", f.Native.Name, header[:result]+header[result+1:])
}

func (goLanguage) loop(f *function, l *loop) (head string, first []string) {
	if l.Kind == program.Each {
		return goEach(f, l)
	}
	if l.from.text == "0" && !l.hasStep() && !l.Backward && !l.inclusive {
		if l.Kind == program.Repeat || !f.isUsed(l.Body, l.Var) {
			return "for range " + l.to.text + " {", nil
		}
		return "for " + f.names[l.Var] + " := range " + f.typed(l.to, program.Int).text + " {", nil
	}
	c := f.counter(l)
	for i, value := range c.values {
		c.values[i] = f.typed(value, program.Int)
	}
	return fmt.Sprintf("for %s := %s; %s; %s {", commas(c.names).text, commas(c.values).text, c.test.text, c.advance.text), c.first
}

func goEach(f *function, l *loop) (head string, first []string) {
	over, position, element := l.over, "_", f.names[l.Var]
	if f.p.At(l.Args[0]).Type == program.String {
		over = f.fill(`strings.Split($1, "")`, program.String, over)
	}
	if l.Position != program.NoVar && f.isUsed(l.Body, l.Position) {
		position = f.names[l.Position]
		f.variables[l.Position].text = f.line("position", plain(position))
	}
	switch {
	case f.isUsed(l.Body, l.Var):
	case f.p.Changes(l.Body, l.Var):
		first = []string{f.line("unused", plain(element))}
	case position == "_":
		return "for range " + over.text + " {", nil
	default:
		return "for " + position + " := range " + over.text + " {", nil
	}
	return "for " + position + ", " + element + " := range " + over.text + " {", first
}

package translate

import (
	"fmt"
	"regexp"
	"slices"
	"strings"
	"unicode"

	"github.com/iris-gp/irisgp/internal/program"
)

// Python returns a module with the program as a function, whose name satisfies [IsPythonName].
func Python(s *Source, name string) []byte {
	w := newFile(s, python{}, pythonHelpers(), pythonSpellingsFor(s.Arithmetic))
	w.floors = true
	if slices.Contains(pythonBuiltins, name) {
		w.hidden = name
	}
	entry := w.claim(name)
	for _, i := range s.Companions {
		w.write(s.Program, i, w.claim(name+"_"+s.Program.Functions[i].Name))
	}
	w.writeEntry(entry)
	parts := slices.Concat(w.functions, w.helpers)
	if slices.ContainsFunc(append(s.Program.Reached(s.Program.Entry), s.Program.Entry), func(i int) bool { return s.Program.Functions[i].Recursive }) {
		parts = append(parts, w.link("# The machine recurses deeper than Python does by default.\nsys.setrecursionlimit(max(sys.getrecursionlimit(), 100_000))", program.Int))
	}
	code := strings.Join(parts, "\n\n\n")
	imports := ""
	for _, module := range pythonModules {
		if regexp.MustCompile(`\b` + module + `\.`).MatchString(code) {
			imports += "\nimport " + module
		}
	}
	if imports != "" {
		imports += "\n"
	}
	return fmt.Appendf(nil, "\"\"\"A program that was evolved on the %s machine. It has no step limit.\"\"\"\n%s\n\n%s\n", s.Machine, imports, code)
}

// IsPythonName reports whether a user's choice can name the function.
func IsPythonName(name string) bool {
	bare := strings.TrimLeft(name, "_")
	return bare == identifier(name, unicode.IsLetter) && !strings.HasPrefix(name, "__") &&
		!slices.Contains(pythonKeywords, name) && !slices.Contains(pythonModules, name)
}

var (
	pythonKeywords = strings.Fields(`False None True and as assert async await break class continue def del elif else
		except finally for from global if import in is lambda nonlocal not or pass raise return try while with yield`)
	// pythonBuiltins and pythonModules are those that an export may use.
	pythonBuiltins = strings.Fields(`OverflowError ValueError abs bool chr enumerate float int len list max min ord
		range reversed round sorted str sum tuple`)
	pythonModules = []string{"builtins", "math", "sys", "typing"}
)

var pythonSpellings = map[string]string{
	"assign": "$1 = $2", "declare as": "$1 = $2", "declare empty": "$1: TYPE = []", "extend": "$1 += $2",
	"store": "@store_T($1, $2, $3)", "safe store": "$1[$2] = $3", "append": "$1.append($2)", "prepend": "$1.insert(0, $2)",
	"if": "if $1:", "else if": "elif $1:", "else": "else:", "while": "while $1:", "forever": "while True:", "nothing": "pass",
	"break": "break", "continue": "continue", "return": "return $1", "return several": "return $1", "wrapped": "@wrap($1)",
	"true": "True", "false": "False", "zero bool": "False", "zero str": `""`, "zero": "[]", "list": "[$1]",
	"copy": "list($1)", "copy str": "", "digits": "@decimal($1)", "digits list[float]": "@decimals($1)",

	"and": "$1 and $2", "or": "$1 or $2", "not": "not $1", "choose": "$1 if $2 else $3",
	"floordiv": "@quotient($1, $2)", "safe floordiv(int, int)": "$1 // $2", "mod(int, int)": "@remainder($1, $2)",
	"neg(int)": "-$1", "abs(int)": "abs($1)", "safe abs(float)": "abs($1)",
	"min(int, int)": "min($1, $2)", "min(float, float)": "min($1, $2)", "max(int, int)": "max($1, $2)", "max(float, float)": "max($1, $2)",
	"safe pow(int, int)": "$1 ** $2", "safe shl(int, int)": "$1 << $2", "safe shr(int, int)": "$1 >> $2",
	"float": "float($1)", "int": "int($1)", "floor(float)": "math.floor($1)", "ceil(float)": "math.ceil($1)", "round(float)": "round($1)",
	"pow(float, float)": "math.pow($1, $2)", "sqrt(float)": "math.sqrt($1)", "exp(float)": "math.exp($1)",
	"log(float)": "math.log($1)", "sin(float)": "math.sin($1)", "cos(float)": "math.cos($1)",

	"len": "len($1)", "index": "@at_T($1, $2)", "safe index": "$1[$2]", "concat": "$1 + $2", "ord": "@ord($1)", "chr": "@chr($1)",
	"single(list)": "[$1]", "reversed(list)": "$1[::-1]", "times(list)": "$1 * $2", "eq(list)": "$1 == $2", "ne(list)": "$1 != $2",
	"slice(list)": "$1[$2:$3]", "take(list)": "$1[:$2]", "drop(list)": "$1[$2:]", "contains(list)": "$1 in $2", "count(list)": "$1.count($2)",
	"sum(list[int])": "sum($1)", "min(list)": "min($1, default=ZERO)", "max(list)": "max($1, default=ZERO)", "sorted(list)": "sorted($1)",

	"reversed(str)": "$1[::-1]", "times(str, int)": "$1 * $2",
	"slice(str, int, int)": "$1[$2:$3]", "take(str, int)": "$1[:$2]", "drop(str, int)": "$1[$2:]",
	"eq(str, str)": "$1 == $2", "ne(str, str)": "$1 != $2", "lt(str, str)": "$1 < $2", "le(str, str)": "$1 <= $2", "gt(str, str)": "$1 > $2", "ge(str, str)": "$1 >= $2",
	"startswith(str, str)": "$1.startswith($2)", "endswith(str, str)": "$1.endswith($2)", "contains(str, str)": "$1 in $2",
	"find(str, str)": "$1.find($2)", "count(str, str)": "$1.count($2)", "str(int)": "str($1)",
	"characters(str)": "list($1)", "join(str, list[str])": "$1.join($2)",
}

// pythonIEEE is for a machine that gives an infinity or NaN where Python raises an error.
// Python's lists take a NaN to be equal to itself.
var pythonIEEE = map[string]string{
	"div": "@divide($1, $2)", "safe div": "$1 / $2", "pow(float, float)": "@pow($1, $2)", "sqrt(float)": "@sqrt($1)",
	"exp(float)": "@exp($1)", "log(float)": "@log($1)", "sin(float)": "@sin($1)", "cos(float)": "@cos($1)",
	"eq(list[float], list[float])": "", "ne(list[float], list[float])": "", "sorted(list[float])": "",
	"contains(float, list[float])": "", "count(list[float], float)": "",
}

func pythonSpellingsFor(a program.Arithmetic) map[string]string {
	spellings := merged(operatorSpellings, pythonSpellings)
	if a.Floors && !a.DividesByZero {
		spellings["floordiv"], spellings["mod(int, int)"] = "$1 // $2", "$1 % $2"
	}
	if a.Wraps {
		for _, key := range []string{"safe pow(int, int)", "safe shl(int, int)", "abs(int)", "sum(list[int])"} {
			spellings[key] = "@wrap(" + spellings[key] + ")"
		}
	}
	if a.Least == 0 {
		spellings["find(str, str)"] = "@wrap($1.find($2))"
	}
	if a.Decimal {
		roundFloats(spellings)
		return spellings
	}
	return merged(spellings, pythonIEEE)
}

type python struct{}

func (python) typeName(t program.Type) string { return t.String() }

func (python) variableName(name string) string {
	if name == "_" {
		return name
	}
	name = identifier(name, unicode.IsLetter)
	if slices.Contains(slices.Concat(pythonKeywords, pythonBuiltins, pythonModules), name) {
		return name + "_"
	}
	return name
}

func (py python) globalName(name string, helper bool) string {
	if helper {
		return "_" + name
	}
	return py.variableName(name)
}

func (python) literal(_ *function, _ program.Type, text string) expression { return plain(text) }

func (python) special(f *function, a *application) (expression, bool) {
	switch a.op.Primitive().Name {
	case "slice", "take", "drop": // a negative bound does not count from the end
		for i, bound := range a.operands {
			if i > 0 && bound.least < 0 {
				a.operands[i] = f.fill("max($1, 0)", program.Int, bound)
			}
		}
	case "add", "sub", "mul", "neg": // one wrap serves a whole sum of products
		if a.generic != program.Int || !f.Arithmetic.Wraps || a.safe {
			break
		}
		for i, operand := range a.operands {
			if operand.unwrapped != nil {
				a.operands[i] = *operand.unwrapped
			}
		}
		unwrapped := f.spelled(a)
		e := f.fill("@wrap($1)", program.Int, unwrapped)
		e.unwrapped = &unwrapped
		return e, true
	}
	return expression{}, false
}

func (python) header(f *function) string {
	var params, results []string
	for i, t := range f.Inputs() {
		params = append(params, f.names[i]+": "+f.link("TYPE", t))
	}
	for _, t := range f.Results {
		results = append(results, t.String())
	}
	result := strings.Join(results, ", ")
	if len(results) > 1 {
		result = "tuple[" + result + "]"
	}
	return fmt.Sprintf("def %s(%s) -> %s:", f.name, strings.Join(params, ", "), f.link(result, program.Int))
}

func (python) native(f *function, header string) string {
	return fmt.Sprintf("%s\n    raise NotImplementedError(\"%s was a Go function in the run; write it here\")", header, f.Native.Name)
}

func (python) loop(f *function, l *loop) (head string, first []string) {
	if l.Kind == program.Repeat {
		name := "_"
		if slices.Contains(f.names, name) && f.isUsed(f.Body, program.Var(slices.Index(f.names, name))) {
			name = f.newName("turn")
		}
		return f.fill("for $1 in range($2):", program.Int, plain(name), l.to).text, nil
	}
	if l.inclusive {
		l.to = f.apply(program.Add, program.Int, l.to, l.step)
	}
	names, over := f.names[l.Var], "range($1, $2)"
	switch {
	case l.Kind == program.Each && l.Position != program.NoVar:
		names, over = f.names[l.Position]+", "+names, "enumerate($4)"
	case l.Kind == program.Each:
		over = "$4"
	case l.down && l.wraps:
		over = "@count_down($1, $2, $3)"
	case l.down:
		over = "range($1, $2, -$3)"
	case l.wraps || l.step.least < 1:
		over = "@count_up($1, $2, $3)"
	case l.hasStep():
		over = "range($1, $2, $3)"
	case l.from.text == "0":
		over = "range($2)"
	}
	if l.Backward {
		over = "reversed(" + over + ")"
	}
	return "for " + names + " in " + f.fill(over, program.Int, l.from, l.to, l.step, l.over).text + ":", nil
}

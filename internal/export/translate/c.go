package translate

import (
	"fmt"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"sync"

	"github.com/iris-gp/irisgp/internal/program"
)

// C returns a C99 file with the program as a function, whose name satisfies [IsCName].
func C(s *Source, name string) []byte {
	w := newCFile(s)
	entry := s.Program.Main()
	direct := len(entry.Results) == 1 && !s.wide() && !slices.ContainsFunc(append(entry.Inputs(), entry.Results...), program.Type.IsSequence)
	if direct {
		w.language = cLanguage{exported: name}
		w.writeEntry(w.claim(name))
	}
	if !direct || w.canHalt() {
		w = newCFile(s)
		w.writeCaller(w.claim(name))
	}
	if w.canHalt() {
		w.helpers = slices.Insert(w.helpers, 0, cAfterHalt)
	}
	code := strings.Join(slices.Concat(w.helpers, w.functions), "\n\n")
	includes := ""
	for _, header := range cHeaders {
		if header.needed.MatchString(code) {
			includes += "#include <" + header.name + ">\n"
		}
	}
	return fmt.Appendf(nil, "/* A program that was evolved on the %s machine. It has no step limit. */\n\n%s\n%s\n", s.Machine, includes, code)
}

// cAfterHalt quiets a warning that GCC gives wrongly when it optimises.
const cAfterHalt = `#if defined __GNUC__ && !defined __clang__
#pragma GCC diagnostic ignored "-Wclobbered" /* no variable is read after a halt */
#endif`

func newCFile(s *Source) *file {
	spellings := merged(operatorSpellings, braceSpellings, cSpellings)
	if s.wide() {
		spellings["bitxor(int, int)"] = "@held($1 ^ $2)"
	}
	if s.Arithmetic.Decimal {
		roundFloats(spellings)
		spellings["float"] = "@decimal((double)$1)"
	}
	return newFile(s, cLanguage{wide: s.wide()}, cHelpers(), spellings)
}

var cHeaders = []struct {
	name   string
	needed *regexp.Regexp
}{
	{"errno.h", regexp.MustCompile(`\berrno\b`)},
	{"math.h", regexp.MustCompile(`\b(pow|sqrt|exp|log|sin|cos|fabs)\(`)},
	{"setjmp.h", regexp.MustCompile(`\bjmp_buf\b`)},
	{"stdbool.h", regexp.MustCompile(`\b(bool|true|false)\b`)},
	{"stdint.h", regexp.MustCompile(``)},
	{"stdio.h", regexp.MustCompile(`\bsnprintf\(`)},
	{"stdlib.h", regexp.MustCompile(`\b(size_t|NULL|strtod)\b`)},
}

// IsCName reports whether a user's choice can name the function.
func IsCName(name string) bool { return name == cLanguage{}.globalName(name, false) }

var (
	// cReserved matches keywords, macros and types, and the functions that an export calls.
	cReserved = anyOf(`asm auto bool break case char const continue default do double else enum extern false float for
		goto if inline int long register restrict return short signed sizeof static struct switch true typedef typeof union
		unsigned void volatile while errno jmp_buf setjmp stdin stdout stderr linux unix math_errhandling pow sqrt exp log sin cos fabs
		NULL NAN INFINITY BUFSIZ FILE HUGE E[A-Z2][A-Z0-9]+ [A-Z][A-Z0-9]*_\w*[A-Z0-9] [LP]_tmp\w+ \w+_t`)
	// cLibrary matches the other names that a function of the file cannot have.
	cLibrary = anyOf(`c?(a?(sin|cos|tan)h?|exp|log|pow|sqrt)[fl]? (atan2|cbrt|ceil|copysign|erfc?|exp(2|10|m1)|[cf]abs|fdim|floor|fma|fmax|fmin|fmod|frexp|hypot|ilogb|ldexp|[lt]?gamma|l{0,2}(rint|round)|log(10|1p|2|b)|modf|nan|nearbyint|nextafter|nexttoward|remainder|remquo|scalbl?n|trunc|[jy][01n]|conj|carg|creal|cimag|finite|drem)[fl]?
		is(finite|inf|nan|normal|greater|greaterequal|less|lessequal|lessgreater|unordered|alnum|alpha|ascii|blank|cntrl|digit|graph|lower|print|punct|space|upper|xdigit) signbit fpclassify tolower toupper
		l{0,2}(abs|div) abort atexit ato(f|i|l|ll) bsearch (c|m|re)alloc alloca exit free getenv qsort s?rand(om)? system strto\w+ mb\w+ wc\w+ longjmp main r?index select
		v?(f|s|sn)?(printf|scanf) f?(get|put)(c|s|char) f(open|close|read|write|flush|seek|tell|eof|error|getpos|setpos|reopen) clearerr perror remove rename rewind setv?buf tmpfile tmpnam ungetc getline
		mem(chr|cmp|cpy|move|set) str(n?(cat|cmp|cpy|dup|len)|r?chr|c?spn|str|pbrk|ftime)`)
)

// anyOf returns a function that gives the expression for a name that matches one of some patterns.
func anyOf(patterns string) func() *regexp.Regexp {
	return sync.OnceValue(func() *regexp.Regexp {
		return regexp.MustCompile("^(" + strings.Join(strings.Fields(patterns), "|") + ")$")
	})
}

// braceSpellings are those that C and Go share.
var braceSpellings = map[string]string{
	"else": "} else {", "end": "}", "increment": "$1++", "decrement": "$1--", "true": "true", "false": "false", "zero bool": "false",
	"and": "$1 && $2", "or": "$1 || $2", "not": "!$1", "int(bool)": "@count($1)", "int(float)": "@truncate($1)",
	"add(int, int)": "@add($1, $2)", "sub(int, int)": "@sub($1, $2)", "mul(int, int)": "@mul($1, $2)", "neg(int)": "@sub(0, $1)",
	"floordiv": "@quotient($1, $2)", "safe floordiv": "$1 / $2", "mod(int, int)": "@modulo($1, $2)",
	"ord": "@ord($1)", "chr": "@chr($1)", "digits": "@digits($1)",
}

var cSpellings = map[string]string{
	"stop": ";", "prototype": ";", "assign": "$1 = $2;", "unused": "(void)$1;", "unused parameter": "(void)$1;",
	"declare": "TYPE $1 = $2;", "declare as": "TYPE $1 = $2;", "declare empty": "TYPE $1 = $2;",
	"store": "@store_T($1, $2, $3);", "safe store": "$1.items[$2] = $3;",
	"append": "@append_T(&$1, $2);", "prepend": "@prepend_T(&$1, $2);", "extend": "@extend_T(&$1, $2);",
	"if": "if ($1) {", "else if": "} else if ($1) {", "while": "while ($1) {", "forever": "for (;;) {",
	"break": "break;", "continue": "continue;", "return": "return $1;", "return several": "return (@Results){$1};", "wrapped": "@wrap((uint64_t)$1)",
	"zero": "(TYPE){NULL, 0, 0}", "list": "@copy_T((TYPE){(ITEM[]){$1}, $2, 0})", "copy": "@copy_T($1)", "digits list[float]": "@digits_floats($1)",

	"choose": "$2 ? $1 : $3", "float": "(double)$1", "safe abs(float)": "fabs($1)",
	"pow(float, float)": "pow($1, $2)", "sqrt(float)": "sqrt($1)", "exp(float)": "exp($1)",
	"log(float)": "log($1)", "sin(float)": "sin($1)", "cos(float)": "cos($1)",
	"len": "$1.length", "index": "@at_T($1, $2)", "safe index(list)": "$1.items[$2]", "concat": "@concat_T($1, $2)",
}

type cLanguage struct {
	wide bool
	// exported is the name of the entry, if callers call that itself.
	exported string
}

func (c cLanguage) typeName(t program.Type) string {
	if t == program.Int && c.wide {
		return "@wide"
	}
	return [...]string{"int64_t", "double", "bool", "@Text", "@Ints", "@Floats", "@Bools", "@Texts"}[t]
}

func (cLanguage) variableName(name string) string {
	name = identifier(name, func(c rune) bool { return c >= 'a' && c <= 'z' || c >= 'A' && c <= 'Z' })
	if cReserved().MatchString(name) {
		return name + "_"
	}
	return name
}

func (c cLanguage) globalName(name string, _ bool) string {
	name = c.variableName(name)
	if cLibrary().MatchString(name) {
		return name + "_"
	}
	return name
}

func (cLanguage) literal(f *function, t program.Type, text string) expression {
	switch {
	case text == strconv.Itoa(math.MinInt64):
		return plain("INT64_MIN")
	case text == `""`:
		return f.form("zero", t)
	case t == program.String:
		value, _ := strconv.Unquote(text) // it has just been quoted
		return f.fill("@import_text($1)", t, plain(cString(value)))
	default:
		return plain(text)
	}
}

// cString returns a string literal. U+0000 takes two bytes, so that it does not end the string.
func cString(text string) string {
	quoted := []byte{'"'}
	for _, b := range []byte(strings.ReplaceAll(text, "\x00", "\xc0\x80")) {
		switch {
		case b == '\n':
			quoted = append(quoted, `\n`...)
		case b < ' ' || b > '~':
			quoted = fmt.Appendf(quoted, `\%03o`, b)
		case b == '"' || b == '\\' || b == '?' && quoted[len(quoted)-1] == '?': // ?? begins a trigraph
			quoted = append(quoted, '\\', b)
		default:
			quoted = append(quoted, b)
		}
	}
	return string(quoted) + `"`
}

// special keeps compilers from warning of what evolved programs do, and from fusing floats.
func (cLanguage) special(f *function, a *application) (expression, bool) {
	x, y := a.operands[0], a.operands[len(a.operands)-1]
	switch {
	case a.op.Compares() && (x.text == y.text || x.level == bitwise || y.level == bitwise):
		f.helper("idle_tests")
	case (a.op == program.And || a.op == program.Or) && f.p == f.Program && comparesSame(x, y):
		f.helper("idle_tests")
	case a.op == program.BitXor && x.literal && y.literal:
		return f.fill("(INT)$1 ^ $2", program.Int, x, y), true
	case a.key == "mul(float, float)" && !f.Arithmetic.Decimal:
		f.helper("no_fusing")
	}
	return expression{}, false
}

// comparesSame reports whether two conditions may be about the same thing.
func comparesSame(x, y expression) bool {
	return slices.ContainsFunc(reference.FindAllString(y.text, -1), func(word string) bool {
		return word[0] > '9' && slices.Contains(reference.FindAllString(x.text, -1), word)
	})
}

func (c cLanguage) header(f *function) string {
	var params []string
	for i, t := range f.Inputs() {
		params = append(params, f.link("TYPE ", t)+f.names[i])
	}
	result := "static TYPE"
	if f.name == c.exported || f.Native != nil {
		result = "TYPE"
	} else if len(f.Results) > 1 {
		result = "static @Results"
	}
	return cHeader(f.link(result, f.Results[0])+" ", f.name, params)
}

func cHeader(result, name string, params []string) string {
	if len(params) == 0 {
		params = []string{"void"}
	}
	return result + name + "(" + strings.Join(params, ", ") + ") {"
}

func (cLanguage) native(f *function, header string) string {
	return fmt.Sprintf("/* You must define this function. It was the Go function %s in the run. */\n%s;", f.Native.Name, strings.TrimSuffix(header, " {"))
}

func (cLanguage) loop(f *function, l *loop) (head string, first []string) {
	if l.Kind == program.Each {
		return cEach(f, l)
	}
	c := f.counter(l)
	for i, name := range c.names {
		c.names[i] = plain(name.text + " = " + c.values[i].text)
	}
	head = f.fill("for (INT $1; $2; $3) {", program.Int, commas(c.names), c.test, c.advance).text
	return strings.Replace(head, "; ) {", ";) {", 1), c.first
}

// cEach returns the head of an Each, after a line that puts what it walks in a variable if it is in none.
func cEach(f *function, l *loop) (head string, first []string) {
	t, element := f.p.At(l.Args[0]).Type, f.variables[l.Var]
	var i expression
	if l.Position != program.NoVar {
		i = f.variables[l.Position]
	} else {
		i = f.named(f.newName("i"), program.Int)
	}
	over := l.over
	if over.variable == program.NoVar {
		over = plain(f.claim("walked")) // the name outlives the loop
		head = f.fill("TYPE $1 = $2;\n", t, over, l.over).text
	}
	head += f.fill("for (INT $1 = 0; $1 < $2.length; $1++) {", t, i, over).text
	value := f.fill("$1.items[$2]", t, over, i)
	if t == program.String {
		value = f.fill("@at_T($1, $2)", t, over, i)
	} else if f.changesInPlace(l.Var) {
		value = f.form("copy", t.Element(), value)
	}
	first = f.lines("declare as", t.Element(), element, value)
	if !f.isUsed(l.Body, l.Var) {
		first = append(first, f.line("unused", element))
	}
	return head, first
}

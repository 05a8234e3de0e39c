package translate

import (
	"maps"
	"regexp"
	"strings"

	"github.com/iris-gp/irisgp/internal/program"
)

// How tightly the forms of an expression bind. The languages differ in where the bit
// operators stand, so those always have brackets.
const (
	conditional = iota + 1
	bitwise
	disjunction
	conjunction
	negation
	comparison
	sum
	product
	sign
	primary
)

// An operator has a level, and the least levels of operands that need no brackets.
type operator struct{ level, left, right int }

var operators = func() map[string]operator {
	all := map[string]operator{}
	for symbols, o := range map[string]operator{
		"if else ? :":        {conditional, bitwise, bitwise},
		"& | ^ << >>":        {bitwise, sign, sign},
		"or ||":              {disjunction, negation, negation},
		"and &&":             {conjunction, conjunction, negation},
		"== != < <= > >= in": {comparison, sum, sum},
		"+ -":                {sum, sum, product},
		"* / // %":           {product, product, sign},
		"**":                 {sign, primary, primary},
	} {
		for symbol := range strings.FieldsSeq(symbols) {
			all[symbol] = o
		}
	}
	return all
}()

var (
	hole      = regexp.MustCompile(`\$\d`)
	bracketed = regexp.MustCompile(`[(\[{][^()\[\]{}]*[)\]}]`)
	before    = regexp.MustCompile(`\S (\S+) $`)
	after     = regexp.MustCompile(`^ (\S+) `)
	prefixed  = regexp.MustCompile(`(-|!|\)|not )$`)
)

// form returns a statement or another form that is no primitive.
func (w *file) form(name string, t program.Type, operands ...expression) expression {
	return w.fill(w.spelling(name, t), t, operands...)
}

// fill puts operands in a pattern, with the brackets that they need there.
func (w *file) fill(pattern string, t program.Type, operands ...expression) expression {
	pattern = w.link(pattern, t)
	e, written := plain(""), 0
	e.level = levelOf(pattern)
	for _, at := range hole.FindAllStringIndex(pattern, -1) {
		operand := operands[pattern[at[0]+1]-'1']
		text := operand.text
		if operand.level < leastLevel(pattern[:at[0]], pattern[at[1]:]) {
			text = "(" + text + ")"
		}
		e.text += pattern[written:at[0]] + text
		written = at[1]
		if e.level >= sum && e.level <= product {
			e.right = text
		}
	}
	e.text += pattern[written:]
	return e
}

// levelOf returns how tightly a pattern binds.
func levelOf(pattern string) int {
	outside := pattern
	for bracketed.MatchString(outside) {
		outside = bracketed.ReplaceAllString(outside, "")
	}
	words := strings.Fields(outside)
	switch {
	case len(words) > 2 && operators[words[1]].level != 0:
		return operators[words[1]].level
	case strings.HasPrefix(pattern, "!") || strings.HasPrefix(pattern, "not "):
		return negation
	case strings.HasPrefix(pattern, "-") || strings.HasPrefix(pattern, "(") && strings.HasSuffix(pattern, "$1"):
		return sign
	default:
		return primary
	}
}

// leastLevel returns how tightly an operand must bind between two parts of a pattern.
func leastLevel(left, right string) (level int) {
	if prefixed.MatchString(left) || strings.HasPrefix(right, "[") || strings.HasPrefix(right, ".") {
		return primary
	}
	if match := before.FindStringSubmatch(left); match != nil {
		level = operators[match[1]].right
	}
	if match := after.FindStringSubmatch(right); match != nil {
		level = max(level, operators[match[1]].left)
	}
	return level
}

// operatorSpellings are those that all the languages share.
var operatorSpellings = map[string]string{
	"add": "$1 + $2", "sub": "$1 - $2", "mul": "$1 * $2", "div": "$1 / $2",
	"eq": "$1 == $2", "ne": "$1 != $2", "lt": "$1 < $2", "le": "$1 <= $2", "gt": "$1 > $2", "ge": "$1 >= $2",
	"bitand(int, int)": "$1 & $2", "bitor(int, int)": "$1 | $2", "bitxor(int, int)": "$1 ^ $2",
	"safe add(int, int)": "$1 + $2", "safe sub(int, int)": "$1 - $2", "safe mul(int, int)": "$1 * $2", "safe neg(int)": "-$1",
	"safe mod(int, int)": "$1 % $2", "safe neg(float)": "-$1", "neg(float)": "0.0 - $1",
	"zero int": "0", "zero float": "0.0",
}

// merged returns the spellings of some tables. The later ones count.
func merged(tables ...map[string]string) map[string]string {
	all := map[string]string{}
	for _, table := range tables {
		maps.Copy(all, table)
	}
	return all
}

// roundFloats makes spellings round each float that they compute, as a decimal machine does.
func roundFloats(spellings map[string]string) {
	for _, name := range []string{"add", "sub", "mul", "div"} {
		spellings[name+"(float, float)"] = "@decimal(" + operatorSpellings[name] + ")"
	}
	for _, key := range []string{"pow(float, float)", "sqrt(float)", "log(float)", "sin(float)", "cos(float)"} {
		spellings[key] = "@decimal(" + spellings[key] + ")"
	}
	spellings["exp(float)"] = "" // its e has 15 digits too
}

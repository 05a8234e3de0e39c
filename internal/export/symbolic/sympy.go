package symbolic

import (
	"cmp"
	"strconv"
	"strings"
)

// SymPy returns one expression that sympify reads: a term, or a tuple of several. Each
// symbol is written as a call, since SymPy gives names such as E, I and gamma a meaning.
func SymPy(equations []Equation) []byte {
	var texts []string
	for _, e := range equations {
		texts = append(texts, sympy(e.Value).string)
	}
	if len(texts) == 1 {
		return []byte(texts[0] + "\n")
	}
	return []byte("(" + strings.Join(texts, ", ") + ")\n")
}

// SymPyByName is [SymPy], but gives a dictionary from the names to their terms.
func SymPyByName(equations []Equation) []byte {
	var texts []string
	for _, e := range equations {
		texts = append(texts, strconv.QuoteToASCII(e.Name)+": "+sympy(e.Value).string)
	}
	return []byte("{" + strings.Join(texts, ", ") + "}\n")
}

var sympyFunctions = map[string]string{
	"abs": "Abs", "min": "Min", "max": "Max", "mod": "Mod", "ceil": "ceiling",
	"eq": "Eq", "ne": "Ne", "lt": "Lt", "le": "Le", "gt": "Gt", "ge": "Ge",
	"and": "And", "or": "Or", "not": "Not", "nand": "Nand", "nor": "Nor", "xor": "Xor", "ite": "ITE",
}

// sympy writes a call out if it can, so that the expression has a value.
func sympy(t *Term) text {
	if t.written != nil {
		return sympy(t.written)
	}
	args := printed(t.args, sympy)
	arg := func(i, least int) string { return args[i].within(least, "(", ")") }
	switch t.op {
	case number:
		return text{t.text, atom}
	case symbol:
		return text{"Symbol(" + strconv.QuoteToASCII(t.text) + ")", atom}
	case "pi", "true", "false":
		return text{t.op, atom}
	case call:
		return text{"Function(" + strconv.QuoteToASCII(t.text) + ")(" + commas(args) + ")", atom}
	case "choose":
		return text{"Piecewise((" + commas(args[:2]) + "), (" + args[2].string + ", True))", atom}
	case "add":
		return text{arg(0, sum) + " + " + arg(1, product), sum}
	case "sub":
		return text{arg(0, sum) + " - " + arg(1, product), sum}
	case "neg":
		return text{"-" + arg(0, product), negative}
	case "mul":
		return text{arg(0, negative) + "*" + arg(1, power), productOf(args[0])}
	case "div":
		return text{arg(0, negative) + "/" + arg(1, power), productOf(args[0])}
	case "pow":
		return text{arg(0, atom) + "**" + arg(1, atom), power}
	}
	return text{cmp.Or(sympyFunctions[t.op], t.op) + "(" + commas(args) + ")", atom}
}

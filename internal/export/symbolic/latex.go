package symbolic

import (
	"cmp"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"unicode"
)

// LaTeX returns equations for math mode, with amsmath, and then the definitions of the user's
// functions in them. Several are aligned.
func LaTeX(equations []Equation) []byte {
	equations = slices.Clone(equations)
	for i := 0; i < len(equations); i++ { // the list grows
		equations = withDefinitions(equations, equations[i].Value)
	}
	if len(equations) == 1 {
		return []byte(latexHead(equations[0]) + " = " + latex(equations[0].Value).string + "\n")
	}
	var lines []string
	for _, e := range equations {
		lines = append(lines, latexHead(e)+" &= "+latex(e.Value).string)
	}
	return []byte("\\begin{aligned}\n" + strings.Join(lines, " \\\\\n") + "\n\\end{aligned}\n")
}

// withDefinitions adds those of the functions that a term calls, unless they are there.
func withDefinitions(equations []Equation, t *Term) []Equation {
	if d := t.definition; d != nil && !slices.ContainsFunc(equations, func(e Equation) bool { return e.Name == d.Name && len(e.params) == len(d.params) }) {
		equations = append(equations, *d)
	}
	for _, arg := range t.args {
		equations = withDefinitions(equations, arg)
	}
	return equations
}

// latexHead returns the left side of an equation.
func latexHead(e Equation) string {
	if e.params == nil {
		return latexName(e.Name)
	}
	return latex(&Term{op: call, text: e.Name, args: e.params}).string
}

// latexInfixes are the comparisons and the connectives.
var latexInfixes = map[string]text{
	"eq": {"=", relation}, "ne": {`\ne`, relation}, "lt": {"<", relation}, "le": {`\le`, relation}, "gt": {">", relation}, "ge": {`\ge`, relation},
	"and": {`\land`, connective}, "or": {`\lor`, connective}, "xor": {`\oplus`, connective}, "nand": {`\uparrow`, connective}, "nor": {`\downarrow`, connective},
}

var latexFunctions = map[string]string{"log": `\ln`, "asin": `\arcsin`, "acos": `\arccos`, "atan": `\arctan`, "sign": `\operatorname{sgn}`, "mod": `\operatorname{mod}`}

// latexBrackets are the functions that are written round their argument.
var latexBrackets = map[string][2]string{
	"sqrt": {`\sqrt{`, `}`}, "abs": {`\left|`, `\right|`}, "floor": {`\left\lfloor `, `\right\rfloor`}, "ceil": {`\left\lceil `, `\right\rceil`},
}

func latex(t *Term) text {
	args := printed(t.args, latex)
	arg := func(i, least int) string { return args[i].within(least, `\left(`, `\right)`) }
	switch t.op {
	case number:
		return latexNumber(t.text)
	case symbol:
		return text{latexName(t.text), atom}
	case "pi":
		return text{`\pi`, atom}
	case "true", "false":
		return text{`\mathrm{` + t.op + `}`, atom}
	case call:
		return text{latexName(t.text) + `\left(` + commas(args) + `\right)`, power}
	case "not":
		return text{`\lnot ` + arg(0, power), power}
	case "choose", "ite":
		if t.op == "ite" {
			args[0], args[1] = args[1], args[0]
		}
		return text{`\begin{cases} ` + args[0].string + ` & \text{if } ` + args[1].string + ` \\ ` + args[2].string + ` & \text{otherwise} \end{cases}`, connective}
	case "add":
		return text{arg(0, sum) + " + " + arg(1, product), sum}
	case "sub":
		return text{arg(0, sum) + " - " + arg(1, product), sum}
	case "neg":
		return text{"-" + arg(0, product), negative}
	case "mul":
		return text{arg(0, negative) + ` \cdot ` + arg(1, product), productOf(args[0])}
	case "div":
		return text{`\frac{` + arg(0, sum) + `}{` + arg(1, sum) + `}`, power}
	case "pow":
		return text{`{` + arg(0, atom) + `}^{` + arg(1, sum) + `}`, power}
	}
	if infix, ok := latexInfixes[t.op]; ok {
		return text{arg(0, infix.binds+1) + " " + infix.string + " " + arg(1, infix.binds+1), infix.binds}
	}
	if brackets, ok := latexBrackets[t.op]; ok {
		return text{brackets[0] + arg(0, sum) + brackets[1], atom}
	}
	return text{cmp.Or(latexFunctions[t.op], `\`+t.op) + `\left(` + commas(args) + `\right)`, power}
}

func latexNumber(digits string) text {
	mantissa, exponent, scientific := strings.Cut(digits, "e")
	if !scientific {
		return text{digits, atom}
	}
	n, _ := strconv.Atoi(exponent) // strconv wrote it
	return text{mantissa + ` \times 10^{` + strconv.Itoa(n) + `}`, product}
}

var (
	greekLetters = []rune("αβγδεζηθικλμνξπρστυφχψωΓΔΘΛΞΠΣΦΨΩ")
	greekNames   = strings.Fields(`alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi pi rho sigma tau upsilon phi chi psi omega
		Gamma Delta Theta Lambda Xi Pi Sigma Phi Psi Omega`)
	subscripted = regexp.MustCompile(`^([A-Za-z]+)(\d+)$`)
)

// latexName writes a letter as mathematics does, and any other name upright.
func latexName(name string) string {
	isLetter := func(name string) bool {
		return len(name) == 1 && unicode.IsLetter(rune(name[0])) || name != "pi" && slices.Contains(greekNames, name)
	}
	switch parts := subscripted.FindStringSubmatch(name); {
	case parts != nil && isLetter(parts[1]):
		return latexName(parts[1]) + "_{" + parts[2] + "}"
	case isLetter(name) && len(name) == 1:
		return name
	case isLetter(name):
		return `\` + name
	}
	var escaped strings.Builder
	for _, c := range name {
		escaped.WriteString(latexCharacter(c))
	}
	return `\mathrm{` + escaped.String() + `}`
}

func latexCharacter(c rune) string {
	switch greek := slices.Index(greekLetters, c); {
	case greek >= 0:
		return `{\` + greekNames[greek] + `}`
	case strings.ContainsRune("_%&#${}", c):
		return `\` + string(c)
	case c == '\\':
		return `{\backslash}`
	case c == '^':
		return `{\wedge}`
	case c == '~':
		return `{\sim}`
	case c == ' ' || !unicode.IsPrint(c):
		return `\ `
	case c > unicode.MaxASCII || c == '-' || c == '\'':
		return `\text{` + string(c) + `}`
	case unicode.IsLetter(c) || unicode.IsDigit(c) || c == '(' || c == ')':
		return string(c)
	default: // without the space that an operator gets
		return `{` + string(c) + `}`
	}
}

package symbolic

import (
	"cmp"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"unicode"
)

// LaTeX returns equations for math mode, with amsmath. Several are aligned.
func LaTeX(equations []Equation) []byte {
	if len(equations) == 1 {
		return []byte(latexName(equations[0].Name) + " = " + latex(equations[0].Value).string + "\n")
	}
	var lines []string
	for _, e := range equations {
		lines = append(lines, latexName(e.Name)+" &= "+latex(e.Value).string)
	}
	return []byte("\\begin{aligned}\n" + strings.Join(lines, " \\\\\n") + "\n\\end{aligned}\n")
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

package butterfly

import (
	"fmt"
	"slices"
	"strings"

	"github.com/iris-gp/irisgp/internal/genome/direct/statement"
)

// pseudoCode returns the statements of the genome that was last compiled.
func (c *compiler) pseudoCode() string {
	text := fmt.Sprintf("function main(%s):\n", c.program.paramsText(c.function, ""))
	line := func(depth uint8, format string, args ...any) {
		text += fmt.Sprintf("%*s", 4+4*int(depth), "") + fmt.Sprintf(format, args...) + "\n"
	}
	term := func(o statement.Operand) expression {
		if o.Mode() == statement.ModeLiteral {
			return atom(fmt.Sprint(o.Value()))
		}
		return atom(c.variables[c.holder(o)])
	}
	for i, name := range c.variables[:c.outline.Registers] {
		switch length := c.part(i, partLength); {
		case c.zeroed[i]:
			line(0, "%s = 0", name)
		case !c.isList(i):
		case i >= c.Inputs:
			if line(0, "%s = []", name); c.zeroed[length] {
				line(0, "%s = 0", c.variables[length])
			}
		case c.declared[length]:
			line(0, "%s = length(%s)", c.variables[length], name)
		}
	}
	for i, s := range slices.Concat(c.outline.Starts, c.outline.Body) {
		if i < len(c.outline.Starts) {
			s.Depth = 0
		}
		target, a, b, third := c.variables[c.holder(s.Target)], term(s.A), term(s.B), term(s.C)
		first, test := applied(operators[s.Op], a, b), applied(operators[s.Test], a, b).text
		if s.Test >= statement.And {
			test = a.text + [...]string{" and ", " or ", " xor "}[s.Test-statement.And] + b.text
		}
		switch callee := c.callee(&s); {
		case s.Form == statement.Copy || s.Form == statement.Start:
			line(s.Depth, "%s = %s", target, a.text)
		case s.Form == statement.Load:
			line(s.Depth, "%s = %s[%s]", target, c.variables[s.List], a.text)
		case s.Form == statement.Append:
			line(s.Depth, "append %s to %s", a.text, c.variables[s.List])
		case s.Form == statement.Prepend:
			line(s.Depth, "prepend %s to %s", a.text, c.variables[s.List])
		case callee == irCall:
			args := []expression{first}
			if c.Inputs > 1 && s.Calls != folding {
				args = append(args, third)
			}
			for _, name := range c.variables[len(args):c.Inputs] {
				args = append(args, atom(name))
			}
			result := call("main", args...)
			if s.Calls == folding {
				result = applied(operators[s.Op2], third, result)
			}
			line(s.Depth, "if 0 <= %s < the first argument: %s = %s", first.text, target, result.text)
		case callee != irNone:
			line(s.Depth, "%s = %s", target, applied(callee, first).text)
		case s.Form == statement.Binary:
			line(s.Depth, "%s = %s", target, first.text)
		case s.Form == statement.ChainLeft:
			line(s.Depth, "%s = %s", target, applied(operators[s.Op2], first, third).text)
		case s.Form == statement.ChainRight:
			line(s.Depth, "%s = %s", target, applied(operators[s.Op2], third, first).text)
		case s.Form == statement.When:
			line(s.Depth, "if %s: %s = %s", test, target, third.text)
		case s.Form == statement.If:
			line(s.Depth, "if %s:", test)
		case s.Form == statement.While:
			line(s.Depth, "while %s:", test)
		default:
			if line(s.Depth, "repeat %s times:", a.text); s.Form == statement.Count {
				line(s.Depth+1, "%s = %[1]s + 1", target)
			}
		}
	}
	outputs := []string{sumText([]expression{atom(c.variables[c.Inputs])}, []float64{c.weight}, c.offset)}
	line(0, "return %s", strings.Join(append(outputs, c.variables[c.Inputs+1:c.Inputs+c.Outputs]...), ", "))
	return text
}

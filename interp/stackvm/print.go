package stackvm

import (
	"fmt"
	"strconv"
	"strings"

	"github.com/iris-gp/irisgp/internal/code/stack"
)

// maxIndent bounds the indentation, so that deep nesting does not swell a text.
const maxIndent = 32

// text returns the program as a .mitbc file.
func (p *bytecode) text() []byte { return append(p.appendFunction(nil, 0, 0), '\n') }

func (p *bytecode) appendFunction(b []byte, index, depth int) []byte {
	f, indent := &p.Functions[index], strings.Repeat("  ", min(depth, maxIndent))
	line := func(format string, args ...any) {
		b = fmt.Appendf(append(append(b, '\n'), indent...), format, args...)
	}
	b = append(append(b, indent...), "function {"...)
	line("  functions = [")
	for i, child := range f.Children {
		b = p.appendFunction(append(b, '\n'), child, depth+2)
		if i < len(f.Children)-1 {
			b = append(b, ',')
		} else {
			line("  ")
		}
	}
	b = append(b, "],"...)
	line("  constants = [%s],", joined(f.Constants, p.literal))
	line("  parameter_count = %d,", f.Params)
	line("  local_vars = [%s],", joined(f.Locals, p.name))
	line("  local_ref_vars = [%s],", joined(f.Refs, p.name))
	line("  free_vars = [%s],", joined(f.Frees, p.name))
	line("  names = [%s],", joined(f.Names, p.name))
	line("  instructions = [")
	for _, in := range f.Code {
		line("    %v", in)
	}
	line("  ]")
	line("}")
	return b
}

func joined[T any](list []T, text func(T) string) string {
	texts := make([]string, len(list))
	for i, item := range list {
		texts[i] = text(item)
	}
	return strings.Join(texts, ", ")
}

func (p *bytecode) name(s stack.Symbol) string { return p.Symbols[s] }

var escaper = strings.NewReplacer(`\`, `\\`, `"`, `\"`, "\n", `\n`, "\t", `\t`)

// literal returns a constant as it is written.
func (p *bytecode) literal(c stack.Constant) string {
	if c.Kind == stack.String {
		return `"` + escaper.Replace(p.Strings[c.Value]) + `"`
	}
	return string(appendScalar(nil, scalar(c)))
}

// appendScalar writes an Integer, a Boolean or None.
func appendScalar(b []byte, v value) []byte {
	switch v.kind() {
	case kindInteger:
		return strconv.AppendInt(b, int64(v.int()), 10)
	case kindBoolean:
		return strconv.AppendBool(b, v == yes)
	default:
		return append(b, "None"...)
	}
}

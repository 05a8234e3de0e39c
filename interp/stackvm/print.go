package stackvm

import (
	"fmt"
	"strconv"
	"strings"
)

// maxIndent bounds the indentation, so that deep nesting does not swell a text.
const maxIndent = 32

func (in instruction) String() string {
	if f := &forms[in.op]; !f.operand {
		return f.mnemonic
	}
	return forms[in.op].mnemonic + " " + strconv.Itoa(int(in.arg))
}

// text returns the program as a .mitbc file.
func (p *program) text() []byte { return append(p.appendFunction(nil, 0, 0), '\n') }

func (p *program) appendFunction(b []byte, index, depth int) []byte {
	f, indent := &p.functions[index], strings.Repeat("  ", min(depth, maxIndent))
	line := func(format string, args ...any) {
		b = fmt.Appendf(append(append(b, '\n'), indent...), format, args...)
	}
	b = append(append(b, indent...), "function {"...)
	line("  functions = [")
	for i, child := range f.children {
		b = p.appendFunction(append(b, '\n'), child, depth+2)
		if i < len(f.children)-1 {
			b = append(b, ',')
		} else {
			line("  ")
		}
	}
	b = append(b, "],"...)
	line("  constants = [%s],", joined(f.constants, p.literal))
	line("  parameter_count = %d,", f.params)
	line("  local_vars = [%s],", joined(f.locals, p.name))
	line("  local_ref_vars = [%s],", joined(f.refs, p.name))
	line("  free_vars = [%s],", joined(f.frees, p.name))
	line("  names = [%s],", joined(f.names, p.name))
	line("  instructions = [")
	for _, in := range f.code {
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

func (p *program) name(s symbol) string { return p.symbols[s] }

var escaper = strings.NewReplacer(`\`, `\\`, `"`, `\"`, "\n", `\n`, "\t", `\t`)

// literal returns a constant as it is written.
func (p *program) literal(v value) string {
	if v.kind() == kindString {
		return `"` + escaper.Replace(p.strings[v.index()]) + `"`
	}
	return string(appendScalar(nil, v))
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

// variable returns the name that an instruction's operand picks, if it picks one.
func (f *function) variable(in instruction) (symbol, bool) {
	var list []symbol
	i := int(in.arg)
	switch in.op {
	case opLoadLocal, opStoreLocal:
		list = f.locals
	case opLoadGlobal, opStoreGlobal, opFieldLoad, opFieldStore:
		list = f.names
	case opPushRef:
		if list = f.refs; i >= len(list) {
			list, i = f.frees, i-len(list)
		}
	}
	if i < 0 || i >= len(list) {
		return 0, false
	}
	return list[i], true
}

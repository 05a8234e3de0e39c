package butterfly

import (
	"cmp"
	"fmt"
	"math"
	"strconv"
	"strings"
)

// A printed line is a line of a program's text, and where it came from.
type printed struct {
	text string
	f    *function // nil in a closure block, and between blocks
	at   int       // the instruction, or one of the two below
}

const (
	atHeader = -1
	atEnd    = -2
)

// lines returns the program in the form that parse reads.
func (p *program) lines() (lines []printed) {
	separate := func() {
		if len(lines) > 0 {
			lines = append(lines, printed{})
		}
	}
	for _, l := range p.layouts {
		separate()
		lines = append(lines, printed{text: "closure " + cmp.Or(l.name, "#") + ":"}, printed{text: "  " + p.operandText(nil, l.function)})
		for _, capture := range l.captures {
			lines = append(lines, printed{text: "  " + capture})
		}
		lines = append(lines, printed{text: "end"})
	}
	code := func(f *function, indent string) {
		for i := range f.code {
			lines = append(lines, printed{indent + p.instructionText(f, &f.code[i]), f, i})
		}
	}
	for _, f := range p.functions[1:] {
		separate()
		lines = append(lines, printed{fmt.Sprintf("function @%s (%s):", p.names[f.name], p.paramsText(f, "%")), f, atHeader})
		code(f, "  ")
		lines = append(lines, printed{"end", f, atEnd})
	}
	if body := p.functions[0]; len(body.code) > 0 {
		separate()
		code(body, "")
	}
	return lines
}

func (p *program) text() string {
	var b strings.Builder
	for _, line := range p.lines() {
		b.WriteString(line.text + "\n")
	}
	return b.String()
}

func (p *program) paramsText(f *function, sigil string) string {
	params := make([]string, f.params)
	for i := range params {
		params[i] = sigil + p.names[f.locals[i]]
	}
	return strings.Join(params, ", ")
}

func (p *program) instructionText(f *function, in *instruction) string {
	var words []string
	if in.slot != noSlot {
		words = append(words, f.slotName(int64(in.slot)), "=")
	}
	if words = append(words, in.op.String()); in.quoted != irNone {
		words = append(words, in.quoted.String())
	}
	for i, o := range f.args(in) {
		text := p.operandText(f, o)
		switch {
		case in.op == irIf && i > 0:
			words = append(words, [...]string{1: "then", 2: "else"}[i])
		case in.op == irPhi && i > 0:
			words = append(words, [...]string{"or", "from"}[i%2])
		case in.op == irSymbol && (token{text: text[1:]}).bare():
			text = text[1:]
		}
		words = append(words, text)
	}
	return strings.Join(words, " ")
}

func (p *program) operandText(f *function, o operand) string {
	switch o.kind {
	case slotOperand:
		return f.slotName(o.n)
	case localOperand:
		return "%" + p.names[f.locals[o.n]]
	case globalOperand:
		return "@" + p.names[o.n]
	case functionOperand:
		return "@" + p.names[p.functions[o.n].name]
	case builtinOperand:
		return "@" + cmp.Or(p.spelling[o.n], mnemonic(o.n).String())
	case labelOperand:
		return f.labelName(o.n)
	case intOperand:
		return strconv.FormatInt(o.n, 10)
	case floatOperand:
		return floatText(o.float())
	default:
		return "'" + p.names[o.n]
	}
}

// floatText returns the shortest text that reads back as the Float f.
func floatText(f float64) string {
	format := byte('g')
	if size := math.Abs(f); size >= 1e-4 && size < 1e15 {
		format = 'f'
	}
	text := strconv.FormatFloat(f, format, -1, 64)
	if !strings.ContainsAny(text, ".eIN") {
		text += ".0"
	}
	return text
}

package butterfly

import (
	"errors"
	"maps"
	"slices"
	"strings"

	ir "github.com/iris-gp/irisgp/internal/code/butterfly"
	"github.com/iris-gp/irisgp/internal/input/fault"
)

// instruction reads "[_slot =] Mnemonic operands", or "Mnemonic operands -> _slot".
func (p *parser) instruction(tokens []token) error {
	s := p.scope
	in := ir.Instruction{Slot: ir.NoSlot, From: int32(len(s.Operands)), Line: p.line, Column: tokens[0].column}
	p.instructions++
	if p.instructions > maxInstructions {
		return faultAt(p.line, in.Column, "a program has at most %d instructions", maxInstructions)
	}
	if len(tokens) > maxOperands {
		return faultAt(p.line, tokens[maxOperands].column, "a line has at most %d words", maxOperands)
	}
	if n := len(tokens); n > 2 && tokens[n-2].is("->") && !tokens[1].is("=") {
		switch result := tokens[n-1]; {
		case result.named('_'):
			in.Slot = int32(p.slot(result.text).N)
		case !result.is("Nil"):
			return faultAt(p.line, result.column, `want a slot such as _1, or Nil, after "->", not %.40q`, result.text)
		}
		tokens = tokens[:n-2]
	} else if n > 1 && tokens[1].is("=") {
		switch {
		case !tokens[0].named('_'):
			return faultAt(p.line, in.Column, `want a slot such as _1 before "=", not %.40q; Vstore assigns to a variable`, tokens[0].text)
		case len(tokens) == 2:
			return faultAt(p.line, p.end, `want an instruction after "="`)
		}
		in.Slot, tokens = int32(p.slot(tokens[0].text).N), tokens[2:]
	}
	var err error
	in.Op = tokens[0].mnemonic()
	switch {
	case in.Op == ir.None:
		err = p.unknown(tokens[0])
	case in.Slot != ir.NoSlot && (in.Op == ir.Label || in.Op.LeavesBlock()):
		err = faultAt(p.line, in.Column, "%s gives no value to assign", in.Op)
	case in.Op == ir.Phi:
		err = p.phi(&in, tokens[1:])
	case in.Op == ir.Quote:
		err = p.quote(&in, tokens[1:])
	case in.Op == ir.If:
		err = p.operands(ir.If, "vll", without(without(tokens[1:], 1, "then"), 2, "else"))
	default:
		err = p.operands(in.Op, in.Op.Syntax(), tokens[1:])
	}
	in.To = int32(len(s.Operands))
	s.Code, p.Evals = append(s.Code, in), p.Evals || in.Op == ir.Eval
	return err
}

func (p *parser) unknown(t token) error {
	if m, known := builtinNamed[strings.ToLower(t.text)]; known {
		return faultAt(p.line, t.column, "%s is a built-in function; write Call @%[1]s", m)
	}
	if nearest, likely := fault.Nearest(t.text, slices.Sorted(maps.Keys(mnemonicNamed))); likely {
		return faultAt(p.line, t.column, "unknown instruction %.40q; did you mean %s?", t.text, mnemonicNamed[nearest])
	}
	return faultAt(p.line, t.column, "unknown instruction %.40q", t.text)
}

// without drops the word at i, if it is the keyword.
func without(tokens []token, i int, keyword string) []token {
	if i < len(tokens) && tokens[i].is(keyword) {
		return slices.Delete(tokens, i, i+1)
	}
	return tokens
}

// phi reads "_1 from L1 or _2 from L2", or "_1:L1, _2:L2".
func (p *parser) phi(in *ir.Instruction, tokens []token) error {
	if in.Slot == ir.NoSlot {
		return faultAt(p.line, in.Column, "Phi needs a slot to assign")
	}
	for {
		tokens = without(without(splitPair(tokens), 1, "from"), 1, ":")
		if err := p.operands(ir.Phi, "vl", tokens[:min(2, len(tokens))]); err != nil || len(tokens) == 2 {
			return err
		}
		tokens = without(tokens[2:], 0, "or")
	}
}

// splitPair makes two words of a first one such as _1:L1.
func splitPair(tokens []token) []token {
	if len(tokens) == 0 || len(tokens) > 1 && tokens[1].is("from") {
		return tokens
	}
	first := tokens[0]
	value, label, _ := strings.Cut(first.text, ":")
	pair := []token{{value, first.column}, {label, first.column + int32(len([]rune(value))) + 1}}
	return append(slices.DeleteFunc(pair, func(t token) bool { return t.text == "" }), tokens[1:]...)
}

// quote reads a quoted literal, variable, slot or instruction.
func (p *parser) quote(in *ir.Instruction, tokens []token) error {
	if len(tokens) == 0 {
		return faultAt(p.line, p.end, "Quote needs a literal, a variable, a slot or an instruction")
	}
	first := tokens[0]
	in.Quoted = first.mnemonic()
	switch {
	case in.Quoted == ir.None && len(tokens) > 1 && first.bare():
		return p.unknown(first)
	case in.Quoted == ir.None:
		return p.operands(ir.Quote, "q", tokens)
	case in.Quoted <= ir.Quote:
		return faultAt(p.line, first.column, "%s cannot be quoted, because it is not an operation on values", in.Quoted)
	default: // a variable may be named by a slot that quotes it
		return p.operands(in.Quoted, strings.Replace(in.Quoted.Syntax(), "n", "v", 1), tokens[1:])
	}
}

var wanted = map[byte]string{
	'v': "a slot or a variable", 'n': "a variable such as %a", 'l': "a label", 'k': "a field's number",
	'i': "a whole number", 'f': "a number", 's': "a name", 'q': "a literal, a variable or a slot",
}

// operands reads tokens as the letters of [ir.Mnemonic.Syntax] say.
func (p *parser) operands(op ir.Mnemonic, letters string, tokens []token) error {
	for _, t := range tokens {
		letters = strings.TrimPrefix(letters, "?")
		if letters == "" {
			return faultAt(p.line, t.column, "%s takes no further operand, but here is %.40q", op, t.text)
		}
		letter := strings.TrimPrefix(letters, "*")[0]
		if letters[0] != '*' {
			letters = letters[1:]
		}
		o, err := p.operand(letter, t)
		if _, notLiteral := parseNumber(t.text); errors.Is(err, errNoNumber) && letter == 'v' && notLiteral == nil {
			return faultAt(p.line, t.column, "%s cannot read the literal %.40s; put it in a slot with Int or Float", op, t.text)
		} else if errors.Is(err, errNoNumber) {
			return faultAt(p.line, t.column, "%s needs %s, not %.40q", op, wanted[letter], t.text)
		} else if err != nil {
			return faultAt(p.line, t.column, "%.40s %v", t.text, err)
		}
		o.Column = t.column
		p.scope.Operands = append(p.scope.Operands, o)
	}
	if letters != "" && letters[0] != '?' && letters[0] != '*' {
		return faultAt(p.line, p.end, "%s lacks an operand: %s", op, wanted[letters[0]])
	}
	return nil
}

// operand returns errNoNumber for any word of the wrong kind.
func (p *parser) operand(letter byte, t token) (ir.Operand, error) {
	among := func(letters string) bool { return strings.IndexByte(letters, letter) >= 0 }
	switch s := p.scope; {
	case among("vq") && t.named('_'):
		return p.slot(t.text), nil
	case among("vnq") && t.named('%'):
		return p.local(t.text[1:]), nil
	case among("vnq") && t.named('@'):
		return ir.Operand{Kind: ir.GlobalOperand, N: p.name(t.text[1:])}, nil
	case among("sq") && (t.named('\'') || t.named(':')):
		return ir.Operand{Kind: ir.SymbolOperand, N: p.name(t.text[1:])}, nil
	case letter == 's' && t.bare():
		return ir.Operand{Kind: ir.SymbolOperand, N: p.name(t.text)}, nil
	case letter == 'l' && t.bare():
		n := intern(s.labelIndex, &s.LabelNames, t.text)
		s.Labels = len(s.LabelNames)
		return ir.Operand{Kind: ir.LabelOperand, N: n}, nil
	case letter == 'f':
		return parseFloat(t.text)
	case !among("ikq"):
		return ir.Operand{}, errNoNumber
	}
	o, err := parseNumber(t.text)
	switch {
	case letter == 'q' && errors.Is(err, errNoNumber) && t.bare():
		return p.local(t.text), nil
	case err == nil && (letter != 'q' && o.Kind != ir.IntOperand || letter == 'k' && (o.N < 0 || o.N >= maxOperands)):
		return o, errNoNumber
	default:
		return o, err
	}
}

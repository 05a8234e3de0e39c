package butterfly

import (
	"errors"
	"fmt"
	"math"
	"strconv"
	"strings"
	"unicode"

	ir "github.com/iris-gp/irisgp/internal/code/butterfly"
	"github.com/iris-gp/irisgp/interp"
)

// A token is a word of a line.
type token struct {
	text   string
	column int32
}

// scan splits a line into words. Commas count as spaces, "(", ")" and "=" are
// words of their own, and ";" starts a comment.
func scan(tokens []token, line string) []token {
	line, _, _ = strings.Cut(line, ";")
	start, column, startColumn := -1, int32(0), int32(0)
	for i, c := range line + " " {
		column++
		alone := c == '(' || c == ')' || c == '='
		switch {
		case alone || c == ',' || unicode.IsSpace(c):
			if start >= 0 {
				tokens, start = append(tokens, token{line[start:i], startColumn}), -1
			}
			if alone {
				tokens = append(tokens, token{string(c), column})
			}
		case start < 0:
			start, startColumn = i, column
		}
	}
	return tokens
}

func (t token) is(keyword string) bool { return strings.EqualFold(t.text, keyword) }

// named reports whether t is the sigil and then a name.
func (t token) named(sigil byte) bool { return len(t.text) > 1 && t.text[0] == sigil }

// bare reports whether t is a word without a sigil.
func (t token) bare() bool { return !strings.ContainsRune("_%@()=':", rune(t.text[0])) }

// mnemonic returns the instruction that t names, perhaps as in OP_ADD, or None.
func (t token) mnemonic() ir.Mnemonic {
	return mnemonicNamed[strings.TrimPrefix(strings.ToLower(t.text), "op_")]
}

// mnemonicNamed and builtinNamed are keyed by names in lower case.
var mnemonicNamed, builtinNamed = func() (instructions, builtins map[string]ir.Mnemonic) {
	instructions = map[string]ir.Mnemonic{
		"mult": ir.Mul, "lable": ir.Label, "return": ir.Ret, "phi2": ir.Phi, "define": ir.Vdefine, "set": ir.Vstore,
	}
	builtins = map[string]ir.Mnemonic{}
	for m := ir.Label; m < ir.Mnemonics; m++ {
		if m < ir.Mod {
			instructions[strings.ToLower(m.String())] = m
		} else {
			builtins[strings.ToLower(m.String())] = m
		}
	}
	return instructions, builtins
}()

var errNoNumber = errors.New("is not a number")

// parseNumber reads an Int or, if it has a point or an exponent, a Float.
func parseNumber(text string) (ir.Operand, error) {
	i, err := strconv.ParseInt(text, 10, 64)
	switch {
	case err == nil:
		return ir.IntLiteral(i), nil
	case errors.Is(err, strconv.ErrRange) && !strings.ContainsAny(text, ".eE"):
		return ir.Operand{}, errors.New("does not fit an Int, which has 64 bits")
	default:
		return parseFloat(text)
	}
}

func parseFloat(text string) (ir.Operand, error) {
	f, err := strconv.ParseFloat(text, 64)
	switch {
	case errors.Is(err, strconv.ErrRange):
		return ir.Operand{}, errors.New("does not fit a Float")
	case err != nil || math.IsNaN(f) || math.IsInf(f, 0) || strings.ContainsAny(text, "xX_"):
		return ir.Operand{}, errNoNumber
	default:
		return ir.FloatLiteral(f), nil
	}
}

func faultAt(line, column int32, format string, args ...any) error {
	return &interp.SyntaxError{Line: int(line), Column: int(column), Cause: fmt.Sprintf(format, args...)}
}

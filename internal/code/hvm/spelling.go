package hvm

import (
	"fmt"
	"strconv"
	"strings"
	"unicode"
)

// This file is how the parts of a tree are spelled, for the parser and the printers alike.

// OperatorNames has the text of each operator, by its code.
var OperatorNames = [...]string{"+", "-", "*", "/", "%", "==", "!=", "<", ">", "<=", ">=", "&", "|", "^", "<<", ">>"}

// IsReusable reports whether a variable may be used more than once.
func IsReusable(name string) bool { return strings.HasPrefix(name, "&") }

// LooksLikeOperator reports whether the text of a term may begin as an operator does.
func (t *Tree) LooksLikeOperator(n Node) bool {
	return n.Tag == SUP || n.Tag == ERA || n.Tag == LET || n.Tag == DUP || n.Tag == VAR && IsReusable(t.Binders[n.Value].Name)
}

// FieldName returns a name for a field of a constructor, since a tree keeps none.
func FieldName(c Constructor, i int) string {
	if c.Name == "Cons" && c.Arity == 2 {
		return []string{"head", "tail"}[i]
	}
	return "v" + strconv.Itoa(i)
}

// FitsString reports whether a character may stand in a string, which has no escapes.
func FitsString(c uint32) bool { return c != '"' && c <= unicode.MaxRune && unicode.IsPrint(rune(c)) }

// The letters that may follow a backslash in a character, and what they mean.
const (
	EscapeLetters = `\'"nrtbf0/`
	Escaped       = "\\'\"\n\r\t\b\f\x00/"
)

// QuoteCharacter returns a term that reads back as the character c.
func QuoteCharacter(c uint32) string {
	switch i := strings.IndexByte(Escaped, byte(c)); {
	case c < 0x80 && c != '/' && i >= 0:
		return `'\` + EscapeLetters[i:i+1] + "'"
	case FitsString(c):
		return "'" + string(rune(c)) + "'"
	case c <= 0xFFFF:
		return fmt.Sprintf(`'\u%04x'`, c)
	default:
		return fmt.Sprintf(`(+ %d '\0')`, c)
	}
}

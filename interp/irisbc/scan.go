package irisbc

import (
	"fmt"
	"regexp"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/iris-gp/irisgp/interp"
)

// A position is a line and a column of a text or, in a binary, nothing.
type position struct{ line, column int }

type token struct {
	kind tokenKind
	text string
	position
}

type tokenKind uint8

const (
	endToken tokenKind = iota
	symbolToken
	floatToken
	nameToken
	numberToken
)

func (t token) String() string {
	if t.kind == endToken {
		return "the end"
	}
	return fmt.Sprintf("%.40q", t.text)
}

// longSymbols win over their parts.
var longSymbols = []string{"<->", "+{", "}+", "*{", "}*", "(+", "(*", "1/"}

// floatText matches a float, without its sign.
var floatText = regexp.MustCompile(`^\d+\.\d+([eE][-+]?\d+)?`)

// maxTokens bounds a text, and with it the depth of every walk over a list.
const maxTokens = 1 << 20

func scan(src string) ([]token, *interp.SyntaxError) {
	var tokens []token
	at := position{1, 1}
	for src != "" {
		kind, length := classify(src)
		if kind != endToken {
			tokens = append(tokens, token{kind, src[:length], at})
			if len(tokens) > maxTokens {
				return nil, at.errorf("the text has more than %d tokens", maxTokens)
			}
		}
		at.column += utf8.RuneCountInString(src[:length])
		if src[0] == '\n' {
			at = position{at.line + 1, 1}
		}
		src = src[length:]
	}
	return append(tokens, token{position: at}), nil
}

// classify returns the kind and length of what src starts with. Space and
// comments have the kind endToken.
func classify(src string) (tokenKind, int) {
	span := func(belongs func(rune) bool) int { return len(src) - len(strings.TrimLeftFunc(src, belongs)) }
	for _, symbol := range longSymbols {
		if strings.HasPrefix(src, symbol) && !strings.HasPrefix(src, "1//") {
			return symbolToken, len(symbol)
		}
	}
	switch r, width := utf8.DecodeRuneInString(src); {
	case unicode.IsSpace(r):
		return endToken, width
	case strings.HasPrefix(src, "//"):
		return endToken, span(func(r rune) bool { return r != '\n' })
	case r >= '0' && r <= '9' && floatText.MatchString(src):
		return floatToken, len(floatText.FindString(src))
	case r >= '0' && r <= '9':
		return numberToken, span(func(r rune) bool { return r >= '0' && r <= '9' })
	case r == '_' || unicode.IsLetter(r):
		return nameToken, span(func(r rune) bool { return r == '_' || unicode.IsLetter(r) || unicode.IsDigit(r) })
	default:
		return symbolToken, width
	}
}

func (at position) errorf(format string, args ...any) *interp.SyntaxError {
	return &interp.SyntaxError{Line: at.line, Column: at.column, Cause: fmt.Sprintf(format, args...)}
}

// A parser keeps its first fault, and sees only the end of the text after it.
type parser struct {
	tokens []token
	at     int
	depth  int
	fault  *interp.SyntaxError
}

func newParser(src string) *parser {
	tokens, fault := scan(src)
	if fault != nil {
		tokens = []token{{}}
	}
	return &parser{tokens: tokens, fault: fault}
}

func (p *parser) peekAt(ahead int) token {
	if p.fault != nil || p.at+ahead >= len(p.tokens) {
		return p.tokens[len(p.tokens)-1]
	}
	return p.tokens[p.at+ahead]
}

func (p *parser) peek() token { return p.peekAt(0) }

func (p *parser) next() token {
	t := p.peek()
	p.at++
	return t
}

func (p *parser) accept(text string) bool {
	if p.peek().text != text {
		return false
	}
	p.at++
	return true
}

func (p *parser) expect(text string) {
	if t := p.peek(); !p.accept(text) {
		p.failAt(t, "want %q, not %s", text, t)
	}
}

func (p *parser) expectEnd() {
	if t := p.peek(); t.kind != endToken {
		p.failAt(t, "want nothing more, not %s", t)
	}
}

func (p *parser) number(what string, most int) int {
	t := p.next()
	n, err := strconv.Atoi(t.text)
	if t.kind != numberToken || err != nil || n > most {
		p.failAt(t, "want %s from 0 to %d, not %s", what, most, t)
		return 0
	}
	return n
}

func (p *parser) failAt(t token, format string, args ...any) {
	if p.fault == nil {
		p.fault = t.errorf(format, args...)
	}
}

// maxNesting bounds how deep brackets, types and values may nest.
const maxNesting = 10_000

// nest enters a level, and returns the function that leaves it.
func (p *parser) nest() func() {
	p.depth++
	if p.depth > maxNesting+1 { // the outermost level is inside nothing
		p.failAt(p.peek(), "the nesting is deeper than %d levels", maxNesting)
	}
	return func() { p.depth-- }
}

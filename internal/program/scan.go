package program

import (
	"fmt"
	"regexp"
	"strings"
	"unicode/utf8"

	"github.com/iris-gp/irisgp/interp"
)

// A token is a word of a program's text, or a piece of its layout.
type token struct {
	kind         tokenKind
	text         string
	line, column int
}

type tokenKind uint8

const (
	tokenName tokenKind = iota
	tokenNumber
	tokenString
	tokenSymbol
	tokenNewline
	tokenIndent
	tokenDedent
	tokenEnd
)

// String describes t for a message.
func (t token) String() string {
	if t.kind <= tokenSymbol {
		return fmt.Sprintf("%q", t.text)
	}
	return [...]string{"the end of the line", "a deeper indent", "the end of the block", "the end of the file"}[t.kind-tokenNewline]
}

// maxSource is the most bytes in a program's text.
const maxSource = 1 << 18

// patterns matches each kind of word at the start of a text.
var patterns = [...]*regexp.Regexp{
	tokenName:   regexp.MustCompile(`^[\pL_][\pL\p{Nd}_]*`),
	tokenNumber: regexp.MustCompile(`^(?:0[xXoObB]\w+|(?:\d[\d_]*\.?[\d_]*|\.\d[\d_]*)(?:[eE][-+]?\d+)?)`),
	tokenString: regexp.MustCompile(`^(?:"""(?s:.*?)"""|'''(?s:.*?)'''|"(?:[^"\\\n]|\\.)*"|'(?:[^'\\\n]|\\.)*')`),
	tokenSymbol: regexp.MustCompile(`^(?:->|(?:\*\*|//|<<|>>|[-+*/%&|^<>=])=?|!=|[][(),:.;])`),
}

// A scanner splits a text into tokens.
type scanner struct {
	rest         string
	line, column int
	tokens       []token
	indents      []string // of the open blocks
	brackets     []token  // that are open; inside them, lines do not end
}

// fail ends the parse with an error at a token.
func fail(at token, format string, args ...any) {
	panic(&interp.SyntaxError{Line: at.line, Column: at.column, Cause: fmt.Sprintf(format, args...)})
}

func scan(src string) []token {
	s := scanner{rest: strings.ReplaceAll(src, "\r\n", "\n"), line: 1, column: 1, indents: []string{""}}
	if len(src) > maxSource {
		fail(s.here(tokenEnd), "a program may have %d bytes, and this has %d", maxSource, len(src))
	}
	for s.rest != "" {
		s.logicalLine()
	}
	for range s.indents[1:] {
		s.tokens = append(s.tokens, s.here(tokenDedent))
	}
	return append(s.tokens, s.here(tokenEnd))
}

func (s *scanner) here(kind tokenKind) token {
	return token{kind: kind, line: s.line, column: s.column}
}

// take moves past so many bytes, and returns them.
func (s *scanner) take(n int) string {
	text := s.rest[:n]
	s.rest = s.rest[n:]
	for _, c := range text {
		s.column++
		if c == '\n' {
			s.line, s.column = s.line+1, 1
		}
	}
	return text
}

// blanks moves past spaces and a comment, and returns the spaces.
func (s *scanner) blanks() string {
	spaces := s.take(len(s.rest) - len(strings.TrimLeft(s.rest, " \t")))
	if strings.HasPrefix(s.rest, "#") {
		comment, _, _ := strings.Cut(s.rest, "\n")
		s.take(len(comment))
	}
	return spaces
}

// logicalLine reads a line, and those that brackets or a backslash join to it.
func (s *scanner) logicalLine() {
	indent := s.blanks()
	if s.rest == "" || s.rest[0] == '\n' {
		s.take(min(len(s.rest), 1))
		return
	}
	s.indent(indent)
	for ; s.rest != "" && (s.rest[0] != '\n' || len(s.brackets) > 0); s.blanks() {
		switch {
		case s.rest[0] == '\n':
			s.take(1)
		case strings.HasPrefix(s.rest, "\\\n"):
			s.take(2)
		default:
			s.word()
		}
	}
	if n := len(s.brackets); n > 0 {
		fail(s.brackets[n-1], "this %v is never closed", s.brackets[n-1])
	}
	s.tokens = append(s.tokens, s.here(tokenNewline))
}

// indent opens or closes blocks, given the spaces that begin a line.
func (s *scanner) indent(spaces string) {
	if last := s.indents[len(s.indents)-1]; len(spaces) > len(last) && strings.HasPrefix(spaces, last) {
		s.indents = append(s.indents, spaces)
		s.tokens = append(s.tokens, s.here(tokenIndent))
	}
	for s.indents[len(s.indents)-1] != spaces {
		if len(s.indents) == 1 {
			fail(s.here(tokenIndent), "this line's indent matches no open block")
		}
		s.indents = s.indents[:len(s.indents)-1]
		s.tokens = append(s.tokens, s.here(tokenDedent))
	}
}

func (s *scanner) word() {
	for kind, pattern := range patterns {
		length := len(pattern.FindString(s.rest))
		if length == 0 {
			continue
		}
		t := s.here(tokenKind(kind))
		t.text = s.take(length)
		s.tokens = append(s.tokens, t)
		switch {
		case t.text == "for" && len(s.brackets) > 0:
			fail(t, "the program language has no comprehensions; write a for loop")
		case t.text == "(" || t.text == "[":
			s.brackets = append(s.brackets, t)
		case (t.text == ")" || t.text == "]") && len(s.brackets) > 0:
			s.brackets = s.brackets[:len(s.brackets)-1]
		}
		return
	}
	c, _ := utf8.DecodeRuneInString(s.rest)
	if c == '"' || c == '\'' {
		fail(s.here(tokenString), "this string is never closed")
	}
	fail(s.here(tokenSymbol), "the program language has no %q", c)
}

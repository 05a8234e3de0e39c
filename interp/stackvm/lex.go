package stackvm

import (
	"fmt"
	"strings"
	"unicode/utf8"

	"github.com/iris-gp/irisgp/interp"
)

type tokenKind uint8

const (
	tokenEnd tokenKind = iota
	tokenName
	tokenNumber
	tokenString
	tokenSign // any other character
)

type token struct {
	kind     tokenKind
	text     string // of a string, without its quotes and escapes
	at, line int
}

func (t token) String() string {
	switch t.kind {
	case tokenEnd:
		return "the end of the file"
	case tokenString:
		return "a string"
	default:
		return fmt.Sprintf("%.40q", t.text)
	}
}

// A lexer reads one token ahead. After a fault it gives only the end of the
// file, so its callers need not check for one at each token.
type lexer struct {
	src      string
	at, line int
	token    token
	fault    *interp.SyntaxError
}

// fail records the first fault, at an offset in the source.
func (l *lexer) fail(at int, format string, args ...any) {
	if l.fault == nil {
		before := l.src[:at]
		l.fault = &interp.SyntaxError{
			Line:   1 + strings.Count(before, "\n"),
			Column: 1 + utf8.RuneCountInString(before[strings.LastIndexByte(before, '\n')+1:]),
			Cause:  fmt.Sprintf(format, args...),
		}
	}
	l.at, l.token = len(l.src), token{at: len(l.src)}
}

func isDigit(c byte) bool { return c >= '0' && c <= '9' }

func isLetter(c byte) bool { return c == '_' || c|0x20 >= 'a' && c|0x20 <= 'z' }

// isName reports whether text reads as one name.
func isName(text string) bool {
	for i := range len(text) {
		if !isLetter(text[i]) && (i == 0 || !isDigit(text[i])) {
			return false
		}
	}
	return text != ""
}

func (l *lexer) skipSpace() {
	for l.at < len(l.src) {
		switch rest := l.src[l.at:]; {
		case rest[0] == '\n':
			l.at, l.line = l.at+1, l.line+1
		case rest[0] == ' ' || rest[0] >= '\t' && rest[0] <= '\r':
			l.at++
		case strings.HasPrefix(rest, "//"):
			comment, _, _ := strings.Cut(rest, "\n")
			l.at += len(comment)
		default:
			return
		}
	}
}

// advance returns the token at hand, and reads the next.
func (l *lexer) advance() token {
	taken := l.token
	l.skipSpace()
	l.token = token{at: l.at, line: l.line}
	switch rest := l.src[l.at:]; {
	case rest == "":
	case rest[0] == '"':
		l.readString()
	case isLetter(rest[0]):
		l.readWord(tokenName)
	case isDigit(rest[0]) || len(rest) > 1 && rest[0] == '-' && isDigit(rest[1]):
		l.readWord(tokenNumber)
		if _, ok := wrapDecimal(l.token.text); !ok {
			l.fail(l.token.at, "%v is neither a number nor a name", l.token)
		}
	default:
		_, size := utf8.DecodeRuneInString(rest)
		l.token.kind, l.token.text, l.at = tokenSign, rest[:size], l.at+size
	}
	return taken
}

func (l *lexer) readWord(kind tokenKind) {
	l.at++
	for l.at < len(l.src) && (isLetter(l.src[l.at]) || isDigit(l.src[l.at])) {
		l.at++
	}
	l.token.kind, l.token.text = kind, l.src[l.token.at:l.at]
}

// The characters that may follow a backslash, and what each stands for.
const escapes, escaped = `\"nt`, "\\\"\n\t"

func (l *lexer) readString() {
	var text []byte
	for l.at++; l.at < len(l.src) && l.src[l.at] != '\n'; l.at++ {
		c := l.src[l.at]
		if c == '"' {
			l.token.kind, l.token.text, l.at = tokenString, string(text), l.at+1
			return
		}
		if c == '\\' && l.at+1 < len(l.src) {
			i := strings.IndexByte(escapes, l.src[l.at+1])
			if i < 0 {
				l.fail(l.at, `unknown escape; a string may hold \\, \", \n and \t`)
				return
			}
			c, l.at = escaped[i], l.at+1
		}
		text = append(text, c)
	}
	l.fail(l.token.at, "the string is not closed on its line")
}

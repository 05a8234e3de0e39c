package hvm

import (
	"fmt"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	code "github.com/iris-gp/irisgp/internal/code/hvm"
	"github.com/iris-gp/irisgp/interp"
)

// A source is a program's text, or a file that it imports.
type source struct {
	text       string
	path       string   // of an import,
	importedAt position // and where it was asked for
}

// A position is a byte of a source.
type position struct {
	*source
	offset int
}

func (p position) lineAndColumn() (line, column int) {
	before := p.text[:p.offset]
	return 1 + strings.Count(before, "\n"), 1 + utf8.RuneCountInString(before[strings.LastIndexByte(before, '\n')+1:])
}

// A scanner reads tokens. After the first fault it is at the end of its text, so
// its callers unwind without looking at errors.
type scanner struct {
	position
	err *interp.SyntaxError
}

// failAt records a fault. One in an imported file is placed at the import.
func (s *scanner) failAt(at position, format string, args ...any) {
	s.offset = len(s.text)
	if s.err != nil {
		return
	}
	cause := fmt.Sprintf(format, args...)
	line, column := at.lineAndColumn()
	for at.path != "" {
		cause = fmt.Sprintf("in %s:%d:%d: %s", at.path, line, column, cause)
		at = at.importedAt
		line, column = at.lineAndColumn()
	}
	s.err = &interp.SyntaxError{Line: line, Column: column, Cause: cause}
}

// expected records that something else should have come next.
func (s *scanner) expected(what string) {
	found := "the end of the text"
	if !s.atEnd() {
		r, _ := utf8.DecodeRuneInString(s.rest())
		found = strconv.QuoteRune(r)
	}
	s.failAt(s.position, "expected %s, but found %s", what, found)
}

func (s *scanner) rest() string { return s.text[s.offset:] }

// here skips white space and comments, and returns the position after them.
func (s *scanner) here() position {
	for {
		s.offset = len(s.text) - len(strings.TrimLeftFunc(s.rest(), unicode.IsSpace))
		if !strings.HasPrefix(s.rest(), "//") {
			return s.position
		}
		s.line()
	}
}

// line reads the rest of the line.
func (s *scanner) line() string {
	line, _, _ := strings.Cut(s.rest(), "\n")
	s.offset += len(line)
	return line
}

func (s *scanner) atEnd() bool { return s.here().offset == len(s.text) }

// adjoins reads text if it comes next, with no space before it.
func (s *scanner) adjoins(text string) bool {
	found := strings.HasPrefix(s.rest(), text)
	if found {
		s.offset += len(text)
	}
	return found
}

// accept reads text if it is the next token.
func (s *scanner) accept(text string) bool {
	s.here()
	return s.adjoins(text)
}

func (s *scanner) expect(text string) {
	if !s.accept(text) {
		s.expected("'" + text + "'")
	}
}

// until reports whether a list that began at open goes on, and reads its end if not.
func (s *scanner) until(closing string, open position) bool {
	if s.accept(closing) {
		return false
	}
	if s.atEnd() {
		s.failAt(open, "this has no closing '%s'", closing)
	}
	return s.err == nil
}

// word reads the run of name characters that starts here, which may be empty.
func (s *scanner) word() string {
	rest := s.rest()
	after := strings.TrimLeftFunc(rest, func(r rune) bool {
		return r == '_' || r == '$' || r == '&' || unicode.IsLetter(r) || unicode.IsNumber(r)
	})
	s.offset += len(rest) - len(after)
	return rest[:len(rest)-len(after)]
}

// name reads a name, which errors call by what.
func (s *scanner) name(what string) string {
	s.here()
	name := s.word()
	if name == "" {
		s.expected(what)
	}
	return name
}

// readNumber returns the value of a name that is a number, modulo 2^32, and
// whether it was beyond that.
func readNumber(name string) (n uint32, wrapped, ok bool) {
	digits, base := strings.ToLower(strings.ReplaceAll(name, "_", "")), 10
	if rest, found := strings.CutPrefix(digits, "0x"); found {
		digits, base = rest, 16
	} else if rest, found := strings.CutPrefix(digits, "0o"); found {
		digits, base = rest, 8
	}
	for _, r := range digits {
		digit := strings.IndexRune("0123456789abcdef"[:base], r)
		if digit < 0 {
			return 0, false, false
		}
		wide := uint64(n)*uint64(base) + uint64(digit)
		n, wrapped = uint32(wide), wrapped || wide>>32 != 0
	}
	return n, wrapped, digits != ""
}

// character reads the rest of a character, whose quote is at open.
func (s *scanner) character(open position) uint32 {
	r, size := utf8.DecodeRuneInString(s.rest())
	s.offset += size
	switch rest := s.rest(); {
	case r == '"' || r == '\'':
		s.failAt(open, `write this character as '\%c'`, r)
	case r != '\\' || rest == "":
	case strings.IndexByte(code.EscapeLetters, rest[0]) >= 0:
		r = rune(code.Escaped[strings.Index(code.EscapeLetters, rest[:1])])
		s.offset++
	default:
		point, err := strconv.ParseUint(rest[1:min(5, len(rest))], 16, 16)
		if err != nil || rest[0] != 'u' || len(rest) < 5 {
			s.failAt(open, `unknown escape; the escapes are \\ \/ \' \" \n \r \t \b \f \0 and \uXXXX`)
			return 0
		}
		r = rune(point)
		s.offset += 5
	}
	if !s.adjoins("'") {
		s.failAt(open, "a character is one letter or escape between single quotes")
	}
	return uint32(r)
}

// quoted reads the rest of a string, whose quote is at open.
func (s *scanner) quoted(quote string, open position) string {
	text, _, closed := strings.Cut(s.rest(), quote)
	if !closed {
		s.failAt(open, "this string has no closing %s", quote)
		return ""
	}
	s.offset += len(text) + len(quote)
	return text
}

package iris

import (
	"fmt"
	"math"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/iris-gp/irisgp/interp"
)

// maxProgram is the most numbers that a program may have.
const maxProgram = 1 << 20

// parseList reads numbers that are separated by commas or line breaks. A
// trailing comma is allowed, and # starts a comment.
func parseList(src string, most int) ([]number, *interp.SyntaxError) {
	var list []number
	line, open := 0, false // open: a number was read, and no comma since
	for text := range strings.Lines(src) {
		line++
		text, _, _ = strings.Cut(text, "#")
		for rest := text; ; {
			field, after, comma := strings.Cut(rest, ",")
			token := strings.TrimSpace(field)
			var cause string
			switch n, ok := parseNumber(token); {
			case ok && len(list) == most:
				cause = fmt.Sprintf("more than %d numbers", most)
			case ok:
				list, open = append(list, n), true
			case token != "":
				cause = notANumber(token)
			case comma && !open:
				cause = "a comma with no number before it"
			}
			if cause != "" {
				start := len(text) - len(strings.TrimLeftFunc(rest, unicode.IsSpace))
				return nil, &interp.SyntaxError{Line: line, Column: utf8.RuneCountInString(text[:start]) + 1, Cause: cause}
			}
			if !comma {
				break
			}
			rest, open = after, false
		}
	}
	return list, nil
}

func notANumber(token string) string {
	words := strings.Fields(token)
	if _, ok := parseNumber(words[0]); ok && len(words) > 1 {
		return fmt.Sprintf("a comma is missing after %s", words[0])
	}
	if f, _ := strconv.ParseFloat(token, 64); math.IsInf(f, 0) {
		return fmt.Sprintf("%.40q is too large for a number", token)
	}
	return fmt.Sprintf("%.40q is not a number", token)
}

// parseNumber reads a finite decimal number as Perl does. A whole number is an
// exact integer if it is written as one or with an exponent, and fits; with
// only a decimal point it is a float.
func parseNumber(token string) (number, bool) {
	if token == "" || strings.Trim(token, "0123456789+-.eE") != "" {
		return number{}, false
	}
	if i, err := strconv.ParseInt(token, 10, 64); err == nil {
		return interp.Int(i), true
	}
	if u, err := strconv.ParseUint(strings.TrimPrefix(token, "+"), 10, 64); err == nil {
		return interp.Uint(u), true
	}
	f, err := strconv.ParseFloat(token, 64)
	if err != nil {
		return number{}, false
	}
	if strings.ContainsAny(token, "eE") && f == math.Trunc(f) && f >= -two63 && f < two64 {
		n, _ := join(f < 0, uint64(math.Abs(f)))
		return n, true
	}
	return interp.Float(f), true
}

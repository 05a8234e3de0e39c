package iris

import (
	"bytes"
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

// parseList appends to list the numbers of src, which are separated by commas
// or line breaks. A trailing comma is allowed, and # starts a comment.
func parseList(list []number, src []byte, most int) ([]number, *interp.SyntaxError) {
	open := false // a number was read, and no comma since
	for at := 0; at < len(src); {
		n, end := smallInteger(src, at)
		if end == at {
			switch r, width := utf8.DecodeRune(src[at:]); {
			case r == ',' && !open:
				return nil, syntaxError(src, at, "a comma with no number before it")
			case r == '#':
				at = indexFrom(src, at, "\n")
				continue
			case r == ',' || unicode.IsSpace(r):
				at, open = at+width, open && r != ','
				continue
			}
			end = indexFrom(src, at, ",#\n")
			token := string(bytes.TrimSpace(src[at:end]))
			var ok bool
			n, ok = parseNumber(token)
			if !ok {
				return nil, syntaxError(src, at, notANumber(token))
			}
		}
		if len(list) == most {
			return nil, syntaxError(src, at, fmt.Sprintf("more than %d numbers", most))
		}
		list, at, open = append(list, n), end, true
		if at < len(src) && src[at] == ',' {
			at, open = at+1, false
		}
	}
	return list, nil
}

// smallInteger reads what most numbers are: a few digits, and then a comma or
// nothing. If that is not what stands at start, it ends where it began.
func smallInteger(src []byte, start int) (n number, end int) {
	var i int64
	for end = start; end < len(src) && end-start < 18 && src[end]-'0' <= 9; end++ {
		i = 10*i + int64(src[end]-'0')
	}
	if end < len(src) && src[end] != ',' {
		return n, start
	}
	return interp.Int(i), end
}

// indexFrom returns where the first of chars stands from start on, or the end.
func indexFrom(src []byte, start int, chars string) int {
	if i := bytes.IndexAny(src[start:], chars); i >= 0 {
		return start + i
	}
	return len(src)
}

func syntaxError(src []byte, at int, cause string) *interp.SyntaxError {
	line := src[bytes.LastIndexByte(src[:at], '\n')+1 : at]
	return &interp.SyntaxError{Line: bytes.Count(src[:at], []byte("\n")) + 1, Column: utf8.RuneCount(line) + 1, Cause: cause}
}

func notANumber(token string) string {
	words := strings.Fields(token)
	if _, ok := parseNumber(words[0]); ok && len(words) > 1 {
		return fmt.Sprintf("a comma is missing after %s", words[0])
	}
	if f, _ := strconv.ParseFloat(token, 64); math.IsInf(f, 0) && strings.ContainsAny(token, "123456789") {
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

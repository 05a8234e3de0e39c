package reversible

import (
	"cmp"
	"fmt"
	"iter"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/iris-gp/irisgp/interp"
)

// A statement is a line of a PLA or .real file that is neither blank nor a comment.
type statement struct {
	line, column int
	words        []string
}

// word matches a word, or a label in quotes.
var word = regexp.MustCompile(`"[^"]*"|[^\s\p{Z}\p{Cf}]+`)

// statements yields those of a text. A comment starts with #.
func statements(text string) iter.Seq[statement] {
	return func(yield func(statement) bool) {
		number := 0
		for line := range strings.Lines(text) {
			number++
			line, _, _ = strings.Cut(line, "#")
			words := word.FindAllString(line, -1)
			if words == nil {
				continue
			}
			indent, _, _ := strings.Cut(line, words[0])
			if !yield(statement{number, 1 + utf8.RuneCountInString(indent), words}) {
				return
			}
		}
	}
}

func (s statement) keyword() string { return strings.ToLower(s.words[0]) }

func (s statement) errorf(format string, args ...any) error {
	return &interp.SyntaxError{Line: max(s.line, 1), Column: max(s.column, 1), Cause: fmt.Sprintf(format, args...)}
}

// count returns the one number that follows the keyword.
func (s statement) count(least, most int) (int, error) {
	text := strings.Join(s.words[1:], " ")
	n, err := strconv.Atoi(text)
	if err != nil || n < least || n > most {
		return 0, s.errorf("%s takes a number from %d to %d, not %.40q", s.words[0], least, most, text)
	}
	return n, nil
}

// labels returns the n words that follow the keyword. Without such a statement, they are
// made up.
func (s statement) labels(n int, makeUp func(i int) string) ([]string, error) {
	if s.words != nil && len(s.words)-1 != n {
		return nil, s.errorf("%s lists %d names, and should list %d", s.words[0], len(s.words)-1, n)
	}
	labels := make([]string, n)
	for i := range labels {
		if s.words != nil {
			labels[i] = strings.Trim(s.words[i+1], `"`)
		}
		labels[i] = cmp.Or(labels[i], makeUp(i))
	}
	return labels, nil
}

// A header holds the statements that begin with a dot, by their keywords.
type header map[string]statement

// add refuses a keyword that is not among the known ones, or that comes twice.
func (h header) add(s statement, known []string) error {
	if !slices.Contains(known, s.keyword()) {
		return s.errorf("%.40q is not understood here; the keywords are %s", s.words[0], strings.Join(known, " "))
	}
	if first, given := h[s.keyword()]; given {
		return s.errorf("%s is already given on line %d", s.words[0], first.line)
	}
	h[s.keyword()] = s
	return nil
}

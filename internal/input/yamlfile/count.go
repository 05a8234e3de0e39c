package yamlfile

import (
	"bytes"
)

// lineOfValue returns the line on which the nth value of a text begins, or 0 if it
// has fewer. It builds nothing: after the first, a value is what follows "- ", ": ",
// or the bracket or a comma of a list.
func lineOfValue(text []byte, n int) int {
	var open []byte // the brackets that are not yet closed
	values, due := 0, true
	last := byte('\n') // the last byte that is no space
	for i := 0; i < len(text); i++ {
		c := text[i]
		spaced := i+1 == len(text) || isSpace(text[i+1])
		switch {
		case c == '#' && (i == 0 || isSpace(text[i-1])):
			i = before(text, i, '\n')
			continue
		case isSpace(c):
			continue
		case due && c != ']' && c != '}' && c != ',':
			values++
			if values == n {
				return 1 + bytes.Count(text[:i], []byte("\n"))
			}
		}
		starts := due || last == '{' || last == ',' && len(open) > 0 // a value or a key begins here
		due = false
		switch {
		case starts && (c == '"' || c == '\''):
			i = min(before(text, i+1, c)+1, len(text)-1)
		case starts && c == '{':
			open = append(open, c)
		case starts && c == '[':
			open = append(open, c)
			due = true
		case len(open) > 0 && (c == ']' || c == '}'):
			open = open[:len(open)-1]
		case len(open) > 0 && c == ',':
			due = open[len(open)-1] == '['
		case c == ':':
			due = spaced || last == '"'
		case c == '-':
			due = spaced
		case starts && (c == '&' || c == '!'): // an anchor or a tag, which a bracket may follow
			for i+1 < len(text) && !isSpace(text[i+1]) {
				i++
			}
			c = '{'
		}
		last = c
	}
	return 0
}

func isSpace(c byte) bool { return c == ' ' || c == '\n' || c == '\t' }

// before returns the index before the first c from start on, or else the last index.
func before(text []byte, start int, c byte) int {
	if i := bytes.IndexByte(text[start:], c); i >= 0 {
		return start + i - 1
	}
	return len(text) - 1
}

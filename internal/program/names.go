package program

import (
	"fmt"
	"slices"
	"strings"
	"unicode"
)

// A Namer gives out names that differ, and that hide no keyword or primitive. Its zero
// value has given out none.
type Namer struct{ taken []string }

// Take returns the first of some wishes that is free, or else the first with a number.
// A wish may be any text, such as the heading of a column.
func (n *Namer) Take(wishes ...string) string {
	for i := 0; ; i++ {
		name := identifier(wishes[0])
		if i < len(wishes) {
			name = identifier(wishes[i])
		} else {
			name = fmt.Sprint(name, i-len(wishes)+2)
		}
		if !slices.Contains(n.taken, name) {
			n.taken = append(n.taken, name)
			return name
		}
	}
}

// identifier returns a text as a valid name.
func identifier(text string) string {
	words := strings.FieldsFunc(text, func(c rune) bool { return !unicode.IsLetter(c) && !unicode.IsDigit(c) })
	name := strings.Join(words, "_")
	if name == "" || unicode.IsDigit([]rune(name)[0]) {
		name = "x" + name
	}
	hides := slices.Contains(keywords, name) || slices.Contains(reserved, name) || name == "math"
	for _, row := range Primitives() {
		hides = hides || strings.HasPrefix(row.Written, name+"(")
	}
	if hides {
		return name + "_"
	}
	return name
}

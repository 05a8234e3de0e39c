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
	if IsReserved(name) {
		return name + "_"
	}
	return name
}

// IsPrimitive reports whether a primitive is written as a call of a name.
func IsPrimitive(name string) bool {
	return slices.ContainsFunc(table[:], func(row Primitive) bool { return strings.HasPrefix(row.Written, name+"(") })
}

// IsReserved reports whether a name is a keyword, or would hide a type, a primitive or a
// function that the printer brings in.
func IsReserved(name string) bool {
	return IsPrimitive(name) || name == "math" || slices.Contains(slices.Concat(keywords, reserved, typeNames[:]), name)
}

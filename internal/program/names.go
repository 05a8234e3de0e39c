package program

import (
	"fmt"
	"slices"
	"strings"
	"unicode"
)

// A Namer gives out names that differ, and that hide no keyword or primitive. Its zero
// value has given out none.
type Namer struct{ taken map[string]bool }

// keep sets a name aside.
func (n *Namer) keep(name string) {
	if n.taken == nil {
		n.taken = map[string]bool{}
	}
	n.taken[name] = true
}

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
		if !n.taken[name] {
			n.keep(name)
			return name
		}
	}
}

// NameInputs calls the entry's parameters after the columns of a table, one for each.
func (p *Program) NameInputs(columns []string) {
	f := p.Main()
	var names Namer
	for _, v := range f.Variables[f.Params:] {
		names.keep(v.Name)
	}
	for _, other := range p.Functions {
		names.keep(other.Name)
	}
	var others []int // a column that is an identifier has the first claim to it
	for i, column := range columns {
		if IsIdentifier(column) && !names.taken[column] {
			f.Variables[i].Name = column
			names.keep(column)
		} else {
			others = append(others, i)
		}
	}
	for _, i := range others {
		f.Variables[i].Name = names.Take(columns[i])
	}
}

// Rename names the entry and its parameters. Its other variables give way to those names.
func (p *Program) Rename(function string, params []string) {
	f := p.Main()
	f.Name = function
	var names Namer
	for _, v := range f.Variables {
		names.keep(v.Name)
	}
	claimed := append(slices.Clip(params), function)
	for _, name := range claimed {
		names.keep(name)
	}
	for i := f.Params; i < len(f.Variables); i++ {
		if v := &f.Variables[i]; slices.Contains(claimed, v.Name) {
			v.Name = names.Take(v.Name)
		}
	}
	p.NameInputs(params)
}

// IsIdentifier reports whether a text can be a name as it is.
func IsIdentifier(text string) bool {
	foreign := func(c rune) bool { return !unicode.IsLetter(c) && !unicode.IsDigit(c) && c != '_' }
	return strings.IndexFunc(text, unicode.IsLetter) == 0 && !strings.ContainsFunc(text, foreign) && !IsReserved(text)
}

// IsKeyword reports whether a name is one of Python's keywords.
func IsKeyword(name string) bool { return slices.Contains(keywords, name) }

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

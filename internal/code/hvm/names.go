package hvm

import (
	"slices"
	"strconv"
)

// Letters returns name n, from 0, of a to z, aa, ab and so on.
func Letters(n int) (name string) {
	for n++; n > 0; n = (n - 1) / 26 {
		name = string(rune('a'+(n-1)%26)) + name
	}
	return name
}

// A nameSet is a set of names that are taken.
type nameSet map[string]bool

// number takes the name with the least free number after it, and returns both.
func (taken nameSet) number(name string, from int) (numbered string, number int) {
	for taken[name+strconv.Itoa(from)] {
		from++
	}
	numbered = name + strconv.Itoa(from)
	taken[numbered] = true
	return numbered, from
}

// NumberNames tells namesakes apart, so that a built tree can be printed. It puts a
// number after each numbered binder, each function but @main, and each tuple type.
func (t *Tree) NumberNames() {
	t.NumberBinders()
	taken := nameSet{}
	for i := MainFunction + 1; i < len(t.Definitions); i++ {
		t.Definitions[i].Name, _ = taken.number(t.Definitions[i].Name, i)
	}
	for i, c := range t.Constructors {
		if c.Name == TupleName {
			name := TupleName + strconv.Itoa(int(c.Arity))
			t.Constructors[i].Name, t.Constructors[i].TypeName = name, name
		}
	}
}

// NumberBinders puts a number after each binder that asks for one.
func (t *Tree) NumberBinders() {
	taken, next := nameSet{}, map[string]int{}
	for _, b := range t.Binders {
		taken[b.Name] = true
	}
	for i, b := range slices.Backward(t.Binders) { // which is roughly the order of the text
		if b.Numbered {
			t.Binders[i].Name, next[b.Name] = taken.number(b.Name, next[b.Name])
			t.Binders[i].Numbered = false
		}
	}
}

package irisbc

import (
	"fmt"
	"slices"

	code "github.com/iris-gp/irisgp/internal/code/bytecode"
	"github.com/iris-gp/irisgp/interp"
)

// A linked program is every function of a source, for export: first one copy of
// each, in the source's order, and then the copies at other types.
type linked struct {
	*image
	source *source
	order  []int    // the instances, in that order
	index  []int    // for each instance, its place in the order
	names  []string // and its name
}

// link assembles each function at its own type. A binary's functions are copies
// already, so there one that is used takes its type from its user.
func (s *source) link() (*linked, *interp.SyntaxError) {
	a := newAssembler(s)
	a.strict = true
	for _, f := range s.functions {
		if !s.binary {
			a.request(f, f.typ)
		}
	}
	for _, f := range slices.Backward(s.order) {
		if len(a.copiesOf[f]) == 0 {
			a.requestRoot(f, f.typ)
		}
		if _, fault := a.finish(); fault != nil {
			return nil, fault
		}
	}
	l := &linked{image: &a.image, source: s, index: make([]int, len(a.spans)), names: make([]string, len(a.spans))}
	taken := map[string]bool{}
	add := func(i int, name string) {
		l.index[i], l.names[i], l.order, taken[name] = len(l.order), name, append(l.order, i), true
	}
	for _, f := range s.functions {
		add(a.copiesOf[f][0], f.name)
	}
	for _, c := range s.constants {
		taken[c.name] = true
	}
	for i := range l.names {
		for n := 2; l.names[i] == ""; n++ {
			if name := fmt.Sprintf("%s_%d", l.name(i), n); !taken[name] {
				add(i, name)
			}
		}
	}
	return l, nil
}

// wordsOf returns an instance's words, naming linked functions and the source's constants.
func (l *linked) wordsOf(instance int) []code.Word {
	words := slices.Clone(l.words[l.spans[instance].Start : l.spans[instance].End+1])
	for i, w := range words {
		if w.Calls() {
			words[i] = code.IWord(w.Op(), l.index[w.Imm()])
		} else if w.Expands() {
			words[i] = code.IWord(w.Op(), l.origins[w.Imm()])
		}
	}
	return words
}

// constantsInUse returns the source's constants, but not the default one unless
// some word names it.
func (l *linked) constantsInUse() []constant {
	if l.source.constants[0].name == "" && len(l.origins) == 0 {
		return nil
	}
	return l.source.constants
}

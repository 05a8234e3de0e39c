package raw

import (
	"cmp"
	"slices"
	"strconv"

	code "github.com/iris-gp/irisgp/internal/code/hvm"
)

// name makes the decoded tree printable.
func (d *decoder) name() {
	functions := newTitles("LOG", "SUP", "DUP")
	for _, f := range d.frame.Definitions {
		functions[f.Name] = true
	}
	for i, function := range d.reached {
		f := &d.functions[function]
		name := cmp.Or(f.head.title.String(), "f")
		if i == 0 {
			name = d.entryName()
		}
		d.Definitions[f.id].Name = functions.take(name)
	}
	constructors := newTitles("Nil", "Cons", code.OutputsName)
	for i, t := range d.titles {
		c := &d.Constructors[len(d.frame.Constructors)+i]
		c.Name = constructors.take(cmp.Or(t.String(), "K"))
		c.TypeName = d.Constructors[c.First].Name + "Type"
	}
	namesConstructor := func(n code.Node) bool { return n.Tag == code.CTR || n.Tag == code.MAT || n.Tag == code.IFL }
	if !d.hasLists() && !slices.ContainsFunc(d.Nodes, namesConstructor) {
		d.Constructors = nil
	}
	d.nameBinders()
}

func (e *encoding) entryName() string {
	if e.harnessed {
		return evolvedName
	}
	return "main"
}

// titles are the names that are taken.
type titles map[string]bool

func newTitles(reserved ...string) titles {
	taken := titles{}
	for _, name := range reserved {
		taken[name] = true
	}
	return taken
}

// take returns the name, with a number after it if it is not free.
func (taken titles) take(wanted string) string {
	name := wanted
	for n := 2; taken[name]; n++ {
		name = wanted + strconv.Itoa(n)
	}
	taken[name] = true
	return name
}

// nameBinders gives those of each definition different letters, and calls one that nothing uses "_".
func (d *decoder) nameBinders() {
	prefixes := map[code.BinderID]string{}
	for _, m := range d.marks {
		prefixes[m.binder] = m.prefix
	}
	for _, pair := range d.namesakes { // the first arm's variable speaks for all
		own, first := pair[0], pair[1]
		prefixes[first] = cmp.Or(prefixes[first], prefixes[own])
		d.Binders[first].Used = true
	}
	definitions, named := d.Definitions[len(d.frame.Definitions):], 0
	for i := len(d.frame.Binders); i < len(d.Binders); i++ {
		for len(definitions) > 0 && int(definitions[0].First) == i {
			definitions, named = definitions[1:], 0
		}
		b := &d.Binders[i]
		b.Name = "_"
		if b.Used {
			b.Name = prefixes[code.BinderID(i)] + code.Letters(named)
			named++
		}
	}
	for _, pair := range d.namesakes {
		d.Binders[pair[0]].Name = d.Binders[pair[1]].Name
	}
}

package hvm

import (
	"regexp"
	"slices"
	"strconv"

	code "github.com/iris-gp/irisgp/internal/code/hvm"
	"github.com/iris-gp/irisgp/internal/numeric/lists"
	typed "github.com/iris-gp/irisgp/internal/program"
)

// A namer names the variables of one function after another. During a search no code
// is printed, and every name is empty.
type namer struct {
	printable bool
	names     []string // by variable of the builder
	taken     map[string]bool
}

// validName matches the names that the parser reads as plain ones, even with a number after.
var validName = regexp.MustCompile(`^_*[^\PLλ][\pL\pN_]*$`)

// nameVariables keeps the names of f's variables that are valid, and makes up the others.
func (n *namer) nameVariables(f *typed.Function) {
	n.names = lists.Zeroed(n.names, 2*len(f.Variables))
	if !n.printable {
		return
	}
	n.taken = map[string]bool{}
	for i, v := range f.Variables {
		if validName.MatchString(v.Name) && !n.taken[v.Name] {
			n.names[i] = n.unique(v.Name)
		}
	}
	letter := 0
	for i := range f.Variables {
		for ; n.names[i] == ""; letter++ {
			if name := code.Letters(letter); !n.taken[name] {
				n.names[i] = n.unique(name)
			}
		}
		n.names[len(f.Variables)+i] = n.unique(n.names[i] + "_len")
	}
}

// unique takes a name, with a number after it if need be.
func (n *namer) unique(name string) string {
	if !n.printable {
		return ""
	}
	free := name
	for i := 1; n.taken[free]; i++ {
		free = name + "_" + strconv.Itoa(i)
	}
	n.taken[free] = true
	return free
}

// unused returns a name that no variable has, without taking it.
func (n *namer) unused(name string) string {
	for n.taken[name] {
		name += "_"
	}
	return name
}

// nameFunctions finishes the names of the tree. A function of the program keeps its own if it can.
func (c *compiler) nameFunctions() {
	c.NumberNames()
	for _, f := range c.called[1:] {
		name := c.p.Functions[f.function].Name
		_, taken := c.Find(name)
		builtin := slices.ContainsFunc(code.Builtins[:], func(d code.Definition) bool { return d.Name == name })
		if validName.MatchString(name) && !taken && !builtin {
			c.Definitions[f.id].Name = name
		}
	}
}

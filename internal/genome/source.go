package genome

import (
	"slices"

	"github.com/iris-gp/irisgp/internal/program"
)

// This file makes a decoded program fit to read. It allocates, and is no part of a search.

// name names the entry's variables: inputs and outputs as the task does, and the others
// by what they are for.
func (d *decoder) name() {
	var names program.Namer
	for _, f := range d.Functions[:d.Entry] {
		names.Take(f.Name)
	}
	d.f.Name = names.Take("f")
	for i, t := range slices.Concat(d.Inputs, d.Outputs[:len(d.Outputs)-d.Memory]) {
		v := d.named(t, d.numbers[i])
		switch {
		case v == noVar:
		case i < len(d.Names) && d.Names[i] != "":
			d.f.Variables[v].Name = names.Take(d.Names[i])
		case i >= len(d.Inputs):
			d.f.Variables[v].Name = names.Take("result")
		case t == program.Int && slices.Index(d.Inputs, t) == i && !slices.Contains(d.Inputs[i+1:], t):
			d.f.Variables[v].Name = names.Take("n")
		}
	}
	for v := range d.f.Variables {
		if named := &d.f.Variables[v]; named.Name == "" && (v < d.f.Params || d.mentions(variable(v))) {
			named.Name = names.Take(usualNames(d.states[v].role, named.Type)...)
		}
	}
}

func (d *decoder) mentions(v variable) bool {
	return d.Any(d.f.Body, func(n *program.Node) bool {
		return n.Var == v && (n.Kind == program.Read || n.Kind >= program.Assign) || n.Position == v
	})
}

func usualNames(r role, t program.Type) []string {
	switch {
	case r == roleCounter:
		return []string{"i", "j", "k"}
	case r == roleElement && t == program.String:
		return []string{"c", "d"}
	case r == roleElement || t == program.Float:
		return []string{"x", "y", "z"}
	case t.IsList():
		return []string{"xs", "ys", "zs"}
	case t == program.String:
		return []string{"s", "t"}
	case t == program.Bool:
		return []string{"p", "q"}
	default:
		return []string{"a", "b", "c", "d", "g", "h", "m", "u", "v", "w"}
	}
}

// tidy rewrites the block that begins at link. It makes `y = value` and `return y` into `return value`.
func (d *decoder) tidy(link *ref) {
	for *link != none {
		s := d.At(*link)
		if next := d.At(s.Next); s.Kind == program.Assign && next.Kind == program.Return && len(d.Outputs) == 1 {
			if item := d.At(next.Args[0]); item.Args[0] == d.states[s.Var].read {
				item.Args[0], *link = s.Args[0], s.Next
			}
		}
		d.tidy(&s.Body)
		d.tidy(&s.Else)
		link = &d.At(*link).Next
	}
}

package translate

import (
	"slices"

	"github.com/iris-gp/irisgp/internal/program"
)

// A function is one that is being written.
type function struct {
	*file
	*program.Function
	p    *program.Program
	name string
	// variables has what a Read of each variable gives here.
	variables []expression
	names     []string
	declared  []bool
	// inUse has the names of its variables, and of those that the open loops have added.
	inUse []string
}

func (w *file) newFunction(p *program.Program, source *program.Function, name string) *function {
	f := &function{file: w, Function: source, p: p, name: name, declared: make([]bool, len(source.Variables))}
	renamed := map[string]string{} // the variables of two loops may share a name
	for i, v := range source.Variables {
		if v.Name != "" && renamed[v.Name] == "" { // one without a name is not used
			renamed[v.Name] = f.newName(v.Name)
		}
		f.names = append(f.names, renamed[v.Name])
		f.variables = append(f.variables, f.named(renamed[v.Name], v.Type))
		f.variables[i].variable = program.Var(i)
		f.declared[i] = i < source.Params || p.Any(source.Body, func(n *program.Node) bool {
			return n.Kind >= program.Range && n.Kind <= program.Each && (n.Var == program.Var(i) || n.Position == program.Var(i))
		})
	}
	return f
}

// newName returns a name for a variable, which hides nothing.
func (f *function) newName(wish string) string {
	name := f.variableName(wish)
	for f.globals[name] || slices.Contains(f.inUse, name) {
		name += "_"
	}
	f.inUse, f.locals[name] = append(f.inUse, name), true
	return name
}

// body returns the function's statements, after those that prepare its parameters.
func (f *function) body() (lines []string) {
	for i, param := range f.variables[:f.Params] {
		v, t := program.Var(i), f.Variables[i].Type
		switch {
		case !f.isUsed(f.Body, v):
			lines = append(lines, f.lines("unused parameter", t, param)...)
		case f.Arithmetic.Decimal && t.Element() == program.Float && f.Function == f.Program.Main():
			lines = append(lines, f.lines("assign", t, param, f.form("digits", t, param))...)
		case f.changesInPlace(v):
			lines = append(lines, f.lines("assign", t, param, f.form("copy", t, param))...)
		}
	}
	return append(lines, f.block(f.Body)...)
}

// extends reports whether a statement adds a sequence to the end of its variable.
func (f *function) extends(s *program.Node) bool {
	value := f.p.At(s.Args[0])
	return s.Kind == program.Assign && value.Is(program.Concat) && f.isRead(value.Args[0], s.Var)
}

func (f *function) isRead(r program.Ref, v program.Var) bool {
	return f.p.At(r).Kind == program.Read && f.p.At(r).Var == v
}

// changesInPlace reports whether the function writes to the memory of a variable's sequence.
// It does so to a string only in a language that has to copy strings.
func (f *function) changesInPlace(v program.Var) bool {
	if f.spelling("copy", f.Variables[v].Type) == "" {
		return false
	}
	return f.p.Any(f.Body, func(s *program.Node) bool { return s.Var == v && (changesElements(s) || f.extends(s)) })
}

func changesElements(s *program.Node) bool {
	return s.Kind >= program.Store && s.Kind <= program.Prepend
}

// isUsed reports whether a block needs v for anything but v's own next value.
func (f *function) isUsed(block program.Ref, v program.Var) bool {
	for ; block != program.None; block = f.p.At(block).Next {
		s := f.p.At(block)
		if s.Kind == program.Assign && s.Var == v && !f.extends(s) {
			continue
		}
		reads := slices.ContainsFunc(s.Args[:], func(r program.Ref) bool { return f.p.Reads(r, v) })
		if reads || changesElements(s) && s.Var == v || f.isUsed(s.Body, v) || f.isUsed(s.Else, v) {
			return true
		}
	}
	return false
}

// isShared reports whether an expression may give a list that a variable holds.
func (f *function) isShared(r program.Ref) bool {
	n := f.p.At(r)
	if n.Is(program.Choose) {
		return f.isShared(n.Args[0]) || f.isShared(n.Args[2])
	}
	return n.Kind == program.Read && n.Type.IsList()
}

// owned returns an expression, copied if it is a list that a variable holds.
func (f *function) owned(r program.Ref) expression {
	if f.isShared(r) {
		return f.form("copy", f.p.At(r).Type, f.expression(r))
	}
	return f.expression(r)
}

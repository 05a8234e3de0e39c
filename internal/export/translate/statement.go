package translate

import (
	"slices"
	"strings"

	"github.com/iris-gp/irisgp/internal/program"
)

// lines returns a statement, or nothing if the language has no spelling for it.
func (f *function) lines(form string, t program.Type, operands ...expression) []string {
	if f.spelling(form, t) == "" {
		return nil
	}
	return []string{f.form(form, t, operands...).text}
}

// line returns a statement that has no type.
func (f *function) line(form string, operands ...expression) string {
	return f.form(form, program.Int, operands...).text
}

// indented returns the lines of a block, further in.
func (f *function) indented(body []string) (lines []string) {
	if len(body) == 0 {
		body = f.lines("nothing", program.Int)
	}
	for _, line := range body {
		lines = append(lines, "    "+line)
	}
	return lines
}

// enclose returns a block under its first line.
func (f *function) enclose(head string, body []string) []string {
	return slices.Concat(strings.Split(head, "\n"), f.indented(body), f.lines("end", program.Int))
}

// block returns some statements. It declares each variable in the innermost block that needs it.
func (f *function) block(first program.Ref) (lines []string) {
	outside := slices.Clone(f.declared)
	for r := first; r != program.None; r = f.p.At(r).Next {
		s := f.p.At(r)
		var unused []string
		for i, variable := range f.variables {
			v, t := program.Var(i), f.Variables[i].Type
			if f.declared[v] || !f.introduces(s, v) {
				continue
			}
			if s.Kind != program.Assign || f.needsBranch(s.Args[0]) {
				lines = append(lines, f.lines("declare", t, variable, f.form("zero", t))...)
				f.declared[v] = true
			}
			if !f.isUsed(r, v) {
				unused = append(unused, f.lines("unused", t, variable)...)
			}
		}
		lines = slices.Concat(lines, f.statement(s), unused)
	}
	f.declared = outside
	return lines
}

// introduces reports whether s assigns v itself, or assigns it in a block for the statements after s.
func (f *function) introduces(s *program.Node, v program.Var) bool {
	if s.Kind == program.Assign {
		return s.Var == v
	}
	needs := func(n *program.Node) bool { return n.Var == v && (n.Kind == program.Read || changesElements(n)) }
	return (f.p.Changes(s.Body, v) || f.p.Changes(s.Else, v)) && f.p.Any(s.Next, needs)
}

func (f *function) statement(s *program.Node) []string {
	switch s.Kind {
	case program.Assign:
		if f.extends(s) {
			return f.lines("extend", f.Variables[s.Var].Type, f.variables[s.Var], f.expression(f.p.At(s.Args[0]).Args[1]))
		}
		return f.chosen(s.Args[0], func(value program.Ref) []string { return f.assignment(s.Var, value) })
	case program.Store:
		form, index := "store", f.expression(s.Args[0])
		if index.isInside(s.Var) {
			form = "safe store"
		}
		return f.lines(form, f.Variables[s.Var].Type, f.variables[s.Var], index, f.expression(s.Args[1]))
	case program.Append:
		return f.lines("append", f.Variables[s.Var].Type, f.variables[s.Var], f.expression(s.Args[0]))
	case program.Prepend:
		return f.lines("prepend", f.Variables[s.Var].Type, f.variables[s.Var], f.expression(s.Args[0]))
	case program.If:
		return f.branch("if", s)
	case program.While:
		test := f.expression(s.Args[0])
		if test.text == f.spellings["true"] {
			return f.enclose(f.line("forever"), f.block(s.Body))
		}
		return f.enclose(f.line("while", test), f.block(s.Body))
	case program.Break:
		return []string{f.line("break")}
	case program.Continue:
		return []string{f.line("continue")}
	case program.Return:
		return f.results(s.Args[0])
	default:
		return f.forLoop(s)
	}
}

// needsBranch reports whether a value is a choice, in a language that has no operator for one.
func (f *function) needsBranch(value program.Ref) bool {
	return f.p.At(value).Is(program.Choose) && f.spellings["choose"] == ""
}

// chosen returns the statements that use a value, in a branch if it needs one.
func (f *function) chosen(value program.Ref, use func(program.Ref) []string) []string {
	if !f.needsBranch(value) {
		return use(value)
	}
	args := f.p.At(value).Args
	head := f.line("if", f.expression(args[1]))
	return f.either(head, f.chosen(args[0], use), f.chosen(args[2], use))
}

func (f *function) either(head string, body, other []string) []string {
	if len(other) == 0 {
		return f.enclose(head, body)
	}
	return slices.Concat([]string{head}, f.indented(body), f.enclose(f.line("else"), other))
}

func (f *function) branch(form string, s *program.Node) []string {
	head, body := f.line(form, f.expression(s.Args[0])), f.block(s.Body)
	other := f.p.At(s.Else)
	if other.Kind == program.If && other.Next == program.None {
		return slices.Concat([]string{head}, f.indented(body), f.branch("else if", other))
	}
	return f.either(head, body, f.block(s.Else))
}

func (f *function) assignment(v program.Var, r program.Ref) []string {
	if f.isRead(r, v) {
		return nil
	}
	target, t, value := f.variables[v], f.Variables[v].Type, f.owned(r)
	if t == program.String && f.p.At(r).Kind != program.Literal && f.changesInPlace(v) {
		value = f.form("copy", t, value)
	}
	if f.declared[v] {
		return []string{f.update(target, t, value) + f.spellings["stop"]}
	}
	f.declared[v] = true
	if t.IsList() && f.p.At(r).Kind == program.List && f.p.At(r).Args[0] == program.None {
		return f.lines("declare empty", t, target, value)
	}
	return f.lines("declare as", t, target, f.typed(value, t))
}

// update returns an assignment without its end, as in "x += 2" where the value allows that.
func (f *function) update(target expression, t program.Type, value expression) string {
	rest, begins := strings.CutPrefix(value.text, target.text+" ")
	operator, operand, _ := strings.Cut(rest, " ")
	switch {
	case !begins || !t.IsNumber() || operand != value.right:
		return target.text + " = " + value.text
	case rest == "+ 1" && f.spellings["increment"] != "":
		return f.line("increment", target)
	default:
		return target.text + " " + operator + "= " + operand
	}
}

// results returns a Return. It hands over the list of a local variable, and copies any other.
func (f *function) results(chain program.Ref) []string {
	var given []program.Var
	result := func(r program.Ref) expression {
		n := f.p.At(r)
		if n.Kind != program.Read || slices.Contains(given, n.Var) || int(n.Var) < f.Params && !f.changesInPlace(n.Var) {
			return f.owned(r)
		}
		given = append(given, n.Var)
		return f.expression(r)
	}
	if len(f.Results) == 1 {
		return f.chosen(f.p.At(chain).Args[0], func(r program.Ref) []string {
			given = nil
			return []string{f.line("return", result(r))}
		})
	}
	var values []expression
	for _, r := range f.p.Items(chain) {
		values = append(values, result(r))
	}
	return []string{f.line("return several", commas(values))}
}

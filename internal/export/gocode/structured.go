package gocode

import (
	"fmt"
	"slices"
	"strings"

	"github.com/iris-gp/irisgp/internal/export/gocode/tree"
)

// A printer writes a tree as two functions: the exported one, which converts the
// numbers and catches faults, and the program itself.
type printer struct {
	*source
	form
	names     *scope
	variables []string
	closures  []string
	registers string
	small     []bool // by variable: it is far from overflow
	// The program calls support functions by short names.
	aliases, aliased []string
}

func writeStructured(s *signature, f form, origin string) ([]byte, error) {
	p := &printer{source: &source{signature: s}, form: f, names: s.newScope(), small: smallVariables(f.Program)}
	p.comment("%s is %s. It has no step limit, so an input on which the program loops for ever keeps it from returning. A fault of the program is an error.", s.name, origin)
	p.exported()
	p.line("")
	p.comment("%s is the program. %s", p.private("run"), f.about)
	p.program()
	return p.finish()
}

func (p *printer) exported() {
	names := p.newScope()
	args := p.open(names)
	for i := range args {
		args[i] = p.converted(args[i], p.in.lists[i], p.in.number, p.number, "inputDecimal", p.in.number)
	}
	call := fmt.Sprintf("%s(%s)", p.private("run"), strings.Join(args, ", "))
	results := []string{call}
	if len(p.Outputs) > 1 {
		results = tree.Numbered("out", len(p.Outputs))
		for i, name := range results {
			results[i] = names.declare(name)
		}
		p.line("%s := %s", strings.Join(results, ", "), call)
	}
	for i := range results {
		results[i] = p.converted(results[i], p.out.lists[i], p.number, p.out.number, "outputDecimal", p.out.number)
	}
	p.line("return %s, nil\n}", strings.Join(results, ", "))
}

// converted returns a value in another type. Iris's decimals go through a function
// of their own, whose type argument is outer.
func (p *printer) converted(value string, list bool, from, to numberType, decimal string, outer numberType) string {
	var f string
	switch {
	case p.Numbers == tree.IrisDecimals:
		f = fmt.Sprintf("%s[%s]", p.use(decimal), outer)
	case from == to:
		return value
	default:
		f = fmt.Sprintf("%s[%s]", p.use("exactNumber"), to)
	}
	if list {
		return fmt.Sprintf("%s(%s, %s)", p.use("eachElement"), value, f)
	}
	return fmt.Sprintf("%s(%s)", f, value)
}

func (p *printer) program() {
	for i, v := range p.Variables {
		if at := slices.Index(p.Outputs, i); i < p.Inputs && p.Numbers != tree.Wires {
			v.Name = p.in.names[i]
		} else if i >= p.Inputs && at >= 0 {
			v.Name = p.out.names[at]
		}
		p.variables = append(p.variables, p.names.declare(v.Name))
	}
	var inputs, others []int
	for i := range p.Variables {
		inClosure := slices.ContainsFunc(p.Closures, func(c tree.Closure) bool { return slices.Contains(c.Locals, i) })
		if i < p.Inputs {
			inputs = append(inputs, i)
		} else if !inClosure && !slices.Contains(p.Outputs, i) {
			others = append(others, i)
		}
	}
	results := p.fields(p.Outputs)
	if p.Outputs[0] < p.Inputs { // the program changes its inputs in place
		results = strings.Join(slices.Repeat([]string{string(p.number)}, len(p.Outputs)), ", ")
	}
	p.line("func %s(%s) (%s) {", p.private("run"), p.fields(inputs), results)
	if p.Numbers == tree.IrisDecimals {
		p.line("defer %s()", p.use("catchHalt"))
	}
	head := p.String()
	p.Reset()
	p.locals(others)
	p.registerTable()
	for i := range p.Closures {
		p.closure(&p.Closures[i])
	}
	p.block(p.Body)
	if n := len(p.Body); n == 0 || p.Body[n-1].Kind != tree.Loop && p.Body[n-1].Kind != tree.Return {
		p.statement(&tree.Stmt{Kind: tree.Return})
	}
	body := p.String() // only now are the aliases known
	p.Reset()
	if p.WriteString(head); len(p.aliases) > 0 {
		p.line("%s := %s", strings.Join(p.aliases, ", "), strings.Join(p.aliased, ", "))
	}
	p.line("%s}", body)
}

func (p *printer) named(variables []int) (names []string) {
	for _, v := range variables {
		names = append(names, p.variables[v])
	}
	return names
}

func (p *printer) fields(variables []int) string {
	return fields(p.named(variables), func(i int) string { return typeName(p.number, p.Variables[variables[i]].List) })
}

// locals declares those of some numbers that the program names.
func (p *printer) locals(variables []int) {
	var kept, unread []int
	for _, v := range variables {
		read := p.Registers != nil || p.Has(func(s tree.Stmt) bool {
			idle := s.Kind == tree.Assign && s.Target == v && s.Value.Reads(v) // and so is not written
			return !idle && s.Value.Has(func(e tree.Expr) bool { return e.Reads(v) })
		}) || slices.ContainsFunc(p.Closures, func(c tree.Closure) bool { return c.Result == v })
		if read || p.Has(func(s tree.Stmt) bool { return s.Sets(v) }) {
			if kept = append(kept, v); !read {
				unread = append(unread, v)
			}
		}
	}
	if len(kept) > 0 {
		p.line("var %s", p.fields(kept))
	}
	for _, name := range p.named(unread) {
		p.line("_ = %s", name)
	}
}

// registerTable lets the program reach its variables by index, if it does so.
func (p *printer) registerTable() {
	if p.Registers == nil {
		return
	}
	var entries []string
	for v, register := range p.Registers {
		entries = append(entries, fmt.Sprintf("%d: &%s", register, p.variables[v]))
	}
	p.registers = p.names.declare("r")
	p.line("%s := map[int64]*%s{%s}", p.registers, p.number, strings.Join(entries, ", "))
}

func (p *printer) closure(c *tree.Closure) {
	index, name := len(p.closures), p.names.declare(fmt.Sprint("f", len(p.closures)+1))
	p.closures = append(p.closures, name)
	head := fmt.Sprintf("func(%s) %s", p.fields(c.Locals[:c.Params]), p.number)
	if tree.Has(c.Body, func(s tree.Stmt) bool { return s.Value.Op == tree.Call && s.Value.Index == index }) {
		p.line("var %s %s\n%[1]s = %[2]s {", name, head)
	} else {
		p.line("%s := %s {", name, head)
	}
	p.locals(c.Locals[c.Params:])
	p.block(c.Body)
	p.line("return %s\n}", p.variables[c.Result])
}

func (p *printer) block(body []tree.Stmt) {
	for i := range body {
		p.statement(&body[i])
	}
}

func (p *printer) statement(s *tree.Stmt) {
	switch target := p.variables[s.Target]; s.Kind {
	case tree.Assign:
		p.assignment(s.Target, s.Value)
	case tree.Swap:
		p.line("%s, %s = %[2]s, %[1]s", target, p.text(s.Value))
	case tree.Append:
		p.line("%s = append(%[1]s, %s)", target, p.text(s.Value))
	case tree.Prepend:
		p.line("%s = slices.Insert(%[1]s, 0, %s)", target, p.text(s.Value))
	case tree.Store:
		p.line("%s(%s, %s, %s)", p.alias("store", "storeRegister"), p.registers, target, p.text(s.Value))
	case tree.Loop:
		p.line("for {")
		p.block(s.Body)
		p.line("}")
	case tree.Perform:
		p.line("%s", p.text(s.Value))
	case tree.Break:
		p.line("break")
	case tree.Return:
		p.line("return %s", strings.Join(p.named(p.Outputs), ", "))
	case tree.Fail:
		p.line("panic(errors.New(%q))", s.Cause)
	default:
		value := p.text(s.Value)
		if s.Kind == tree.Repeat && p.turnsOf != "" && s.Value.Op != tree.Literal {
			value = fmt.Sprintf("%s(%s)", p.alias("turns", p.turnsOf), value)
		}
		p.line("%s %s {", [...]string{tree.If: "if", tree.While: "for", tree.Repeat: "for range"}[s.Kind], value)
		p.block(s.Body)
		p.line("}")
	}
}

func (p *printer) assignment(variable int, e tree.Expr) {
	switch target := p.variables[variable]; {
	case e.Reads(variable):
	case e.Op == tree.Recurse:
		p.line("%s%s = %s", target, strings.Repeat(", _", len(p.Outputs)-1), p.text(e))
	case !p.isNative(e) || !e.Args[0].Reads(variable) || p.rounds(e):
		p.line("%s = %s", target, p.text(e))
	case e.Args[1].Is(1) && e.Op <= tree.Subtract:
		p.line("%s%s%[2]s", target, operators[e.Op].symbol)
	default:
		p.line("%s %s= %s", target, operators[e.Op].symbol, p.text(e.Args[1]))
	}
}

package stackvm

import (
	"fmt"
	"slices"
	"strings"

	"github.com/iris-gp/irisgp/internal/code/stack"
)

// A row is one line of pseudo-code, with the instructions that it came from.
type row struct {
	source string
	depth  int
	text   string
}

// A listing turns a program into rows. Jumps that nest are shown as blocks, and
// any others as gotos with labels.
type listing struct {
	*bytecode
	rows []row

	// Of the function being listed:
	code    []stack.Instruction
	hidden  map[stack.Symbol]bool // the names of its locals and free variables
	clauses []clause
	index   map[int]int // of the clause that starts at an instruction
	arrival map[int]int // how many jumps lead to a clause
	labels  map[int]bool
	exit    int // the clause after the innermost loop, or 0
}

func (p *bytecode) listing() []row {
	l := &listing{bytecode: p}
	for i := 1; i <= len(p.Functions); i++ { // the outermost comes last
		if index := i % len(p.Functions); p.native(index) == notNative {
			l.function(index)
		}
	}
	return l.rows
}

func (l *listing) title(index int) string {
	switch n := l.native(index); {
	case n != notNative:
		return "native_" + natives[n].name
	case index == 0:
		return "main"
	default:
		return fmt.Sprint("function", index)
	}
}

func (l *listing) function(index int) {
	f := &l.Functions[index]
	head := fmt.Sprintf("%s(%s)", l.title(index), joined(f.Locals[:min(f.Params, len(f.Locals))], l.name))
	if len(f.Frees) > 0 {
		head += " sharing " + joined(f.Frees, l.name)
	}
	if len(l.rows) > 0 {
		l.rows = append(l.rows, row{})
	}
	l.rows = append(l.rows, row{text: head + ":"})
	l.code, l.hidden, l.labels = f.Code, map[stack.Symbol]bool{}, map[int]bool{}
	for _, name := range slices.Concat(f.Locals, f.Refs, f.Frees) {
		l.hidden[name] = true
	}
	l.clauses = l.decompile(f)
	l.index, l.arrival = map[int]int{len(f.Code): len(l.clauses)}, map[int]int{}
	for i, c := range l.clauses {
		l.index[c.start] = i
	}
	for i := range l.clauses {
		l.arrival[l.target(i)]++
	}
	// The first pass finds the labels that are needed.
	first := len(l.rows)
	for range 2 {
		l.rows = l.rows[:first]
		l.sequence(0, len(l.clauses), 1)
		l.label(len(l.clauses), 1)
	}
}

// target returns the clause that clause i jumps to, or -1.
func (l *listing) target(i int) int {
	if i < len(l.clauses) && l.clauses[i].jump {
		if to, ok := l.index[l.clauses[i].target]; ok {
			return to
		}
	}
	return -1
}

// isGoto reports whether clause i always jumps, and no jump leads to it.
func (l *listing) isGoto(i int) bool {
	return l.target(i) >= 0 && l.clauses[i].condition == nil && l.arrival[i] == 0
}

func (l *listing) label(i, depth int) {
	if l.labels[i] {
		at := len(l.code)
		if i < len(l.clauses) {
			at = l.clauses[i].start
		}
		l.rows = append(l.rows, row{depth: depth, text: fmt.Sprintf("L%d:", at)})
	}
}

// add adds a row that stands for some clauses.
func (l *listing) add(depth int, text string, clauses ...int) {
	var parts []string
	for _, i := range clauses {
		c := l.clauses[i]
		parts = append(parts, fmt.Sprintf("%d: %s", c.start, joined(l.code[c.start:c.end], stack.Instruction.String)))
	}
	l.rows = append(l.rows, row{strings.Join(parts, "; "), depth, text})
}

// sequence lists the clauses from i up to end.
func (l *listing) sequence(i, end, depth int) {
	for i < end {
		l.label(i, depth)
		if next := l.block(i, end, depth); next > i {
			i = next
			continue
		}
		c := l.clauses[i]
		switch to := l.target(i); {
		case to > 0 && to == l.exit:
			c.text = "break"
		case to >= 0:
			c.text, l.labels[to] = fmt.Sprint("goto L", c.target), true
		case c.jump:
			c.text = "goto <outside the function>"
		}
		if c.condition != nil {
			c.text = "if " + c.condition.text + ": " + c.text
		}
		l.add(depth, c.text, i)
		i++
	}
}

// block lists an if or a while that begins at clause i and ends by end, and returns
// the clause after it; or i, if there is none.
func (l *listing) block(i, end, depth int) int {
	to := l.target(i)
	if to <= i || to > end || depth >= maxIndent {
		return i
	}
	condition := l.clauses[i].condition
	if condition == nil {
		if to == end || l.target(to) != i+1 || l.clauses[to].condition == nil {
			return i
		}
		l.add(depth, "while "+l.clauses[to].condition.text+":", i, to)
		l.loop(i+1, to, depth)
		return to + 1
	}
	enter, head := condition.negated(), []int{i}
	if exit := l.target(i + 1); to == i+2 && l.isGoto(i+1) && exit >= to && exit <= end { // an if that skips a goto
		enter, head, to = *condition, []int{i, i + 1}, exit
	}
	first, last := i+len(head), to-1
	switch after := l.target(last); {
	case last < first || after < 0 || l.clauses[last].condition != nil:
	case after == i:
		l.add(depth, "while "+enter.text+":", append(head, last)...)
		l.loop(first, last, depth)
		return to
	case after > to && after <= end:
		l.add(depth, "if "+enter.text+":", head...)
		l.body(first, last, depth)
		l.label(last, depth+1)
		l.add(depth, "else:", last)
		l.body(to, after, depth)
		return after
	}
	l.add(depth, "if "+enter.text+":", head...)
	l.body(first, to, depth)
	return to
}

// loop lists the body of a loop, which ends with the jump back at clause end.
func (l *listing) loop(i, end, depth int) {
	outer := l.exit
	l.exit = end + 1
	l.body(i, end, depth)
	l.label(end, depth+1)
	l.exit = outer
}

func (l *listing) body(i, end, depth int) {
	l.sequence(i, end, depth+1)
	if i == end {
		l.add(depth+1, "pass")
	}
}

func (r row) indented() string { return strings.Repeat("    ", r.depth) + r.text }

func (p *bytecode) pseudoCode() string {
	var b strings.Builder
	for _, r := range p.listing() {
		b.WriteString(r.indented() + "\n")
	}
	return b.String()
}

// maxColumn is the widest pseudo-code that the instructions are lined up after.
const maxColumn = 48

func (p *bytecode) Explain() string {
	rows, width := p.listing(), 0
	for _, r := range rows {
		if n := len(r.indented()); n <= maxColumn {
			width = max(width, n)
		}
	}
	var b strings.Builder
	for _, r := range rows {
		b.WriteString(strings.TrimRight(fmt.Sprintf("%-*s   %s", width, r.indented(), r.source), " ") + "\n")
	}
	return b.String()
}

package translate

import (
	"math"
	"slices"

	"github.com/iris-gp/irisgp/internal/program"
)

// A loop is a Repeat, a Range or an Each, with its operands written.
type loop struct {
	*program.Node
	// from, to and step are those of a Range. A Repeat has from and to, and an Each has over.
	from, to, step, over expression
	// inclusive says that to is the last value. The machines that halt count so up to n + 1.
	inclusive bool
	// down says that the step is taken away.
	down bool
	// wraps says that a step may wrap round.
	wraps bool
}

func (l *loop) hasStep() bool { return l.Args[2] != program.None }

func (f *function) forLoop(s *program.Node) []string {
	variables, names := slices.Clone(f.variables), len(f.inUse)
	l := &loop{Node: s}
	switch s.Kind {
	case program.Repeat:
		l.from, l.to = f.integer(0), f.expression(s.Args[0])
	case program.Range:
		f.enterRange(l)
	default:
		f.enterEach(l)
	}
	head, first := f.loop(f, l)
	lines := f.enclose(head, append(first, f.block(s.Body)...))
	f.variables, f.inUse = variables, f.inUse[:names]
	return lines
}

// end returns the node of a loop's to.
func (f *function) end(l *loop) program.Ref {
	switch {
	case l.Kind == program.Repeat:
		return l.Args[0]
	case l.inclusive:
		return f.p.At(l.Args[1]).Args[0]
	default:
		return l.Args[1]
	}
}

// enterRange writes the operands of a Range, and notes what they say of its variable.
func (f *function) enterRange(l *loop) {
	end := f.p.At(l.Args[1])
	l.inclusive = !f.Arithmetic.Wraps && !l.hasStep() && !l.Backward && end.Is(program.Add) && f.p.IsInt(end.Args[1], 1)
	l.from, l.to, l.step = f.expression(l.Args[0]), f.expression(f.end(l)), f.integer(1)
	step := f.p.At(l.Args[2])
	l.down = l.hasStep() && step.Kind == program.Literal && step.Value < 0
	values := bounds{least: l.from.least, most: l.to.most - 1, list: l.to.list, margin: l.to.margin + 1}
	switch {
	case l.inclusive:
		values.most, values.margin = l.to.most, l.to.margin
	case l.down:
		l.step = f.integer(-max(step.Value, -math.MaxInt64))
		values = bounds{least: l.to.least + 1, most: l.from.most, list: l.from.list, margin: l.from.margin}
		l.wraps = values.least+float64(step.Value) < float64(f.Arithmetic.Least)
	case l.hasStep():
		l.step = f.expression(l.Args[2])
		l.wraps = values.most+l.step.most > float64(f.Arithmetic.Most)
	}
	l.wraps = l.wraps && f.Arithmetic.Wraps
	if !l.wraps {
		f.variables[l.Var].bounds = f.during(l, values)
	}
}

func (f *function) enterEach(l *loop) {
	l.over = f.expression(l.Args[0])
	if l.over.variable == program.NoVar { // the body may change what a choice has given
		l.over = f.owned(l.Args[0])
	}
	if l.Position != program.NoVar {
		f.variables[l.Position].bounds = bounds{most: longest - 1, list: l.over.variable, margin: 1}
	}
}

// during returns what holds of a loop's variable throughout the body, where its list may be replaced.
func (f *function) during(l *loop, b bounds) bounds {
	if f.p.Any(l.Body, func(s *program.Node) bool { return s.Kind == program.Assign && s.Var == b.list }) {
		b.list = program.NoVar
	}
	return b
}

// A counter is the parts of a loop in the manner of C.
type counter struct {
	// names and values are the variables that it declares.
	names, values []expression
	test, advance expression
	// first has the lines that begin its body.
	first []string
}

// counter returns the parts of a Range or a Repeat.
func (f *function) counter(l *loop) (c counter) {
	var i expression
	if l.Kind == program.Repeat {
		i = f.named(f.newName("turn"), program.Int)
	} else {
		i = f.variables[l.Var]
	}
	c.names, c.values = []expression{i}, []expression{l.from}
	// once returns an operand, in a variable of its own unless the body leaves it alone.
	once := func(name string, r program.Ref, value expression) expression {
		n := f.p.At(r)
		if n.Is(program.Len) {
			n = f.p.At(n.Args[0])
		}
		if n.Kind == program.Literal || n.Kind == program.Read && !f.p.Changes(l.Body, n.Var) {
			return value
		}
		held := f.named(f.newName(name), program.Int)
		held.bounds = value.bounds
		c.names, c.values = append(c.names, held), append(c.values, value)
		return held
	}
	if l.Backward { // it steps first, so that it never passes the least integer
		c.values[0] = l.to
		c.test = f.apply(program.Gt, program.Int, i, once("start", l.Args[0], l.from))
		c.first = []string{f.line("decrement", i) + f.spellings["stop"]}
		return c
	}
	compare, move := program.Lt, program.Add
	if l.down {
		compare, move = program.Gt, program.Sub
	} else if l.inclusive {
		compare = program.Le
	}
	c.test, c.advance = f.apply(compare, program.Int, i, once("end", f.end(l), l.to)), f.form("increment", program.Int, i)
	if l.inclusive && l.from.most > math.MaxInt32 { // from a smaller start, no loop lasts until it overflows
		c.advance = plain(f.update(i, program.Int, f.apply(move, program.Int, i, l.step)))
	}
	if l.hasStep() {
		step := once("step", l.Args[2], l.step)
		c.advance = plain(f.update(i, program.Int, f.apply(move, program.Int, i, step)))
		if !l.down && step.least < 1 {
			c.test = f.apply(program.And, program.Bool, f.apply(program.Gt, program.Int, step, f.integer(0)), c.test)
		}
	}
	return c
}

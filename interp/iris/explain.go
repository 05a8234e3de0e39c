package iris

import (
	"fmt"
	"strings"

	code "github.com/iris-gp/irisgp/internal/code/iris"
)

// A row is one line of pseudo-code, with the numbers that it came from.
type row struct {
	start, end int // the numbers; none for a line that only continues
	depth      int
	text       string
}

// A listed is a statement with its expressions as text.
type listed struct {
	written
	index, expression string // only a Store has the first
}

// A listing turns a program into rows. It follows the statements in order, and
// shows a Flow as a block where the Flow really is one. A statement that a
// jump finds inside another one is listed at the end.
type listing struct {
	reader
	rows    []row
	seen    map[int]bool
	targets []int // positions that jumps lead to
	budget  int   // numbers still to be read; overlapping statements could take without end
}

// maxListingDepth bounds the indentation, and the recursion with it.
const maxListingDepth = 32

func (p program) listing() *listing {
	l := &listing{reader: p.reader(), seen: map[int]bool{}, budget: 1<<16 + 8*len(p.list)}
	end := len(l.program)
	l.sequence(p.dialect.Origin(), end, 0)
	for i := 0; i < len(l.targets) && l.budget > 0; i++ {
		if at := l.targets[i]; !l.seen[at] {
			l.rows = append(l.rows, row{text: fmt.Sprintf("# a jump to %d reads the numbers differently:", at)})
			if next := l.sequence(at, end, 0); next < end {
				l.rows = append(l.rows, row{text: l.jumpTo(next)})
			}
		}
	}
	return l
}

// sequence lists statements from start until end, or until one that is listed
// already, and returns where it stopped.
func (l *listing) sequence(start, end, depth int) int {
	for start < end && !l.seen[start] {
		s := l.statement(start)
		l.seen[start] = true
		if bounds := l.block(s, end); bounds != nil && depth < maxListingDepth {
			l.listBlock(s, bounds, depth)
			start = bounds[len(bounds)-1]
			continue
		}
		l.rows = append(l.rows, row{start, s.end, depth, l.describe(s)})
		start = s.end
	}
	return start
}

// listBlock lists a statement, and its arms beneath it.
func (l *listing) listBlock(s listed, bounds []int, depth int) {
	l.rows = append(l.rows, row{s.start, s.end, depth, s.head() + ":"})
	if s.kind == code.Case {
		depth++
	}
	for i := range len(bounds) - 1 {
		if s.kind == code.Case {
			l.rows = append(l.rows, row{depth: depth, text: fmt.Sprintf("when %d:", i)})
		} else if i > 0 {
			l.rows = append(l.rows, row{depth: depth, text: "else:"})
		}
		if bounds[i] == bounds[i+1] {
			l.rows = append(l.rows, row{depth: depth + 1, text: "nothing"})
		}
		l.sequence(bounds[i], bounds[i+1], depth+1)
	}
}

func (l *listing) statement(start int) listed {
	s := listed{written: l.read(start)}
	if !s.cut && s.kind != code.Go {
		s.index, s.expression = infix(l.tokens[:s.last]), infix(l.tokens[s.last:])
	}
	l.budget -= s.end - start
	return s
}

// block returns the bounds of the arms of s, if each one's events are exactly the
// statements within its bounds, and the last is at most end. Otherwise it returns nil.
func (l *listing) block(s listed, end int) []int {
	bounds, calls := l.bounds(s.written)
	if bounds == nil || bounds[len(bounds)-1] > end {
		return nil
	}
	for i, events := range calls {
		if !l.spans(bounds[i], bounds[i+1], events) {
			return nil
		}
	}
	return bounds
}

// spans reports whether so many events, begun at one position, end at another.
func (l *listing) spans(at, exit int, events int64) bool {
	for range events {
		if at >= exit || l.budget <= 0 || l.seen[at] {
			return false
		}
		inner := l.statement(at)
		if inner.cut || inner.fluid {
			return false
		}
		at = inner.end
		if inner.skip != nil {
			var direct bool
			at, direct = l.leads(inner.written, inner.skip)
			if !direct || at < inner.end {
				return false
			}
		} else if inner.kind == code.Go && !inner.returns() {
			return false // the turn's other events would run where it leads
		}
	}
	return at == exit
}

// returns reports whether s is a Go that is sure to come back.
func (s listed) returns() bool {
	count, known := modest(*s.count)
	return known && count > 0
}

// describe returns a statement that is no block.
func (l *listing) describe(s listed) string {
	var text string
	switch {
	case s.cut:
		text = "halt  # the statement is cut short"
	case s.kind == code.Assignment:
		text = cellName(*s.target) + " = " + s.expression
		if at, direct := modest(*s.target); direct && l.dialect.Has(code.WithMerged) && at >= code.MergedOrigin && !s.fluid {
			text += "  # changes the program"
		}
	case s.kind == code.Store:
		text = "R[" + s.index + "] = " + s.expression
	case s.kind == code.Write:
		text = "output " + s.expression
	case s.kind == code.Go:
		text = l.describeGo(s)
	default:
		text = l.describeArms(s)
	}
	if s.fluid {
		text += "  # R decides the form of this statement; shown as if R held zeros"
	}
	return text
}

// describeArms returns a Flow or a Case, in one line.
func (l *listing) describeArms(s listed) string {
	then := fmt.Sprintf("go to %d + %s", s.condition, valueName(*s.skip))
	if exit, direct := l.leads(s.written, s.skip); direct {
		then = l.jumpTo(exit)
	}
	var parts []string
	if s.kind != code.Case {
		calls := valueName(*s.calls) + " events"
		if n, known := modest(*s.calls); known && n <= 1 {
			calls = "event"
		}
		parts = append(parts, "run the next "+calls)
	} else if len(s.arms) == 0 {
		parts = append(parts, fmt.Sprintf("run that arm of the table at %d", s.end))
	}
	if s.kind == code.Else {
		parts = append(parts, "else "+l.describeArm(s, s.other))
	}
	for i, a := range s.arms {
		parts = append(parts, fmt.Sprintf("when %d, %s", i, l.describeArm(s, a)))
	}
	return fmt.Sprintf("%s: %s; afterwards %s", s.head(), strings.Join(parts, "; "), then)
}

func (l *listing) describeArm(s listed, a arm) string {
	calls, from := valueName(*a.calls)+" events", fmt.Sprintf("%d + %s", s.condition, valueName(*a.skip))
	if n, known := modest(*a.calls); known && n == 0 {
		return "nothing"
	} else if known && n == 1 {
		calls = "the event"
	}
	if at, direct := l.leads(s.written, a.skip); direct {
		from = strings.TrimPrefix(l.jumpTo(at), "go to ")
	}
	return fmt.Sprintf("run %s at %s", calls, from)
}

func (l *listing) describeGo(s listed) string {
	to := valueName(*s.target)
	if at, direct := modest(*s.target); direct && at < int64(l.dialect.Origin()) {
		to += ", which is data"
	} else if direct && at < int64(len(l.program)) {
		l.targets = append(l.targets, int(at))
	} else if direct {
		to = "the end"
	}
	switch count, _ := whole(*s.count); {
	case isNegative(*s.count):
		return fmt.Sprintf("go to %s; unless %[2]s is 0, return after %[2]s + 1 events", to, valueName(*s.count))
	case count == 0:
		return "go to " + to
	default:
		return fmt.Sprintf("go to %s; return after %d events", to, uint64(count)+1)
	}
}

func (l *listing) jumpTo(position int) string {
	if position >= len(l.program) {
		return "go to the end"
	}
	l.targets = append(l.targets, position)
	return fmt.Sprintf("go to %d", position)
}

// head returns how a Flow or a Case begins.
func (s listed) head() string {
	count, _ := whole(*s.count)
	switch name := valueName(*s.count); {
	case s.kind == code.Case:
		return fmt.Sprintf("case %s, modulo %s", s.expression, name)
	case isNegative(*s.count) && name == s.expression:
		return fmt.Sprintf("repeat %s times, while %[1]s != 0", name)
	case isNegative(*s.count):
		return fmt.Sprintf("repeat %s times (0: no limit), while %s", name, s.expression)
	case count == 0:
		return "while " + s.expression
	case count == 1:
		return "if " + s.expression
	case s.expression == "1":
		return fmt.Sprintf("repeat %s times", name)
	default:
		return fmt.Sprintf("repeat %s times, while %s", name, s.expression)
	}
}

func (p program) pseudoCode() string {
	l := p.listing()
	var b strings.Builder
	for _, r := range l.rows {
		if len(l.targets) > 0 || p.dialect.Has(code.WithMerged) { // both need positions to be understood
			b.WriteString(r.label(len(l.program)))
		}
		b.WriteString(r.indented())
	}
	if len(p.list) == 0 {
		return "halt  # the program is empty\n"
	}
	return b.String()
}

func (p program) Explain() string {
	const widest = 36
	l := p.listing()
	rows, width := l.rows, 0
	numbers := make([]string, len(rows))
	for i, r := range rows {
		numbers[i] = source(l.program[r.start:r.end]...)
		width = min(max(width, len(numbers[i])), widest)
	}
	var b strings.Builder
	b.Write(heading(p.dialect))
	for i, r := range rows {
		fmt.Fprintf(&b, "%s%-*s  %s", r.label(len(l.program)), width, numbers[i], r.indented())
	}
	if len(p.list) == 0 {
		return p.pseudoCode()
	}
	return b.String()
}

func (r row) indented() string { return strings.Repeat("    ", r.depth) + r.text + "\n" }

// label returns the row's position, as wide as any in a program of that length.
func (r row) label(length int) string {
	width := len(fmt.Sprint(length))
	if r.start == r.end {
		return strings.Repeat(" ", width+2)
	}
	return fmt.Sprintf("%*d: ", width, r.start)
}

package iris

import (
	"fmt"
	"strings"
)

// A row is one line of pseudo-code, with the numbers that it came from.
type row struct {
	start, end int // the numbers; none for a line that only continues
	depth      int
	text       string
}

// A listed is a statement as it reads with R all zeros.
type listed struct {
	header
	start, condition, end int
	expression            string
	fluid, cut            bool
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
	l := &listing{reader: reader{program: p, r: new(registers)}, seen: map[int]bool{}, budget: 1<<16 + 8*len(p)}
	l.sequence(0, len(p), 0)
	for i := 0; i < len(l.targets) && l.budget > 0; i++ {
		if at := l.targets[i]; !l.seen[at] {
			l.rows = append(l.rows, row{text: fmt.Sprintf("# a jump to %d reads the numbers differently:", at)})
			if next := l.sequence(at, len(p), 0); next < len(p) {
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
		if exit, ok := l.block(s, end); ok && depth < maxListingDepth {
			l.rows = append(l.rows, row{start, s.end, depth, s.loop() + ":"})
			l.sequence(s.end, exit, depth+1)
			start = exit
			continue
		}
		l.rows = append(l.rows, row{start, s.end, depth, l.describe(s)})
		start = s.end
	}
	return start
}

func (l *listing) statement(start int) listed {
	l.start(float64(start))
	l.terms = l.terms[:0]
	s := listed{header: l.header(), start: start, condition: int(l.pointer)}
	if s.kind != goStatement {
		l.expression(s.kind)
	}
	s.end, s.fluid, s.cut = int(l.pointer), l.fluid, l.halt != running
	if !s.cut && s.kind != goStatement {
		s.expression = infix(l.terms)
	}
	l.budget -= s.end - start
	return s
}

// exit returns where a Flow goes on, if R has no say in that.
func (l *listing) exit(s listed) (int, bool) {
	skip, ok := modest(*s.skip)
	return int(min(int64(s.condition)+skip, int64(len(l.program)))), ok
}

// block reports whether s is a Flow whose calls are exactly the statements
// between its condition and its exit, which is at most end.
func (l *listing) block(s listed, end int) (exit int, ok bool) {
	if s.kind != flowStatement || s.cut || s.fluid {
		return 0, false
	}
	exit, direct := l.exit(s)
	calls, known := modest(*s.calls)
	if !direct || !known || exit > end {
		return 0, false
	}
	at := s.end
	for range max(calls, 1) {
		if at >= exit || l.budget <= 0 || l.seen[at] {
			return 0, false
		}
		inner := l.statement(at)
		if inner.cut || inner.fluid {
			return 0, false
		}
		if at = inner.end; inner.kind == flowStatement {
			if at, direct = l.exit(inner); !direct || at < inner.end {
				return 0, false
			}
		} else if inner.kind == goStatement && !inner.returns() {
			return 0, false // the turn's other events would run where it leads
		}
	}
	return exit, at == exit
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
	case s.kind == assignment:
		text = cellName(*s.target) + " = " + s.expression
	case s.kind == goStatement:
		text = l.describeGo(s)
	default:
		then := fmt.Sprintf("go to %d + %s", s.condition, valueName(*s.skip))
		if exit, direct := l.exit(s); direct {
			then = l.jumpTo(exit)
		}
		calls := valueName(*s.calls) + " events"
		if n, known := modest(*s.calls); known && n <= 1 {
			calls = "event"
		}
		text = fmt.Sprintf("%s: run the next %s; afterwards %s", s.loop(), calls, then)
	}
	if s.fluid {
		text += "  # R decides the form of this statement; shown as if R held zeros"
	}
	return text
}

func (l *listing) describeGo(s listed) string {
	to := valueName(*s.target)
	if at, direct := modest(*s.target); direct && at < int64(len(l.program)) {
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

// loop returns the head of a Flow.
func (s listed) loop() string {
	count, _ := whole(*s.count)
	switch name := valueName(*s.count); {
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
		if len(l.targets) > 0 { // jumps need positions to be understood
			b.WriteString(r.label(len(p)))
		}
		b.WriteString(r.indented())
	}
	if len(p) == 0 {
		return "halt  # the program is empty\n"
	}
	return b.String()
}

func (p program) Explain() string {
	const widest = 36
	rows, width := p.listing().rows, 0
	numbers := make([]string, len(rows))
	for i, r := range rows {
		numbers[i] = source(p[r.start:r.end]...)
		width = min(max(width, len(numbers[i])), widest)
	}
	var b strings.Builder
	for i, r := range rows {
		fmt.Fprintf(&b, "%s%-*s  %s", r.label(len(p)), width, numbers[i], r.indented())
	}
	if len(p) == 0 {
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

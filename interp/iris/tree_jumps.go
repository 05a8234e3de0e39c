package iris

import (
	"slices"

	"github.com/iris-gp/irisgp/internal/export/gocode/tree"
	"github.com/iris-gp/irisgp/internal/genome/direct/statement"
)

// A Flow, or a Go that returns, runs a number of events, wherever they lead. In a
// genome the statement after each event is known, so those events can be written
// out in place, and what is left of the jumps is at most one endless loop.

// maxUnravelled is the most statements that may be written out for each one there is.
const maxUnravelled = 6

type unraveller struct {
	*grower
	body []statement.Statement
	room int
}

func (g *grower) unravel(o *statement.Outline) []*tree.Program {
	if slices.ContainsFunc(o.Body, func(s statement.Statement) bool { return s.Form >= statement.Load }) {
		return nil // those are several events each
	}
	u := &unraveller{g, o.Body, maxUnravelled * len(o.Body)}
	for i := range o.Starts {
		g.Body = append(g.Body, g.statement(&o.Starts[i], nil)...)
	}
	written := map[int]int{} // where each statement went
	for at := 0; at < len(u.body); {
		if top, again := written[at]; again {
			g.Body = append(g.Body[:top:top], tree.Stmt{Kind: tree.Loop, Body: g.Body[top:]})
			break
		}
		written[at] = len(g.Body)
		var stmts []tree.Stmt
		stmts, at = u.event(at)
		g.Body = append(g.Body, stmts...)
	}
	return g.Finish()
}

// ended stands for the next statement, once the program has halted.
const ended = 1 << 30

// events writes out so many events, and reports whether the program then goes on.
func (u *unraveller) events(at, count int) (stmts []tree.Stmt, goesOn bool) {
	for ; count > 0 && at != ended; count-- {
		if at == len(u.body) {
			return append(stmts, tree.Stmt{Kind: tree.Return}), false
		}
		var more []tree.Stmt
		more, at = u.event(at)
		stmts = append(stmts, more...)
	}
	return stmts, at != ended
}

// event writes out one event, and returns the statement that comes next.
func (u *unraveller) event(at int) (_ []tree.Stmt, next int) {
	if u.room--; u.room < 0 {
		u.Refuse()
		return nil, ended
	}
	s, next := &u.body[at], at+1
	if s.Form == statement.Go {
		to := min(max(at+int(s.Offset), 0), len(u.body))
		if s.Calls == 0 {
			return nil, to
		}
		stmts, returns := u.events(to, int(s.Calls)+1)
		if !returns {
			return stmts, ended
		}
		return stmts, next
	}
	count := 0
	for ; s.Form.IsHead() && next < len(u.body) && u.body[next].Depth > s.Depth; next++ {
		if u.body[next].Depth == s.Depth+1 {
			count++
		}
	}
	return u.statement(s, func() []tree.Stmt {
		stmts, _ := u.events(at+1, count)
		return stmts
	}), next
}

package hvm

import (
	"strings"

	code "github.com/iris-gp/irisgp/internal/code/hvm"
)

// A scope holds the variables of the definition being read.
type scope struct {
	enclosing map[string][]code.BinderID // the innermost last
	anywhere  map[string][]code.BinderID
	unbound   []reference // uses outside the body of any binder of their name
}

// isReusable reports whether a variable may be used more than once.
func isReusable(name string) bool { return strings.HasPrefix(name, "&") }

func (p *parser) binderName() string {
	at := p.here()
	name := p.name("the name of a variable")
	if _, _, numeric := readNumber(name); numeric {
		p.failAt(at, "the number %s cannot name a variable", name)
	}
	return name
}

// bind makes a binder, which is in scope until it is released.
func (p *parser) bind(name string) code.BinderID {
	if p.enclosing == nil {
		p.enclosing, p.anywhere = map[string][]code.BinderID{}, map[string][]code.BinderID{}
	}
	b := p.NewBinder(name)
	p.enclosing[name], p.anywhere[name] = append(p.enclosing[name], b), append(p.anywhere[name], b)
	return b
}

// within reads a term in the scope of new binders, which are consecutive, and
// returns the first of them.
func (p *parser) within(names ...string) (code.BinderID, code.NodeID) {
	first := code.BinderID(len(p.Binders))
	for _, name := range names {
		p.bind(name)
	}
	body := p.term()
	for _, name := range names {
		p.enclosing[name] = p.enclosing[name][:len(p.enclosing[name])-1]
	}
	return first, body
}

func (p *parser) variable(name string, at position) code.NodeID {
	r := reference{p.Add(code.VAR, 0, 0), name, at}
	if binders := p.enclosing[name]; len(binders) > 0 && !strings.HasPrefix(name, "$") {
		p.use(r, binders[len(binders)-1])
	} else {
		p.unbound = append(p.unbound, r)
	}
	return r.node
}

func (p *parser) use(r reference, b code.BinderID) {
	if p.Binders[b].Used && !isReusable(r.name) {
		p.failAt(r.at, "the variable %s is used twice; copy it with a dup, or share it among arms as !%[1]s", r.name)
	}
	p.Nodes[r.node].Value, p.Binders[b].Used = b, true
}

// closeScope ends a definition. Each variable outside any binder of its name
// means the one that the definition has. It reports whether there was any.
func (p *parser) closeScope() bool {
	for _, r := range p.unbound {
		switch binders := p.anywhere[r.name]; {
		case len(binders) == 0:
			p.failAt(r.at, "the variable %s is never bound", r.name)
		case isReusable(r.name):
			p.failAt(r.at, "the variable %s is used outside the body of its binder", r.name)
		case len(binders) > 1:
			p.failAt(r.at, "the variable %s could mean any of %d binders in this definition", r.name, len(binders))
		default:
			p.use(r, binders[0])
		}
	}
	global := len(p.unbound) > 0
	p.scope = scope{}
	return global
}

package hvm

import (
	"maps"
	"math"
	"slices"
	"strings"

	code "github.com/iris-gp/irisgp/internal/code/hvm"
)

// A scope holds the variables of the definition being read.
type scope struct {
	enclosing map[string][]code.BinderID // the innermost last
	anywhere  map[string][]code.BinderID
	unbound   []reference // uses outside the body of any binder of their name
	doubtful  []doubt
}

// A reusable is a binder whose name begins with "&". A use that has the mark too is a bare copy.
// In HVM3's current syntax the uses go without it, and each gets its value through a dup.
type reusable struct {
	uses         []code.NodeID
	body         code.NodeID
	bare, cloned bool
	at           position
}

// A doubt is a use of x under a binder &x, which is itself under a binder x. It means the
// outer one if &x turns out to have bare copies.
type doubt struct {
	reference
	inner, outer code.BinderID
}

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
	if code.IsReusable(name) {
		p.reusables[b] = &reusable{at: p.position}
	}
	return b
}

// noteBody tells some consecutive binders where their dups would go.
func (p *parser) noteBody(first code.BinderID, count int, body code.NodeID) {
	for i := range count {
		if r := p.reusables[first+code.BinderID(i)]; r != nil {
			r.body = body
		}
	}
}

// within reads a term in the scope of new binders, which are consecutive, and
// returns the first of them.
func (p *parser) within(names ...string) (code.BinderID, code.NodeID) {
	first := code.BinderID(len(p.Binders))
	for _, name := range names {
		p.bind(name)
	}
	body := p.term()
	p.noteBody(first, len(names), body)
	for _, name := range names {
		p.enclosing[name] = p.enclosing[name][:len(p.enclosing[name])-1]
	}
	return first, body
}

// innermost returns the nearest enclosing binder of a name, if there is one.
func (p *parser) innermost(name string) (code.BinderID, bool) {
	binders := p.enclosing[name]
	if len(binders) == 0 || strings.HasPrefix(name, "$") {
		return 0, false
	}
	return binders[len(binders)-1], true
}

func (p *parser) variable(name string, at position) code.NodeID {
	r := reference{p.Add(code.VAR, 0, 0), name, at}
	own, bound := p.innermost(name)
	marked, isMarked := p.innermost("&" + name)
	switch {
	case isMarked && bound && marked > own:
		p.doubtful = append(p.doubtful, doubt{r, marked, own})
	case bound && code.IsReusable(name):
		p.reusables[own].bare = true
		p.use(r, own)
	case bound:
		p.use(r, own)
	case isMarked:
		p.clone(r, marked)
	default:
		p.unbound = append(p.unbound, r)
	}
	return r.node
}

// markedVariable reads the &x of a label or of a move, which in either syntax may be the binder &x, or else x.
func (p *parser) markedVariable(name string, at position) code.NodeID {
	marked, isMarked := p.innermost(name)
	plain, isPlain := p.innermost(name[1:])
	if isPlain && (!isMarked || plain > marked) {
		return p.variable(name[1:], at)
	}
	if !isMarked {
		return p.variable(name, at)
	}
	use := p.Add(code.VAR, 0, 0)
	p.use(reference{use, name, at}, marked)
	return use
}

func (p *parser) clone(r reference, b code.BinderID) {
	p.reusables[b].cloned, p.current = true, true
	p.use(r, b)
}

func (p *parser) use(r reference, b code.BinderID) {
	if shared := p.reusables[b]; shared != nil {
		shared.uses = append(shared.uses, r.node)
	} else if p.Binders[b].Used {
		p.failAt(r.at, "the variable %s is used twice; bind it as &%[1]s, copy it with a dup, or share it among arms as !%[1]s", r.name)
	}
	p.Nodes[r.node].Value, p.Binders[b].Used = b, true
}

// closeScope ends a definition. Each variable outside any binder of its name
// means the one that the definition has. It reports whether there was any.
func (p *parser) closeScope() bool {
	for _, d := range p.doubtful {
		if p.reusables[d.inner].bare {
			p.use(d.reference, d.outer)
		} else {
			p.clone(d.reference, d.inner)
		}
	}
	for _, r := range p.unbound {
		switch binders := p.anywhere[r.name]; {
		case len(binders) == 0:
			p.failAt(r.at, "the variable %s is never bound", r.name)
		case code.IsReusable(r.name):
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

// settleReusables puts in the dups of cloned variables. A parameter with bare copies is strict.
func (p *parser) settleReusables() {
	for _, b := range slices.Sorted(maps.Keys(p.reusables)) {
		r, binder := p.reusables[b], &p.Binders[b]
		if !r.cloned && (r.bare || !p.current) || p.err != nil {
			binder.Strict = true
			continue
		}
		binder.Name = binder.Name[1:]
		p.Share(b, r.uses, r.body, p.makeLabels(max(len(r.uses)-1, 0), r.at))
	}
	p.NumberBinders()
}

// makeLabels makes up some consecutive labels, and returns the first.
func (p *parser) makeLabels(count int, at position) uint16 {
	first := firstMadeLabel + p.labels
	p.labels += count
	if first+count-1 > math.MaxUint16 {
		p.failAt(at, "at most %d sups and dups may leave out their label", math.MaxUint16+1-firstMadeLabel)
	}
	return uint16(first)
}

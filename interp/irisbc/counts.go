package irisbc

import code "github.com/iris-gp/irisgp/internal/code/bytecode"

// counted returns the types whose variants the item's words count: lc and rc, the
// d of an opener and of its closer, or n.
func counted(op code.Opcode, in, out *code.Type) [2]*code.Type {
	in, out = in.Find(), out.Find()
	switch op {
	case code.SwapS:
		return [2]*code.Type{in.A, in.B}
	case code.Dist:
		return [2]*code.Type{in.A.Find().A, in.A.Find().B}
	case code.Fact:
		return [2]*code.Type{out.A.Find().A, out.A.Find().B}
	case code.SumS:
		return [2]*code.Type{in.A, out.A}
	case code.ExpN:
		return [2]*code.Type{out.B}
	case code.ColN:
		return [2]*code.Type{in.B}
	default:
		return [2]*code.Type{}
	}
}

// A binary has no signatures, so a sum that no word looks into shows only as a
// count of variants. A demand is such a count, on a type that may still be open.
type demand struct {
	it    *item
	t     *code.Type
	count int
}

// demandCounts notes what the words of an inferred item demand.
func (c *checker) demandCounts(it *item) {
	for i, count := range it.counts {
		if count > 0 && c.fault == nil {
			c.current.demands = append(c.current.demands, demand{it, counted(it.op, it.in, it.out)[i], count})
		}
	}
}

// inherit makes the demands of a function that is used those of its user too,
// where the user's types can have a say in them.
func (c *checker) inherit(f *function, made copies) {
	for _, d := range f.demands {
		shared := false
		code.EachVariant(d.t, func(t *code.Type) { shared = shared || t.Kind == code.VarType && made[t] != nil })
		c.work += d.count
		if shared && c.current != nil && !c.exhausted() {
			c.current.demands = append(c.current.demands, demand{d.it, c.instantiate(d.t, made), d.count})
		}
	}
}

// An equation says that some open types have so many variants beyond one each.
type equation struct {
	demand
	open  []*code.Type // a type stands here as often as it is a variant
	extra int
}

// meetDemands gives an instance's open types sums that have the counts; any shape
// will do. If it cannot, it changes nothing, and returns a demand that is unmet.
func (c *checker) meetDemands(in *instance) *demand {
	settled := map[*code.Type]bool{}
	if !in.root && len(in.demands) > 0 { // its user has settled its type
		settle(in.typ, settled)
	}
	var equations []equation
	for _, d := range in.demands {
		d.t = c.instantiate(d.t, in.made)
		e := equation{demand: d, extra: d.count - d.t.Variants()}
		code.EachVariant(d.t, func(t *code.Type) {
			if t.Kind == code.VarType && !settled[t] {
				e.open = append(e.open, t)
			}
		})
		c.work += d.count - e.extra
		if c.exhausted() {
			return &d
		}
		equations = append(equations, e)
	}
	extra := map[*code.Type]int{}
	if unmet := c.solve(equations, extra); unmet != nil {
		return unmet
	}
	for t, n := range extra {
		for c.work += n; n > 0; n-- {
			t.Link = code.Sum(code.Fresh(), code.Fresh())
			t = t.Link.B
		}
	}
	return nil
}

// solve extends extra until every equation holds, by trying values for a type of
// the equation that has the fewest open. If there is no way, it returns a demand.
func (c *checker) solve(equations []equation, extra map[*code.Type]int) *demand {
	var tightest *equation
	var next *code.Type
	fewest, room := 0, 0
	for i := range equations {
		e, open, rest := &equations[i], 0, equations[i].extra
		var last *code.Type
		for _, t := range e.open {
			if n, known := extra[t]; known {
				rest -= n
			} else {
				open, last = open+1, t
			}
		}
		c.work += len(e.open) / 8
		if rest < 0 || open == 0 && rest > 0 || c.exhausted() {
			return &e.demand
		}
		if rest > 0 && (tightest == nil || open < fewest) {
			tightest, next, fewest, room = e, last, open, rest
		}
	}
	if tightest == nil {
		return nil
	}
	for n := room; n >= 0 && !c.exhausted(); n-- {
		c.work += len(equations)
		extra[next] = n
		if c.solve(equations, extra) == nil {
			return nil
		}
	}
	delete(extra, next)
	return &tightest.demand
}

func settle(t *code.Type, settled map[*code.Type]bool) {
	if t != nil && !settled[t.Find()] {
		t = t.Find()
		settled[t] = true
		settle(t.A, settled)
		settle(t.B, settled)
	}
}

package irisbc

// counted returns the types whose variants the item's words count: lc and rc, the
// d of an opener and of its closer, or n.
func counted(op opcode, in, out *typ) [2]*typ {
	in, out = in.find(), out.find()
	switch op {
	case opSwapS:
		return [2]*typ{in.a, in.b}
	case opDist:
		return [2]*typ{in.a.find().a, in.a.find().b}
	case opFact:
		return [2]*typ{out.a.find().a, out.a.find().b}
	case opSumS:
		return [2]*typ{in.a, out.a}
	case opExpN:
		return [2]*typ{out.b}
	case opColN:
		return [2]*typ{in.b}
	default:
		return [2]*typ{}
	}
}

// A binary has no signatures, so a sum that no word looks into shows only as a
// count of variants. A demand is such a count, on a type that may still be open.
type demand struct {
	it    *item
	t     *typ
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
		eachVariant(d.t, func(t *typ) { shared = shared || t.kind == varType && made[t] != nil })
		c.work += d.count
		if shared && c.current != nil && !c.exhausted() {
			c.current.demands = append(c.current.demands, demand{d.it, c.instantiate(d.t, made), d.count})
		}
	}
}

// An equation says that some open types have so many variants beyond one each.
type equation struct {
	demand
	open  []*typ // a type stands here as often as it is a variant
	extra int
}

// meetDemands gives an instance's open types sums that have the counts; any shape
// will do. If it cannot, it changes nothing, and returns a demand that is unmet.
func (c *checker) meetDemands(in *instance) *demand {
	settled := map[*typ]bool{}
	if !in.root && len(in.demands) > 0 { // its user has settled its type
		settle(in.typ, settled)
	}
	var equations []equation
	for _, d := range in.demands {
		d.t = c.instantiate(d.t, in.made)
		e := equation{demand: d, extra: d.count - d.t.variants()}
		eachVariant(d.t, func(t *typ) {
			if t.kind == varType && !settled[t] {
				e.open = append(e.open, t)
			}
		})
		c.work += d.count - e.extra
		if c.exhausted() {
			return &d
		}
		equations = append(equations, e)
	}
	extra := map[*typ]int{}
	if unmet := c.solve(equations, extra); unmet != nil {
		return unmet
	}
	for t, n := range extra {
		for c.work += n; n > 0; n-- {
			t.link = sum(fresh(), fresh())
			t = t.link.b
		}
	}
	return nil
}

// solve extends extra until every equation holds, by trying values for a type of
// the equation that has the fewest open. If there is no way, it returns a demand.
func (c *checker) solve(equations []equation, extra map[*typ]int) *demand {
	var tightest *equation
	var next *typ
	fewest, room := 0, 0
	for i := range equations {
		e, open, rest := &equations[i], 0, equations[i].extra
		var last *typ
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

func settle(t *typ, settled map[*typ]bool) {
	if t != nil && !settled[t.find()] {
		t = t.find()
		settled[t] = true
		settle(t.a, settled)
		settle(t.b, settled)
	}
}

// eachVariant visits the flattened variants of t, unless there are too many.
func eachVariant(t *typ, visit func(*typ)) {
	var each func(t *typ)
	each = func(t *typ) {
		t = t.find()
		switch t.kind {
		case sumType:
			each(t.a)
			each(t.b)
		case negType:
			each(t.a)
		default:
			visit(t)
		}
	}
	if t.variants() <= maxVariants {
		each(t)
	}
}

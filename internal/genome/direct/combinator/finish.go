package combinator

import code "github.com/iris-gp/irisgp/internal/code/bytecode"

// finish takes the value from where the genes left it to the type that the function must give.
// It leaves nothing on a channel, so the function can be undone.
func (d *Decoder) finish(want *code.Type) {
	for {
		switch {
		case d.parked == nil && d.foldUp(want):
			return
		case d.parked == nil && d.function == 0 && d.route != nil && code.SameType(d.typ, d.from):
			d.push(call, path{}, d.instanceOf(conversion, d.from, d.to), d.to)
			return
		case len(d.changes) == 0:
			d.giveUp(want)
			return
		}
		last := d.changes[len(d.changes)-1]
		d.changes, d.steps = d.changes[:len(d.changes)-1], append(d.steps, last.inverse())
		d.typ, d.parked = last.before, last.parked
	}
}

// foldUp reaches a type by folds alone, or else changes nothing and reports false.
func (d *Decoder) foldUp(want *code.Type) bool {
	first, typ := len(d.steps), d.typ
	if d.foldPart(path{}, want) {
		return true
	}
	d.steps, d.typ = d.steps[:first], typ
	return false
}

func (d *Decoder) foldPart(place path, want *code.Type) bool {
	t, fits := place.in(d.typ), false
	switch {
	case code.SameType(t, want):
		return true
	case !hasSides(t) || place.depth > maxRouteDepth:
	case t.Kind == want.Kind:
		return d.foldPart(place.to(0), want.A) && d.foldPart(place.to(1), want.B)
	case want.Kind == code.NatType:
		fits = t.Kind == code.SumType && isSmall(t.A) && d.foldPart(place.to(1), want)
	case want.Kind == code.FoldType:
		fits = t.Kind == want.A.Kind && d.foldPart(place, want.A)
	}
	if fits {
		d.push(fold, place, 0, want)
	}
	return fits
}

// giveUp makes the function one that raises ERRIO. It reads what it must give from a channel
// that nothing has written to, which is well typed whatever the types.
func (d *Decoder) giveUp(want *code.Type) {
	p, had := &d.writer.Program, d.typ
	p.Channels, d.steps = append(p.Channels, want, had), d.steps[:0]
	d.push(read, path{}, len(p.Channels)-1, d.product(want, had))
	d.do(swapP, path{})
	d.push(write, path{}, len(p.Channels), want)
}

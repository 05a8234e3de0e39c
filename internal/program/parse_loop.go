package program

import (
	"maps"
	"slices"
	"strings"
)

// loopBody reads the block of a loop, and puts it after the statements of first.
func (p *parser) loopBody(first Block) Ref {
	before := maps.Clone(p.assigned)
	p.loops++
	p.Join(&first, p.block())
	p.loops--
	p.assigned = before
	if p.sees("else") {
		fail(p.peek(), "the program language has no else after a loop")
	}
	return first.First
}

func (p *parser) forStatement(b *Block) {
	names := []token{p.name()}
	if p.accept(",") {
		names = append(names, p.name())
	}
	p.expect("in")
	start := p.peek()
	loop := p.loopHead()
	if enumerates := loop.Position != NoVar; enumerates != (len(names) == 2) {
		fail(start, "a loop has two variables if it is over enumerate(...), and otherwise one")
	}
	if loop.Kind == Range && names[0].text == "_" && p.IsInt(loop.Args[0], 0) && loop.Args[2] == None && !loop.Backward && !p.bodyHas("_", isUse) {
		loop.Kind, loop.Args = Repeat, [3]Ref{loop.Args[1]}
	}
	assigned, walked := maps.Clone(p.assigned), p.walked
	var first Block
	switch loop.Kind {
	case Range:
		loop.Var = p.loopVariable(&first, names[0], Int, false)
	case Each:
		if len(names) == 2 {
			loop.Position = p.loopVariable(&first, names[0], Int, false)
		}
		loop.Var = p.loopVariable(&first, names[len(names)-1], p.At(loop.Args[0]).Type.Element(), true)
		if list := p.At(p.Walked(&loop)); list.Kind == Read {
			p.walked = append(p.walked, list.Var)
		}
	}
	loop.Body = p.loopBody(first)
	p.assigned, p.walked = assigned, walked
	maps.DeleteFunc(p.scope, func(_ string, v Var) bool { return v == loop.Var || v == loop.Position })
	*p.Add(b, loop.Kind, NoVar, None) = loop
}

// loopHead reads what follows "in". The loop's Position is 0 if it is to have one.
func (p *parser) loopHead() Node {
	loop := Node{Kind: Each, Var: NoVar, Position: NoVar, Until: NoVar}
	start := p.peek()
	loop.Backward = p.accept("reversed", "(", "range", "(")
	switch {
	case loop.Backward || p.accept("range", "("):
		var bounds []Ref
		p.commaList(")", func() { bounds = append(bounds, p.as(p.expression(), Int, "a bound of a range")) })
		if len(bounds) == 1 {
			bounds = slices.Insert(bounds, 0, p.Int(0))
		}
		if len(bounds) == 0 || len(bounds) > 3 || len(bounds) == 3 && loop.Backward {
			fail(start, "range takes one to three numbers, or inside reversed one or two")
		}
		if loop.Backward {
			p.expect(")")
		}
		loop.Kind = Range
		copy(loop.Args[:], bounds)
		p.SimplifyStep(&loop)
		return loop
	case p.accept("enumerate", "("):
		loop.Position, loop.Args[0] = 0, p.expression().Ref
		p.expect(")")
	default:
		loop.Args[0] = p.expression().Ref
	}
	if t := p.At(loop.Args[0]).Type; !t.IsSequence() {
		fail(start, "a loop walks a range, a list or a str, but this is %v", t)
	}
	return loop
}

// loopVariable declares a variable of a loop. If its name is that of an ordinary
// variable, or the body assigns what it may not, the loop gets another, and the
// statement that copies it is added to first.
func (p *parser) loopVariable(first *Block, name token, t Type, assignable bool) Var {
	_, taken := p.scope[name.text]
	if name.text == "_" && !p.bodyHas("_", isUse) {
		return p.f.Declare("_", t)
	}
	if taken || !assignable && p.bodyHas(name.text, isAssignment) {
		v := p.f.Declare(p.freshName(name.text), t)
		p.assign(first, target{name: name}, operand{p.Read(v, t), name})
		return v
	}
	v := p.f.Declare(name.text, t)
	p.scope[name.text], p.assigned[v] = v, true
	return v
}

// bodyHas reports whether the block that comes next has a name at a place that passes
// a test. The test gets the tokens before the name, and those after it.
func (p *parser) bodyHas(name string, test func(before, after []token) bool) bool {
	start := p.at
	p.skipLine()
	end := p.at
	p.at = start
	for i := start; i < end; i++ {
		if p.tokens[i].text == name && test(p.tokens[:i], p.tokens[i+1:end]) {
			return true
		}
	}
	return false
}

// isUse reports whether a name is anything but the variable of a further loop.
func isUse(before, _ []token) bool { return before[len(before)-1].text != "for" }

// isAssignment reports whether a name stands, outside brackets, left of an assignment's sign
// or of a loop's "in".
func isAssignment(before, after []token) bool {
	last := before[len(before)-1]
	if last.text == "for" || last.text == "," && before[len(before)-3].text == "for" {
		return true
	}
	if last.kind < tokenNewline && !slices.Contains([]string{":", ";", ","}, last.text) {
		return false
	}
	open := 0
	for _, t := range after {
		switch operator := strings.TrimSuffix(t.text, "="); {
		case t.text == "[" || t.text == "(":
			open++
		case t.text == "]" || t.text == ")":
			open--
		case open < 0 || t.kind == tokenNewline:
			return false
		case t.text == "=" || operator != t.text && strength(operator) > comparison:
			return true
		}
	}
	return false
}

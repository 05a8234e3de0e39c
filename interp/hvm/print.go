package hvm

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	code "github.com/iris-gp/irisgp/internal/code/hvm"
)

// A printer writes readings, in the specification's form or in that of HVM3.
type printer struct {
	*code.Tree
	hvm3 bool

	reading
	ends   []int32 // for each token, where its term ends
	shapes []shape
	names  map[term]int // by the token of a variable, without its label
	fresh  int          // the number of the next name

	text strings.Builder
	todo []piece // the next one last
}

// A shape says whether a term is a chain of #Cons that ends in #Nil.
type shape uint8

const (
	notList shape = iota
	someList
	textList // of nothing but characters, which may stand in a string
)

// A piece is some text and then, unless at is negative, the term at that token.
type piece struct {
	text string
	at   int32
}

func newPrinter(t *code.Tree, hvm3 bool, r reading) *printer {
	p := &printer{Tree: t, hvm3: hvm3, reading: r, names: map[term]int{}}
	p.ends, p.shapes = make([]int32, len(r.tokens)), make([]shape, len(r.tokens))
	for i := len(r.tokens) - 1; i >= 0; i-- {
		token, end := r.tokens[i], int32(i+1)
		for n := token.width(t); n > 0 && !token.isVariable(); n-- {
			end = p.ends[end]
		}
		p.ends[i] = end
		if token.tag() != code.CTR {
			continue
		}
		switch c := &t.Constructors[token.label()]; {
		case c.Name == "Nil" && c.Arity == 0:
			p.shapes[i] = textList
		case c.Name == "Cons" && c.Arity == 2:
			head := r.tokens[i+1]
			p.shapes[i] = p.shapes[p.ends[i+1]]
			if head.tag() != code.CHR || !hvm3 && !code.FitsString(head.value()) {
				p.shapes[i] = min(p.shapes[i], someList)
			}
		}
	}
	return p
}

// whole returns the term with its dups. HVM3 puts a frame around a normal form.
func (p *printer) whole(framed bool) string {
	framed = framed && p.hvm3
	if framed {
		p.text.WriteString("! a = ")
		p.fresh++
	}
	if p.hvm3 {
		p.term(0)
	}
	for _, d := range p.dups {
		before, after := "", "\n"
		if p.hvm3 {
			before, after = after, before
		}
		first, second := p.name(code.DP0, d.side.value()), p.name(code.DP1, d.side.value())
		fmt.Fprintf(&p.text, "%s! &%d{%s %s} = ", before, d.side.label(), first, second)
		p.term(int32(d.value))
		p.text.WriteString(after)
	}
	if !p.hvm3 {
		p.term(0)
	}
	if framed {
		p.text.WriteString("\na")
	}
	return p.text.String()
}

// fields returns the text of each field of the term, which has no dups.
func (p *printer) fields() []string {
	var texts []string
	for at := int32(1); at < p.ends[0]; at = p.ends[at] {
		p.text.Reset()
		p.term(at)
		texts = append(texts, p.text.String())
	}
	return texts
}

func (p *printer) name(kind code.Tag, serial uint32) string {
	key := makeTerm(kind, 0, serial)
	n, known := p.names[key]
	if !known {
		n, p.names[key] = p.fresh, p.fresh
		p.fresh++
	}
	if !p.hvm3 {
		return "x" + strconv.Itoa(n)
	}
	return code.Letters(n)
}

func (p *printer) term(at int32) {
	p.todo = append(p.todo, piece{at: at})
	for len(p.todo) > 0 {
		rest := len(p.todo) - 1
		next := p.todo[rest]
		p.todo = p.todo[:rest]
		p.text.WriteString(next.text)
		if next.at >= 0 {
			p.expand(next.at)
			slices.Reverse(p.todo[rest:])
		}
	}
}

// then adds a piece, and returns the token after its term.
func (p *printer) then(text string, at int32) int32 {
	p.todo = append(p.todo, piece{text, at})
	if at < 0 {
		return at
	}
	return p.ends[at]
}

func (p *printer) say(text string) { p.then(text, -1) }

// enclose adds the children of a token, with spaces between them.
func (p *printer) enclose(open string, at int32, closing string) {
	p.say(open)
	for child, gap := at+1, ""; child < p.ends[at]; gap = " " {
		child = p.then(gap, child)
	}
	p.say(closing)
}

// expand adds the pieces of one token, in order.
func (p *printer) expand(at int32) {
	switch t := p.tokens[at]; t.tag() {
	case code.VAR, code.DP0, code.DP1:
		p.say(p.name(t.tag(), t.value()))
	case code.LAM:
		p.then("λ"+p.name(code.VAR, t.value())+p.either(".", " "), at+1)
	case code.LET:
		open := []string{"! ", p.either("!! ", "! .")}[t.label()]
		p.then("\n", p.then(open+p.name(code.VAR, t.value())+" = ", at+1))
	case code.APP:
		if f := p.tokens[at+1].tag(); f == code.SUP || f == code.ERA || f == code.LET {
			p.enclose(p.either("( ", "("), at, ")") // or it would be read as an operator
		} else {
			p.enclose("(", at, ")")
		}
	case code.OPX, code.OPY:
		p.enclose("("+code.OperatorNames[t.label()]+" ", at, ")")
	case code.SUP:
		p.enclose("&"+strconv.Itoa(int(t.label()))+"{", at, "}")
	case code.REF:
		p.enclose("@"+p.Definition(t.label()).Name+"(", at, ")")
	case code.MAT, code.IFL, code.SWI:
		p.match(at)
	case code.CTR:
		p.constructor(at)
	case code.W32:
		p.say(strconv.FormatUint(uint64(t.value()), 10))
	case code.CHR:
		p.say(p.either(code.QuoteCharacter(t.value()), "'"+string(rune(t.value()))+"'"))
	case code.ERA:
		p.say("*")
	default:
		p.say("?") // the value of a dup that is being reduced
	}
}

func (p *printer) either(ours, hvm3 string) string {
	if p.hvm3 {
		return hvm3
	}
	return ours
}

func (p *printer) match(at int32) {
	t := p.tokens[at]
	arm, gap := p.then("(~", at+1), " {"
	for i := 0; arm < p.ends[at]; i, gap = i+1, " " {
		switch {
		case t.tag() == code.SWI:
			arm = p.then(gap+strconv.Itoa(i)+":", arm)
		case t.tag() == code.MAT || i == 0:
			arm = p.then(gap+"#"+p.Constructors[int(t.label())+i].Name+":", arm)
		case p.hvm3:
			arm = p.then(" _:", arm)
		default:
			arm = p.otherwise(arm)
		}
	}
	p.say("})")
}

// otherwise adds the default arm of an IFL in a form that parses back.
func (p *printer) otherwise(arm int32) int32 {
	if t := p.tokens[arm]; t.tag() == code.LAM {
		return p.then(" "+p.name(code.VAR, t.value())+":", arm+1)
	}
	name := p.name(code.IFL, uint32(arm))
	defer p.say(" " + name + ")")
	return p.then(" "+name+":( ", arm)
}

func (p *printer) constructor(at int32) {
	switch end := p.ends[at] - 1; { // a list's last token is its #Nil
	case p.shapes[at] == notList:
		p.enclose("#"+p.Constructors[p.tokens[at].label()].Name+"{", at, "}")
	case p.shapes[at] == textList && at < end:
		var text strings.Builder
		for ; at < end; at += 2 {
			text.WriteRune(rune(p.tokens[at+1].value()))
		}
		p.say(`"` + text.String() + `"`)
	default:
		p.say("[")
		for gap := ""; at < end; gap = " " {
			at = p.then(gap, at+1)
		}
		p.say("]")
	}
}

package experiment

import (
	"fmt"
	"slices"
	"strings"

	"github.com/iris-gp/irisgp/fitness"
	"github.com/iris-gp/irisgp/internal/input/table"
	"github.com/iris-gp/irisgp/internal/program"
	"github.com/iris-gp/irisgp/interp"
)

// elements returns those of a list, or else the value itself.
func (n Number) elements() []Number {
	if n.list != nil {
		return n.list
	}
	return []Number{n}
}

// inlineType returns the type that input or output i has in `problem.cases`.
func (p *Problem) inlineType(i int) program.Type {
	var words, numbers, bools int
	var quotedWord, list bool
	for _, c := range p.Cases {
		value := c.value(i)
		list = value.list != nil
		for _, n := range value.elements() {
			switch {
			case n.isWord:
				words++
				quotedWord = quotedWord || n.quoted
			case strings.EqualFold(n.text, "true") || strings.EqualFold(n.text, "false"):
				bools++
			default:
				numbers++
			}
		}
	}
	t := program.Int
	switch declared, given := p.declaredTypes()[valueName(i, len(p.Cases[0].In))]; {
	case given && declared.IsText():
		if declared == program.String && list && words == 0 {
			return program.IntList // of code points
		}
		t = program.String
	case !given && (quotedWord || table.AreTexts(words, numbers+bools)):
		t = program.String
	case bools > 0 && numbers == 0:
		t = program.Bool
	}
	if list {
		return program.ListOf(t)
	}
	return t
}

// value returns one of the inputs and then the outputs.
func (c Case) value(i int) Number {
	if i < len(c.In) {
		return c.In[i]
	}
	return c.Out[i-len(c.In)]
}

// inlineCases returns those of `problem.cases`, which all have the same lists.
func (e *Experiment) inlineCases() ([]fitness.Case, layout, error) {
	p := &e.Spec.Problem
	if len(p.Cases) == 0 {
		return nil, layout{}, nil
	}
	inputs := len(p.Cases[0].In)
	types, cases := make([]program.Type, inputs+len(p.Cases[0].Out)), make([]fitness.Case, len(p.Cases))
	for i := range types {
		types[i] = p.inlineType(i)
		for row, c := range p.Cases {
			numbers, side, place := &cases[row].In, "in", i
			if i >= inputs {
				numbers, side, place = &cases[row].Out, "out", i-inputs
			}
			elements := c.value(i).elements()
			if word := slices.IndexFunc(elements, func(n Number) bool { return n.isWord }); word >= 0 && !types[i].IsText() {
				return nil, layout{}, e.fault(fmt.Sprintf("problem.cases[%d].%s[%d]", row, side, place),
					"want a number, not %.40q; problem.types can make %s a string", elements[word].text, valueName(i, inputs))
			}
			*numbers = appendValue(*numbers, elements, types[i])
		}
	}
	return cases, layout{types[:inputs], types[inputs:]}, nil
}

func appendValue(numbers []interp.Number, elements []Number, t program.Type) []interp.Number {
	if t.IsList() {
		numbers = append(numbers, interp.Int(int64(len(elements))))
	}
	for _, n := range elements {
		if t.IsText() {
			numbers = program.AppendText(numbers, n.text)
		} else {
			numbers = append(numbers, n.value)
		}
	}
	return numbers
}

// noteQuotes tells of an inline input or output whose numbers are in quotes.
func (g *gatherer) noteQuotes() {
	p := &g.Spec.Problem
	for i, t := range slices.Concat(g.layout.in, g.layout.out) {
		name := valueName(i, len(g.layout.in))
		if !t.IsText() && p.Types[name] == "" && slices.ContainsFunc(p.Cases[0].value(i).elements(), func(n Number) bool { return n.quoted }) {
			g.note("%s is in quotes, but has no word, so it is taken as numbers; problem.types can make it a string", name)
		}
	}
}

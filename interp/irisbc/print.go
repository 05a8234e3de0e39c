package irisbc

import (
	"cmp"
	"errors"
	"fmt"
	"strings"

	code "github.com/iris-gp/irisgp/internal/code/bytecode"
)

// lineWidth is where the disassembler breaks a line.
const lineWidth = 100

func (l *linked) constantName(i int) string { return cmp.Or(l.source.constants[i].name, "zeros") }

// spellAt writes a word under the linked names.
func (l *linked) spellAt(at int) string {
	return l.spell(at, func(i int) string { return l.names[i] }, func(i int) string { return l.constantName(l.origins[i]) })
}

// disassemble returns text that assembles to the same words. Signatures, and an
// annotation wherever a type comes from nowhere, pin the counts of variants.
func (l *linked) disassemble() ([]byte, error) {
	var b strings.Builder
	for i, c := range l.constantsInUse() {
		fmt.Fprintf(&b, "const %s = %s.\n\n", l.constantName(i), c.value)
	}
	for _, i := range l.order {
		tp := code.NewTypePrinter(maxWork)
		fmt.Fprintf(&b, "%s: %s\n%[1]s =", l.names[i], tp.Signature(l.instances[i].typ))
		column := lineWidth
		l.eachPiece(i, func(at int, piece string) {
			if at >= 0 {
				piece += l.annotation(at, tp)
			}
			column += 1 + len(piece)
			if column > lineWidth {
				b.WriteString("\n ")
				column = 2 + len(piece)
			}
			b.WriteString(" " + piece)
		})
		b.WriteString(".\n\n")
		if tp.Room < 0 {
			return nil, errors.New("the program's types are too large to print")
		}
	}
	return []byte(strings.TrimSuffix(b.String(), "\n")), nil
}

// annotation returns the type of the value that a word brings in from nowhere,
// if that has a sum which some word might count.
func (l *linked) annotation(at int, tp *code.TypePrinter) string {
	var t *code.Type
	switch s := l.sites[at]; l.words[at].Op() {
	case code.ExpN, code.ExpF:
		t = s.out.Find().B
	case code.Read:
		t = s.out.Find().A
	}
	if t == nil {
		return ""
	}
	text := tp.Text(t)
	if !strings.Contains(text, "+") && !strings.Contains(text, "bool") {
		return ""
	}
	if text != "bool" && text[0] != '(' {
		text = "(" + text + ")"
	}
	return ":" + text
}

// eachPiece visits the words of an instance as text, without START and END, and
// the dividers between halves with the index -1.
func (l *linked) eachPiece(instance int, visit func(at int, piece string)) {
	type divider struct {
		at   int
		text string
	}
	var dividers []divider
	for at := l.spans[instance].Start + 1; at < l.spans[instance].End; at++ {
		if n := len(dividers) - 1; n >= 0 && dividers[n].at == at {
			visit(-1, dividers[n].text)
			dividers = dividers[:n]
		}
		switch w := l.words[at]; w.Op() {
		case code.SumS:
			dividers = append(dividers, divider{at + 1 + w.L(), "+"})
		case code.ProdS:
			dividers = append(dividers, divider{at + w.Imm(), "*"})
		}
		visit(at, l.spellAt(at))
	}
}

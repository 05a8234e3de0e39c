package hvm

import (
	"fmt"
	"strconv"
	"strings"
	"unicode/utf8"
)

const (
	// maxIndent and maxColumn keep a listing of a deep or wide term in proportion.
	maxIndent = 20
	maxColumn = 64
)

// A listing is a tree as source text and as pseudo-code, line for line.
type listing struct {
	*tree
	source, pseudo strings.Builder
	indent, depth  int
}

func list(t *tree) *listing {
	l := &listing{tree: t}
	for i, c := range t.constructors {
		if i == int(c.first) {
			l.put("data "+c.typeName+" {", "type "+c.typeName+" =")
		} else {
			l.put("", " |")
		}
		l.put(" #"+c.name, " "+c.name)
		l.sequence("{", "(", "}", int(c.arity), func(j int) { l.both(fieldName(c, j)) })
		if i == int(c.first)+int(c.siblings)-1 {
			l.put(" }\n", "\n")
		}
	}
	for _, d := range t.definitions {
		l.put("@"+d.name, d.name)
		l.sequence("(", "(", ")", int(d.arity), func(i int) {
			if b := t.binders[d.first+binderID(i)]; b.strict && !isReusable(b.name) {
				l.put("!", "")
			}
			l.variable(d.first + binderID(i))
		})
		l.both(" =")
		l.block(d.body)
		l.both("\n")
	}
	return l
}

func fieldName(c constructor, i int) string {
	if c.name == "Cons" && c.arity == 2 {
		return []string{"head", "tail"}[i]
	}
	return "v" + strconv.Itoa(i)
}

// sideBySide returns each line of the source with its pseudo-code.
func (l *listing) sideBySide() string {
	source, pseudo := strings.Split(l.source.String(), "\n"), strings.Split(l.pseudo.String(), "\n")
	width := 0
	for _, line := range source {
		width = max(width, min(utf8.RuneCountInString(line), maxColumn))
	}
	var text strings.Builder
	for i, line := range source[:len(source)-1] {
		text.WriteString(strings.TrimRight(fmt.Sprintf("%-*s  | %s", width, line, pseudo[i]), " ") + "\n")
	}
	return text.String()
}

func (l *listing) put(source, pseudo string) {
	l.source.WriteString(source)
	l.pseudo.WriteString(pseudo)
}

func (l *listing) both(text string) { l.put(text, text) }

func (l *listing) newline() { l.both("\n" + strings.Repeat("  ", min(l.indent, maxIndent))) }

func (l *listing) variable(b binderID) {
	l.put(l.binders[b].name, strings.TrimPrefix(l.binders[b].name, "&"))
}

// sequence writes n items between brackets, or nothing if there are none.
func (l *listing) sequence(open, pseudoOpen, closing string, n int, item func(i int)) {
	for i := range n {
		l.put(open, pseudoOpen)
		item(i)
		open, pseudoOpen = " ", ", "
	}
	if n > 0 {
		l.put(closing, ")")
	}
}

// block writes the term after a colon or an equals sign, on lines of its own if
// it begins with a binding.
func (l *listing) block(id nodeID) {
	if kind := l.nodes[id].tag; kind != tagLET && kind != tagDUP {
		l.both(" ")
		l.term(id)
		return
	}
	l.indent++
	l.newline()
	l.term(id)
	l.indent--
}

func (l *listing) term(id nodeID) {
	if l.depth++; l.depth%levelsPerStack == 0 {
		onNewStack(func() { l.form(l.nodes[id]) })
	} else {
		l.form(l.nodes[id])
	}
	l.depth--
}

func (l *listing) form(n node) {
	children := l.childrenOf(n)
	child := func(i int) { l.term(children[i]) }
	switch n.tag {
	case tagVAR:
		l.variable(n.value)
	case tagERA:
		l.put("*", "erased")
	case tagW32:
		l.both(strconv.FormatUint(uint64(n.value), 10))
	case tagCHR:
		l.both(quoteCharacter(n.value))
	case tagLAM:
		l.put("λ", "(")
		l.variable(n.value)
		l.put(" ", " => ")
		child(0)
		l.put("", ")")
	case tagAPP:
		l.put("(", "")
		if f := l.nodes[children[0]].tag; f == tagSUP || f == tagERA || f == tagLET || f == tagDUP {
			l.put(" ", "")
		}
		child(0)
		l.put(" ", "(")
		child(1)
		l.both(")")
	case tagOPX:
		l.put("("+operatorNames[n.label]+" ", "(")
		child(0)
		l.put(" ", " "+operatorNames[n.label]+" ")
		child(1)
		l.both(")")
	case tagSUP:
		l.sequence(fmt.Sprintf("&%d{", n.label), fmt.Sprintf("either[%d](", n.label), "}", 2, child)
	case tagREF:
		l.put("@"+l.definition(n.label).name, l.definition(n.label).name)
		l.sequence("(", "(", ")", len(children), child)
	case tagCTR:
		l.put("#"+l.constructors[n.label].name, l.constructors[n.label].name)
		if l.sequence("{", "(", "}", len(children), child); len(children) == 0 {
			l.put("{}", "")
		}
	case tagLET, tagDUP:
		l.binding(n)
	default:
		l.match(n)
	}
}

func (l *listing) binding(n node) {
	if n.tag == tagDUP {
		l.put(fmt.Sprintf("!&%d{", n.label), "")
		l.variable(n.value)
		l.put(" ", " = ")
		l.variable(n.value + 1)
		l.put("}", "")
	} else {
		l.put([]string{"! ", "!! "}[n.label], []string{"", "now "}[n.label])
		l.variable(n.value)
	}
	l.both(" = ")
	l.term(l.childrenOf(n)[0])
	l.newline()
	l.term(l.childrenOf(n)[1])
}

func (l *listing) match(n node) {
	subject, moved, arms := l.cases(n)
	l.put("~", "match ")
	l.term(subject)
	names, _ := l.peel(arms[0], int(l.armFields(n, 0))+len(moved))
	for i, value := range moved {
		name := l.binders[names[len(names)-len(moved)+i]].name
		if l.put(" !"+name, ""); l.nodes[value].tag != tagVAR || l.binders[l.nodes[value].value].name != name {
			l.put(" = ", " with "+name+" = ")
			l.term(value)
		}
	}
	l.both(" {")
	l.indent++
	for i, arm := range arms {
		l.newline()
		names, body := l.peel(arm, int(l.armFields(n, i))+len(moved))
		l.pattern(n, i, names[:len(names)-len(moved)])
		l.both(":")
		l.block(body)
	}
	l.indent--
	l.newline()
	l.both("}")
}

// peel returns the binders of up to n leading lambdas, and the term below them.
func (l *listing) peel(id nodeID, n int) (binders []binderID, body nodeID) {
	for ; n > 0 && l.nodes[id].tag == tagLAM; n-- {
		binders, id = append(binders, l.nodes[id].value), l.childrenOf(l.nodes[id])[0]
	}
	return binders, id
}

func (l *listing) pattern(n node, arm int, fields []binderID) {
	switch {
	case n.tag == tagMAT || n.tag == tagIFL && arm == 0:
		name := l.constructors[int(n.label)+arm].name
		l.put("#"+name, name)
		l.sequence("{", "(", "}", len(fields), func(i int) { l.variable(fields[i]) })
	case len(fields) == 0:
		l.both(strconv.Itoa(arm))
	default:
		if l.variable(fields[0]); n.tag == tagSWI && l.binders[fields[0]].name != "_" {
			l.put("", " + "+strconv.Itoa(arm))
		}
	}
}

package hvm

import (
	"fmt"
	"strconv"
	"strings"
	"sync"
	"unicode/utf8"

	code "github.com/iris-gp/irisgp/internal/code/hvm"
)

const (
	// maxIndent and maxColumn keep a listing of a deep or wide term in proportion.
	maxIndent = 20
	maxColumn = 64
)

// A listing is a tree as source text and as pseudo-code, line for line.
type listing struct {
	*code.Tree
	source, pseudo strings.Builder
	indent, depth  int
}

func list(t *code.Tree) *listing {
	l := &listing{Tree: t}
	for i, c := range t.Constructors {
		if i == int(c.First) {
			l.put("data "+c.TypeName+" {", "type "+c.TypeName+" =")
		} else {
			l.put("", " |")
		}
		l.put(" #"+c.Name, " "+c.Name)
		l.sequence("{", "(", "}", int(c.Arity), func(j int) { l.both(code.FieldName(c, j)) })
		if i == int(c.First)+int(c.Siblings)-1 {
			l.put(" }\n", "\n")
		}
	}
	for _, d := range t.Definitions {
		l.put("@"+d.Name, d.Name)
		l.sequence("(", "(", ")", int(d.Arity), func(i int) {
			if b := t.Binders[d.First+code.BinderID(i)]; b.Strict && !code.IsReusable(b.Name) {
				l.put("!", "")
			}
			l.variable(d.First + code.BinderID(i))
		})
		l.both(" =")
		l.block(d.Body)
		l.both("\n")
	}
	return l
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

func (l *listing) variable(b code.BinderID) {
	l.put(l.Binders[b].Name, strings.TrimPrefix(l.Binders[b].Name, "&"))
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
func (l *listing) block(id code.NodeID) {
	if kind := l.Nodes[id].Tag; kind != code.LET && kind != code.DUP {
		l.both(" ")
		l.term(id)
		return
	}
	l.indent++
	l.newline()
	l.term(id)
	l.indent--
}

func (l *listing) term(id code.NodeID) {
	l.depth++
	if l.depth%levelsPerStack == 0 {
		onNewStack(func() { l.form(l.Nodes[id]) })
	} else {
		l.form(l.Nodes[id])
	}
	l.depth--
}

func (l *listing) form(n code.Node) {
	children := l.ChildrenOf(n)
	child := func(i int) { l.term(children[i]) }
	switch n.Tag {
	case code.VAR:
		l.variable(n.Value)
	case code.ERA:
		l.put("*", "erased")
	case code.W32:
		l.both(strconv.FormatUint(uint64(n.Value), 10))
	case code.CHR:
		l.both(code.QuoteCharacter(n.Value))
	case code.LAM:
		l.put("λ", "(")
		l.variable(n.Value)
		l.put(" ", " => ")
		child(0)
		l.put("", ")")
	case code.APP:
		l.put("(", "")
		if l.LooksLikeOperator(l.Nodes[children[0]]) {
			l.put(" ", "")
		}
		child(0)
		l.put(" ", "(")
		child(1)
		l.both(")")
	case code.OPX:
		l.put("("+code.OperatorNames[n.Label]+" ", "(")
		child(0)
		l.put(" ", " "+code.OperatorNames[n.Label]+" ")
		child(1)
		l.both(")")
	case code.SUP:
		l.sequence(fmt.Sprintf("&%d{", n.Label), fmt.Sprintf("either[%d](", n.Label), "}", 2, child)
	case code.REF:
		l.put("@"+l.Definition(n.Label).Name, l.Definition(n.Label).Name)
		l.sequence("(", "(", ")", len(children), child)
	case code.CTR:
		l.put("#"+l.Constructors[n.Label].Name, l.Constructors[n.Label].Name)
		l.sequence("{", "(", "}", len(children), child)
		if len(children) == 0 {
			l.put("{}", "")
		}
	case code.LET, code.DUP:
		l.binding(n)
	default:
		l.match(n, children[0])
	}
}

func (l *listing) binding(n code.Node) {
	if body := l.Nodes[l.ChildrenOf(n)[1]]; body.Tag == code.IFL { // the let belongs to a match with a default
		l.match(body, l.ChildrenOf(n)[0])
		return
	}
	if n.Tag == code.DUP {
		l.put(fmt.Sprintf("!&%d{", n.Label), "")
		l.variable(n.Value)
		l.put(" ", " = ")
		l.variable(n.Value + 1)
		l.put("}", "")
	} else {
		l.put([]string{"! ", "!! "}[n.Label], []string{"", "now "}[n.Label])
		l.variable(n.Value)
	}
	l.both(" = ")
	l.term(l.ChildrenOf(n)[0])
	l.newline()
	l.term(l.ChildrenOf(n)[1])
}

func (l *listing) match(n code.Node, subject code.NodeID) {
	_, moved, arms := l.Cases(n)
	l.put("~", "match ")
	l.term(subject)
	names, _ := l.Peel(arms[0], int(l.ArmFields(n, 0))+len(moved))
	for i, value := range moved {
		name := l.Binders[names[len(names)-len(moved)+i]].Name
		l.put(" !"+name, "")
		if l.Nodes[value].Tag != code.VAR || l.Binders[l.Nodes[value].Value].Name != name {
			l.put(" = ", " with "+name+" = ")
			l.term(value)
		}
	}
	l.both(" {")
	l.indent++
	for i := 0; i < len(arms); i++ {
		names, body := l.Peel(arms[i], int(l.ArmFields(n, i))+len(moved))
		if l.Nodes[body].Tag == code.IFL { // the default of one test is the next
			n, i = l.Nodes[body], -1
			_, _, arms = l.Cases(n)
			continue
		}
		l.newline()
		l.pattern(n, i, names[:len(names)-len(moved)])
		l.both(":")
		l.block(body)
	}
	l.indent--
	l.newline()
	l.both("}")
}

func (l *listing) pattern(n code.Node, arm int, fields []code.BinderID) {
	switch {
	case n.Tag == code.MAT || n.Tag == code.IFL && arm == 0:
		name := l.Constructors[int(n.Label)+arm].Name
		l.put("#"+name, name)
		l.sequence("{", "(", "}", len(fields), func(i int) { l.variable(fields[i]) })
	case len(fields) == 0:
		l.both(strconv.Itoa(arm))
	default:
		l.variable(fields[0])
		if n.Tag == code.SWI && l.Binders[fields[0]].Name != "_" {
			l.put("", " + "+strconv.Itoa(arm))
		}
	}
}

// levelsPerStack is how many levels of a tree one goroutine parses or lists.
const levelsPerStack = 1 << 12

// onNewStack calls f on another goroutine, and waits for it. A deep tree is handed
// on in this way, so that no one stack grows with it.
func onNewStack(f func()) {
	var deeper sync.WaitGroup
	deeper.Go(f)
	deeper.Wait()
}

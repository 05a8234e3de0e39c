package hvm

import (
	"math"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"unicode/utf8"

	code "github.com/iris-gp/irisgp/internal/code/hvm"
	"github.com/iris-gp/irisgp/internal/input/fault"
	"github.com/iris-gp/irisgp/internal/input/textfile"
	"github.com/iris-gp/irisgp/interp"
)

// A parser reads a program into a tree.
type parser struct {
	scanner
	*code.Tree
	scope

	functionIDs    map[string]uint16
	constructorIDs map[string]uint16
	references     []reference // to functions and constructors, which may come later
	imported       map[string]bool
	labels         int // how many have been made up
	depth          int // of the term being read

	reusables map[code.BinderID]*reusable
	// current is set once the text has shown that it is in HVM3's current syntax.
	current bool
}

// A reference is a name whose meaning is looked up later.
type reference struct {
	node code.NodeID
	name string
	at   position
}

// parse returns the tree of a program, and its function @main.
func parse(text string) (*code.Tree, uint16, *interp.SyntaxError) {
	p := &parser{Tree: new(code.Tree), functionIDs: map[string]uint16{}, constructorIDs: map[string]uint16{}, imported: map[string]bool{}}
	p.reusables = map[code.BinderID]*reusable{}
	for i, d := range code.Builtins {
		p.functionIDs[d.Name] = code.FunctionLog + uint16(i)
	}
	p.file(&source{text: text})
	for _, r := range p.references {
		if p.err == nil {
			p.resolve(r)
		}
	}
	p.settleReusables()
	main, defined := p.functionIDs["main"]
	if !defined {
		p.failAt(position{p.source, 0}, "the program has no @main")
	}
	return p.Tree, main, p.err
}

func (p *parser) file(s *source) {
	p.position = position{s, 0}
	for i, r := range s.text {
		if r == utf8.RuneError && !strings.HasPrefix(s.text[i:], string(utf8.RuneError)) {
			p.failAt(position{s, i}, "the text is not UTF-8")
			return
		}
	}
	for p.err == nil && !p.atEnd() {
		start := p.position
		switch word := p.word(); {
		case word == "data":
			p.data()
		case word == "import":
			p.importFile(start)
		case word == "" && p.startsDefinition():
			p.define(start)
		case len(p.Definitions) > 0 || s.path != "":
			p.position = start
			p.expected("a definition, 'data' or 'import'")
		default: // a bare term is the body of @main
			p.position = start
			p.body(code.Definition{Name: "main"}, start)
			if !p.atEnd() {
				p.expected("the end of the text after the term")
			}
		}
	}
}

// startsDefinition reads up to the name of a definition, if one comes next.
func (p *parser) startsDefinition() bool {
	p.accept("!")
	if !p.accept("@") {
		return false
	}
	name := p.position
	id, known := p.functionIDs[p.word()]
	p.position = name
	return !known || id < code.FunctionLog || len(p.Definitions) > 0
}

func (p *parser) importFile(at position) {
	path := strings.TrimSpace(p.line())
	if path == "" {
		p.failAt(at, "the import names no file")
		return
	}
	key, err := filepath.Abs(path)
	if err == nil && p.imported[key] {
		return
	}
	p.imported[key] = true
	if info, err := os.Stat(path); err == nil && !info.Mode().IsRegular() {
		p.failAt(at, "cannot import %s: it is not a regular file", path)
		return
	}
	text, err := textfile.Read(path)
	if err != nil {
		p.failAt(at, "cannot import %v", err)
		return
	}
	resume := p.position
	p.file(&source{string(text), path, at})
	p.position = resume
}

func (p *parser) data() {
	typeName, first := p.name("the name of a type"), len(p.Constructors)
	open := p.here()
	for p.expect("{"); p.until("}", open); {
		at := p.position
		p.expect("#")
		name := p.name("the name of a constructor")
		if _, taken := p.constructorIDs[name]; taken {
			p.failAt(at, "the constructor #%s is declared twice", name)
		} else if len(p.Constructors) == math.MaxUint16 {
			p.failAt(at, "a program may have at most %d constructors", math.MaxUint16)
		}
		fields, _ := p.fieldNames()
		p.constructorIDs[name] = uint16(len(p.Constructors))
		p.Constructors = append(p.Constructors, code.Constructor{Name: name, TypeName: typeName, Arity: uint32(len(fields)), First: uint16(first)})
	}
	for i := first; i < len(p.Constructors); i++ {
		p.Constructors[i].Siblings = uint32(len(p.Constructors) - first)
	}
}

// fieldNames reads names between braces, if those come next.
func (p *parser) fieldNames() (names []string, given bool) {
	open := p.here()
	if !p.accept("{") {
		return nil, false
	}
	for p.until("}", open) {
		names = append(names, p.binderName())
		p.accept(",")
	}
	return names, true
}

// define reads a definition from its name on.
func (p *parser) define(at position) {
	d := code.Definition{Name: p.name("the name of a function"), First: code.BinderID(len(p.Binders))}
	if open := p.here(); p.accept("(") {
		for ; p.until(")", open); d.Arity++ {
			strict := p.accept("!")
			name := p.binderName()
			p.Binders[p.bind(name)].Strict = strict
			p.accept(",")
		}
	}
	p.expect("=")
	p.body(d, at)
}

// body reads the body of d, whose parameters are bound, and adds d to the program.
func (p *parser) body(d code.Definition, at position) {
	p.checkDepth(maxNesting)
	d.Body = p.term()
	p.noteBody(d.First, int(d.Arity), d.Body)
	d.Global = p.closeScope()
	switch id, known := p.functionIDs[d.Name]; {
	case known && id >= code.FunctionLog:
		p.failAt(at, "@%s is built in, and cannot be defined", d.Name)
	case known:
		p.Definitions[id] = d
	case len(p.Definitions) == int(code.FunctionLog):
		p.failAt(at, "a program may have at most %d functions", code.FunctionLog)
	default:
		p.functionIDs[d.Name] = uint16(len(p.Definitions))
		p.Definitions = append(p.Definitions, d)
	}
}

// resolve gives a call or a constructor its id.
func (p *parser) resolve(r reference) {
	n := &p.Nodes[r.node]
	ids, kind, mark, parts := p.functionIDs, "function", "@", "arguments"
	if n.Tag == code.CTR {
		ids, kind, mark, parts = p.constructorIDs, "constructor", "#", "fields"
	}
	var known bool
	n.Label, known = ids[r.name]
	if !known {
		if n.Tag == code.CTR && (r.name == "Nil" || r.name == "Cons") {
			p.failAt(r.at, "#%s is not declared; lists and strings need: data List { #Nil #Cons{head tail} }", r.name)
		}
		p.unknown(r.at, kind, mark, r.name, ids)
	} else if want := makeTerm(n.Tag, n.Label, 0).width(p.Tree); want != uint32(n.Count) {
		p.failAt(r.at, "the number of %s of %s%s is %d, but here it has %d", parts, mark, r.name, want, n.Count)
	}
}

func (p *parser) unknown(at position, kind, mark, name string, ids map[string]uint16) {
	var names []string
	for known := range ids {
		names = append(names, mark+known)
	}
	slices.Sort(names)
	if len(names) == 0 || len(names) > 50 {
		p.failAt(at, "unknown %s %q", kind, mark+name)
		return
	}
	p.failAt(at, "%s", fault.Unknown(kind, mark+name, names))
}

package translate

import (
	"embed"
	"fmt"
	"regexp"
	"slices"
	"strings"
	"sync"
	"text/template"

	"github.com/iris-gp/irisgp/internal/program"
)

// A language is what the walk needs to know beyond the spellings.
type language interface {
	// typeName is a pattern for a type.
	typeName(t program.Type) string
	// variableName and globalName make an identifier of a name. Keywords get a mark.
	variableName(name string) string
	globalName(name string, helper bool) string
	// literal returns an int, a float or a string, which is given as Go writes it.
	literal(f *function, t program.Type, text string) expression
	// special returns a primitive that a spelling cannot express, or false. It may change the operands.
	special(f *function, a *application) (expression, bool)
	// header returns the first line of a function.
	header(f *function) string
	// native returns what stands for a function that the user must supply, given its first line.
	native(f *function, header string) string
	// loop returns the first line of a Repeat, a Range or an Each, and those that begin its body.
	loop(f *function, l *loop) (head string, first []string)
}

//go:embed *.tmpl
var helperFiles embed.FS

// A file is an export that is being written.
type file struct {
	*Source
	language
	spellings map[string]string
	support   *template.Template
	// floors says that the language's own division of integers rounds down.
	floors bool
	// signedZeros says that the program can tell -0.0 from 0.0.
	signedZeros bool
	// hidden is a builtin that the exported function's name hides.
	hidden string

	// helpers and functions are texts. Each comes after those that it needs.
	helpers, functions []string
	helperNames        map[string]string
	functionNames      map[*program.Function]string
	globals, locals    map[string]bool
}

// helpersIn returns a function that gives the helpers of a file.
func helpersIn(name string) func() *template.Template {
	return sync.OnceValue(func() *template.Template { return template.Must(template.ParseFS(helperFiles, name)) })
}

var pythonHelpers, cHelpers, goHelpers = helpersIn("python.tmpl"), helpersIn("c.tmpl"), helpersIn("go.tmpl")

func newFile(s *Source, l language, helpers *template.Template, spellings map[string]string) *file {
	divides := func(n *program.Node) bool { return n.Op == program.Div || n.Op == program.FloatPow }
	return &file{
		Source: s, language: l, spellings: spellings,
		support:     helpers,
		signedZeros: !s.Arithmetic.Decimal && applies(s.Program, divides),
		helperNames: map[string]string{}, functionNames: map[*program.Function]string{},
		globals: map[string]bool{}, locals: map[string]bool{},
	}
}

// claim returns a name for something at the top of the file, which nothing else in it has.
func (w *file) claim(name string) string {
	for w.globals[name] || w.locals[name] {
		name += "_"
	}
	w.globals[name] = true
	return name
}

// suffixes tell apart the helpers for each type.
var suffixes = [program.Types]string{"int", "float", "bool", "text", "ints", "floats", "bools", "texts"}

var (
	placeholder = regexp.MustCompile(`_T\b|\b(INT|TYPE|ITEM|ZERO)\b`)
	reference   = regexp.MustCompile(`[@.]?\w+`)
)

// link fills in the types of a pattern, and adds the helpers that it names to the file.
func (w *file) link(pattern string, t program.Type) string {
	pattern = placeholder.ReplaceAllStringFunc(pattern, func(word string) string {
		switch word {
		case "_T":
			return "_" + suffixes[t]
		case "INT":
			return w.typeName(program.Int)
		case "TYPE":
			return w.typeName(t)
		case "ITEM":
			return w.typeName(t.Element())
		default:
			return strings.ReplaceAll(w.spelling("zero", t.Element()), "TYPE", w.typeName(t.Element()))
		}
	})
	return reference.ReplaceAllStringFunc(pattern, func(word string) string {
		switch {
		case word[0] == '@':
			return w.helper(word[1:])
		case word == w.hidden:
			return "builtins." + word
		default:
			return word
		}
	})
}

// spelling returns the pattern of a statement or another form: that for the type if there is one.
func (w *file) spelling(form string, t program.Type) string {
	pattern, found := w.spellings[form+" "+t.String()]
	if !found {
		return w.spellings[form]
	}
	return pattern
}

// helper adds a helper to the file, unless it is there, and returns its name.
func (w *file) helper(name string) string {
	if w.helperNames[name] != "" {
		return w.helperNames[name]
	}
	w.helperNames[name] = w.claim(w.globalName(name, true))
	stem := name[:strings.LastIndex(name, "_")+1]
	t := program.Type(max(0, slices.Index(suffixes[:], strings.ToLower(name[len(stem):]))))
	key := name
	if w.support.Lookup(key) == nil {
		key = stem + "T"
	}
	var text strings.Builder
	err := w.support.ExecuteTemplate(&text, key, w.factsFor(t))
	if err != nil { // the tests use every spelling
		panic(fmt.Sprintf("the helper %s: %v", name, err))
	}
	linked := w.link(strings.TrimSpace(text.String()), t)
	w.helpers = append(w.helpers, linked)
	return w.helperNames[name]
}

// facts is what the text of a helper may depend on.
type facts struct {
	program.Arithmetic
	// Wide integers need more than int64. Unsigned ones wrap round below 0, and Natural ones halt there.
	Wide, Unsigned, Natural bool
	// Text and Ints say that the helper is the one for str, or for list[int].
	Text, Ints bool
	// In and Out are the integers that C's callers give and get.
	In, Out string
}

func (w *file) factsFor(t program.Type) facts {
	a := w.Arithmetic
	return facts{
		Arithmetic: a, Wide: w.wide(), Unsigned: a.Least == 0 && a.Wraps, Natural: a.Least == 0 && !a.Wraps,
		Text: t == program.String, Ints: t == program.IntList, In: w.inputs.cType(), Out: w.outputs.cType(),
	}
}

// define adds a function of a program or of the prelude to the file, unless it is there,
// and returns its name.
func (w *file) define(p *program.Program, index int, name string) string {
	source := &p.Functions[index]
	if w.functionNames[source] == "" {
		w.write(p, index, w.claim(w.globalName(name, p != w.Program)))
	}
	return w.functionNames[source]
}

// writeEntry adds the program to the file, with a name for its entry that has been claimed.
func (w *file) writeEntry(name string) { w.write(w.Program, w.Program.Entry, name) }

func (w *file) write(p *program.Program, index int, name string) {
	w.functionNames[&p.Functions[index]] = name
	texts := &w.helpers
	if p == w.Program {
		texts = &w.functions
	}
	f := w.newFunction(p, &p.Functions[index], name)
	header := w.header(f)
	if f.Native != nil {
		*texts = append(*texts, w.native(f, header))
		return
	}
	if f.Recursive && w.spellings["prototype"] != "" {
		*texts = append(*texts, strings.TrimSuffix(header, " {")+w.spellings["prototype"])
	}
	text := strings.Join(f.enclose(header, f.body()), "\n")
	*texts = append(*texts, text)
}

// identifier returns a name with _ for each character that is not allowed, and a letter first.
func identifier(name string, isLetter func(rune) bool) string {
	name = strings.TrimLeft(strings.Map(func(c rune) rune {
		if isLetter(c) || c >= '0' && c <= '9' {
			return c
		}
		return '_'
	}, name), "_")
	if name == "" || name[0] <= '9' {
		return "x" + name
	}
	return name
}

// Numbered returns names for n things: the stem alone for one, and else with 1, 2, ... after it.
func Numbered(stem string, n int) []string {
	if n == 1 {
		return []string{stem}
	}
	names := make([]string, n)
	for i := range names {
		names[i] = fmt.Sprint(stem, i+1)
	}
	return names
}

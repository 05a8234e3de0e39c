package irisbc

import (
	"fmt"
	"slices"

	code "github.com/iris-gp/irisgp/internal/code/bytecode"
	"github.com/iris-gp/irisgp/interp"
)

// An image is a program as the machine runs it.
type image struct {
	words  []code.Word
	spans  []code.Span    // the function table
	stored []*storedValue // the constants, each as it is stored, for the type at which it is used

	// The rest describes it, and is absent from an image that genes made.
	sites     []site // one for each word
	instances []*instance
	origins   []int // the source's constant behind each of the image's
}

// A site says what the value is before and after a word, going forwards.
type site struct {
	in, out *code.Type
	position
}

// An instance is a function at one type.
type instance struct {
	*function
	typ  *code.Type
	body []item // all of the function's, or a half that was too long for its words
	made copies // from the function's types to the instance's
	root bool   // no other function asked for it
	half bool
}

// An assembler builds an image, one instance after another.
type assembler struct {
	checker
	image
	copiesOf map[*function][]int
	// strict refuses a binary whose counts its own types contradict. An input may
	// bring more variants than those, and then the counts follow it.
	strict bool
}

// maxWords bounds an image; copies can multiply without it.
const maxWords = 1 << 21

func newAssembler(s *source) *assembler {
	return &assembler{checker: checker{source: s}, copiesOf: map[*function][]int{}}
}

// request returns the index of f at type t, which finish will assemble.
func (a *assembler) request(f *function, t *code.Type) int {
	const room = 1 << 16
	tp := code.NewTypePrinter(room)
	tp.Text(t)
	if tp.Room < 0 { // written out in full, it is too large to compare
		a.work += maxWork
	}
	for _, i := range a.copiesOf[f] {
		a.work += room - tp.Room
		if a.exhausted() || code.SameType(a.instances[i].typ, t) {
			return i
		}
	}
	a.copiesOf[f] = append(a.copiesOf[f], len(a.instances))
	a.instances = append(a.instances, &instance{function: f, typ: t, body: f.body})
	return len(a.instances) - 1
}

// requestRoot is request for a function that is wanted for its own sake.
func (a *assembler) requestRoot(f *function, t *code.Type) int {
	i := a.request(f, t)
	a.instances[i].root = true
	return i
}

// finish assembles all that was requested, and all that it uses.
func (a *assembler) finish() (*image, *interp.SyntaxError) {
	for i := len(a.spans); i < len(a.instances) && a.fault == nil; i++ {
		in := a.instances[i]
		if in.made == nil {
			in.made = copies{}
			own := a.instantiate(in.function.typ, in.made)
			if !a.unify(own, a.instantiate(in.typ, copies{})) || len(a.words) > maxWords {
				a.work += maxWork
				a.failAt(in.position, 0, "")
				break
			}
			in.typ = own
			if d := a.meetDemands(in); d != nil && a.strict {
				a.failAt(position{}, d.it.offset, "%s counts %d variants, but its type %s has %d", d.it.name(), d.count, d.t, d.t.Variants())
			}
		}
		start, t := len(a.words), in.typ.Find()
		a.put(code.IWord(code.Start, 0), t.A, t.A, in.position)
		a.sequence(in, in.body)
		a.put(code.IWord(code.End, 0), t.B, t.B, in.position)
		a.spans = append(a.spans, code.Span{Start: start, End: len(a.words) - 1})
	}
	return &a.image, a.fault
}

func (a *assembler) put(w code.Word, in, out *code.Type, at position) {
	a.words, a.sites = append(a.words, w), append(a.sites, site{in, out, at})
}

func (a *assembler) sequence(of *instance, items []item) {
	for i := 0; i < len(items) && a.fault == nil; i++ {
		it := &items[i]
		in, out := a.instantiate(it.in, of.made).Find(), a.instantiate(it.out, of.made).Find()
		var counts [2]int
		for k, t := range counted(it.op, in, out) {
			most := code.MaxVariants
			if it.op == code.SumS {
				most = code.MaxHalf
			}
			if t != nil {
				counts[k] = t.Variants()
				if counts[k] > most {
					a.failAt(it.position, it.offset, "%s meets a sum of more than %d variants, which its word cannot count", it.name(), most)
				}
				a.work += counts[k]
			}
		}
		if a.exhausted() {
			a.failAt(it.position, it.offset, "")
		}
		if it.op == code.SumS || it.op == code.ProdS {
			a.combinator(of, it, in, out, counts)
		} else {
			a.put(a.instruction(it, in, out, counts), in, out, it.position)
		}
	}
}

func (a *assembler) instruction(it *item, in, out *code.Type, counts [2]int) code.Word {
	switch {
	case it.op == code.SwapS || it.op == code.Dist || it.op == code.Fact:
		return code.SWord(it.op, counts[0], counts[1])
	case it.op == code.ExpN || it.op == code.ColN:
		return code.IWord(it.op, counts[0])
	case it.op == code.ExpF || it.op == code.ColF:
		if it.op == code.ColF {
			out = in
		}
		a.stored = append(a.stored, a.store(a.constants[it.imm].value, out.B, a.request))
		a.origins = append(a.origins, it.imm)
		return code.IWord(it.op, len(a.origins)-1)
	case it.callee == "":
		return code.IWord(it.op, it.imm)
	case it.op == code.Call:
		return code.IWord(it.op, a.request(a.named[it.callee], code.Iso(in, out)))
	default:
		return code.IWord(it.op, a.request(a.named[it.callee], code.Iso(out, in)))
	}
}

func (a *assembler) combinator(of *instance, it *item, in, out *code.Type, d [2]int) {
	opener := len(a.words)
	a.put(0, in, in.A, it.position)
	l := a.half(of, it, it.left, code.Iso(in.A, out.A))
	r := a.half(of, it, it.right, code.Iso(in.B, out.B))
	if it.op == code.SumS {
		a.words[opener] = code.CWord(code.SumS, d[0], l, r)
		a.put(code.CWord(code.SumE, d[1], l, r), out.B, out, it.position)
	} else {
		a.words[opener] = code.IWord(code.ProdS, l+1)
		a.put(code.IWord(code.ProdE, r+1), out.B, out, it.position)
	}
}

// half assembles a half of a combinator, and returns its length. That of a sum
// moves to a function of its own if its words could not count it.
func (a *assembler) half(of *instance, it *item, items []item, t *code.Type) int {
	start := len(a.words)
	if it.op == code.SumS && length(items, code.MaxHalf) > code.MaxHalf {
		a.instances = append(a.instances, &instance{function: of.function, typ: t, body: items, made: of.made, half: true})
		a.put(code.IWord(code.Call, len(a.instances)-1), t.A, t.B, it.position)
	} else {
		a.sequence(of, items)
	}
	return len(a.words) - start
}

// length counts the words of items as written, but stops above most.
func length(items []item, most int) (n int) {
	for i := 0; i < len(items) && n <= most; i++ {
		n++
		if items[i].op == code.SumS || items[i].op == code.ProdS {
			n += 1 + length(items[i].left, most-n)
			n += length(items[i].right, most-n)
		}
	}
	return n
}

// name returns what the function at an index is called in traces and values.
func (im *image) name(index int) string {
	if in := im.instances[index]; in.half {
		return fmt.Sprintf("%s_half", in.name)
	}
	return im.instances[index].name
}

// functionAt returns the index of the function that a word belongs to.
func (im *image) functionAt(at int) int {
	i, _ := slices.BinarySearchFunc(im.spans, at, func(s code.Span, at int) int { return s.End - at })
	return i
}

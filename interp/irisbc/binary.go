package irisbc

import (
	"cmp"
	"encoding/binary"
	"fmt"
	"strings"

	code "github.com/iris-gp/irisgp/internal/code/bytecode"
)

// A binary is little-endian 32-bit words: the magic, which is also its version;
// the entry's index; the count of functions; for each, its length and its words;
// the count of constants; and for each, its length in bytes and its text, padded
// with zeros to a word.
const magic = "IRIS"

func encode(entry int, functions [][]code.Word, constants []string) []byte {
	data := []byte(magic)
	put := func(n int) { data = binary.LittleEndian.AppendUint32(data, uint32(n)) }
	put(entry)
	put(len(functions))
	for _, words := range functions {
		put(len(words))
		for _, w := range words {
			put(int(w))
		}
	}
	put(len(constants))
	for _, text := range constants {
		put(len(text))
		data = append(append(data, text...), make([]byte, -len(text)&3)...)
	}
	return data
}

// binary writes the program. Without a main, its first function is the entry.
func (l *linked) binary() []byte {
	var functions [][]code.Word
	for _, i := range l.order {
		functions = append(functions, l.wordsOf(i))
	}
	var constants []string
	for _, c := range l.constantsInUse() {
		constants = append(constants, c.value.renamed(func(name string) string { return fmt.Sprint(l.source.named[name].index) }).String())
	}
	return encode(cmp.Or(l.source.entry, l.source.functions[0]).index, functions, constants)
}

// A loader reads a binary, and keeps the first fault.
type loader struct {
	data  []byte
	at    int
	fault error
	names []string
	*source
}

func (ld *loader) fail(at int, format string, args ...any) {
	if ld.fault == nil {
		ld.fault = fmt.Errorf("at byte %d: %s", at, fmt.Sprintf(format, args...))
	}
}

func (ld *loader) word(what string) code.Word {
	if ld.fault == nil && len(ld.data)-ld.at < 4 {
		ld.fail(ld.at, "the file is cut short, before %s", what)
	}
	if ld.fault != nil {
		return 0
	}
	ld.at += 4
	return code.Word(binary.LittleEndian.Uint32(ld.data[ld.at-4:]))
}

// count reads a number of things that take at least size bytes each.
func (ld *loader) count(what string, size int) int {
	n := int64(ld.word(what))
	if n*int64(size) > int64(len(ld.data)-ld.at) {
		ld.fail(ld.at-4, "the file is cut short: %s is %d, and there is no room for that", what, n)
		return 0
	}
	return int(n)
}

// load reads a binary into items. Its entry is called main, and every function
// also answers to "f" and its index.
func load(data []byte) (*source, error) {
	ld := &loader{data: data, at: len(magic), source: newSource()}
	switch {
	case !strings.HasPrefix(string(data), magic):
		return nil, fmt.Errorf("this is no IRIS binary: it does not begin with %q", magic)
	case len(data) > 4*maxTokens:
		return nil, fmt.Errorf("the binary has more than %d words", maxTokens)
	}
	ld.binary = true
	entry := int(ld.word("the entry"))
	for i := range ld.count("the count of functions", 12) {
		ld.names = append(ld.names, fmt.Sprint("f", i))
		if i == entry {
			ld.names[i] = "main"
		}
	}
	if entry >= len(ld.names) {
		ld.fail(len(magic), "the entry is function %d, but there are %d", entry, len(ld.names))
	}
	for i, name := range ld.names {
		f := ld.function(name)
		ld.named[fmt.Sprint("f", i)] = f
		ld.define(f, position{}, ld.body())
	}
	ld.readConstants()
	if ld.at != len(data) {
		ld.fail(ld.at, "%d bytes follow the end of the program", len(data)-ld.at)
	}
	for _, f := range ld.functions {
		walk(f.body, func(it *item) {
			if (it.op == code.ExpF || it.op == code.ColF) && it.imm >= max(len(ld.constants), 1) {
				ld.fail(it.offset, "%s names constant %d, but there are %d", it.name(), it.imm, len(ld.constants))
			}
		})
	}
	ld.entry = ld.named["main"]
	return ld.source, ld.fault
}

func (ld *loader) readConstants() {
	for i := range ld.count("the count of constants", 4) {
		length := ld.count("a constant's length", 1)
		start, end := ld.at, ld.at+length+(-length&3)
		if end > len(ld.data) {
			ld.fail(start, "the file is cut short, in a constant")
		}
		if ld.fault != nil {
			return
		}
		v, err := parseValue(string(ld.data[start : start+length]))
		ld.at = end
		if err != nil || strings.Trim(string(ld.data[start+length:end]), "\x00") != "" {
			ld.fail(start, "constant %d is not a value padded with zeros", i)
			return
		}
		v.eachFunction(func(f *value) {
			if ld.named[f.name] == nil {
				ld.fail(start, "constant %d names the function %.40s, which is not there", i, f.name)
			} else {
				f.name = ld.named[f.name].name
			}
		})
		ld.constants = append(ld.constants, constant{name: fmt.Sprint("c", i), value: v})
	}
}

func (ld *loader) body() []item {
	length := ld.count("a function's length", 4)
	if ld.word("a function") != code.IWord(code.Start, 0) || length < 2 {
		ld.fail(ld.at-4, "the function does not begin with START")
	}
	items := ld.items(length-2, 0)
	if ld.word("END") != code.IWord(code.End, 0) {
		ld.fail(ld.at-4, "the function does not finish with END")
	}
	return items
}

// items reads exactly so many words.
func (ld *loader) items(length, depth int) (items []item) {
	end := ld.at + 4*length
	for ld.at < end && ld.fault == nil {
		items = append(items, ld.item(depth))
	}
	if ld.at != end {
		ld.fail(end, "ERRCXT: a combinator runs past the end of what holds it")
	}
	if len(items) == 0 {
		return []item{{op: code.ID, offset: ld.at}}
	}
	return items
}

func (ld *loader) item(depth int) item {
	offset := ld.at
	if depth > maxNesting {
		ld.fail(offset, "the nesting is deeper than %d levels", maxNesting)
	}
	w := ld.word("an instruction")
	it, counts := item{op: code.Canonical(w.Op()), offset: offset}, 0
	switch op := w.Op(); {
	case op == code.SumS:
		it.left, it.right = ld.items(w.L(), depth+1), ld.items(w.R(), depth+1)
		closer := ld.word("}+")
		it.counts, counts = [2]int{int(w.D()), int(closer.D())}, 2
		if closer != code.CWord(code.SumE, it.counts[1], w.L(), w.R()) {
			ld.fail(offset, "ERRCXT: this +{ has no matching }+")
		}
	case op == code.ProdS:
		it.left = ld.items(w.Imm()-1, depth+1)
		mid := ld.at
		for ld.fault == nil && (len(ld.data)-ld.at < 4 || code.Opcode(ld.data[ld.at]&31) != code.ProdE) {
			it.right = append(it.right, ld.item(depth+1))
		}
		if closer := ld.word("}*"); closer != code.IWord(code.ProdE, (ld.at-mid)/4) {
			ld.fail(offset, "ERRCXT: this *{ has no matching }*")
		}
		if len(it.right) == 0 {
			it.right = []item{{op: code.ID, offset: mid}}
		}
	case op == code.SumE || op == code.ProdE || op == code.Start || op == code.End:
		ld.fail(offset, "ERRCXT: %s is out of place", code.Mnemonics[op])
	case it.op == code.SwapS || op == code.Dist || op == code.Fact:
		it.counts, counts = [2]int{int(w.LC()), int(w.RC())}, 2
		if op == code.SwapS2 {
			it.counts = [2]int{it.counts[1], it.counts[0]}
		}
		if w>>31 != 0 {
			ld.fail(offset, "the spare bit of %s is set", code.Mnemonics[op])
		}
	case op == code.ExpN || op == code.ColN:
		it.counts[0], counts = w.Imm(), 1
		if w.Imm() > code.MaxVariants {
			ld.fail(offset, "%s counts more than %d variants", code.Mnemonics[op], code.MaxVariants)
		}
	case w.Calls() && w.Imm() >= len(ld.names):
		ld.fail(offset, "%s names function %d, but there are %d", code.Mnemonics[op], w.Imm(), len(ld.names))
	case w.Calls():
		it.callee = ld.names[w.Imm()]
	case op == code.Fold || op == code.Ufold:
		it.imm = min(w.Imm(), code.FoldOther)
	case w.Expands() || op == code.Read || op == code.Write || op == code.Call || op == code.Uncall:
		it.imm = w.Imm()
	case it.op == code.ID && w.Imm() < int(extensionEnd):
		it.imm = int(extensionOf(op, w.Imm()))
	case it.op == code.ID:
		ld.fail(offset, "id has the operand %d, which names no extension", w.Imm())
	case w.Imm() != 0:
		ld.fail(offset, "%s has the operand %d, but takes none", code.Mnemonics[op], w.Imm())
	}
	for _, count := range it.counts[:counts] {
		if count == 0 {
			ld.fail(offset, "%s counts no variants", code.Mnemonics[w.Op()])
		}
	}
	return it
}

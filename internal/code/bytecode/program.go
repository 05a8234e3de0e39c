// Package bytecode is the code of the reversible machine, as data: its words, its types,
// and a writer of words. The machine's assembler and the decoders of its genomes write
// it, and the machine runs it.
package bytecode

// A Span is where a function's START and END stand.
type Span struct{ Start, End int }

// A Program is what genes decode to. Function 0 is its entry.
type Program struct {
	Words     []Word
	Spans     []Span
	Constants []Constant
	// Signatures has the type of each function, or nil, and Channels the type that each
	// channel carries, from channel 1 up.
	Signatures, Channels []*Type
}

// A Constant is the nat N, the boolean N, the function of index N, or else the least
// value of its type: () or [], the left side of a sum, or a pair of such values.
type Constant struct {
	Type *Type
	N    int
}

// A Writer writes a program whose counts of variants are known, so that no type has to be
// inferred. It writes the words that the assembler would make of the same text, and
// reuses its memory.
type Writer struct {
	Program Program
	// Words holds what has been written of the present function.
	Words []Word
}

// Reset begins a program.
func (w *Writer) Reset() {
	p := &w.Program
	p.Words, p.Spans, p.Signatures, w.Words = p.Words[:0], p.Spans[:0], p.Signatures[:0], w.Words[:0]
}

// Declare returns the index of a new function, of a type that may be nil.
func (w *Writer) Declare(signature *Type) int {
	p := &w.Program
	p.Spans, p.Signatures = append(p.Spans, Span{}), append(p.Signatures, signature)
	return len(p.Spans) - 1
}

// Define makes the words that have been written the function of an index.
func (w *Writer) Define(index int) {
	if len(w.Words) == 0 {
		w.ID()
	}
	w.Program.Spans[index] = w.moveOut(0)
}

// moveOut makes a function of the words from start on.
func (w *Writer) moveOut(start int) Span {
	p, first := &w.Program, len(w.Program.Words)
	p.Words = append(append(append(p.Words, Word(Start)), w.Words[start:]...), Word(End))
	w.Words = w.Words[:start]
	return Span{first, len(p.Words) - 1}
}

// Write writes whole words.
func (w *Writer) Write(words ...Word) { w.Words = append(w.Words, words...) }

// Put writes instructions that have no operands.
func (w *Writer) Put(ops ...Opcode) {
	for _, op := range ops {
		w.Words = append(w.Words, Word(op))
	}
}

// ID writes the instruction that does nothing.
func (w *Writer) ID() { w.Put(ID) }

// Both writes *{ first * second }*.
func (w *Writer) Both(first, second func()) {
	opener := len(w.Words)
	w.Put(ProdS)
	first()
	mid := len(w.Words)
	second()
	w.Words[opener] = IWord(ProdS, mid-opener)
	w.Write(IWord(ProdE, len(w.Words)-mid+1))
}

// First writes *{ words * id }*.
func (w *Writer) First(words ...Word) { w.Both(func() { w.Write(words...) }, w.ID) }

// Second writes *{ id * inner }*.
func (w *Writer) Second(inner func()) { w.Both(w.ID, inner) }

// Either writes +{ left + right }+, for a sum with so many variants on the left
// before and after.
func (w *Writer) Either(before, after int, left, right func()) {
	opener := len(w.Words)
	w.Put(SumS)
	l, r := w.half(left), w.half(right)
	w.Words[opener] = CWord(SumS, before, l, r)
	w.Write(CWord(SumE, after, l, r))
}

// half writes a half of a sum, and returns its length. One that is too long for the
// words of the sum moves to a function.
func (w *Writer) half(inner func()) int {
	start := len(w.Words)
	inner()
	if len(w.Words)-start > MaxHalf {
		index := w.Declare(nil)
		w.Program.Spans[index] = w.moveOut(start)
		w.Write(IWord(Call, index))
	}
	return len(w.Words) - start
}

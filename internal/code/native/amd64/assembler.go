// Package amd64 writes machine code for amd64 processors, for package native to run.
// It has the few instructions that the machines need, and every amd64 has them all.
//
// Methods bear the names in Intel's manual, and take the destination first. They
// work on 64 bits unless their name says 32. Operands are not checked: as in the
// manual, at most one may be in memory.
package amd64

import "encoding/binary"

// An Assembler collects one piece of code after another, and allocates nothing
// once its buffers have grown. The zero value is ready.
type Assembler struct {
	code   []byte
	labels []int32 // the offset of each, or unbound
	jumps  []jump  // those that were written before their label was bound
}

// A Label is a place in the code. Labels count from 0, in the order of their making.
type Label int32

const unbound = -1

type jump struct {
	end int32 // the offset after its four bytes of distance
	to  Label
}

// Reset forgets the code and its labels.
func (a *Assembler) Reset() { a.code, a.labels, a.jumps = a.code[:0], a.labels[:0], a.jumps[:0] }

// Len returns the offset of the next instruction.
func (a *Assembler) Len() int { return len(a.code) }

// NewLabel returns a label. If anything jumps to it, it must be bound before Finish.
func (a *Assembler) NewLabel() Label {
	a.labels = append(a.labels, unbound)
	return Label(len(a.labels) - 1)
}

// Bind puts a label at the next instruction.
func (a *Assembler) Bind(l Label) { a.labels[l] = int32(len(a.code)) }

// Offset returns where a label was bound.
func (a *Assembler) Offset(l Label) int { return int(a.labels[l]) }

// Align fills the code up to the next line of the processor's cache, with instructions that do nothing.
func (a *Assembler) Align() {
	for len(a.code)%64 != 0 {
		a.code = append(a.code, 0x90)
	}
}

// Finish returns the code, which is valid until Reset.
func (a *Assembler) Finish() []byte {
	for _, j := range a.jumps {
		binary.LittleEndian.PutUint32(a.code[j.end-4:], uint32(a.labels[j.to]-j.end))
	}
	return a.code
}

// Jmp jumps to a label.
func (a *Assembler) Jmp(to Label) {
	if !a.shortJump(0xEB, to) {
		a.code = append(a.code, 0xE9)
		a.distance(to)
	}
}

// Jcc jumps to a label if the condition holds.
func (a *Assembler) Jcc(c Condition, to Label) {
	if !a.shortJump(0x70+byte(c), to) {
		a.code = append(a.code, 0x0F, 0x80+byte(c))
		a.distance(to)
	}
}

// Call calls a label.
func (a *Assembler) Call(to Label) {
	a.code = append(a.code, 0xE8)
	a.distance(to)
}

// shortJump writes a jump of two bytes, if the label is bound and near.
func (a *Assembler) shortJump(opcode byte, to Label) bool {
	distance := a.Offset(to) - (len(a.code) + 2)
	if a.labels[to] == unbound || distance < -128 {
		return false
	}
	a.code = append(a.code, opcode, byte(distance))
	return true
}

func (a *Assembler) distance(to Label) {
	a.int32(0)
	a.jumps = append(a.jumps, jump{int32(len(a.code)), to})
}

func (a *Assembler) int32(n int32) { a.code = binary.LittleEndian.AppendUint32(a.code, uint32(n)) }

// An encoding is an instruction's opcode in its low byte, and then these flags.
type encoding uint32

const (
	escaped  encoding = 1 << 8     // 0F stands before the opcode
	wide     encoding = 0x48 << 16 // the REX prefix for 64 bits
	lowByte  encoding = 0x40 << 16 // the REX prefix that names the low byte of any register
	prefix66 encoding = 0x66 << 24
	prefixF2 encoding = 0xF2 << 24
)

// encode writes an instruction on a register, or a digit that extends the opcode,
// and on a register or memory.
func (a *Assembler) encode(e encoding, reg, rm Operand) {
	code := a.code
	if prefix := byte(e >> 24); prefix != 0 {
		code = append(code, prefix)
	}
	if rex := byte(e>>16) | byte(reg>>1&4|rm>>6&2|rm>>3&1); rex != 0 {
		code = append(code, 0x40|rex)
	}
	if e&escaped != 0 {
		code = append(code, 0x0F)
	}
	modRM, base := byte(reg&7)<<3, byte(rm&7)
	if !rm.IsMemory() {
		code = append(code, byte(e), 0xC0|modRM|base)
		a.code = code
		return
	}
	if rm.isByte() {
		modRM |= 0x40
	} else {
		modRM |= 0x80
	}
	switch {
	case rm&indexFlag != 0:
		code = append(code, byte(e), modRM|4, byte(rm>>8&3)<<6|byte(rm>>4&7)<<3|base)
	case base == 4: // the number of RSP and R12 means that an index follows, so "none" must
		code = append(code, byte(e), modRM|4, 0x24)
	default:
		code = append(code, byte(e), modRM|base)
	}
	a.code = code
	a.number(rm)
}

// number writes a displacement or an immediate number, in one byte if it fits.
func (a *Assembler) number(o Operand) {
	if o.isByte() {
		a.code = append(a.code, byte(o.number()))
	} else {
		a.int32(o.number())
	}
}

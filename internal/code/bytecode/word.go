package bytecode

// An Opcode is the low five bits of a word. The inverse of opcode k is 31 - k.
type Opcode uint8

// The opcodes.
const (
	ID    Opcode = iota // v            <-> v
	ZeroI               // v            <-> right v
	SwapS               // left v       <-> right v, and the other way
	AssRS               // (a + b) + c  <-> a + (b + c)
	UnitI               // v            <-> ((), v)
	SwapP               // (a, b)       <-> (b, a)
	AssRP               // ((a, b), c)  <-> (a, (b, c))
	Dist                // (left a, c)  <-> left (a, c), and so for right
	Fold                // v            <-> fold v; on nat, left () <-> 0 and right n <-> n + 1
	ExpN                // met backwards: right v <-> left -v, and turn round
	ExpF                // ()           <-> (1/c, c)
	Call                // run a function
	Start               // begin a function
	Read                // a            <-> (b, a), b coming from a channel
	SumS                // +{
	ProdS               // *{
	ProdE               // }*
	SumE                // }+
	Write               // the inverses follow, in the opposite order
	End
	Uncall
	ColF
	ColN
	Ufold
	Fact
	AssLP
	SwapP2
	UnitE
	AssLS
	SwapS2
	ZeroE
	ID2
)

// Inverse returns the opcode that undoes op.
func (op Opcode) Inverse() Opcode { return 31 - op }

// Mnemonics says how each opcode is written.
var Mnemonics = [32]string{
	"id", "zeroi", "swaps", "assrs", "uniti", "swapp", "assrp", "dist", "fold", "expn", "expf", "call", "start", "read", "+{", "*{",
	"}*", "}+", "write", "end", "uncall", "colf", "coln", "ufold", "fact", "asslp", "swapp", "unite", "assls", "swaps", "zeroe", "id",
}

// A Word is an instruction, in one of three layouts above its opcode:
//
//	I  imm:27
//	S  lc:13 rc:13 and a spare bit     SWAPS, DIST, FACT
//	C  d:9 l:9 r:9                     +{ and }+
type Word uint32

// The bounds of the fields, and the immediates that have a meaning.
const (
	MaxImm      = 1<<27 - 1
	MaxVariants = 1<<13 - 1
	MaxHalf     = 1<<9 - 1
	MaxNat      = 1<<31 - 1

	// EvalImm turns CALL into EVAL, and UNCALL into DEVAL.
	EvalImm = MaxImm
	// The imm of FOLD and UFOLD.
	FoldNat   = 0
	FoldOther = 1
)

// IWord returns a word of the layout I.
func IWord(op Opcode, imm int) Word { return Word(op) | Word(imm)<<5 }

// SWord returns a word of the layout S.
func SWord(op Opcode, lc, rc int) Word { return Word(op) | Word(lc)<<5 | Word(rc)<<18 }

// CWord returns a word of the layout C.
func CWord(op Opcode, d, l, r int) Word { return Word(op) | Word(d)<<5 | Word(l)<<14 | Word(r)<<23 }

// Op returns the opcode.
func (w Word) Op() Opcode { return Opcode(w & 31) }

// Imm returns the immediate.
func (w Word) Imm() int { return int(w >> 5) }

// LC counts the variants on the left.
func (w Word) LC() uint32 { return uint32(w>>5) & MaxVariants }

// RC counts the variants on the right.
func (w Word) RC() uint32 { return uint32(w>>18) & MaxVariants }

// D counts the left variants at this end of a sum combinator.
func (w Word) D() uint32 { return uint32(w>>5) & MaxHalf }

// L counts the words of its left half.
func (w Word) L() int { return int(w>>14) & MaxHalf }

// R counts the words of its right half.
func (w Word) R() int { return int(w >> 23) }

// Calls reports whether w names a function by its index.
func (w Word) Calls() bool { return (w.Op() == Call || w.Op() == Uncall) && w.Imm() != EvalImm }

// Expands reports whether w names a constant by its index.
func (w Word) Expands() bool { return w.Op() == ExpF || w.Op() == ColF }

// Canonical returns the first opcode of an instruction that is its own inverse.
func Canonical(op Opcode) Opcode {
	if op == ID2 || op == SwapS2 || op == SwapP2 {
		return op.Inverse()
	}
	return op
}

package irisbc

// An opcode is the low five bits of a word. The inverse of opcode k is 31 - k.
type opcode uint8

const (
	opID    opcode = iota // v            <-> v
	opZeroI               // v            <-> right v
	opSwapS               // left v       <-> right v, and the other way
	opAssRS               // (a + b) + c  <-> a + (b + c)
	opUnitI               // v            <-> ((), v)
	opSwapP               // (a, b)       <-> (b, a)
	opAssRP               // ((a, b), c)  <-> (a, (b, c))
	opDist                // (left a, c)  <-> left (a, c), and so for right
	opFold                // v            <-> fold v; on nat, left () <-> 0 and right n <-> n + 1
	opExpN                // met backwards: right v <-> left -v, and turn round
	opExpF                // ()           <-> (1/c, c)
	opCall                // run a function
	opStart               // begin a function
	opRead                // a            <-> (b, a), b coming from a channel
	opSumS                // +{
	opProdS               // *{
	opProdE               // }*
	opSumE                // }+
	opWrite               // the inverses follow, in the opposite order
	opEnd
	opUncall
	opColF
	opColN
	opUfold
	opFact
	opAssLP
	opSwapP2
	opUnitE
	opAssLS
	opSwapS2
	opZeroE
	opID2
)

func (op opcode) inverse() opcode { return 31 - op }

var mnemonics = [32]string{
	"id", "zeroi", "swaps", "assrs", "uniti", "swapp", "assrp", "dist", "fold", "expn", "expf", "call", "start", "read", "+{", "*{",
	"}*", "}+", "write", "end", "uncall", "colf", "coln", "ufold", "fact", "asslp", "swapp", "unite", "assls", "swaps", "zeroe", "id",
}

// A word is an instruction, in one of three layouts above its opcode:
//
//	I  imm:27
//	S  lc:13 rc:13 and a spare bit     SWAPS, DIST, FACT
//	C  d:9 l:9 r:9                     +{ and }+
type word uint32

const (
	maxImm      = 1<<27 - 1
	maxVariants = 1<<13 - 1
	maxHalf     = 1<<9 - 1

	// evalImm turns CALL into EVAL, and UNCALL into DEVAL.
	evalImm = maxImm
	// The imm of FOLD and UFOLD.
	foldNat, foldOther = 0, 1
)

func iWord(op opcode, imm int) word { return word(op) | word(imm)<<5 }

func sWord(op opcode, lc, rc int) word { return word(op) | word(lc)<<5 | word(rc)<<18 }

func cWord(op opcode, d, l, r int) word { return word(op) | word(d)<<5 | word(l)<<14 | word(r)<<23 }

func (w word) op() opcode { return opcode(w & 31) }
func (w word) imm() int   { return int(w >> 5) }
func (w word) lc() uint32 { return uint32(w>>5) & maxVariants }
func (w word) rc() uint32 { return uint32(w>>18) & maxVariants }
func (w word) d() uint32  { return uint32(w>>5) & maxHalf }
func (w word) l() int     { return int(w>>14) & maxHalf }
func (w word) r() int     { return int(w >> 23) }

// calls reports whether w names a function by its index.
func (w word) calls() bool { return (w.op() == opCall || w.op() == opUncall) && w.imm() != evalImm }

// expands reports whether w names a constant by its index.
func (w word) expands() bool { return w.op() == opExpF || w.op() == opColF }

package stackvm

// A program is a tree of functions, held flat.
type program struct {
	functions []function // the outermost first
	symbols   []string   // every name, once
	strings   []string   // the text of the String constants
}

// A symbol is an index into a program's symbols.
type symbol int32

// A function has the eight fields of the text format.
type function struct {
	children  []int   // indexes into the program's functions
	constants []value // a String is an index into the program's strings
	params    int

	locals, refs, frees, names []symbol

	code []instruction
}

// An instruction is as the text gives it. One that was not parsed has no line.
type instruction struct {
	op        opcode
	arg, line int32
}

type opcode uint8

// The instructions, each with its stack picture. The top is on the right.
const (
	opLoadConst     opcode = iota // → v
	opLoadFunc                    // → Function
	opLoadLocal                   // → v
	opStoreLocal                  // v →
	opLoadGlobal                  // → v
	opStoreGlobal                 // v →
	opPushRef                     // → ref
	opLoadRef                     // ref → v
	opStoreRef                    // ref v →
	opAllocRecord                 // → r
	opFieldLoad                   // r → v
	opFieldStore                  // r v →
	opIndexLoad                   // r k → v
	opIndexStore                  // r k v →
	opAllocClosure                // ref1 … refn n fn → closure
	opCall                        // arg1 … argn n fn → v
	opReturn                      // v →
	opAdd                         // v1 v2 → v
	opSub                         // n1 n2 → n
	opMul                         // n1 n2 → n
	opDiv                         // n1 n2 → n
	opNeg                         // n → n
	opGt                          // n1 n2 → b
	opGeq                         // n1 n2 → b
	opEq                          // v1 v2 → b
	opAnd                         // b1 b2 → b
	opOr                          // b1 b2 → b
	opNot                         // b → b
	opGoto                        // →
	opIf                          // b →
	opDup                         // v → v v
	opSwap                        // v1 v2 → v2 v1
	opPop                         // v →
	opAllocClosureM               // fn ref1 … refm → closure
	opCallM                       // fn arg1 … argm → v

	// Only the linker writes these.
	opLoadCell  // → v; load_local of a shared variable
	opStoreCell // v →; store_local of a shared variable
	opPushFree  // → ref; push_ref of a free variable
	opInvalid   // any instruction whose operand is outside its list
	opEnd       // just past the last instruction of a function
	opcodes
)

// A form says how an instruction is written, and the least that it pops.
type form struct {
	mnemonic, alias string
	operand         bool
	pops            int
}

var forms = [opcodes]form{
	opLoadConst:     {"load_const", "LoadConst", true, 0},
	opLoadFunc:      {"load_func", "LoadFunc", true, 0},
	opLoadLocal:     {"load_local", "LoadLocal", true, 0},
	opStoreLocal:    {"store_local", "StoreLocal", true, 1},
	opLoadGlobal:    {"load_global", "LoadGlobal", true, 0},
	opStoreGlobal:   {"store_global", "StoreGlobal", true, 1},
	opPushRef:       {"push_ref", "PushReference", true, 0},
	opLoadRef:       {"load_ref", "LoadReference", false, 1},
	opStoreRef:      {"store_ref", "StoreReference", false, 2},
	opAllocRecord:   {"alloc_record", "", false, 0},
	opFieldLoad:     {"field_load", "", true, 1},
	opFieldStore:    {"field_store", "", true, 2},
	opIndexLoad:     {"index_load", "", false, 2},
	opIndexStore:    {"index_store", "", false, 3},
	opAllocClosure:  {"alloc_closure", "AllocClosure", false, 2},
	opCall:          {"call", "Call", false, 2},
	opReturn:        {"return", "", false, 1},
	opAdd:           {"add", "Add", false, 2},
	opSub:           {"sub", "", false, 2},
	opMul:           {"mul", "", false, 2},
	opDiv:           {"div", "", false, 2},
	opNeg:           {"neg", "", false, 1},
	opGt:            {"gt", "", false, 2},
	opGeq:           {"geq", "", false, 2},
	opEq:            {"eq", "", false, 2},
	opAnd:           {"and", "", false, 2},
	opOr:            {"or", "", false, 2},
	opNot:           {"not", "", false, 1},
	opGoto:          {"goto", "", true, 0},
	opIf:            {"if", "", true, 1},
	opDup:           {"dup", "Dup", false, 1},
	opSwap:          {"swap", "Swap", false, 2},
	opPop:           {"pop", "Pop", false, 1},
	opAllocClosureM: {"alloc_closure", "", true, 1},
	opCallM:         {"call", "", true, 1},
	opStoreCell:     {pops: 1},
}

// opcodeNamed returns the instruction that has a mnemonic or an alias.
func opcodeNamed(name string) (opcode, bool) {
	for op := range opPop + 1 {
		if f := &forms[op]; name == f.mnemonic || name == f.alias && name != "" {
			return op, true
		}
	}
	return 0, false
}

func (op opcode) jumps() bool { return op == opGoto || op == opIf }

// A native is a function that the machine supplies.
type native uint8

const (
	notNative native = iota
	nativePrint
	nativeInput
	nativeIntcast
)

var natives = [...]struct {
	name   string
	params int
}{nativePrint: {"print", 1}, nativeInput: {"input", 0}, nativeIntcast: {"intcast", 1}}

// native returns what a function stands for: the first three of the outermost
// function are natives if they have no instructions.
func (p *program) native(index int) native {
	for i, child := range p.functions[0].children {
		if i >= int(nativeIntcast) {
			break
		}
		if child == index && len(p.functions[index].code) == 0 {
			return nativePrint + native(i)
		}
	}
	return notNative
}

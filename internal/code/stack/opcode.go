package stack

// An Opcode says what an instruction does.
type Opcode uint8

// The instructions, each with its stack picture. The top is on the right.
const (
	LoadConst     Opcode = iota // → v
	LoadFunc                    // → Function
	LoadLocal                   // → v
	StoreLocal                  // v →
	LoadGlobal                  // → v
	StoreGlobal                 // v →
	PushRef                     // → ref
	LoadRef                     // ref → v
	StoreRef                    // ref v →
	AllocRecord                 // → r
	FieldLoad                   // r → v
	FieldStore                  // r v →
	IndexLoad                   // r k → v
	IndexStore                  // r k v →
	AllocClosure                // ref1 … refn n fn → closure
	Call                        // arg1 … argn n fn → v
	Return                      // v →
	Add                         // v1 v2 → v
	Sub                         // n1 n2 → n
	Mul                         // n1 n2 → n
	Div                         // n1 n2 → n
	Neg                         // n → n
	Gt                          // n1 n2 → b
	Geq                         // n1 n2 → b
	Eq                          // v1 v2 → b
	And                         // b1 b2 → b
	Or                          // b1 b2 → b
	Not                         // b → b
	Goto                        // →
	If                          // b →
	Dup                         // v → v v
	Swap                        // v1 v2 → v2 v1
	Pop                         // v →
	AllocClosureM               // fn ref1 … refm → closure
	CallM                       // fn arg1 … argm → v

	// Opcodes counts them.
	Opcodes
)

// spellings says how each instruction is written.
var spellings = [Opcodes]struct {
	mnemonic, alias string
	operand         bool
}{
	LoadConst:     {"load_const", "LoadConst", true},
	LoadFunc:      {"load_func", "LoadFunc", true},
	LoadLocal:     {"load_local", "LoadLocal", true},
	StoreLocal:    {"store_local", "StoreLocal", true},
	LoadGlobal:    {"load_global", "LoadGlobal", true},
	StoreGlobal:   {"store_global", "StoreGlobal", true},
	PushRef:       {"push_ref", "PushReference", true},
	LoadRef:       {"load_ref", "LoadReference", false},
	StoreRef:      {"store_ref", "StoreReference", false},
	AllocRecord:   {"alloc_record", "", false},
	FieldLoad:     {"field_load", "", true},
	FieldStore:    {"field_store", "", true},
	IndexLoad:     {"index_load", "", false},
	IndexStore:    {"index_store", "", false},
	AllocClosure:  {"alloc_closure", "AllocClosure", false},
	Call:          {"call", "Call", false},
	Return:        {"return", "", false},
	Add:           {"add", "Add", false},
	Sub:           {"sub", "", false},
	Mul:           {"mul", "", false},
	Div:           {"div", "", false},
	Neg:           {"neg", "", false},
	Gt:            {"gt", "", false},
	Geq:           {"geq", "", false},
	Eq:            {"eq", "", false},
	And:           {"and", "", false},
	Or:            {"or", "", false},
	Not:           {"not", "", false},
	Goto:          {"goto", "", true},
	If:            {"if", "", true},
	Dup:           {"dup", "Dup", false},
	Swap:          {"swap", "Swap", false},
	Pop:           {"pop", "Pop", false},
	AllocClosureM: {"alloc_closure", "", true},
	CallM:         {"call", "", true},
}

// OpcodeNamed returns the instruction that has a mnemonic or an alias. Of two with
// one mnemonic, that is the one without an operand.
func OpcodeNamed(name string) (Opcode, bool) {
	for op := range Pop + 1 {
		if s := &spellings[op]; name == s.mnemonic || name == s.alias && name != "" {
			return op, true
		}
	}
	return 0, false
}

// Mnemonics lists the mnemonics, each at the index of the opcode that it names.
func Mnemonics() (names []string) {
	for op := range Pop + 1 {
		names = append(names, spellings[op].mnemonic)
	}
	return names
}

// HasOperand reports whether op is written with a number after it.
func (op Opcode) HasOperand() bool { return spellings[op].operand }

// Jumps reports whether the operand of op is the distance of a jump.
func (op Opcode) Jumps() bool { return op == Goto || op == If }

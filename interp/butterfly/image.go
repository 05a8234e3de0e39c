package butterfly

import ir "github.com/iris-gp/irisgp/internal/code/butterfly"

// An opcode names an operation. In the comments, a, b and c are registers.
type opcode uint8

const (
	opMove        opcode = iota // a = b
	opAdd                       // a = b + c
	opSub                       // a = b - c
	opMul                       // a = b * c
	opCheck                     // b must be defined; the fields a and c hold its name
	opGetGlobal                 // a = the global of the name in the field b
	opSetGlobal                 // the global of the name in the field a = b
	opUnbox                     // a = what b holds
	opSetbox                    // b holds c
	opGetField                  // a = field c of b
	opJump                      // go to yes
	opIf                        // go to yes if b, else to no
	opIfLess                    // ... if b < c
	opIfAtMost                  // ... if b <= c
	opIfEqual                   // ... if b == c
	opCall                      // a = a call; args[b:c] lists the callee and the arguments
	opRet                       // return b
	opOperate                   // a = b op c
	opApply                     // a = op of the registers args[b:c]
	opCheckQuoted               // b must be a quoted form
	opUnbind                    // forget what Eval defined in this call
	opNative                    // a = the result of the Go function b, whose frame this is
)

type operation struct {
	code    opcode
	op      ir.Mnemonic // of the instruction that it came from
	a, b, c int32
	line    int32
	yes, no target
}

func (o *operation) jumps() bool { return o.code >= opJump && o.code <= opIfEqual }

// A target is where a jump leads, and the steps from there to the next Goto, If
// or Ret. They are charged at once, so that no other operation counts steps.
type target struct{ pc, cost int32 }

// A routine is a lowered function. Its frame has the parameters, the other
// variables, the constants and then the slots.
type routine struct {
	start              int32
	params, size, cost int
	template           []value // what follows the parameters in a new frame
}

// An image is a lowered program.
type image struct {
	code       []operation
	args       []int32
	routines   []routine // by function
	hasGlobals bool
}

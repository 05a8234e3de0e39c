//go:build (unix || windows) && !purego

// The assembler starts this function with a check of the stack. That is where the
// goroutine yields if the runtime has asked it to, and it leaves the code more than
// StackBytes below the frame. Go restores its own registers after assembly returns.

// func call(address uintptr, state unsafe.Pointer) int64
TEXT ·call(SB), 0, $8-24
	MOVQ address+0(FP), AX
	MOVQ state+8(FP), DI
	CALL AX
	MOVQ AX, ret+16(FP)
	RET

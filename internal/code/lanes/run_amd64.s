//go:build !purego

#include "go_asm.h"
#include "textflag.h"

// This is a threaded interpreter: each operation ends by jumping to the next one's code.
// None has a frame, so any of them can return from resume.
//
//	DI       the run                    R10  the active lanes, as a Mask
//	SI       the first instruction      R11  steps that they have taken, and Steps lacks
//	R8       the present instruction    R12  the fuel
//	R9       the memory                 R13  the table of operations
//	Y12-Y15  the active lanes, as a word of ones for each
//
// A vector is four registers, its quarters. Arithmetic has its operands at AX and BX, and
// leaves its result in Y0-Y3. In Y4-Y7 it sets the sign of each lane that it could not do.

#define QUARTERS(DO) \
	DO(0, Y0, Y4, Y12)  \
	DO(32, Y1, Y5, Y13) \
	DO(64, Y2, Y6, Y14) \
	DO(96, Y3, Y7, Y15)

#define A(at) at(R9)(AX*1)
#define B(at) at(R9)(BX*1)
#define TO(at) at(R9)(CX*1)

#define OPERANDS \
	MOVL instruction_a(R8), AX \
	MOVL instruction_b(R8), BX \
	MOVL instruction_to(R8), CX

#define NEXT \
	ADDQ $instruction__size, R8 \
	MOVL instruction_op(R8), AX \
	MOVQ (R13)(AX*8), AX        \
	JMP  AX

#define BROADCAST(n, X, Y) \
	MOVQ         $(n), DX \
	VMOVQ        DX, X    \
	VPBROADCASTQ X, Y

// SIGNS gathers the signs of four quarters in DX. It changes R15.
#define SIGNS(Q0, Q1, Q2, Q3) \
	VMOVMSKPD Q3, DX          \
	VMOVMSKPD Q2, R15         \
	SHLL      $4, DX          \
	ORL       R15, DX         \
	VMOVMSKPD Q1, R15         \
	SHLL      $4, DX          \
	ORL       R15, DX         \
	VMOVMSKPD Q0, R15         \
	SHLL      $4, DX          \
	ORL       R15, DX

#define EXPAND(shift, M) \
	MOVL    R10, AX     \
	SHRL    $shift, AX  \
	ANDL    $15, AX     \
	SHLL    $5, AX      \
	VMOVDQU (BX)(AX*1), M

// MASKS makes Y12-Y15 agree with R10.
#define MASKS \
	LEAQ ·laneMasks(SB), BX \
	EXPAND(0, Y12)          \
	EXPAND(4, Y13)          \
	EXPAND(8, Y14)          \
	EXPAND(12, Y15)

#define COUNT(at, R, T, M) \
	VPAND   Y8, M, Y9                  \
	VPADDQ  (run_Steps+at)(DI), Y9, Y9 \
	VMOVDQU Y9, (run_Steps+at)(DI)

// FLUSH brings Steps up to date, as it must be before the active lanes change.
#define FLUSH \
	VMOVQ        R11, X8 \
	VPBROADCASTQ X8, Y8  \
	QUARTERS(COUNT)      \
	XORL         R11, R11

#define CHARGE \
	MOVL instruction_steps(R8), AX \
	ADDQ AX, R11                   \
	SUBQ AX, R12

#define STORE(at, R, T, M) \
	VMOVDQU   TO(at), Y8   \
	VBLENDVPD M, R, Y8, Y8 \
	VMOVDQU   Y8, TO(at)

#define STORE_UNTROUBLED(at, R, T, M) \
	VPANDN M, T, Y9 \
	STORE(at, R, T, Y9)

// TROUBLED clears the zero flag if Y4-Y7 have a sign.
#define TROUBLED \
	VPOR      Y4, Y5, Y8 \
	VPOR      Y6, Y7, Y9 \
	VPOR      Y8, Y9, Y8 \
	VMOVMSKPD Y8, DX     \
	TESTL     DX, DX

#define COMMIT \
	TROUBLED        \
	JNZ troubled    \
	QUARTERS(STORE) \
	NEXT            \
troubled:           \
	JMP trouble<>(SB)

// func resume(r *run, code *instruction, memory *Vector)
TEXT ·resume(SB), NOSPLIT|NOFRAME, $0-24
	MOVQ  r+0(FP), DI
	MOVQ  code+8(FP), SI
	MOVQ  memory+16(FP), R9
	MOVQ  run_at(DI), R8
	ADDQ  SI, R8
	MOVL  run_active(DI), R10
	XORL  R11, R11
	MOVQ  run_fuel(DI), R12
	LEAQ  operations<>(SB), R13
	TESTL R10, R10
	JZ    idle
	MASKS
	NEXT

idle:
	JMP skip<>(SB)

// skip goes on from the next label at which lanes wait. There is one.
TEXT skip<>(SB), NOSPLIT|NOFRAME, $0
again:
	ADDQ  $instruction__size, R8
	MOVL  instruction_waiting(R8), R10
	TESTL R10, R10
	JZ    again
	MOVL  $0, instruction_waiting(R8)
	MASKS
	NEXT

// pause returns to Go, with the lanes of DX in trouble.
TEXT pause<>(SB), NOSPLIT|NOFRAME, $0
	FLUSH
	SUBQ SI, R8
	MOVQ R8, run_at(DI)
	MOVQ R12, run_fuel(DI)
	MOVL R10, run_active(DI)
	MOVL DX, run_trouble(DI)
	VZEROUPPER
	RET

TEXT trouble<>(SB), NOSPLIT|NOFRAME, $0
	QUARTERS(STORE_UNTROUBLED)
	SIGNS(Y4, Y5, Y6, Y7)
	JMP pause<>(SB)

#define MOVE(at, R, T, M) VMOVDQU A(at), R

TEXT move<>(SB), NOSPLIT|NOFRAME, $0
	OPERANDS
	QUARTERS(MOVE)
	QUARTERS(STORE)
	NEXT

// A sum has overflowed if its sign is that of neither operand.
#define ADD(at, R, T, M) \
	VMOVDQU A(at), Y8  \
	VMOVDQU B(at), Y9  \
	VPADDQ  Y9, Y8, R  \
	VPXOR   R, Y8, Y8  \
	VPXOR   R, Y9, Y9  \
	VPAND   Y8, Y9, T  \
	VPAND   M, T, T

TEXT add<>(SB), NOSPLIT|NOFRAME, $0
	OPERANDS
	QUARTERS(ADD)
	COMMIT

#define SUB(at, R, T, M) \
	VMOVDQU A(at), Y8  \
	VMOVDQU B(at), Y9  \
	VPSUBQ  Y9, Y8, R  \
	VPXOR   Y8, Y9, Y9 \
	VPXOR   R, Y8, Y8  \
	VPAND   Y8, Y9, T  \
	VPAND   M, T, T

TEXT sub<>(SB), NOSPLIT|NOFRAME, $0
	OPERANDS
	QUARTERS(SUB)
	COMMIT

// OUTSIDE sets the sign of T unless Y8 and Y9 both have at most so many bits, counting their
// signs. Y10 holds half of that range.
#define OUTSIDE(bits, T) \
	VPADDQ Y10, Y8, T   \
	VPADDQ Y10, Y9, Y11 \
	VPOR   Y11, T, T    \
	VPSRLQ $bits, T, T  \
	VPXOR  Y11, Y11, Y11 \
	VPSUBQ T, Y11, T

#define MUL(at, R, T, M) \
	VMOVDQU A(at), Y8 \
	VMOVDQU B(at), Y9 \
	VPMULDQ Y9, Y8, R \
	OUTSIDE(32, T)    \
	VPAND   M, T, T

// AVX2 multiplies numbers of 32 bits. Wider ones are done a lane at a time.
TEXT mul<>(SB), NOSPLIT|NOFRAME, $0
	OPERANDS
	BROADCAST(1<<31, X10, Y10)
	QUARTERS(MUL)
	TROUBLED
	JNZ wide
	QUARTERS(STORE)
	NEXT

wide:
	QUARTERS(STORE_UNTROUBLED)
	SIGNS(Y4, Y5, Y6, Y7)
	ADDQ R9, AX
	ADDQ R9, BX
	ADDQ R9, CX
	MOVL DX, run_trouble(DI)

lane:
	BSFL  DX, R15
	BTRL  R15, DX
	MOVQ  (AX)(R15*8), R14
	IMULQ (BX)(R15*8), R14
	JOS   overflow
	MOVQ  R14, (CX)(R15*8)
	MOVL  run_trouble(DI), R14
	BTRL  R15, R14
	MOVL  R14, run_trouble(DI)

overflow:
	TESTL DX, DX
	JNZ   lane
	MOVL  run_trouble(DI), DX
	TESTL DX, DX
	JNZ   troubled
	NEXT

troubled:
	JMP pause<>(SB)

// Multiplying by 1 extends the sign of the low 32 bits.
#define WRAP(at, R, T, M) VPMULDQ Y10, R, R

#define PLAIN(OP) \
	OPERANDS          \
	QUARTERS(MOVE)    \
	OP B(0), Y0, Y0   \
	OP B(32), Y1, Y1  \
	OP B(64), Y2, Y2  \
	OP B(96), Y3, Y3

#define WRAPPING(OP) \
	PLAIN(OP)              \
	BROADCAST(1, X10, Y10) \
	QUARTERS(WRAP)         \
	QUARTERS(STORE)        \
	NEXT

#define BITWISE(OP) \
	PLAIN(OP)       \
	QUARTERS(STORE) \
	NEXT

TEXT add32<>(SB), NOSPLIT|NOFRAME, $0
	WRAPPING(VPADDQ)

TEXT sub32<>(SB), NOSPLIT|NOFRAME, $0
	WRAPPING(VPSUBQ)

TEXT mul32<>(SB), NOSPLIT|NOFRAME, $0
	WRAPPING(VPMULDQ)

TEXT and<>(SB), NOSPLIT|NOFRAME, $0
	BITWISE(VPAND)

TEXT or<>(SB), NOSPLIT|NOFRAME, $0
	BITWISE(VPOR)

TEXT xor<>(SB), NOSPLIT|NOFRAME, $0
	BITWISE(VPXOR)

// Integers of up to 49 bits are divided as floats, whose quotient cannot be rounded onto
// the next whole number. Adding such an integer to the bits of 1.5 * 2^52 adds it to that
// float, which is how it is converted both ways.
DATA bias<>+0(SB)/8, $0x4338000000000000
GLOBL bias<>(SB), RODATA|NOPTR, $8

#define TO_FLOAT(Y) \
	VPADDQ Y11, Y, Y \
	VSUBPD Y11, Y, Y

#define TO_INTEGER(Y) \
	VADDPD Y11, Y, Y \
	VPSUBQ Y11, Y, Y

// DIVIDE leaves a in Y8, b in Y9 and their rounded quotient in R, all as floats.
#define DIVIDE(rounding, at, R, T, M) \
	VMOVDQU      A(at), Y8        \
	VMOVDQU      B(at), Y9        \
	OUTSIDE(49, T)                \
	VPCMPEQQ     Y11, Y9, Y11     \
	VPOR         Y11, T, T        \
	VPAND        M, T, T          \
	VPBROADCASTQ bias<>(SB), Y11  \
	TO_FLOAT(Y8)                  \
	TO_FLOAT(Y9)                  \
	VDIVPD       Y9, Y8, R        \
	VROUNDPD     $rounding, R, R

#define REST(R) \
	VMULPD Y9, R, R \
	VSUBPD R, Y8, R \
	TO_INTEGER(R)

#define DOWN 9
#define TOWARD_ZERO 11

#define QUOTIENT(at, R, T, M) \
	DIVIDE(TOWARD_ZERO, at, R, T, M) \
	TO_INTEGER(R)

#define REMAINDER(at, R, T, M) \
	DIVIDE(TOWARD_ZERO, at, R, T, M) \
	REST(R)

#define FLOOR_QUOTIENT(at, R, T, M) \
	DIVIDE(DOWN, at, R, T, M) \
	TO_INTEGER(R)

#define FLOOR_REMAINDER(at, R, T, M) \
	DIVIDE(DOWN, at, R, T, M) \
	REST(R)

#define DIVISION(DO) \
	OPERANDS                   \
	BROADCAST(1<<48, X10, Y10) \
	QUARTERS(DO)               \
	COMMIT

TEXT quotient<>(SB), NOSPLIT|NOFRAME, $0
	DIVISION(QUOTIENT)

TEXT remainder<>(SB), NOSPLIT|NOFRAME, $0
	DIVISION(REMAINDER)

TEXT floorQuotient<>(SB), NOSPLIT|NOFRAME, $0
	DIVISION(FLOOR_QUOTIENT)

TEXT floorRemainder<>(SB), NOSPLIT|NOFRAME, $0
	DIVISION(FLOOR_REMAINDER)

#define AT_LEAST(at, R, T, M) \
	VMOVDQU  A(at), R \
	VMOVDQU  B(at), T \
	VPCMPGTQ R, T, T  \
	VPAND    M, T, T

TEXT atLeast<>(SB), NOSPLIT|NOFRAME, $0
	OPERANDS
	QUARTERS(AT_LEAST)
	COMMIT

DATA laneOffsets<>+0(SB)/8, $0
DATA laneOffsets<>+8(SB)/8, $8
DATA laneOffsets<>+16(SB)/8, $16
DATA laneOffsets<>+24(SB)/8, $24
GLOBL laneOffsets<>(SB), RODATA|NOPTR, $32

// LOCATE leaves in R where each lane has the variable numbered a, counted from that quarter
// of the first variable. The sign of Y9 is set in the active lanes that have such a variable.
#define LOCATE(at, R, T, M) \
	VMOVDQU  A(at), R              \
	VPCMPGTQ R, Y10, Y9            \
	VPANDN   Y9, R, Y9             \
	VPANDN   M, Y9, T              \
	VPAND    M, Y9, Y9             \
	VPSLLQ   $7, R, R              \
	VPADDQ   laneOffsets<>(SB), R, R

#define FETCH(at, R, T, M) \
	LOCATE(at, Y8, T, M) \
	VPXOR      R, R, R   \
	VPGATHERQQ Y9, (const_firstVariable+at)(R9)(Y8*1), R

TEXT fetch<>(SB), NOSPLIT|NOFRAME, $0
	OPERANDS
	VPBROADCASTQ run_variables(DI), Y10
	QUARTERS(FETCH)
	COMMIT

// AVX2 cannot scatter, so every lane stores by itself. One that should not is aimed at
// the spare cell before the variables, whose offset is in Y11.
#define AIM(at, R, T, M) \
	LOCATE(at, R, T, M)     \
	VBLENDVPD Y9, R, Y11, R \
	VMOVDQU   R, (run_offsets+at)(DI)

#define PUT_LANE(quarter, at) \
	MOVQ (run_offsets+at)(DI), AX \
	MOVQ B(at), DX                \
	MOVQ DX, (const_firstVariable+quarter)(R9)(AX*1)

#define PUT(at, R, T, M) \
	PUT_LANE(at, at)      \
	PUT_LANE(at, (at+8))  \
	PUT_LANE(at, (at+16)) \
	PUT_LANE(at, (at+24))

TEXT put<>(SB), NOSPLIT|NOFRAME, $0
	OPERANDS
	VPBROADCASTQ run_variables(DI), Y10
	BROADCAST(-const_cellSize, X11, Y11)
	QUARTERS(AIM)
	QUARTERS(PUT)
	TROUBLED
	JNZ          troubled
	NEXT

troubled:
	SIGNS(Y4, Y5, Y6, Y7)
	JMP pause<>(SB)

// A difference with a sign is beyond the limit, which is in Y11.
#define TURNS(at, R, T, M) \
	VMOVDQU   A(at), R                 \
	VPSUBQ    B(at), R, R              \
	VPSUBQ    Y10, R, R                \
	VPCMPGTQ  Y11, R, T                \
	VPOR      R, T, T                  \
	VBLENDVPD T, Y11, R, R             \
	VPAND     M, R, R                  \
	VMOVDQU   R, TO(at)                \
	VPMULUDQ  Y9, R, T                 \
	VPADDQ    (run_Steps+at)(DI), T, T \
	VMOVDQU   T, (run_Steps+at)(DI)

// No lane takes more turns than all their bits together, so those are taken from the fuel.
TEXT turns<>(SB), NOSPLIT|NOFRAME, $0
	OPERANDS
	VMOVD        instruction_invert(R8), X10
	VPBROADCASTQ X10, Y10
	VPBROADCASTQ run_limit(DI), Y11
	VPBROADCASTD instruction_steps(R8), Y9
	QUARTERS(TURNS)
	VPOR         Y1, Y0, Y0
	VPOR         Y3, Y2, Y2
	VPOR         Y2, Y0, Y0
	VEXTRACTI128 $1, Y0, X1
	VPOR         X1, X0, X0
	VPUNPCKHQDQ  X0, X0, X1
	VPOR         X1, X0, X0
	VPMULUDQ     X9, X0, X0
	VMOVQ        X0, AX
	SUBQ         AX, R12
	NEXT

// BRANCH jumps in the lanes whose test has left its sign in Y0-Y3, or if it is inverted
// in the others. At a jump back, the lanes that stay wait at the label after it.
#define BRANCH \
	SIGNS(Y0, Y1, Y2, Y3)                                   \
	CHARGE                                                  \
	XORL    instruction_invert(R8), DX                      \
	ANDL    R10, DX                                         \
	JNZ     taken                                           \
	NEXT                                                    \
taken:                                                      \
	MOVLQSX instruction_to(R8), CX                          \
	TESTQ   CX, CX                                          \
	JS      back                                            \
	FLUSH                                                   \
	ORL     DX, instruction_waiting(R8)(CX*1)               \
	XORL    DX, R10                                         \
	JZ      idle                                            \
	MASKS                                                   \
	NEXT                                                    \
idle:                                                       \
	JMP     skip<>(SB)                                      \
back:                                                       \
	CMPL    DX, R10                                         \
	JEQ     turn                                            \
	FLUSH                                                   \
	XORL    DX, R10                                         \
	ORL     R10, (instruction__size+instruction_waiting)(R8) \
	MOVL    DX, R10                                         \
	MASKS                                                   \
turn:                                                       \
	ADDQ    CX, R8                                          \
	TESTQ   R12, R12                                        \
	JS      spent                                           \
	NEXT                                                    \
spent:                                                      \
	XORL    DX, DX                                          \
	JMP     pause<>(SB)

#define LESS(at, R, T, M) \
	VMOVDQU  B(at), R \
	VPCMPGTQ A(at), R, R

TEXT less<>(SB), NOSPLIT|NOFRAME, $0
	OPERANDS
	QUARTERS(LESS)
	BRANCH

TEXT equal<>(SB), NOSPLIT|NOFRAME, $0
	PLAIN(VPCMPEQQ)
	BRANCH

#define ALIKE(at, R, T, M) \
	VPCMPEQQ A(at), Y10, R \
	VPCMPEQQ B(at), Y10, T \
	VPCMPEQQ T, R, R

TEXT alike<>(SB), NOSPLIT|NOFRAME, $0
	OPERANDS
	VPXOR Y10, Y10, Y10
	QUARTERS(ALIKE)
	BRANCH

// The word of an active lane is -1.
#define COUNT_DOWN(at, R, T, M) \
	VPADDQ   A(at), M, R \
	VMOVDQU  R, A(at)    \
	VPCMPEQQ Y10, R, R

TEXT countDown<>(SB), NOSPLIT|NOFRAME, $0
	OPERANDS
	VPXOR Y10, Y10, Y10
	QUARTERS(COUNT_DOWN)
	BRANCH

TEXT label<>(SB), NOSPLIT|NOFRAME, $0
	CHARGE
	MOVL  instruction_waiting(R8), DX
	TESTL DX, DX
	JNZ   join
	NEXT

join:
	FLUSH
	ORL  DX, R10
	MOVL $0, instruction_waiting(R8)
	MASKS
	NEXT

TEXT end<>(SB), NOSPLIT|NOFRAME, $0
	CHARGE
	XORL DX, DX
	JMP  pause<>(SB)

#define OPERATION(number, code) DATA operations<>+(8*number)(SB)/8, $code<>(SB)

OPERATION(const_Move, move)
OPERATION(const_Add, add)
OPERATION(const_Sub, sub)
OPERATION(const_Mul, mul)
OPERATION(const_Add32, add32)
OPERATION(const_Sub32, sub32)
OPERATION(const_Mul32, mul32)
OPERATION(const_Quotient, quotient)
OPERATION(const_Remainder, remainder)
OPERATION(const_FloorQuotient, floorQuotient)
OPERATION(const_FloorRemainder, floorRemainder)
OPERATION(const_And, and)
OPERATION(const_Or, or)
OPERATION(const_Xor, xor)
OPERATION(const_AtLeast, atLeast)
OPERATION(const_Fetch, fetch)
OPERATION(const_put, put)
OPERATION(const_turns, turns)
OPERATION(const_less, less)
OPERATION(const_equal, equal)
OPERATION(const_alike, alike)
OPERATION(const_countDown, countDown)
OPERATION(const_label, label)
OPERATION(const_end, end)
GLOBL operations<>(SB), RODATA, $(8*const_end+8)

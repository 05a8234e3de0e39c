//go:build !purego

#include "textflag.h"

// Each kernel takes the steps of its Go function in functions.go. A step waits long for the one
// before it, so each is taken for three vectors in turn, and only the last rows go one vector at a time.
//
// DX points at the table of constants. A step names the registers of its vector: X is the
// argument, Y the result, and K, Z and T are for anything. Their rows lie at the offset o.

#define AT(i) (32*i)(DX)

#define AT_MOST $2
#define AT_LEAST $13

#define ONE(STEP, i) STEP(i, 0, Y0, Y1, Y2, Y3, Y4)

#define THREE(STEP, i) \
	STEP(i, 0, Y0, Y1, Y2, Y3, Y4)  \
	STEP(i, 32, Y5, Y6, Y7, Y8, Y9) \
	STEP(i, 64, Y10, Y11, Y12, Y13, Y14)

// A check clears in Y15 the rows that are out of the kernel's range.
#define CHECK_SIZE(i, o, X, Y, K, Z, T) \
	VMOVUPD o(SI)(AX*8), X       \
	VANDPD  AT(0), X, T          \
	VCMPPD  AT_MOST, AT(1), T, T \
	VANDPD  T, Y15, Y15

#define CHECK_RANGE(i, o, X, Y, K, Z, T) \
	VMOVUPD o(SI)(AX*8), X        \
	VCMPPD  AT_LEAST, AT(0), X, T \
	VANDPD  T, Y15, Y15           \
	VCMPPD  AT_MOST, AT(1), X, T  \
	VANDPD  T, Y15, Y15

// LOOP does so many rows at a time, for as long as they pass a check.
#define LOOP(top, end, rows, EACH, CHECK, STEPS) \
top:                       \
	LEAQ      rows(AX), R8 \
	CMPQ      R8, CX       \
	JGT       end          \
	VPCMPEQQ  Y15, Y15, Y15 \
	EACH(CHECK, 0)         \
	VMOVMSKPD Y15, BX      \
	CMPL      BX, $15      \
	JNE       end          \
	STEPS(EACH)            \
	MOVQ      R8, AX       \
	JMP       top          \
end:

#define KERNEL(CHECK, STEPS) \
	XORQ AX, AX                               \
	LOOP(twelve, few, 12, THREE, CHECK, STEPS) \
	LOOP(four, done, 4, ONE, CHECK, STEPS)     \
	VZEROUPPER

// K becomes the rounded multiple, and Z is k.
#define ROUND(i, o, X, Y, K, Z, T) \
	VMULPD AT(2), X, K \
	VADDPD AT(3), K, K \
	VSUBPD AT(3), K, Z

// Takes k times a constant from X.
#define REDUCE(i, o, X, Y, K, Z, T) \
	VMULPD AT(i), Z, T \
	VSUBPD T, X, X

#define BEGIN(i, o, X, Y, K, Z, T) VMOVUPD AT(i), Y

#define HORNER_X(i, o, X, Y, K, Z, T) \
	VMULPD X, Y, Y \
	VADDPD AT(i), Y, Y

#define HORNER_Z(i, o, X, Y, K, Z, T) \
	VMULPD Z, Y, Y \
	VADDPD AT(i), Y, Y

#define END_EXP(i, o, X, Y, K, Z, T) \
	VMULPD  X, X, T     \
	VMULPD  T, Y, Y     \
	VADDPD  X, Y, Y     \
	VADDPD  AT(6), Y, Y \
	VPSLLQ  $52, K, K   \
	VPADDQ  K, Y, Y     \
	VMOVUPD Y, o(DI)(AX*8)

#define EXP(EACH) \
	EACH(ROUND, 0)     \
	EACH(REDUCE, 4)    \
	EACH(REDUCE, 5)    \
	EACH(BEGIN, 7)     \
	EACH(HORNER_X, 8)  \
	EACH(HORNER_X, 9)  \
	EACH(HORNER_X, 10) \
	EACH(HORNER_X, 11) \
	EACH(HORNER_X, 12) \
	EACH(HORNER_X, 13) \
	EACH(HORNER_X, 14) \
	EACH(HORNER_X, 15) \
	EACH(HORNER_X, 16) \
	EACH(HORNER_X, 17) \
	EACH(HORNER_X, 18) \
	EACH(END_EXP, 0)

// func expRows(dst, a []float64, table *[4]float64) int
TEXT ·expRows(SB), NOSPLIT, $0-64
	MOVQ dst_base+0(FP), DI
	MOVQ dst_len+8(FP), CX
	MOVQ a_base+24(FP), SI
	MOVQ table+48(FP), DX
	KERNEL(CHECK_SIZE, EXP)
	MOVQ AX, ret+56(FP)
	RET

// K becomes k, X is f, T is s and Z is z.
#define SPLIT(i, o, X, Y, K, Z, T) \
	VPADDQ AT(2), X, X \
	VPSRLQ $52, X, K   \
	VPOR   AT(3), K, K \
	VSUBPD AT(4), K, K \
	VPAND  AT(5), X, X \
	VPADDQ AT(6), X, X \
	VSUBPD AT(7), X, X \
	VADDPD AT(8), X, T \
	VDIVPD T, X, T     \
	VMULPD T, T, Z

#define END_LOG(i, o, X, Y, K, Z, T) \
	VMULPD  Z, Y, Y      \
	VSUBPD  Y, X, Y      \
	VMULPD  T, Y, Y      \
	VSUBPD  Y, X, Y      \
	VMULPD  AT(9), K, T  \
	VADDPD  T, Y, Y      \
	VMULPD  AT(10), K, T \
	VADDPD  T, Y, Y      \
	VMOVUPD Y, o(DI)(AX*8)

#define LOG(EACH) \
	EACH(SPLIT, 0)     \
	EACH(BEGIN, 11)    \
	EACH(HORNER_Z, 12) \
	EACH(HORNER_Z, 13) \
	EACH(HORNER_Z, 14) \
	EACH(HORNER_Z, 15) \
	EACH(HORNER_Z, 16) \
	EACH(HORNER_Z, 17) \
	EACH(HORNER_Z, 18) \
	EACH(HORNER_Z, 19) \
	EACH(HORNER_Z, 20) \
	EACH(END_LOG, 0)

// func logRows(dst, a []float64, table *[4]float64) int
TEXT ·logRows(SB), NOSPLIT, $0-64
	MOVQ dst_base+0(FP), DI
	MOVQ dst_len+8(FP), CX
	MOVQ a_base+24(FP), SI
	MOVQ table+48(FP), DX
	KERNEL(CHECK_RANGE, LOG)
	MOVQ AX, ret+56(FP)
	RET

// Z becomes z. The series of the sine is summed in Y, and that of the cosine in T.
#define BEGIN_BOTH(i, o, X, Y, K, Z, T) \
	VMULPD  X, X, Z  \
	VMOVUPD AT(9), Y \
	VMOVUPD AT(17), T

#define HORNER_BOTH(i, o, X, Y, K, Z, T) \
	HORNER_Z(i, o, X, Y, K, Z, T) \
	HORNER_Z((i+8), o, X, T, K, Z, Y)

// K becomes the quadrant, which chooses a series and a sign.
#define END_SINE(i, o, X, Y, K, Z, T) \
	VMULPD    Z, Y, Y     \
	VMULPD    X, Y, Y     \
	VADDPD    X, Y, Y     \
	VMULPD    Z, T, T     \
	VADDPD    AT(7), T, T \
	VPADDQ    AT(8), K, K \
	VPSLLQ    $63, K, Z   \
	VBLENDVPD Z, T, Y, Y  \
	VPSRLQ    $1, K, K    \
	VPSLLQ    $63, K, K   \
	VXORPD    K, Y, Y     \
	VMOVUPD   Y, o(DI)(AX*8)

#define SINE(EACH) \
	EACH(ROUND, 0)        \
	EACH(REDUCE, 4)       \
	EACH(REDUCE, 5)       \
	EACH(REDUCE, 6)       \
	EACH(BEGIN_BOTH, 0)   \
	EACH(HORNER_BOTH, 10) \
	EACH(HORNER_BOTH, 11) \
	EACH(HORNER_BOTH, 12) \
	EACH(HORNER_BOTH, 13) \
	EACH(HORNER_BOTH, 14) \
	EACH(HORNER_BOTH, 15) \
	EACH(HORNER_BOTH, 16) \
	EACH(END_SINE, 0)

// func sineRows(dst, a []float64, table *[4]float64) int
TEXT ·sineRows(SB), NOSPLIT, $0-64
	MOVQ dst_base+0(FP), DI
	MOVQ dst_len+8(FP), CX
	MOVQ a_base+24(FP), SI
	MOVQ table+48(FP), DX
	KERNEL(CHECK_SIZE, SINE)
	MOVQ AX, ret+56(FP)
	RET

//go:build !purego

#include "textflag.h"

// The matrix is swept four columns at a time, and the pivot's four last, because
// the others need its column as it was. The pivot's row goes through the loop
// like any other, and is then overwritten.
//
// SI and CX are the first and the last row, R8 is the pivot's and DI the one in
// hand. In bytes, DX is the stride, and within a row BX is the pivot, R9 its four
// columns and AX those in hand. Y0 is the inverse, and Y1 the scaled pivot row.

// A matrix of up to sixteen columns is swept row by row instead, in one loop. Each four of its
// columns have two registers: P for the scaled pivot row, and M for the mask of the pivot's lane.
#define ONE(STEP) STEP(0, Y4, Y8)
#define TWO(STEP) ONE(STEP); STEP(32, Y5, Y9)
#define THREE(STEP) TWO(STEP); STEP(64, Y6, Y10)
#define FOUR(STEP) THREE(STEP); STEP(96, Y7, Y11)

#define SCALE(at, P, M) \
	VMOVUPD   at(AX), M     \
	VMULPD    at(R8), Y0, P \
	VBLENDVPD M, Y0, P, P

#define REDUCE(at, P, M) \
	VMULPD  P, Y2, Y1     \
	VANDNPD at(SI), M, Y3 \
	VSUBPD  Y1, Y3, Y3    \
	VMOVUPD Y3, at(SI)

#define KEEP(at, P, M) VMOVUPD P, at(R8)

#define NARROW(loop, EACH) \
	EACH(SCALE)                 \
loop:                           \
	VBROADCASTSD (SI)(BX*1), Y2 \
	EACH(REDUCE)                \
	ADDQ         DX, SI         \
	CMPQ         SI, CX         \
	JLS          loop           \
	EACH(KEEP)                  \
	VZEROUPPER                  \
	RET

// func sweep(matrix []float64, stride, at int, inverse float64, lane *int64)
TEXT ·sweep(SB), NOSPLIT, $0-56
	MOVQ         matrix_base+0(FP), SI
	MOVQ         matrix_len+8(FP), CX
	MOVQ         stride+24(FP), DX
	MOVQ         at+32(FP), BX
	VBROADCASTSD inverse+40(FP), Y0
	SUBQ         DX, CX
	LEAQ         (SI)(CX*8), CX
	SHLQ         $3, DX
	MOVQ         BX, R8
	IMULQ        DX, R8
	ADDQ         SI, R8
	SHLQ         $3, BX
	MOVQ         lane+48(FP), AX
	CMPQ         DX, $64
	JGT          over8
	JEQ          is8
	NARROW(rowOf4, ONE)

is8:
	NARROW(rowOf8, TWO)

over8:
	CMPQ DX, $128
	JGT  wide
	JEQ  is16
	NARROW(rowOf12, THREE)

is16:
	NARROW(rowOf16, FOUR)

wide:
	MOVQ BX, R9
	ANDQ $-32, R9
	XORQ AX, AX

columns:
	CMPQ   AX, R9
	JEQ    next
	VMULPD (R8)(AX*1), Y0, Y1
	MOVQ   SI, DI

row:
	VBROADCASTSD (DI)(BX*1), Y2
	VMULPD       Y1, Y2, Y2
	VMOVUPD      (DI)(AX*1), Y3
	VSUBPD       Y2, Y3, Y3
	VMOVUPD      Y3, (DI)(AX*1)
	ADDQ         DX, DI
	CMPQ         DI, CX
	JLS          row
	VMOVUPD      Y1, (R8)(AX*1)

next:
	ADDQ $32, AX
	CMPQ AX, DX
	JLT  columns

	MOVQ      lane+48(FP), AX
	MOVQ      R9, DI
	ANDQ      $96, DI
	VMOVUPD   (AX)(DI*1), Y4
	VMULPD    (R8)(R9*1), Y0, Y1
	VBLENDVPD Y4, Y0, Y1, Y1

last:
	VBROADCASTSD (SI)(BX*1), Y2
	VMULPD       Y1, Y2, Y2
	VANDNPD      (SI)(R9*1), Y4, Y3
	VSUBPD       Y2, Y3, Y3
	VMOVUPD      Y3, (SI)(R9*1)
	ADDQ         DX, SI
	CMPQ         SI, CX
	JLS          last
	VMOVUPD      Y1, (R8)(R9*1)
	VZEROUPPER
	RET

//go:build !purego

#include "textflag.h"

// Column BX, whose rows are at SI, is multiplied in one pass by up to eight of those before it, from
// column DI on. Each of these has a register R for its rows, and one for its sum. There is a loop for
// each number of them, so that no column is read in vain.
#define ONE(STEP) STEP(0, R8, Y0)
#define TWO(STEP) ONE(STEP); STEP(1, R9, Y1)
#define THREE(STEP) TWO(STEP); STEP(2, R10, Y2)
#define FOUR(STEP) THREE(STEP); STEP(3, R11, Y3)
#define FIVE(STEP) FOUR(STEP); STEP(4, R12, Y8)
#define SIX(STEP) FIVE(STEP); STEP(5, R13, Y9)
#define SEVEN(STEP) SIX(STEP); STEP(6, R14, Y10)
#define EIGHT(STEP) SEVEN(STEP); STEP(7, R15, Y11)

// A slice takes 24 bytes, of which the first eight point at its rows.
#define BEGIN(n, R, SUM) \
	MOVQ   (24*n)(DX), R \
	VXORPD SUM, SUM, SUM

#define PRODUCT(n, R, SUM) \
	VMULPD (R)(AX*8), Y4, Y6 \
	VADDPD Y6, SUM, SUM

// Y5 is the mask of the rows after the last whole vector.
#define LAST_PRODUCT(n, R, SUM) \
	VMASKMOVPD (R)(AX*8), Y5, Y6 \
	VMULPD     Y6, Y4, Y6        \
	VADDPD     Y6, SUM, SUM

// By now DX points at the places, and R8 is the stride in bytes. R9 and R10 are where the
// row and the column of column BX begin in the matrix.
#define PLACE(n, R, SUM) \
	VHADDPD      SUM, SUM, Y6   \
	VEXTRACTF128 $1, Y6, X7     \
	VADDSD       X7, X6, X6     \
	MOVQ         (8*n)(DX), AX  \
	VMOVSD       X6, (R9)(AX*8) \
	IMULQ        R8, AX         \
	VMOVSD       X6, (R10)(AX*1)

// AX is the next row, and CX the number of those in whole vectors.
#define PASS(EACH, loop, rest, place) \
	EACH(BEGIN)                   \
	XORQ       AX, AX             \
	TESTQ      CX, CX             \
	JZ         rest               \
loop:                             \
	VMOVUPD    (SI)(AX*8), Y4     \
	EACH(PRODUCT)                 \
	ADDQ       $4, AX             \
	CMPQ       AX, CX             \
	JLT        loop               \
rest:                             \
	VTESTPD    Y5, Y5             \
	JZ         place              \
	VMASKMOVPD (SI)(AX*8), Y5, Y4 \
	EACH(LAST_PRODUCT)            \
place:                            \
	FIND_PLACES                   \
	EACH(PLACE)                   \
	JMP        next

// func products(matrix []float64, stride int, columns [][]float64, places []int, known int, lanes *int64)
TEXT ·products(SB), NOSPLIT, $0-96

#define FIND_PLACES \
	MOVQ  matrix_base+0(FP), AX  \
	MOVQ  stride+24(FP), R8      \
	MOVQ  places_base+56(FP), DX \
	SHLQ  $3, R8                 \
	MOVQ  (DX)(BX*8), R9         \
	LEAQ  (AX)(R9*8), R10        \
	IMULQ R8, R9                 \
	ADDQ  AX, R9                 \
	LEAQ  (DX)(DI*8), DX

	MOVQ    lanes+88(FP), AX
	VMOVUPD (AX), Y5
	MOVQ    columns_base+32(FP), DX
	MOVQ    8(DX), CX
	ANDQ    $-4, CX
	MOVQ    known+80(FP), BX

column:
	XORQ DI, DI

others:
	MOVQ columns_base+32(FP), DX
	LEAQ (BX)(BX*2), AX
	MOVQ (DX)(AX*8), SI
	LEAQ (DI)(DI*2), AX
	LEAQ (DX)(AX*8), DX
	MOVQ BX, AX
	SUBQ DI, AX
	CMPQ AX, $4
	JGT  over4
	JEQ  is4
	CMPQ AX, $2
	JGT  is3
	JEQ  is2
	PASS(ONE, loop1, rest1, place1)

is2:
	PASS(TWO, loop2, rest2, place2)

is3:
	PASS(THREE, loop3, rest3, place3)

is4:
	PASS(FOUR, loop4, rest4, place4)

over4:
	CMPQ AX, $6
	JGT  over6
	JEQ  is6
	PASS(FIVE, loop5, rest5, place5)

is6:
	PASS(SIX, loop6, rest6, place6)

over6:
	CMPQ AX, $7
	JGT  over7
	PASS(SEVEN, loop7, rest7, place7)

over7:
	PASS(EIGHT, loop8, rest8, place8)

next:
	ADDQ $8, DI
	CMPQ DI, BX
	JLT  others
	INCQ BX
	CMPQ BX, columns_len+40(FP)
	JLT  column
	VZEROUPPER
	RET

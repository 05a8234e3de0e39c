//go:build !purego

#include "textflag.h"

// The matrix is swept four columns at a time, and the pivot's four last, because
// the others need its column as it was. The pivot's row goes through the loop
// like any other, and is then overwritten.
//
// SI and CX are the first and the last row, R8 is the pivot's and DI the one in
// hand. In bytes, DX is the stride, and within a row BX is the pivot, R9 its four
// columns and AX those in hand. Y0 is the inverse, and Y1 the scaled pivot row.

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
	MOVQ         BX, R9
	ANDQ         $-32, R9
	XORQ         AX, AX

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
	VMOVUPD   (AX), Y4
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

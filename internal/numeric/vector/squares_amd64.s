//go:build !purego

#include "textflag.h"

// Y0 to Y3 are sixteen partial sums, as in dot.
#define CLEAR \
	XORQ   AX, AX     \
	VXORPD Y0, Y0, Y0 \
	VXORPD Y1, Y1, Y1 \
	VXORPD Y2, Y2, Y2 \
	VXORPD Y3, Y3, Y3

#define FOLD \
	VADDPD       Y2, Y0, Y0 \
	VADDPD       Y3, Y1, Y1 \
	VADDPD       Y1, Y0, Y0 \
	VEXTRACTF128 $1, Y0, X1 \
	VADDPD       X1, X0, X0 \
	VHADDPD      X0, X0, X0 \
	VZEROUPPER

// func sum(a []float64) float64
TEXT ·sum(SB), NOSPLIT, $0-32
	MOVQ  a_base+0(FP), SI
	MOVQ  a_len+8(FP), CX
	CLEAR
	TESTQ CX, CX
	JZ    fold

sixteen:
	VADDPD (SI)(AX*8), Y0, Y0
	VADDPD 32(SI)(AX*8), Y1, Y1
	VADDPD 64(SI)(AX*8), Y2, Y2
	VADDPD 96(SI)(AX*8), Y3, Y3
	ADDQ   $16, AX
	CMPQ   AX, CX
	JLT    sixteen

fold:
	FOLD
	MOVSD X0, ret+24(FP)
	RET

// Y5 is the mean.
#define CENTRE(at, SUM) \
	VMOVUPD at(SI)(AX*8), Y4 \
	VSUBPD  Y5, Y4, Y4       \
	VMOVUPD Y4, at(DI)(AX*8) \
	VMULPD  Y4, Y4, Y4       \
	VADDPD  Y4, SUM, SUM

// func centre(dst, a []float64, mean float64) float64
TEXT ·centre(SB), NOSPLIT, $0-64
	MOVQ         dst_base+0(FP), DI
	MOVQ         dst_len+8(FP), CX
	MOVQ         a_base+24(FP), SI
	VBROADCASTSD mean+48(FP), Y5
	CLEAR
	TESTQ        CX, CX
	JZ           fold

sixteen:
	CENTRE(0, Y0)
	CENTRE(32, Y1)
	CENTRE(64, Y2)
	CENTRE(96, Y3)
	ADDQ $16, AX
	CMPQ AX, CX
	JLT  sixteen

fold:
	FOLD
	MOVSD X0, ret+56(FP)
	RET

// CX counts the rows of a group that are left. R8 points at the mask of no lane, and that of
// the first n lanes lies n words before it.

// func groupSquares(out, a []float64, sizes []int, noLane *int64)
TEXT ·groupSquares(SB), NOSPLIT, $0-80
	MOVQ out_base+0(FP), DI
	MOVQ out_len+8(FP), BX
	MOVQ a_base+24(FP), SI
	MOVQ sizes_base+48(FP), DX
	MOVQ noLane+72(FP), R8
	XORQ AX, AX

group:
	MOVQ   (DX)(AX*8), CX
	VXORPD Y0, Y0, Y0
	CMPQ   CX, $4
	JLE    last

four:
	VMOVUPD (SI), Y1
	VMULPD  Y1, Y1, Y1
	VADDPD  Y1, Y0, Y0
	ADDQ    $32, SI
	SUBQ    $4, CX
	CMPQ    CX, $4
	JGT     four

last:
	MOVQ         CX, R9
	NEGQ         R9
	VMOVUPD      (R8)(R9*8), Y2
	VMASKMOVPD   (SI), Y2, Y1
	LEAQ         (SI)(CX*8), SI
	VMULPD       Y1, Y1, Y1
	VADDPD       Y1, Y0, Y0
	VHADDPD      Y0, Y0, Y0
	VEXTRACTF128 $1, Y0, X1
	VADDSD       X1, X0, X0
	VMOVSD       X0, (DI)(AX*8)
	INCQ         AX
	CMPQ         AX, BX
	JLT          group
	VZEROUPPER
	RET

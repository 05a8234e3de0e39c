//go:build !purego

#include "textflag.h"

// In every kernel DI is the destination, SI and DX are the sources, CX is the
// number of rows and AX the next row.

#define FOUR(OP, at, Y) \
	VMOVUPD at(SI)(AX*8), Y    \
	OP      at(DX)(AX*8), Y, Y \
	VMOVUPD Y, at(DI)(AX*8)

#define BINARY(OP) \
	XORQ AX, AX      \
	MOVQ CX, BX      \
	ANDQ $-16, BX    \
	JZ   rest        \
sixteen:             \
	FOUR(OP, 0, Y0)  \
	FOUR(OP, 32, Y1) \
	FOUR(OP, 64, Y2) \
	FOUR(OP, 96, Y3) \
	ADDQ $16, AX     \
	CMPQ AX, BX      \
	JLT  sixteen     \
rest:                \
	CMPQ AX, CX      \
	JGE  finish      \
	FOUR(OP, 0, Y0)  \
	ADDQ $4, AX      \
	JMP  rest        \
finish:              \
	TESTQ CX, CX     \
	JZ    done       \
	VZEROUPPER       \
done:                \
	RET

// func add(dst, a, b []float64)
TEXT ·add(SB), NOSPLIT, $0-72
	MOVQ dst_base+0(FP), DI
	MOVQ dst_len+8(FP), CX
	MOVQ a_base+24(FP), SI
	MOVQ b_base+48(FP), DX
	BINARY(VADDPD)

// func sub(dst, a, b []float64)
TEXT ·sub(SB), NOSPLIT, $0-72
	MOVQ dst_base+0(FP), DI
	MOVQ dst_len+8(FP), CX
	MOVQ a_base+24(FP), SI
	MOVQ b_base+48(FP), DX
	BINARY(VSUBPD)

// func mul(dst, a, b []float64)
TEXT ·mul(SB), NOSPLIT, $0-72
	MOVQ dst_base+0(FP), DI
	MOVQ dst_len+8(FP), CX
	MOVQ a_base+24(FP), SI
	MOVQ b_base+48(FP), DX
	BINARY(VMULPD)

// func div(dst, a, b []float64)
TEXT ·div(SB), NOSPLIT, $0-72
	MOVQ dst_base+0(FP), DI
	MOVQ dst_len+8(FP), CX
	MOVQ a_base+24(FP), SI
	MOVQ b_base+48(FP), DX
	BINARY(VDIVPD)

// func sqrt(dst, a []float64)
TEXT ·sqrt(SB), NOSPLIT, $0-48
	MOVQ  dst_base+0(FP), DI
	MOVQ  dst_len+8(FP), CX
	MOVQ  a_base+24(FP), SI
	XORQ  AX, AX
	TESTQ CX, CX
	JZ    done

four:
	VSQRTPD (SI)(AX*8), Y0
	VMOVUPD Y0, (DI)(AX*8)
	ADDQ    $4, AX
	CMPQ    AX, CX
	JLT     four
	VZEROUPPER

done:
	RET

// func addScaled(dst, a []float64, k float64)
TEXT ·addScaled(SB), NOSPLIT, $0-56
	MOVQ         dst_base+0(FP), DI
	MOVQ         dst_len+8(FP), CX
	MOVQ         a_base+24(FP), SI
	XORQ         AX, AX
	TESTQ        CX, CX
	JZ           done
	VBROADCASTSD k+48(FP), Y1

four:
	VMULPD  (SI)(AX*8), Y1, Y0
	VADDPD  (DI)(AX*8), Y0, Y0
	VMOVUPD Y0, (DI)(AX*8)
	ADDQ    $4, AX
	CMPQ    AX, CX
	JLT     four
	VZEROUPPER

done:
	RET

// func fill(dst []float64, x float64)
TEXT ·fill(SB), NOSPLIT, $0-32
	MOVQ         dst_base+0(FP), DI
	MOVQ         dst_len+8(FP), CX
	TESTQ        CX, CX
	JZ           done
	VBROADCASTSD x+24(FP), Y0

four:
	VMOVUPD Y0, -32(DI)(CX*8)
	SUBQ    $4, CX
	JNZ     four
	VZEROUPPER

done:
	RET

#define ACCUMULATE(at, SUM) \
	VMOVUPD at(SI)(AX*8), Y4     \
	VMULPD  at(DX)(AX*8), Y4, Y4 \
	VADDPD  Y4, SUM, SUM

// func dot(a, b []float64) float64
TEXT ·dot(SB), NOSPLIT, $0-56
	MOVQ   a_base+0(FP), SI
	MOVQ   a_len+8(FP), CX
	MOVQ   b_base+24(FP), DX
	XORQ   AX, AX
	VXORPD Y0, Y0, Y0
	VXORPD Y1, Y1, Y1
	VXORPD Y2, Y2, Y2
	VXORPD Y3, Y3, Y3
	TESTQ  CX, CX
	JZ     fold

sixteen:
	ACCUMULATE(0, Y0)
	ACCUMULATE(32, Y1)
	ACCUMULATE(64, Y2)
	ACCUMULATE(96, Y3)
	ADDQ $16, AX
	CMPQ AX, CX
	JLT  sixteen

	// The upper half of the lanes is added to the lower, until one is left.
fold:
	VADDPD       Y2, Y0, Y0
	VADDPD       Y3, Y1, Y1
	VADDPD       Y1, Y0, Y0
	VEXTRACTF128 $1, Y0, X1
	VADDPD       X1, X0, X0
	VHADDPD      X0, X0, X0
	VZEROUPPER
	MOVSD        X0, ret+48(FP)
	RET

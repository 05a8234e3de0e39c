//go:build !purego

#include "textflag.h"

// A slice takes 24 bytes, of which the first eight point at its rows.

// R8 to R11 are four columns, whose sums are in Y0 to Y3. Where fewer are left, the first
// stands in for the others. Y5 is the mask of the rows after the last whole vector.
#define COLUMN(n, R) \
	MOVQ R8, R       \
	CMPQ BX, $n      \
	JLE  2(PC)       \
	MOVQ (24*n)(DX), R

#define PRODUCT(R, SUM) \
	VMULPD (R)(AX*8), Y4, Y6 \
	VADDPD Y6, SUM, SUM

#define LAST_PRODUCT(R, SUM) \
	VMASKMOVPD (R)(AX*8), Y5, Y6 \
	VMULPD     Y6, Y4, Y6        \
	VADDPD     Y6, SUM, SUM

// func dots(out, a []float64, columns [][]float64, lanes *int64)
TEXT ·dots(SB), NOSPLIT, $0-80
	MOVQ    out_base+0(FP), DI
	MOVQ    out_len+8(FP), BX
	MOVQ    a_base+24(FP), SI
	MOVQ    a_len+32(FP), R12
	MOVQ    columns_base+48(FP), DX
	MOVQ    lanes+72(FP), AX
	VMOVUPD (AX), Y5
	MOVQ    R12, CX
	ANDQ    $-4, CX
	TESTQ   BX, BX
	JZ      done

columns:
	MOVQ   (DX), R8
	COLUMN(1, R9)
	COLUMN(2, R10)
	COLUMN(3, R11)
	XORQ   AX, AX
	VXORPD Y0, Y0, Y0
	VXORPD Y1, Y1, Y1
	VXORPD Y2, Y2, Y2
	VXORPD Y3, Y3, Y3
	TESTQ  CX, CX
	JZ     rest

four:
	VMOVUPD (SI)(AX*8), Y4
	PRODUCT(R8, Y0)
	PRODUCT(R9, Y1)
	PRODUCT(R10, Y2)
	PRODUCT(R11, Y3)
	ADDQ    $4, AX
	CMPQ    AX, CX
	JLT     four

rest:
	CMPQ       CX, R12
	JEQ        fold
	VMASKMOVPD (SI)(AX*8), Y5, Y4
	LAST_PRODUCT(R8, Y0)
	LAST_PRODUCT(R9, Y1)
	LAST_PRODUCT(R10, Y2)
	LAST_PRODUCT(R11, Y3)

	// X0 gets the first two sums, and X2 the others.
fold:
	VHADDPD      Y1, Y0, Y0
	VHADDPD      Y3, Y2, Y2
	VEXTRACTF128 $1, Y0, X1
	VEXTRACTF128 $1, Y2, X3
	VADDPD       X1, X0, X0
	VADDPD       X3, X2, X2
	CMPQ         BX, $4
	JLT          few
	VMOVUPD      X0, (DI)
	VMOVUPD      X2, 16(DI)
	ADDQ         $32, DI
	ADDQ         $96, DX
	SUBQ         $4, BX
	JNZ          columns
	JMP          done

few:
	VMOVSD  X0, (DI)
	CMPQ    BX, $2
	JLT     done
	VMOVUPD X0, (DI)
	JEQ     done
	VMOVSD  X2, 16(DI)

done:
	VZEROUPPER
	RET

// Y4 is the weight of the column at R9.
#define TERM(at, SUM) \
	VMULPD at(R9)(AX*8), Y4, Y5 \
	VADDPD Y5, SUM, SUM

#define NEXT_COLUMN(end) \
	CMPQ         R10, BX         \
	JGE          end             \
	LEAQ         (R10)(R10*2), R9 \
	MOVQ         (DX)(R9*8), R9  \
	VBROADCASTSD (SI)(R10*8), Y4 \
	INCQ         R10

// func weightedSum(dst []float64, columns [][]float64, weights []float64)
TEXT ·weightedSum(SB), NOSPLIT, $0-72
	MOVQ  dst_base+0(FP), DI
	MOVQ  dst_len+8(FP), CX
	MOVQ  columns_base+24(FP), DX
	MOVQ  columns_len+32(FP), BX
	MOVQ  weights_base+48(FP), SI
	XORQ  AX, AX
	TESTQ CX, CX
	JZ    done

rows:
	XORQ   R10, R10
	VXORPD Y0, Y0, Y0
	LEAQ   16(AX), R8
	CMPQ   R8, CX
	JGT    four
	VXORPD Y1, Y1, Y1
	VXORPD Y2, Y2, Y2
	VXORPD Y3, Y3, Y3

sixteen:
	NEXT_COLUMN(storeSixteen)
	TERM(0, Y0)
	TERM(32, Y1)
	TERM(64, Y2)
	TERM(96, Y3)
	JMP sixteen

storeSixteen:
	VMOVUPD Y1, 32(DI)(AX*8)
	VMOVUPD Y2, 64(DI)(AX*8)
	VMOVUPD Y3, 96(DI)(AX*8)
	JMP     store

four:
	LEAQ 4(AX), R8
	NEXT_COLUMN(store)
	TERM(0, Y0)
	JMP  four

store:
	VMOVUPD Y0, (DI)(AX*8)
	MOVQ    R8, AX
	CMPQ    AX, CX
	JLT     rows
	VZEROUPPER

done:
	RET

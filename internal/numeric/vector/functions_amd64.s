//go:build !purego

#include "textflag.h"

// Each kernel takes the steps of its Go function in functions.go, on four rows.
// DX points at its table of constants, Y0 is the argument and Y4 the result.

#define AT(i) (32*i)(DX)

#define AT_MOST $2
#define AT_LEAST $13

#define HORNER(i, X, SUM) \
	VMULPD X, SUM, SUM \
	VADDPD AT(i), SUM, SUM

// Stops unless the mask in Y1 is set in all four rows.
#define REQUIRE \
	VMOVMSKPD Y1, BX  \
	CMPL      BX, $15 \
	JNE       done

// Checks the size of Y0. Then Y1 is the rounded multiple, and Y2 is k.
#define ROUND \
	VANDPD AT(0), Y0, Y1          \
	VCMPPD AT_MOST, AT(1), Y1, Y1 \
	REQUIRE                       \
	VMULPD AT(2), Y0, Y1          \
	VADDPD AT(3), Y1, Y1          \
	VSUBPD AT(3), Y1, Y2

// Takes k times a constant from Y0.
#define REDUCE(i) \
	VMULPD AT(i), Y2, Y3 \
	VSUBPD Y3, Y0, Y0

// func expRows(dst, a []float64, table *[4]float64) int
TEXT ·expRows(SB), NOSPLIT, $0-64
	MOVQ dst_base+0(FP), DI
	MOVQ dst_len+8(FP), CX
	MOVQ a_base+24(FP), SI
	MOVQ table+48(FP), DX
	XORQ AX, AX

four:
	VMOVUPD (SI)(AX*8), Y0
	ROUND
	REDUCE(4)
	REDUCE(5)
	VMOVUPD AT(7), Y4
	HORNER(8, Y0, Y4)
	HORNER(9, Y0, Y4)
	HORNER(10, Y0, Y4)
	HORNER(11, Y0, Y4)
	HORNER(12, Y0, Y4)
	HORNER(13, Y0, Y4)
	HORNER(14, Y0, Y4)
	HORNER(15, Y0, Y4)
	HORNER(16, Y0, Y4)
	HORNER(17, Y0, Y4)
	HORNER(18, Y0, Y4)
	VMULPD Y0, Y0, Y3
	VMULPD Y3, Y4, Y4
	VADDPD Y0, Y4, Y4
	VADDPD AT(6), Y4, Y4
	VPSLLQ $52, Y1, Y1
	VPADDQ Y1, Y4, Y4
	VMOVUPD Y4, (DI)(AX*8)
	ADDQ $4, AX
	CMPQ AX, CX
	JLT four

done:
	VZEROUPPER
	MOVQ AX, ret+56(FP)
	RET

// func logRows(dst, a []float64, table *[4]float64) int
TEXT ·logRows(SB), NOSPLIT, $0-64
	MOVQ dst_base+0(FP), DI
	MOVQ dst_len+8(FP), CX
	MOVQ a_base+24(FP), SI
	MOVQ table+48(FP), DX
	XORQ AX, AX

four:
	VMOVUPD (SI)(AX*8), Y0
	VCMPPD AT_LEAST, AT(0), Y0, Y1
	VCMPPD AT_MOST, AT(1), Y0, Y2
	VANDPD Y2, Y1, Y1
	REQUIRE
	VPADDQ AT(2), Y0, Y0
	VPSRLQ $52, Y0, Y2
	VPOR AT(3), Y2, Y2
	VSUBPD AT(4), Y2, Y2 // k
	VPAND AT(5), Y0, Y0
	VPADDQ AT(6), Y0, Y0
	VSUBPD AT(7), Y0, Y0 // f
	VADDPD AT(8), Y0, Y1
	VDIVPD Y1, Y0, Y1 // s
	VMULPD Y1, Y1, Y3 // z
	VMOVUPD AT(11), Y4
	HORNER(12, Y3, Y4)
	HORNER(13, Y3, Y4)
	HORNER(14, Y3, Y4)
	HORNER(15, Y3, Y4)
	HORNER(16, Y3, Y4)
	HORNER(17, Y3, Y4)
	HORNER(18, Y3, Y4)
	HORNER(19, Y3, Y4)
	HORNER(20, Y3, Y4)
	VMULPD Y3, Y4, Y4
	VSUBPD Y4, Y0, Y4
	VMULPD Y1, Y4, Y4
	VSUBPD Y4, Y0, Y4
	VMULPD AT(9), Y2, Y3
	VADDPD Y3, Y4, Y4
	VMULPD AT(10), Y2, Y3
	VADDPD Y3, Y4, Y4
	VMOVUPD Y4, (DI)(AX*8)
	ADDQ $4, AX
	CMPQ AX, CX
	JLT four

done:
	VZEROUPPER
	MOVQ AX, ret+56(FP)
	RET

// func sineRows(dst, a []float64, table *[4]float64) int
TEXT ·sineRows(SB), NOSPLIT, $0-64
	MOVQ dst_base+0(FP), DI
	MOVQ dst_len+8(FP), CX
	MOVQ a_base+24(FP), SI
	MOVQ table+48(FP), DX
	XORQ AX, AX

four:
	VMOVUPD (SI)(AX*8), Y0
	ROUND
	REDUCE(4)
	REDUCE(5)
	REDUCE(6)
	VMULPD Y0, Y0, Y3 // z
	VMOVUPD AT(9), Y4
	HORNER(10, Y3, Y4)
	HORNER(11, Y3, Y4)
	HORNER(12, Y3, Y4)
	HORNER(13, Y3, Y4)
	HORNER(14, Y3, Y4)
	HORNER(15, Y3, Y4)
	HORNER(16, Y3, Y4)
	VMULPD Y3, Y4, Y4
	VMULPD Y0, Y4, Y4
	VADDPD Y0, Y4, Y4 // the sine of r
	VMOVUPD AT(17), Y5
	HORNER(18, Y3, Y5)
	HORNER(19, Y3, Y5)
	HORNER(20, Y3, Y5)
	HORNER(21, Y3, Y5)
	HORNER(22, Y3, Y5)
	HORNER(23, Y3, Y5)
	HORNER(24, Y3, Y5)
	VMULPD Y3, Y5, Y5
	VADDPD AT(7), Y5, Y5 // its cosine
	VPADDQ AT(8), Y1, Y1 // the quadrant
	VPSLLQ $63, Y1, Y2
	VBLENDVPD Y2, Y5, Y4, Y4
	VPSRLQ $1, Y1, Y1
	VPSLLQ $63, Y1, Y1
	VXORPD Y1, Y4, Y4
	VMOVUPD Y4, (DI)(AX*8)
	ADDQ $4, AX
	CMPQ AX, CX
	JLT four

done:
	VZEROUPPER
	MOVQ AX, ret+56(FP)
	RET

//go:build !purego

#include "go_asm.h"
#include "textflag.h"

// In every kernel DI is the first column, CX the number of rows and AX the next row.
// Y0 holds the partial sums, and Y10-Y15 the constants of LOG and BOUND.

DATA magnitude<>(SB)/8, $0x7fffffffffffffff
GLOBL magnitude<>(SB), RODATA|NOPTR, $8
DATA fraction<>(SB)/8, $0x000fffffffffffff
GLOBL fraction<>(SB), RODATA|NOPTR, $8
DATA one<>(SB)/8, $1.0
GLOBL one<>(SB), RODATA|NOPTR, $8
DATA farOff<>(SB)/8, $0x43f0000000000000
GLOBL farOff<>(SB), RODATA|NOPTR, $8

// An integer below 2^52 becomes a float as the fraction of 2^52.
DATA two52<>(SB)/8, $0x4330000000000000
GLOBL two52<>(SB), RODATA|NOPTR, $8
DATA two52And1023<>(SB)/8, $0x43300000000003ff
GLOBL two52And1023<>(SB), RODATA|NOPTR, $8

// The high half of an integer, with its sign turned over, becomes the fraction of 2^84.
DATA two84And63<>(SB)/8, $0x4530000080000000
GLOBL two84And63<>(SB), RODATA|NOPTR, $8
DATA two84And63And52<>(SB)/8, $0x4530000080100000
GLOBL two84And63And52<>(SB), RODATA|NOPTR, $8

#define ROW(base) (base)(AX*8)

#define BEGIN \
	XORL         AX, AX              \
	VXORPD       Y0, Y0, Y0          \
	VBROADCASTSD magnitude<>(SB), Y15 \
	VBROADCASTSD farOff<>(SB), Y14

#define BEGIN_LOGS \
	BEGIN                            \
	VBROADCASTSD one<>(SB), Y13      \
	VBROADCASTSD fraction<>(SB), Y12 \
	VBROADCASTSD two52<>(SB), Y11    \
	VBROADCASTSD two52And1023<>(SB), Y10

#define AGAIN \
	ADDQ $4, AX \
	CMPQ AX, CX \
	JLT  rows

#define KEEP(Y) \
	VMOVUPD Y, ROW(DI) \
	VADDPD  Y, Y0, Y0

#define TOTAL(Y, X) \
	VEXTRACTF128 $1, Y, X8 \
	VADDPD       X8, X, X  \
	VHADDPD      X, X, X

// BOUND is Bounded. It changes Y8.
#define BOUND(Y) \
	VANDPD    Y15, Y, Y8     \
	VCMPPD    $1, Y14, Y8, Y8 \
	VBLENDVPD Y8, Y, Y14, Y

// LOG is logOfSize: the exponent of 1 + |Y|, plus its fraction. It changes Y8.
#define LOG(Y) \
	VANDPD Y15, Y, Y   \
	VMINPD Y14, Y, Y   \
	VADDPD Y13, Y, Y   \
	VPSRLQ $52, Y, Y8  \
	VPOR   Y11, Y8, Y8 \
	VSUBPD Y10, Y8, Y8 \
	VANDPD Y12, Y, Y   \
	VORPD  Y13, Y, Y   \
	VSUBPD Y13, Y, Y   \
	VADDPD Y8, Y, Y

// func compare(values []float64, misses []uint64, got, want []int64)
TEXT ·compare(SB), NOSPLIT, $0-96
	MOVQ         values_base+0(FP), DI
	MOVQ         values_len+8(FP), CX
	MOVQ         misses_base+24(FP), BX
	MOVQ         got_base+48(FP), SI
	MOVQ         want_base+72(FP), DX
	XORL         AX, AX
	VBROADCASTSD two52<>(SB), Y11
	VBROADCASTSD two84And63<>(SB), Y12
	VBROADCASTSD two84And63And52<>(SB), Y13
	VPCMPEQQ     Y14, Y14, Y14

rows:
	VMOVDQU  ROW(SI), Y1
	VPCMPEQQ ROW(DX), Y1, Y2
	VPXOR    Y14, Y2, Y2
	VMOVDQU  Y2, ROW(BX)
	VPBLENDD $0x55, Y1, Y11, Y2
	VPSRLQ   $32, Y1, Y1
	VPXOR    Y12, Y1, Y1
	VSUBPD   Y13, Y1, Y1
	VADDPD   Y2, Y1, Y1
	VMOVUPD  Y1, ROW(DI)
	AGAIN
	VZEROUPPER
	RET

// func logDistances(errors, got, want []float64, misses []uint64) float64
TEXT ·logDistances(SB), NOSPLIT, $0-104
	MOVQ errors_base+0(FP), DI
	MOVQ errors_len+8(FP), CX
	MOVQ got_base+24(FP), SI
	MOVQ want_base+48(FP), DX
	MOVQ misses_base+72(FP), BX
	BEGIN_LOGS

rows:
	VMOVUPD ROW(SI), Y1
	VSUBPD  ROW(DX), Y1, Y1
	LOG(Y1)
	VADDPD  Y13, Y1, Y1
	VANDPD  ROW(BX), Y1, Y1
	KEEP(Y1)
	AGAIN
	TOTAL(Y0, X0)
	VZEROUPPER
	MOVSD   X0, ret+96(FP)
	RET

// func logRatios(ratios, got, wantedLogs []float64) float64
TEXT ·logRatios(SB), NOSPLIT, $0-80
	MOVQ ratios_base+0(FP), DI
	MOVQ ratios_len+8(FP), CX
	MOVQ got_base+24(FP), SI
	MOVQ wantedLogs_base+48(FP), DX
	BEGIN_LOGS

rows:
	VMOVUPD ROW(SI), Y1
	BOUND(Y1)
	VANDNPD Y1, Y15, Y2
	LOG(Y1)
	VORPD   Y2, Y1, Y1
	VSUBPD  ROW(DX), Y1, Y1
	KEEP(Y1)
	AGAIN
	TOTAL(Y0, X0)
	VZEROUPPER
	MOVSD   X0, ret+72(FP)
	RET

// func spread(x []float64, counted, misses []uint64, mean, share, price float64) float64
TEXT ·spread(SB), NOSPLIT, $0-104
	MOVQ         x_base+0(FP), DI
	MOVQ         x_len+8(FP), CX
	MOVQ         counted_base+24(FP), SI
	MOVQ         misses_base+48(FP), BX
	VBROADCASTSD mean+72(FP), Y4
	VBROADCASTSD share+80(FP), Y5
	VBROADCASTSD price+88(FP), Y6
	BEGIN

rows:
	VMOVUPD ROW(DI), Y1
	VSUBPD  Y4, Y1, Y2
	VANDPD  Y15, Y2, Y2
	VANDPD  Y15, Y1, Y1
	VMULPD  Y5, Y1, Y1
	VADDPD  Y2, Y1, Y1
	VANDPD  ROW(SI), Y1, Y1
	VANDPD  ROW(BX), Y6, Y2
	VADDPD  Y2, Y1, Y1
	KEEP(Y1)
	AGAIN
	TOTAL(Y0, X0)
	VZEROUPPER
	MOVSD   X0, ret+96(FP)
	RET

// func bound(x, got []float64) float64
TEXT ·bound(SB), NOSPLIT, $0-56
	MOVQ x_base+0(FP), DI
	MOVQ x_len+8(FP), CX
	MOVQ got_base+24(FP), SI
	BEGIN

rows:
	VMOVUPD ROW(SI), Y1
	BOUND(Y1)
	KEEP(Y1)
	AGAIN
	TOTAL(Y0, X0)
	VZEROUPPER
	MOVSD   X0, ret+48(FP)
	RET

// func moments(x, y, z []float64, counted []uint64, mean float64) (xx, xy, xz float64)
TEXT ·moments(SB), NOSPLIT, $0-128
	MOVQ         x_base+0(FP), DI
	MOVQ         x_len+8(FP), CX
	MOVQ         y_base+24(FP), SI
	MOVQ         z_base+48(FP), DX
	MOVQ         counted_base+72(FP), BX
	VBROADCASTSD mean+96(FP), Y7
	XORL         AX, AX
	VXORPD       Y0, Y0, Y0
	VXORPD       Y1, Y1, Y1
	VXORPD       Y2, Y2, Y2

rows:
	VMOVUPD ROW(DI), Y3
	VSUBPD  Y7, Y3, Y3
	VANDPD  ROW(BX), Y3, Y3
	VMULPD  Y3, Y3, Y4
	VMULPD  ROW(SI), Y3, Y5
	VMULPD  ROW(DX), Y3, Y6
	VADDPD  Y4, Y0, Y0
	VADDPD  Y5, Y1, Y1
	VADDPD  Y6, Y2, Y2
	AGAIN
	TOTAL(Y0, X0)
	TOTAL(Y1, X1)
	TOTAL(Y2, X2)
	VZEROUPPER
	MOVSD   X0, xx+104(FP)
	MOVSD   X1, xy+112(FP)
	MOVSD   X2, xz+120(FP)
	RET

// func residuals(errors, x, y, z []float64, counted []uint64, line *Line, share float64) float64
TEXT ·residuals(SB), NOSPLIT, $0-144
	MOVQ         errors_base+0(FP), DI
	MOVQ         errors_len+8(FP), CX
	MOVQ         x_base+24(FP), SI
	MOVQ         y_base+48(FP), DX
	MOVQ         z_base+72(FP), R8
	MOVQ         counted_base+96(FP), BX
	MOVQ         line+120(FP), R9
	VBROADCASTSD Line_Mean(R9), Y4
	VBROADCASTSD Line_Slope(R9), Y5
	VBROADCASTSD Line_OtherSlope(R9), Y6
	VBROADCASTSD share+128(FP), Y7
	BEGIN_LOGS

rows:
	VMOVUPD ROW(SI), Y2
	VSUBPD  Y4, Y2, Y2
	VMULPD  Y5, Y2, Y2
	VMULPD  ROW(R8), Y6, Y3
	VMOVUPD ROW(DX), Y1
	VSUBPD  Y2, Y1, Y1
	VSUBPD  Y3, Y1, Y1
	LOG(Y1)
	VADDPD  Y1, Y1, Y1
	VANDPD  ROW(BX), Y1, Y1
	VMULPD  ROW(DI), Y7, Y2
	VADDPD  Y2, Y1, Y1
	KEEP(Y1)
	AGAIN
	TOTAL(Y0, X0)
	VZEROUPPER
	MOVSD   X0, ret+136(FP)
	RET

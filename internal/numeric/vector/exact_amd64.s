//go:build !purego

#include "textflag.h"

// func mulAdd(dst, a, b, c []float64)
TEXT ·mulAdd(SB), NOSPLIT, $0-96
	MOVQ  dst_base+0(FP), DI
	MOVQ  dst_len+8(FP), CX
	MOVQ  a_base+24(FP), SI
	MOVQ  b_base+48(FP), DX
	MOVQ  c_base+72(FP), BX
	XORQ  AX, AX
	TESTQ CX, CX
	JZ    done

four:
	VMOVUPD     (SI)(AX*8), Y0
	VMOVUPD     (BX)(AX*8), Y1
	VFMADD231PD (DX)(AX*8), Y0, Y1
	VMOVUPD     Y1, (DI)(AX*8)
	ADDQ        $4, AX
	CMPQ        AX, CX
	JLT         four
	VZEROUPPER

done:
	RET

// func exactSum(hi, lo, a, b []float64)
TEXT ·exactSum(SB), NOSPLIT, $0-96
	MOVQ  hi_base+0(FP), DI
	MOVQ  hi_len+8(FP), CX
	MOVQ  lo_base+24(FP), BX
	MOVQ  a_base+48(FP), SI
	MOVQ  b_base+72(FP), DX
	XORQ  AX, AX
	TESTQ CX, CX
	JZ    done

four:
	VMOVUPD (SI)(AX*8), Y0
	VMOVUPD (DX)(AX*8), Y1
	VADDPD  Y1, Y0, Y2 // the sum
	VSUBPD  Y0, Y2, Y3 // the part
	VSUBPD  Y3, Y2, Y4
	VSUBPD  Y4, Y0, Y0
	VSUBPD  Y3, Y1, Y1
	VADDPD  Y1, Y0, Y0
	VMOVUPD Y2, (DI)(AX*8)
	VMOVUPD Y0, (BX)(AX*8)
	ADDQ    $4, AX
	CMPQ    AX, CX
	JLT     four
	VZEROUPPER

done:
	RET

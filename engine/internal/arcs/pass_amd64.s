#include "textflag.h"

// func passInAVX2(ring []world.Strip, base int, hops []hop) int
TEXT ·passInAVX2(SB), NOSPLIT, $0-64
	MOVQ ring_base+0(FP), SI
	MOVQ ring_len+8(FP), R8
	MOVQ base+24(FP), R9
	MOVQ hops_base+32(FP), BX
	MOVQ hops_len+40(FP), R10
	XORQ CX, CX
	JMP  test

next:
	MOVLQSX (BX)(CX*8), AX  // from
	MOVLQSX 4(BX)(CX*8), DX // to
	ADDQ    R9, DX
	ADDQ    R9, AX
	LEAQ    (AX)(R8*1), DI
	CMOVQMI DI, AX          // round the ring
	CMPQ    AX, R8
	JAE     done
	CMPQ    DX, R8
	JAE     done
	SHLQ    $5, AX          // a strip has 32 bytes
	SHLQ    $5, DX
	VMOVDQU (SI)(AX*1), Y0
	VPOR    (SI)(DX*1), Y0, Y0
	VMOVDQU Y0, (SI)(DX*1)
	INCQ    CX

test:
	CMPQ CX, R10
	JLT  next

done:
	VZEROUPPER
	MOVQ CX, ret+56(FP)
	RET

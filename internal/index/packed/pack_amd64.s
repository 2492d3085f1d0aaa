//go:build !purego

#include "textflag.h"

// The base that has each low nibble: A 1, C 3, T 4, U 5, G 7. Other entries equal no byte of that nibble.
DATA baseOfNibble<>+0(SB)/8, $0x47ff555443ff41ff
DATA baseOfNibble<>+8(SB)/8, $0x00ffffffffffffff
GLOBL baseOfNibble<>(SB), RODATA|NOPTR, $16

#define BROADCAST(value, x, y) MOVL $value, DX; VMOVD DX, x; VPBROADCASTD x, y

// func packBlocksAVX2(dst, letters []byte, caseMask byte) int
TEXT ·packBlocksAVX2(SB), NOSPLIT, $0-64
	MOVQ           dst_base+0(FP), DI
	MOVQ           letters_base+24(FP), SI
	MOVQ           letters_len+32(FP), CX
	ANDQ           $-32, CX
	XORQ           AX, AX
	MOVBLZX        caseMask+48(FP), DX
	VMOVD          DX, X1
	VPBROADCASTB   X1, Y1
	VBROADCASTI128 baseOfNibble<>(SB), Y2
	BROADCAST(0x03030303, X3, Y3)
	BROADCAST(0x04010401, X4, Y4)          // weights that join two codes
	BROADCAST(0x00100001, X5, Y5)          // weights that join two pairs
	BROADCAST(0x0c080400, X6, Y6)          // the low byte of each four

loop:
	CMPQ      AX, CX
	JAE       done
	VPAND     (SI)(AX*1), Y1, Y0
	VPSHUFB   Y0, Y2, Y7
	VPCMPEQB  Y0, Y7, Y7
	VPMOVMSKB Y7, DX
	INCL      DX
	JNZ       done

	VPSRLW       $1, Y0, Y0
	VPAND        Y3, Y0, Y0
	VPMADDUBSW   Y4, Y0, Y0
	VPMADDWD     Y5, Y0, Y0
	VPSHUFB      Y6, Y0, Y0
	VEXTRACTI128 $1, Y0, X7
	VPUNPCKLDQ   X7, X0, X0
	VMOVQ        X0, (DI)
	ADDQ         $8, DI
	ADDQ         $32, AX
	JMP          loop

done:
	VZEROUPPER
	MOVQ AX, ret+56(FP)
	RET

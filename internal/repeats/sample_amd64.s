//go:build !purego

#include "textflag.h"

// BASES is Text.Bases. It overwrites the position.
#define BASES(text, pos, word) \
	MOVQ  pos, word;            \
	SHRQ  $2, word;             \
	ADDL  pos, pos;             \
	ANDL  $6, pos;              \
	SHRXQ pos, (text)(word*1), word

// NEXT writes the offset of the lowest bit of AX, and clears that.
#define NEXT(slot) \
	TZCNTQ AX, BX;   \
	ADDL   R9, BX;   \
	MOVW   BX, slot(R13); \
	BLSRQ  AX, AX

// func chooseBMI(offsets *uint16, text *byte, at, positions int, unlessWide uint64) int
TEXT ·chooseBMI(SB), NOSPLIT, $0-48
	MOVQ offsets+0(FP), DI
	MOVQ text+8(FP), SI
	MOVQ at+16(FP), R8
	MOVQ positions+24(FP), R10
	MOVQ unlessWide+32(FP), R12
	MOVQ $0x155555555555, R11 // a bit for each of a word's 23 positions
	ADDQ R10, R10
	XORL R9, R9               // twice the offset of the word

word:
	MOVQ  R8, CX
	BASES(SI, CX, DX)
	RORXQ $1, DX, AX
	XORQ  AX, DX       // set for a pyrimidine
	RORXQ $4, DX, AX
	RORXQ $6, DX, BX
	ANDNQ BX, AX, AX
	RORXQ $2, DX, BX
	RORXQ $8, DX, CX
	XORQ  CX, BX
	ANDNQ AX, BX, AX
	RORXQ $10, DX, BX
	ANDNQ DX, BX, BX
	ORQ   R12, BX
	ANDQ  BX, AX
	ANDQ  R11, AX
	CMPQ  R10, $46
	JGE   whole
	BZHIQ R10, AX, AX

whole:
	POPCNTQ AX, CX
	MOVQ    DI, R13
	LEAQ    (DI)(CX*2), DI

five:
	NEXT(0)
	NEXT(2)
	NEXT(4)
	NEXT(6)
	NEXT(8)
	LEAQ 10(R13), R13
	JNZ  five

	ADDQ $23, R8
	ADDL $46, R9
	SUBQ $46, R10
	JGT  word
	SUBQ offsets+0(FP), DI
	SHRQ $1, DI
	MOVQ DI, ret+40(FP)
	RET

// func hashBMI(seeds *seed, offsets []uint16, forward, reverse *byte, from, mirror, k int)
TEXT ·hashBMI(SB), NOSPLIT, $0-72
	MOVQ  seeds+0(FP), DI
	MOVQ  offsets_base+8(FP), SI
	MOVQ  offsets_len+16(FP), R13
	MOVQ  forward+32(FP), R8
	MOVQ  reverse+40(FP), R9
	MOVQ  k+64(FP), AX
	LEAQ  -4(AX), R10              // the bit of the base that gives the strand
	ADDQ  AX, AX
	MOVQ  $64, CX
	SUBQ  AX, CX
	MOVQ  $0x9e3779b97f4a7c15, R11
	SHLXQ CX, R11, R11             // multiplying by this also shifts the seed to the top
	TESTQ R13, R13
	JZ    done

seed:
	MOVWLZX (SI), R12
	SHRL    $1, R12
	ADDQ    from+48(FP), R12
	MOVQ    R12, CX
	BASES(R8, CX, AX)
	MOVQ    mirror+56(FP), CX
	SUBQ    R12, CX
	BASES(R9, CX, BX)
	RORXQ   $1, AX, DX
	XORQ    AX, DX
	SHRXQ   R10, DX, DX
	ANDL    $1, DX
	CMOVQNE BX, AX
	IMULQ   R11, AX
	LEAQ    (DX)(R12*2), DX
	MOVQ    AX, (DI)
	MOVQ    DX, 8(DI)
	ADDQ    $2, SI
	ADDQ    $16, DI
	DECQ    R13
	JNZ     seed

done:
	RET

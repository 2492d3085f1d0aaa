//go:build !purego

#include "textflag.h"

#define REPEAT(value, x, y) MOVQ value, AX; VMOVQ AX, x; VPBROADCASTQ x, y

// SHARED brings four words from one load. They start at the positions in "at", of which "lowest" is the first.
#define SHARED(text, lowest, at, words) \
	ANDQ         $-4, lowest;     \
	VMOVQ        lowest, X4;      \
	VPBROADCASTQ X4, Y4;          \
	SHRQ         $2, lowest;      \
	VPBROADCASTQ (text)(lowest*1), words; \
	VPSUBQ       Y4, at, at

// APART loads each word by itself.
#define APART(text, at, words) \
	VPSRLQ     $2, at, Y4;           \
	VPCMPEQQ   Y5, Y5, Y5;           \
	VPXOR      words, words, words;  \
	VPGATHERQQ Y5, (text)(Y4*1), words; \
	VPAND      Y11, at, at

// func fillShortAVX2(hashes *hash, positions []uint32, forward, reverse *byte, mirror int, mask uint64, spare int)
TEXT ·fillShortAVX2(SB), NOSPLIT, $0-72
	MOVQ hashes+0(FP), DI
	MOVQ positions_base+8(FP), SI
	MOVQ positions_len+16(FP), CX
	MOVQ forward+32(FP), R8
	MOVQ reverse+40(FP), R9
	MOVQ mirror+48(FP), R10
	MOVQ spare+64(FP), R11
	REPEAT(R10, X15, Y15)
	REPEAT(mask+56(FP), X14, Y14)
	REPEAT($0x9e3779b97f4a7c15, X13, Y13)
	VPSRLQ $32, Y13, Y12
	REPEAT($3, X11, Y11)

loop:
	VPMOVZXDQ (SI), Y0
	VPSUBQ    Y0, Y15, Y1
	MOVL      (SI), AX
	MOVL      12(SI), DX
	MOVQ      R10, BX
	SUBQ      DX, BX
	SUBQ      AX, DX
	CMPQ      DX, R11
	JHI       apart
	SHARED(R8, AX, Y0, Y2)
	SHARED(R9, BX, Y1, Y3)

hash:
	VPADDQ  Y0, Y0, Y0
	VPADDQ  Y1, Y1, Y1
	VPSRLVQ Y0, Y2, Y2
	VPSRLVQ Y1, Y3, Y3
	VPAND   Y14, Y2, Y2
	VPAND   Y14, Y3, Y3

	// The lower strand, and the two flags.
	VPCMPGTQ  Y3, Y2, Y4
	VPCMPEQQ  Y3, Y2, Y5
	VPBLENDVB Y4, Y3, Y2, Y2
	VPSRLQ    $63, Y4, Y4
	VPSRLQ    $63, Y5, Y5
	VPADDQ    Y5, Y5, Y5
	VPOR      Y5, Y4, Y4

	// The product with the multiplier, from three of 32 bits.
	VPSRLQ   $32, Y2, Y3
	VPMULUDQ Y13, Y3, Y3
	VPMULUDQ Y12, Y2, Y5
	VPMULUDQ Y13, Y2, Y2
	VPADDQ   Y5, Y3, Y3
	VPSLLQ   $32, Y3, Y3
	VPADDQ   Y3, Y2, Y2
	VPANDN   Y2, Y11, Y2
	VPOR     Y4, Y2, Y2
	VMOVDQU  Y2, (DI)

	ADDQ $16, SI
	ADDQ $32, DI
	SUBQ $4, CX
	JGT  loop
	VZEROUPPER
	RET

apart:
	APART(R8, Y0, Y2)
	APART(R9, Y1, Y3)
	JMP hash

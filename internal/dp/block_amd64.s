//go:build !purego

#include "go_asm.h"
#include "textflag.h"

// func scoreBasesAVX2(b *block, bases *[16]int8, ref, query *byte)
TEXT ·scoreBasesAVX2(SB), NOSPLIT, $0-32
	MOVQ           b+0(FP), DI
	MOVQ           bases+8(FP), AX
	MOVQ           ref+16(FP), SI
	MOVQ           query+24(FP), DX
	MOVQ           (block_rows+8)(DI), CX
	ADDQ           $block_scores, DI
	VBROADCASTI128 (AX), Y3
	VMOVDQU        (DX), Y1

loop:
	// Four times the code. An unknown one saturates and keeps its top bit, for which the shuffle gives 0.
	VMOVDQU  (SI), Y0
	VPADDUSB Y0, Y0, Y0
	VPADDUSB Y0, Y0, Y0
	VPOR     Y0, Y1, Y2
	VPSHUFB  Y2, Y3, Y2
	VMOVDQU  Y2, (DI)
	DECQ     DX
	VMOVDQU  (DX), Y1
	VPOR     Y0, Y1, Y2
	VPSHUFB  Y2, Y3, Y2
	VMOVDQU  Y2, 32(DI)
	INCQ     SI
	ADDQ     $64, DI
	SUBQ     $2, CX
	JGT      loop
	VZEROUPPER
	RET

// Each row is two registers, for its even and its odd lanes:
// Y0 and Y1 hold the last odd row, Y2 and Y3 the last even one,
// Y4 and Y5 the paths in a deletion, and Y6 and Y7 those in an insertion.

// PAIR takes the step along the diagonal.
#define PAIR(at, even, odd) \
	VMOVDQU at(SI), Y9;      \
	VPSLLW  $8, Y9, Y8;      \
	VPSRAW  $8, Y8, Y8;      \
	VPSRAW  $8, Y9, Y9;      \
	VPADDW  Y13, Y8, Y8;     \
	VPADDW  Y13, Y9, Y9;     \
	VPADDW  Y8, even, even;  \
	VPADDW  Y9, odd, odd

// KEEP stores a row, and raises the best scores in Y12 with it.
#define KEEP(at, even, odd) \
	VMOVDQU even, at(DI);     \
	VMOVDQU odd, (at+32)(DI); \
	VPMAXSW even, odd, Y8;    \
	VPADDW  Y14, Y12, Y12;    \
	VPMAXSW Y8, Y12, Y12

// func fillAVX2(b *block)
TEXT ·fillAVX2(SB), NOSPLIT, $0-8
	MOVQ         b+0(FP), BX
	MOVQ         block_rows(BX), DI
	MOVQ         (block_rows+8)(BX), CX
	LEAQ         block_scores(BX), SI
	MOVQ         block_shift(BX), AX
	LEAQ         block_edge(BX)(AX*2), AX
	VMOVDQU      32(AX), Y0
	VMOVDQU      96(AX), Y1
	VMOVDQU      160(AX), Y2
	VMOVDQU      224(AX), Y3
	VMOVDQU      288(AX), Y4
	VMOVDQU      352(AX), Y5
	VMOVDQU      416(AX), Y6
	VMOVDQU      480(AX), Y7
	VPBROADCASTW block_open(BX), Y15
	VPBROADCASTW block_extend(BX), Y14
	VPADDW       Y14, Y14, Y13
	VPXOR        Y12, Y12, Y12

loop:
	// An odd row: insertions come from the lane above.
	PAIR(0, Y0, Y1)
	VPSUBW     Y15, Y2, Y8
	VPSUBW     Y15, Y3, Y9
	VPMAXSW    Y8, Y6, Y10
	VPMAXSW    Y9, Y7, Y6
	VPERM2I128 $0x81, Y10, Y10, Y11
	VPALIGNR   $2, Y10, Y11, Y7
	VPMAXSW    Y8, Y4, Y4
	VPMAXSW    Y9, Y5, Y5
	VPMAXSW    Y4, Y0, Y0
	VPMAXSW    Y5, Y1, Y1
	VPMAXSW    Y6, Y0, Y0
	VPMAXSW    Y7, Y1, Y1
	KEEP(0, Y0, Y1)

	// An even row: deletions come from the lane below.
	PAIR(32, Y2, Y3)
	VPSUBW     Y15, Y0, Y8
	VPSUBW     Y15, Y1, Y9
	VPMAXSW    Y9, Y5, Y10
	VPMAXSW    Y8, Y4, Y5
	VPERM2I128 $0x08, Y10, Y10, Y11
	VPALIGNR   $14, Y11, Y10, Y4
	VPMAXSW    Y8, Y6, Y6
	VPMAXSW    Y9, Y7, Y7
	VPMAXSW    Y6, Y2, Y2
	VPMAXSW    Y7, Y3, Y3
	VPMAXSW    Y4, Y2, Y2
	VPMAXSW    Y5, Y3, Y3
	KEEP(64, Y2, Y3)

	ADDQ $64, SI
	ADDQ $128, DI
	SUBQ $2, CX
	JGT  loop

	VMOVDQU Y12, block_top(BX)
	VPMAXSW Y0, Y1, Y9
	VPADDW  Y14, Y9, Y9
	VPMAXSW Y8, Y9, Y9
	VMOVDQU Y9, block_last(BX)
	LEAQ    block_edge(BX), AX
	VMOVDQU Y0, 32(AX)
	VMOVDQU Y1, 96(AX)
	VMOVDQU Y2, 160(AX)
	VMOVDQU Y3, 224(AX)
	VMOVDQU Y4, 288(AX)
	VMOVDQU Y5, 352(AX)
	VMOVDQU Y6, 416(AX)
	VMOVDQU Y7, 480(AX)
	VZEROUPPER
	RET

// func highestAVX2(scores *[16]int16) (score, at int)
TEXT ·highestAVX2(SB), NOSPLIT, $0-24
	MOVQ         scores+0(FP), AX
	VMOVDQU      (AX), Y0
	VEXTRACTI128 $1, Y0, X1
	VPMAXSW      X0, X1, X1

	// With all bits but the sign turned over, the highest is the lowest without a sign.
	VPCMPEQW     X2, X2, X2
	VPSRLW       $1, X2, X2
	VPXOR        X2, X1, X1
	VPHMINPOSUW  X1, X1
	VPXOR        X2, X1, X1
	VPBROADCASTW X1, Y2
	VPCMPEQW     Y2, Y0, Y0
	VPMOVMSKB    Y0, BX
	VMOVD        X1, AX
	VZEROUPPER
	BSFL         BX, BX
	SHRL         $1, BX
	MOVWQSX      AX, AX
	MOVQ         AX, score+8(FP)
	MOVQ         BX, at+16(FP)
	RET

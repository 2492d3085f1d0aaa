//go:build !purego

#include "go_asm.h"
#include "textflag.h"

// Eight columns at a time. Deletions depend on the column before, but with the
// cost of extension added back (the ramp) they are a running maximum, which takes three steps.

#define LANES(name, low, high) DATA name<>+0(SB)/4, $low; DATA name<>+4(SB)/4, $high; GLOBL name<>(SB), RODATA|NOPTR, $8
LANES(count, 0x03020100, 0x07060504)
LANES(back1, 0x02010000, 0x06050403)
LANES(back2, 0x01000000, 0x05040302)
LANES(back4, 0x00000000, 0x03020100)

// SPILL keeps eight bytes, widened, in the frame.
#define SPILL(name, offset) VPMOVZXBD name<>(SB), Y0; VMOVDQU Y0, offset(SP)
#define REPEAT(value, x, y) MOVL $value, DX; VMOVD DX, x; VPBROADCASTD x, y

// func fillAVX2(r *row) int32
TEXT ·fillAVX2(SB), NOSPLIT, $96-12
	MOVQ r+0(FP), R11
	MOVQ row_best(R11), DI
	MOVQ (row_best+8)(R11), CX
	MOVQ row_inserted(R11), SI
	MOVQ row_trace(R11), R8
	MOVQ row_ref(R11), R9
	MOVQ row_scores(R11), R10
	XORQ AX, AX
	SPILL(back2, 0)
	SPILL(back4, 32)

	VPMOVZXBD    back1<>(SB), Y15
	VPBROADCASTD row_open(R11), Y14
	VPBROADCASTD row_extend(R11), Y13
	VPMOVZXBD    count<>(SB), Y8
	VPMULLD      Y13, Y8, Y12           // the ramp
	VMOVD        CX, X0
	VPBROADCASTD X0, Y0
	VPSUBD       Y8, Y0, Y8             // above 0 in the columns that exist
	VPBROADCASTD row_diagonal(R11), Y11
	VPBROADCASTD row_left(R11), Y10
	VMOVDQA      Y10, Y7                // the top score
	VPSUBD       Y13, Y10, Y9           // the running maximum
	REPEAT(7, X6, Y6)
	REPEAT(8, X0, Y0)
	VMOVDQU      Y0, 64(SP)

loop:
	CMPQ AX, CX
	JGE  done

	// Scores: bit 6 tells letters from '*', and bit 4 the two halves of the letters.
	VMOVQ     (R9)(AX*1), X0
	VMOVDQU   64(R10), X1
	VMOVDQU   80(R10), X2
	VMOVDQU   32(R10), X3
	VPSHUFB   X0, X1, X1
	VPSHUFB   X0, X2, X2
	VPSHUFB   X0, X3, X3
	VPSLLW    $3, X0, X4
	VPBLENDVB X4, X2, X1, X1
	VPSLLW    $1, X0, X4
	VPBLENDVB X4, X1, X3, X1
	VPMOVSXBD X1, Y1

	VMOVDQU  (DI)(AX*4), Y0
	VPERMD   Y0, Y15, Y2
	VPBLENDD $1, Y11, Y2, Y2
	VPERMD   Y0, Y6, Y11
	VPADDD   Y2, Y1, Y1      // paired

	VPSUBD   Y14, Y0, Y0
	VMOVDQU  (SI)(AX*4), Y2
	VPSUBD   Y13, Y2, Y2
	VPCMPGTD Y0, Y2, Y3      // insertionGoesOn, as -1
	VPMAXSD  Y0, Y2, Y2
	VMOVDQU  Y2, (SI)(AX*4)
	VPCMPGTD Y1, Y2, Y4      // endsInserted
	VPMAXSD  Y2, Y1, Y1

	VPADDD   Y12, Y1, Y0
	VPERMD   Y0, Y15, Y2
	VPMAXSD  Y2, Y0, Y0
	VMOVDQU  0(SP), Y5
	VPERMD   Y0, Y5, Y2
	VPMAXSD  Y2, Y0, Y0
	VMOVDQU  32(SP), Y5
	VPERMD   Y0, Y5, Y2
	VPMAXSD  Y2, Y0, Y0
	VPERMD   Y0, Y15, Y2
	VPBLENDD $1, Y9, Y2, Y2
	VPMAXSD  Y9, Y2, Y2
	VPERMD   Y0, Y6, Y0
	VPMAXSD  Y0, Y9, Y9
	VPSUBD   Y12, Y2, Y2
	VPADDD   Y13, Y2, Y2
	VPSUBD   Y14, Y2, Y2     // deleted

	VPCMPGTD Y1, Y2, Y5      // endsDeleted
	VPMAXSD  Y2, Y1, Y1
	VMOVDQU  Y1, (DI)(AX*4)
	VPERMD   Y1, Y15, Y0
	VPBLENDD $1, Y10, Y0, Y0
	VPERMD   Y1, Y6, Y10
	VPSUBD   Y14, Y0, Y0
	VPCMPGTD Y0, Y2, Y0      // deletionGoesOn

	VPADDD       Y0, Y0, Y0
	VPADDD       Y3, Y0, Y0
	VPADDD       Y0, Y0, Y0
	VPADDD       Y5, Y0, Y0
	VPADDD       Y0, Y0, Y0
	VPADDD       Y4, Y0, Y0
	VEXTRACTI128 $1, Y0, X2
	VPACKSSDW    X2, X0, X0
	VPACKSSWB    X0, X0, X0
	VPABSB       X0, X0
	VMOVQ        X0, (R8)(AX*1)

	VPXOR     Y0, Y0, Y0
	VPCMPGTD  Y0, Y8, Y0
	VPMAXSD   Y7, Y1, Y1
	VPBLENDVB Y0, Y1, Y7, Y7
	VPSUBD    64(SP), Y8, Y8
	VPSLLD    $3, Y13, Y0
	VPADDD    Y0, Y12, Y12
	ADDQ      $8, AX
	JMP       loop

done:
	VEXTRACTI128 $1, Y7, X0
	VPMAXSD      X7, X0, X0
	VPSHUFD      $0x4e, X0, X1
	VPMAXSD      X1, X0, X0
	VPSHUFD      $0xb1, X0, X1
	VPMAXSD      X1, X0, X0
	VMOVD        X0, AX
	VZEROUPPER
	MOVL         AX, ret+8(FP)
	RET

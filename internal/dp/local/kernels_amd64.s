//go:build !purego

#include "go_asm.h"
#include "textflag.h"

DATA counting<>+0(SB)/8, $0x0706050403020100
GLOBL counting<>(SB), RODATA|NOPTR, $8

// A shuffle gives 0 where an index has its top bit. Adding the first byte sets it
// for the upper 16 codes, and adding the second for the lower 16.
DATA halves<>+0(SB)/2, $0xf070
GLOBL halves<>(SB), RODATA|NOPTR, $2

// func fillRowAVX2(r *row) int32
TEXT ·fillRowAVX2(SB), NOSPLIT, $0-12
	MOVQ         r+0(FP), AX
	MOVQ         row_best(AX), SI
	MOVQ         row_inserted(AX), DI
	MOVQ         row_ref(AX), BX
	MOVQ         row_ref+8(AX), CX
	MOVQ         row_trace(AX), R8
	MOVQ         row_scores(AX), R9
	VPBROADCASTD row_open(AX), Y15
	VPBROADCASTD row_extend(AX), Y14
	VPSLLD       $3, Y14, Y13                // what the ramp gains in a vector
	VPMOVZXBD    counting<>(SB), Y12
	VPMULLD      Y14, Y12, Y12               // ramp
	VPBROADCASTB halves<>+0(SB), X11
	VPBROADCASTB halves<>+1(SB), X10
	VPXOR        Y9, Y9, Y9                  // zero
	VPXOR        Y8, Y8, Y8                  // start, of the vectors before
	VPXOR        Y7, Y7, Y7                  // highest
	XORQ         DX, DX

cells:
	VMOVQ     (BX)(DX*1), X0
	VPADDB    X11, X0, X1
	VPADDB    X10, X0, X0
	VMOVDQU   (R9), X2
	VMOVDQU   16(R9), X3
	VPSHUFB   X1, X2, X1
	VPSHUFB   X0, X3, X0
	VPOR      X1, X0, X0
	VPMOVSXBD X0, Y0
	VPADDD    (SI)(DX*4), Y0, Y0             // pair

	VMOVDQU  4(SI)(DX*4), Y1
	VPSUBD   Y15, Y1, Y1                     // opened
	VMOVDQU  4(DI)(DX*4), Y2                 // extended
	VPCMPGTD Y1, Y2, Y3                      // extendsInsertion
	VPMAXSD  Y2, Y1, Y1
	VPSUBD   Y14, Y1, Y1                     // inserted
	VMOVDQU  Y1, (DI)(DX*4)
	VPMAXSD  Y0, Y1, Y2
	VPMAXSD  Y9, Y2, Y2                      // own

	// The running maximum: within each half, across the halves, and from the vectors before.
	VPADDD     Y12, Y2, Y6
	VPSLLDQ    $4, Y6, Y4
	VPMAXSD    Y6, Y4, Y4
	VPSLLDQ    $8, Y4, Y5
	VPMAXSD    Y5, Y4, Y4
	VPSHUFD    $0xff, Y4, Y5
	VPMAXSD    Y8, Y4, Y4
	VPMAXSD    Y5, Y8, Y8
	VPERM2I128 $1, Y5, Y5, Y5
	VPMAXSD    Y5, Y8, Y8
	VPBLENDD   $0x0f, Y9, Y5, Y5
	VPMAXSD    Y5, Y4, Y4                    // start
	VPCMPEQD   Y4, Y6, Y6                    // opensDeletion

	VPSUBD  Y12, Y4, Y4
	VPSUBD  Y15, Y4, Y4
	VPMAXSD Y4, Y2, Y2                       // best
	VMOVDQU Y2, (SI)(DX*4)
	VPMAXSD Y2, Y7, Y7
	VPADDD  Y13, Y12, Y12

	VPCMPEQD  Y2, Y0, Y0                     // paired
	VPCMPEQD  Y2, Y1, Y1                     // endsInsertion
	VPACKSSDW Y1, Y0, Y0
	VPACKSSDW Y6, Y3, Y3
	VPACKSSWB Y3, Y0, Y0
	VPMOVMSKB Y0, R10
	MOVL      R10, (R8)
	ADDQ      $4, R8
	ADDQ      $8, DX
	CMPQ      DX, CX
	JB        cells

	VEXTRACTI128 $1, Y7, X0
	VPMAXSD      X0, X7, X7
	VPSHUFD      $0x4e, X7, X0
	VPMAXSD      X0, X7, X7
	VPSHUFD      $0xb1, X7, X0
	VPMAXSD      X0, X7, X7
	VMOVD        X7, AX
	MOVL         AX, ret+8(FP)
	VZEROUPPER
	RET

// func fillColumnAVX2(c *column)
TEXT ·fillColumnAVX2(SB), NOSPLIT, $0-8
	MOVQ         c+0(FP), AX
	MOVQ         column_letters(AX), BX
	VPBROADCASTB halves<>+0(SB), Y0
	VPBROADCASTB halves<>+1(SB), Y1
	VPADDB       (BX), Y0, Y0
	VPADDB       (BX), Y1, Y1
	MOVQ         column_used(AX), SI
	MOVQ         column_used+8(AX), CX
	MOVQ         column_pairs(AX), BX

profile:
	MOVBLZX        -1(SI)(CX*1), DX
	SHLL           $5, DX
	VBROADCASTI128 (BX)(DX*1), Y2
	VBROADCASTI128 16(BX)(DX*1), Y3
	VPSHUFB        Y0, Y2, Y2
	VPSHUFB        Y1, Y3, Y3
	VPOR           Y2, Y3, Y2
	VMOVDQU        Y2, column_profile(AX)(DX*1)
	DECQ           CX
	JNZ            profile

	MOVQ         column_query(AX), SI
	MOVQ         column_query+8(AX), CX
	MOVQ         column_cells(AX), DI
	ADDQ         CX, SI
	NEGQ         CX
	VPBROADCASTB column_first(AX), Y15
	VPBROADCASTB column_further(AX), Y14
	VMOVDQU      column_highest(AX), Y13
	VMOVDQU      ·floors(SB), Y12            // inserted
	VMOVDQU      (DI), Y0                    // before
	PCALIGN      $32

rows:
	MOVBLZX (SI)(CX*1), DX
	SHLL    $5, DX
	ADDQ    $64, DI
	VPADDSB column_profile(AX)(DX*1), Y0, Y1
	VMOVDQU (DI), Y0
	VMOVDQU 32(DI), Y2                       // deleted
	VPMAXSB Y2, Y1, Y1                       // own
	VPMAXSB Y1, Y13, Y13
	VPMAXSB Y12, Y1, Y3                      // best
	VMOVDQU Y3, (DI)
	VPSUBSB Y15, Y3, Y3
	VPSUBSB Y14, Y2, Y2
	VPSUBSB Y14, Y12, Y12
	VPMAXSB Y3, Y2, Y2
	VMOVDQU Y2, 32(DI)
	VPMAXSB Y3, Y12, Y12
	INCQ    CX
	JNZ     rows

	VMOVDQU Y13, column_highest(AX)
	VZEROUPPER
	RET

// func lowerAVX2(cells []cell, by *vector)
TEXT ·lowerAVX2(SB), NOSPLIT, $0-32
	MOVQ    cells_base+0(FP), DI
	MOVQ    cells_len+8(FP), CX
	MOVQ    by+24(FP), AX
	VMOVDQU (AX), Y2

rows:
	VMOVDQU (DI), Y0
	VMOVDQU 32(DI), Y1
	VPSUBSB Y2, Y0, Y0
	VPSUBSB Y2, Y1, Y1
	VMOVDQU Y0, (DI)
	VMOVDQU Y1, 32(DI)
	ADDQ    $64, DI
	DECQ    CX
	JNZ     rows
	VZEROUPPER
	RET

// func siftAVX2(s *Sieve, room []Meeting, ref []byte, buckets []Bucket) int
TEXT ·siftAVX2(SB), NOSPLIT, $0-88
	MOVQ     s+0(FP), AX
	MOVQ     Sieve_Query(AX), R9
	MOVQ     Sieve_Places(AX), R10
	MOVQ     Sieve_MostUnlike(AX), R11
	MOVQ     room_base+8(FP), DI
	MOVQ     ref_base+32(FP), R8
	MOVQ     buckets_base+56(FP), SI
	MOVQ     buckets_len+64(FP), CX
	MOVQ     DI, R12
	XORQ     AX, AX
	VPXOR    Y2, Y2, Y2                      // the position
	VPCMPEQD Y3, Y3, Y3
	TESTQ    CX, CX
	JZ       done

	// All meetings are listed first, eight at a time, so that few branches depend on a bucket's size.
bucket:
	CMPQ       CX, $const_ahead
	JBE        list
	MOVL       (const_ahead*Bucket__size+Bucket_From)(SI), BX
	PREFETCHT0 (R10)(BX*4)
	PREFETCHT0 32(R10)(BX*4)

list:
	MOVL Bucket_From(SI), BX
	MOVL Bucket_To(SI), R13
	LEAQ (R12)(R13*8), DX
	SHLQ $3, BX
	SUBQ BX, DX                              // the end of its meetings
	SHRQ $1, BX

places:
	VPERMQ     $0xd8, (R10)(BX*1), Y0
	VPUNPCKLDQ Y0, Y2, Y1
	VPUNPCKHDQ Y0, Y2, Y0
	VMOVDQU    Y1, (R12)
	VMOVDQU    Y0, 32(R12)
	ADDQ       $32, BX
	ADDQ       $64, R12
	CMPQ       R12, DX
	JB         places

	MOVQ   DX, R12
	VPSUBD Y3, Y2, Y2
	ADDQ   $Bucket__size, SI
	DECQ   CX
	JNZ    bucket

	VPXOR Y2, Y2, Y2
	MOVQ  DI, SI

meeting:
	CMPQ      SI, R12
	JAE       done
	MOVL      (const_ahead*Meeting__size+Meeting_Query)(SI), DX
	PREFETCHT0 (R9)(DX*1)
	PREFETCHT0 31(R9)(DX*1)
	MOVL      Meeting_Ref(SI), BX
	MOVL      Meeting_Query(SI), DX
	ADDQ      $Meeting__size, SI
	VMOVDQU   (R8)(BX*1), Y0
	VPAND     (R9)(DX*1), Y0, Y0
	VPCMPEQB  Y2, Y0, Y0
	VPMOVMSKB Y0, DX
	POPCNTL   DX, DX
	CMPQ      DX, R11
	JA        meeting
	MOVQ      -Meeting__size(SI), DX
	MOVQ      DX, (DI)(AX*8)
	INCQ      AX
	JMP       meeting

done:
	MOVQ AX, ret+80(FP)
	VZEROUPPER
	RET

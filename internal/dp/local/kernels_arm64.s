//go:build !purego

#include "go_asm.h"
#include "textflag.h"

// The signed instructions that the assembler lacks, by their registers' numbers: d = n op m.
#define THREE(code, m, n, d) WORD $(code | (m)<<16 | (n)<<5 | (d))
#define ADD_BYTES(m, n, d)   THREE(0x4e200c00, m, n, d) // SQADD 16B
#define SUB_BYTES(m, n, d)   THREE(0x4e202c00, m, n, d) // SQSUB 16B
#define MAX_BYTES(m, n, d)   THREE(0x4e206400, m, n, d) // SMAX 16B
#define MAX_WORDS(m, n, d)   THREE(0x4ea06400, m, n, d) // SMAX 4S
#define GREATER(m, n, d)     THREE(0x4ea03400, m, n, d) // CMGT 4S
#define MAX_ACROSS(n, d)     THREE(0x4eb0a800, 0, n, d) // SMAXV 4S
#define WIDEN_BYTES(n, d)    THREE(0x0f08a400, 0, n, d) // SXTL 8B to 8H
#define WIDEN_HALVES(n, d)   THREE(0x0f10a400, 0, n, d) // SXTL 4H to 4S

// func fillRowNEON(r *row) int32
// Four cells fill a vector, and their marks half a word of the trace.
TEXT ·fillRowNEON(SB), NOSPLIT, $0-12
	MOVD  r+0(FP), R0
	MOVD  row_best(R0), R1
	MOVD  row_inserted(R0), R2
	MOVD  row_ref(R0), R3
	MOVD  (row_ref+8)(R0), R4
	MOVD  row_trace(R0), R5
	MOVD  row_scores(R0), R6
	VLD1  (R6), [V30.B16, V31.B16]
	MOVWU row_open(R0), R6
	VDUP  R6, V29.S4
	MOVWU row_extend(R0), R6
	VDUP  R6, V28.S4
	VSHL  $2, V28.S4, V27.S4                 // what the ramp gains in a vector
	VEOR  V25.B16, V25.B16, V25.B16          // zero
	VEXT  $12, V28.B16, V25.B16, V26.B16
	VEXT  $8, V28.B16, V25.B16, V0.B16
	VADD  V0.S4, V26.S4, V26.S4
	VEXT  $4, V28.B16, V25.B16, V0.B16
	VADD  V0.S4, V26.S4, V26.S4              // ramp
	VMOV  V25.B16, V24.B16                   // start, of the vectors before
	VMOV  V25.B16, V23.B16                   // highest
	VMOVQ $0x0000000200000001, $0x0000000800000004, V19
	VSHL  $4, V19.S4, V20.S4
	VSHL  $8, V19.S4, V21.S4
	VSHL  $12, V19.S4, V22.S4                // the bits of each mark

cells:
	FMOVS.P 4(R3), F0
	VTBL    V0.B8, [V30.B16, V31.B16], V0.B8
	WIDEN_BYTES(0, 0)
	WIDEN_HALVES(0, 0)
	FMOVQ   (R1), F1
	VADD    V1.S4, V0.S4, V0.S4              // pair

	FMOVQ   4(R1), F1
	VSUB    V29.S4, V1.S4, V1.S4             // opened
	FMOVQ   4(R2), F2                        // extended
	GREATER(1, 2, 3)                         // extendsInsertion
	MAX_WORDS(2, 1, 1)
	VSUB    V28.S4, V1.S4, V1.S4             // inserted
	FMOVQ.P F1, 16(R2)
	MAX_WORDS(0, 1, 2)
	MAX_WORDS(25, 2, 2)                      // own

	VADD  V26.S4, V2.S4, V6.S4
	VEXT  $12, V6.B16, V25.B16, V4.B16
	MAX_WORDS(6, 4, 4)
	VEXT  $8, V4.B16, V25.B16, V5.B16
	MAX_WORDS(5, 4, 4)
	MAX_WORDS(24, 4, 4)                      // start
	VDUP  V4.S[3], V24.S4
	VCMEQ V4.S4, V6.S4, V6.S4                // opensDeletion

	VSUB    V26.S4, V4.S4, V4.S4
	VSUB    V29.S4, V4.S4, V4.S4
	MAX_WORDS(4, 2, 2)                       // best
	FMOVQ.P F2, 16(R1)
	MAX_WORDS(2, 23, 23)
	VADD    V27.S4, V26.S4, V26.S4

	VCMEQ  V2.S4, V0.S4, V0.S4               // paired
	VCMEQ  V2.S4, V1.S4, V1.S4               // endsInsertion
	VAND   V19.B16, V0.B16, V0.B16
	VBIT   V20.B16, V1.B16, V0.B16
	VBIT   V21.B16, V3.B16, V0.B16
	VBIT   V22.B16, V6.B16, V0.B16
	VADDV  V0.S4, V0
	VST1.P V0.H[0], 2(R5)
	SUBS   $4, R4
	BNE    cells

	MAX_ACROSS(23, 0)
	FMOVS F0, ret+8(FP)
	RET

// One half of a row's lanes. The score of a pair turns into the cell's best.
#define HALF(before, score, deleted, inserted, highest) \
	ADD_BYTES(before, score, score);   \
	MAX_BYTES(deleted, score, score);  \
	MAX_BYTES(inserted, score, score); \
	MAX_BYTES(score, highest, highest)

#define GAPS(best, deleted, inserted) \
	SUB_BYTES(31, best, 16);           \
	SUB_BYTES(30, deleted, deleted);   \
	SUB_BYTES(30, inserted, inserted); \
	MAX_BYTES(16, deleted, deleted);   \
	MAX_BYTES(16, inserted, inserted)

// func fillColumnNEON(c *column)
TEXT ·fillColumnNEON(SB), NOSPLIT, $0-8
	MOVD c+0(FP), R0
	ADD  $column_profile, R0, R7
	MOVD column_letters(R0), R1
	VLD1 (R1), [V0.B16, V1.B16]
	MOVD column_used(R0), R1
	MOVD (column_used+8)(R0), R2
	MOVD column_pairs(R0), R3

profile:
	MOVBU.P 1(R1), R4
	ADD     R4<<5, R3, R5
	VLD1    (R5), [V2.B16, V3.B16]
	VTBL    V0.B16, [V2.B16, V3.B16], V4.B16
	VTBL    V1.B16, [V2.B16, V3.B16], V5.B16
	ADD     R4<<5, R7, R5
	VST1    [V4.B16, V5.B16], (R5)
	SUBS    $1, R2
	BNE     profile

	MOVD   column_query(R0), R1
	MOVD   (column_query+8)(R0), R2
	MOVD   column_cells(R0), R3
	MOVBU  column_first(R0), R4
	VDUP   R4, V31.B16
	MOVBU  column_further(R0), R4
	VDUP   R4, V30.B16
	ADD    $column_highest, R0, R6
	VLD1   (R6), [V28.B16, V29.B16]
	VMOVI  $0x80, V26.B16                    // inserted
	VMOVI  $0x80, V27.B16
	VLD1   (R3), [V0.B16, V1.B16]            // before
	ADD    $cell__size, R3

rows:
	MOVBU.P 1(R1), R4
	ADD     R4<<5, R7, R5
	VLD1    (R5), [V4.B16, V5.B16]
	FLDPQ   cell_deleted(R3), (F6, F7)
	HALF(0, 4, 6, 26, 28)
	HALF(1, 5, 7, 27, 29)
	VLD1    (R3), [V0.B16, V1.B16]
	GAPS(4, 6, 26)
	GAPS(5, 7, 27)
	VST1.P  [V4.B16, V5.B16, V6.B16, V7.B16], 64(R3)
	SUBS    $1, R2
	BNE     rows

	VST1 [V28.B16, V29.B16], (R6)
	RET

// func lowerNEON(cells []cell, by *vector)
TEXT ·lowerNEON(SB), NOSPLIT, $0-32
	MOVD cells_base+0(FP), R0
	MOVD cells_len+8(FP), R1
	MOVD by+24(FP), R2
	VLD1 (R2), [V4.B16, V5.B16]

rows:
	VLD1   (R0), [V0.B16, V1.B16, V2.B16, V3.B16]
	SUB_BYTES(4, 0, 0)
	SUB_BYTES(5, 1, 1)
	SUB_BYTES(4, 2, 2)
	SUB_BYTES(5, 3, 3)
	VST1.P [V0.B16, V1.B16, V2.B16, V3.B16], 64(R0)
	SUBS   $1, R1
	BNE    rows
	RET

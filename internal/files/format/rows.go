package format

import (
	"context"
	"encoding/binary"
	"io"
	"math/bits"
	"strconv"

	"github.com/seqtile/seqtile/internal/base/parallel"
)

// appendInts appends each number and a tab.
func appendInts(b []byte, numbers ...int) []byte {
	for _, n := range numbers {
		b = append(AppendInt(b, n), '\t')
	}
	return b
}

// AppendInt is strconv.AppendInt for a count, without a branch on its digits, which the rows' time otherwise goes to.
func AppendInt(b []byte, n int) []byte {
	if uint(n) >= 1e8 {
		return strconv.AppendInt(b, int64(n), 10)
	}
	// Split in halves, then quarters, then digits, all lanes at once: the first digit lands in the lowest byte.
	v := uint64(n)/1e4 | uint64(n)%1e4<<32
	high := v * 10486 >> 20 & 0x0000007f0000007f
	v = high | (v-100*high)<<16
	high = v * 103 >> 10 & 0x000f000f000f000f
	v = high | (v-10*high)<<8
	zeros := bits.TrailingZeros64(v|1<<56) / 8
	return binary.LittleEndian.AppendUint64(b, (v|0x3030303030303030)>>(8*zeros))[:len(b)+8-zeros]
}

// A RowWriter formats rows on several threads and writes them in order.
type RowWriter struct {
	w       io.Writer
	threads int
	spare   chan []byte
}

const rowsPerTask = 2048

// NewRowWriter returns one that writes to w.
func NewRowWriter(w io.Writer, threads int) RowWriter {
	return RowWriter{w, threads, make(chan []byte, 8*threads)}
}

// Write has format append the rows from one up to another, for all of them.
func (r RowWriter) Write(ctx context.Context, rows int, format func(b []byte, from, to int) []byte) error {
	tasks := (rows + rowsPerTask - 1) / rowsPerTask
	work := func(_ context.Context, _, task int, emit func([]byte) error) error {
		var b []byte
		select {
		case b = <-r.spare:
		default:
		}
		return emit(format(b, task*rowsPerTask, min(rows, (task+1)*rowsPerTask)))
	}
	return parallel.Ordered(ctx, min(r.threads, tasks/2), parallel.Count(tasks), work, func(b []byte) error {
		_, err := r.w.Write(b)
		select {
		case r.spare <- b[:0]:
		default:
		}
		return err
	})
}

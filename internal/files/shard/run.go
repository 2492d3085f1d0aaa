package shard

import (
	"bufio"
	"errors"
	"fmt"
	"io"
	"maps"
	"math"
	"os"
	"slices"
	"time"

	"golang.org/x/sys/unix"

	"github.com/seqtile/seqtile/internal/files/textio"
)

// Rows go out in a frame when there are this many, or have waited this long.
const (
	frameSize = 1 << 20
	frameTime = 200 * time.Millisecond
)

// A Run takes the rows of a range of units. It passes them on as they are, or
// frames them for a shard or for the file that lets a killed run resume.
type Run struct {
	// From and To are the units that are still to do.
	From, To int

	part    Part
	out     io.Writer // a shard, or the rows themselves
	partial *os.File
	frames  io.Writer // nil if rows go straight out
	muted   bool

	pending []byte
	units   int // that the pending rows complete
	whole   int // how much of pending belongs to those
	flushed time.Time
}

// Begin starts a run. If partialPath is not empty, work is kept there, and what is there already is not done again.
// Until Start, all that is written is the output's heading, which only the very beginning of a run keeps.
func Begin(out io.Writer, part Part, partialPath string, h Header) (*Run, error) {
	h.Shard, h.Of = max(1, part.K), max(1, part.N)
	r := &Run{From: h.From, To: h.To, part: part, out: out}
	switch {
	case partialPath != "":
		if err := r.resume(partialPath, h); err != nil {
			r.Close()
			return nil, textio.PathError(partialPath, err)
		}
	case part.N > 0:
		if err := writeHeader(out, h); err != nil {
			return nil, err
		}
		r.frames = out
	}
	r.muted = h.Shard > 1 || r.From > h.From
	return r, nil
}

func (r *Run) resume(path string, h Header) (err error) {
	if r.partial, err = os.OpenFile(path, os.O_RDWR|os.O_CREATE|os.O_APPEND, 0o666); err != nil {
		return err
	}
	r.frames = r.partial
	if errors.Is(unix.Flock(int(r.partial.Fd()), unix.LOCK_EX|unix.LOCK_NB), unix.EWOULDBLOCK) {
		return errors.New("another run is using it")
	}
	kept, err := newReader(bufio.NewReader(r.partial))
	if errors.Is(err, errCutOff) {
		return errors.Join(r.partial.Truncate(0), writeHeader(r.partial, h))
	} else if err != nil {
		return fmt.Errorf("%w, or delete it to start again", err)
	}
	if !sameRun(kept.Header, h) {
		return errors.New("it holds the work of a run with other inputs or settings, or of another version; delete it to start again")
	}
	// A frame that the kill cut short, and rows of an unfinished unit, are dropped.
	sound := kept.offset
	for f, err := kept.next(); err == nil && f.kind == rowsFrame; f, err = kept.next() {
		if f.units > 0 {
			r.From, sound = r.From+f.units, kept.offset
		}
	}
	return r.partial.Truncate(sound)
}

func sameRun(a, b Header) bool {
	digests := func(h Header) map[int]string {
		all := map[int]string{}
		for i, in := range h.Inputs {
			all[i] = in.Digest
		}
		return all
	}
	return a.Fingerprint == b.Fingerprint && a.Shard == b.Shard && a.Of == b.Of && maps.Equal(digests(a), digests(b))
}

// Start ends the heading.
func (r *Run) Start() { r.muted = false }

func (r *Run) Write(p []byte) (int, error) {
	switch {
	case r.muted:
		return len(p), nil
	case r.frames == nil:
		return r.out.Write(p)
	}
	for part := range slices.Chunk(p, frameSize) {
		if r.pending = append(r.pending, part...); len(r.pending) >= frameSize {
			if err := r.flush(); err != nil {
				return 0, err
			}
		}
	}
	return len(p), nil
}

// Done says that the rows of so many more units have been written.
func (r *Run) Done(units int) error {
	if r.units, r.whole = r.units+units, len(r.pending); r.frames != nil && time.Since(r.flushed) >= frameTime {
		return r.flush()
	}
	return nil
}

func (r *Run) flush() (err error) {
	for _, f := range []frame{{rowsFrame, r.units, r.pending[:r.whole]}, {rowsFrame, 0, r.pending[r.whole:]}} {
		if err == nil && f.units+len(f.payload) > 0 {
			err = f.writeTo(r.frames)
		}
	}
	r.pending, r.units, r.whole, r.flushed = r.pending[:0], 0, 0, time.Now()
	return r.named(err)
}

func (r *Run) named(err error) error {
	if err != nil && r.partial != nil {
		return textio.PathError(r.partial.Name(), err)
	}
	return err
}

// Finish completes the output.
func (r *Run) Finish() error {
	if r.frames == nil {
		return nil
	}
	if err := r.flush(); err != nil {
		return err
	}
	if err := (frame{kind: endFrame}).writeTo(r.frames); err != nil || r.partial == nil {
		return r.named(err)
	}
	kept := bufio.NewReader(io.NewSectionReader(r.partial, 0, math.MaxInt64))
	if r.part.N > 0 {
		_, err := io.Copy(r.out, kept)
		return err
	}
	rows, err := newReader(kept)
	if err != nil {
		return r.named(err)
	}
	return rows.copyRows(r.out)
}

// Forget removes the kept work, once the output stands in its place.
func (r *Run) Forget() error {
	if r.partial == nil {
		return nil
	}
	return r.named(os.Remove(r.partial.Name()))
}

// Close releases the kept work.
func (r *Run) Close() {
	if r.partial != nil {
		_ = r.partial.Close() // a frame that was lost is only made again
	}
}

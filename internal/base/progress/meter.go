// Package progress lets long computations count their work without knowing who watches.
package progress

import (
	"context"
	"sync/atomic"
)

// A Meter holds the stage that a run is in. The zero value is ready to use.
type Meter struct{ current atomic.Pointer[Stage] }

// A Stage is one step of a run. A nil Stage counts nothing.
type Stage struct {
	Name  string
	Total int64 // 0 if unknown
	done  atomic.Int64
}

type meterKey struct{}

// With returns a context whose stages go to m. A nil m hides them.
func With(ctx context.Context, m *Meter) context.Context {
	return context.WithValue(ctx, meterKey{}, m)
}

// Begin makes a new stage the current one of the context's meter, if it has one.
func Begin(ctx context.Context, name string, total int) *Stage {
	m, _ := ctx.Value(meterKey{}).(*Meter)
	if m == nil {
		return nil
	}
	s := &Stage{Name: name, Total: int64(total)}
	m.current.Store(s)
	return s
}

// Current returns the latest stage, or nil before the first.
func (m *Meter) Current() *Stage { return m.current.Load() }

// Add counts n more units as done.
func (s *Stage) Add(n int) {
	if s != nil {
		s.done.Add(int64(n))
	}
}

// Done returns the units done so far.
func (s *Stage) Done() int64 { return s.done.Load() }

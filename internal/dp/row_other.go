//go:build !amd64 || purego

package dp

func (r *row) fillLetters() int32 { return r.fill() }

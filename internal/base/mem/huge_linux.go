package mem

import (
	"unsafe"

	"golang.org/x/sys/unix"
)

// adviseHugePages covers all the huge pages that b touches, not only those that
// it fills: its ends, and the small objects beside it, would fault 512 times as often.
func adviseHugePages(b []byte) {
	start := uintptr(unsafe.Pointer(&b[0]))
	from, to := start&^(hugePage-1), (start+uintptr(len(b))+hugePage-1)&^(hugePage-1)
	_, _, _ = unix.Syscall(unix.SYS_MADVISE, from, to-from, unix.MADV_HUGEPAGE) // advice: a refusal costs only speed
}

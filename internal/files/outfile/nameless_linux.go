package outfile

import (
	"fmt"
	"os"

	"golang.org/x/sys/unix"
)

// createNameless returns a file in folder that linkNameless can give a name, or nil if the system has none.
func createNameless(folder string) *os.File {
	f, err := os.OpenFile(folder, os.O_WRONLY|unix.O_TMPFILE, 0o666)
	if err != nil {
		return nil
	}
	if _, err := os.Stat(descriptorPath(f)); err != nil { // /proc is not mounted
		_ = f.Close()
		return nil
	}
	return f
}

func descriptorPath(f *os.File) string { return fmt.Sprint("/proc/self/fd/", f.Fd()) }

func linkNameless(f *os.File, path string) error {
	return unix.Linkat(unix.AT_FDCWD, descriptorPath(f), unix.AT_FDCWD, path, unix.AT_SYMLINK_FOLLOW)
}

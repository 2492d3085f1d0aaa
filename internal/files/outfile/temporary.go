package outfile

import (
	"errors"
	"fmt"
	"hash/crc32"
	"math/rand/v2"
	"os"
	"path/filepath"
	"strings"
	"sync"

	"golang.org/x/sys/unix"
)

// temporaries are the files and folders to remove if the process is stopped.
var temporaries = struct {
	sync.Mutex
	paths   map[string]bool
	folders []string // removed only if empty, the last first
}{paths: map[string]bool{}}

// A temporary holds output until it is whole. Where the file system allows, it has
// no name, so that not even SIGKILL leaves it behind. Elsewhere it has a hidden
// name and a lock, by which a later run tells that its maker is dead.
type temporary struct {
	target string
	hidden string   // "" while it has no name
	anchor *os.File // keeps the file and its lock once the writer has closed it
}

// tryNameless is off in tests of the file systems that need a name.
var tryNameless = true

const hiddenSuffix = ".tmp"

// hiddenPrefix starts the hidden names of one target. The checksum tells long names apart.
func hiddenPrefix(target string) (folder, prefix string) {
	folder, name := filepath.Split(target)
	return folder, fmt.Sprintf(".%.40s.%08x", name, crc32.ChecksumIEEE([]byte(name)))
}

func newHiddenPath(target string) string {
	folder, prefix := hiddenPrefix(target)
	return fmt.Sprintf("%s%s%016x%s", folder, prefix, rand.Uint64(), hiddenSuffix)
}

// createTemporary starts a file beside target, with the permissions that a new file gets. It returns the file to write to.
func createTemporary(target string) (t *temporary, writer *os.File, err error) {
	t = &temporary{target: target}
	if folder, _ := filepath.Split(target); tryNameless {
		t.anchor = createNameless(folder + ".")
	}
	if t.anchor == nil {
		removeOrphans(target)
		if err := t.createHidden(); err != nil {
			return nil, nil, err
		}
	}
	fd, err := unix.FcntlInt(t.anchor.Fd(), unix.F_DUPFD_CLOEXEC, 0)
	if err != nil {
		t.remove()
		return nil, nil, err
	}
	return t, os.NewFile(uintptr(fd), target), nil
}

func (t *temporary) createHidden() (err error) {
	temporaries.Lock()
	defer temporaries.Unlock()
	for {
		t.hidden = newHiddenPath(t.target)
		if t.anchor, err = os.OpenFile(t.hidden, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666); err != nil {
			return err
		}
		// Until it is locked, another run may take it for an orphan. Where there are no locks, none does.
		lock(t.anchor)
		if _, err := os.Lstat(t.hidden); !errors.Is(err, os.ErrNotExist) {
			temporaries.paths[t.hidden] = true
			return nil
		}
		_ = t.anchor.Close() // nothing was written
	}
}

// lock waits for a file's lock. Some cluster file systems have no locks, and must do without.
func lock(f *os.File) {
	for interrupted := true; interrupted; {
		interrupted = errors.Is(unix.Flock(int(f.Fd()), unix.LOCK_EX), unix.EINTR)
	}
}

// removeOrphans removes the hidden files that killed runs left for this target. A failure leaves only those.
func removeOrphans(target string) {
	folder, prefix := hiddenPrefix(target)
	entries, _ := os.ReadDir(folder + ".")
	for _, entry := range entries {
		if name := entry.Name(); !entry.Type().IsRegular() || !strings.HasPrefix(name, prefix) || !strings.HasSuffix(name, hiddenSuffix) {
			continue
		}
		if f, err := os.OpenFile(folder+entry.Name(), os.O_WRONLY, 0); err == nil {
			if unix.Flock(int(f.Fd()), unix.LOCK_EX|unix.LOCK_NB) == nil {
				_ = os.Remove(f.Name())
			}
			_ = f.Close()
		}
	}
}

// rename replaces the target. It needs the lock on the temporaries.
func (t *temporary) rename() error {
	if t.hidden == "" { // a link cannot replace a file
		hidden := newHiddenPath(t.target)
		if err := linkNameless(t.anchor, hidden); err != nil {
			return err
		}
		t.hidden, temporaries.paths[hidden] = hidden, true
	}
	if err := os.Rename(t.hidden, t.target); err != nil {
		return err
	}
	delete(temporaries.paths, t.hidden)
	_ = t.anchor.Close() // closing the writer has reported any failure
	return nil
}

// remove does nothing after rename.
func (t *temporary) remove() {
	temporaries.Lock()
	defer temporaries.Unlock()
	if temporaries.paths[t.hidden] {
		_ = os.Remove(t.hidden) // a failure leaves only a hidden file
		delete(temporaries.paths, t.hidden)
	}
	_ = t.anchor.Close() // its content no longer matters
}

func removeEmptyFolders() {
	for i := len(temporaries.folders) - 1; i >= 0; i-- {
		_ = os.Remove(temporaries.folders[i]) // fails, rightly, if anything is in it
	}
	temporaries.folders = nil
}

// Abandon removes every unfinished file, for a process that is about to end.
// It waits for a commit that has begun, and blocks any later one for good.
func Abandon() {
	temporaries.Lock()
	for path := range temporaries.paths {
		_ = os.Remove(path)
	}
	removeEmptyFolders()
}

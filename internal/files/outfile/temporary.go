package outfile

import (
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"
	"sync"
)

// temporaries are the files and folders to remove if the process is stopped.
var temporaries = struct {
	sync.Mutex
	paths   map[string]bool
	folders []string // removed only if empty, the last first
}{paths: map[string]bool{}}

// createTemporary makes a hidden file beside target, with the permissions that a new file gets.
func createTemporary(target string) (*os.File, error) {
	folder, name := filepath.Split(target)
	path := fmt.Sprintf("%s.%.40s.%016x.tmp", folder, name, rand.Uint64())
	temporaries.Lock()
	defer temporaries.Unlock()
	f, err := os.OpenFile(path, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
	if err == nil {
		temporaries.paths[path] = true
	}
	return f, err
}

func removeTemporary(path string) {
	temporaries.Lock()
	defer temporaries.Unlock()
	if temporaries.paths[path] {
		_ = os.Remove(path) // a failure leaves only a hidden file
		delete(temporaries.paths, path)
	}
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

//go:build unix

package disk

import (
	"errors"
	"fmt"
	"os"
	"syscall"

	"golang.org/x/sys/unix"
)

// Lock claims a file. That must be open for writing, or NFS refuses.
func Lock(file *os.File, wait bool) LockState {
	how := unix.LOCK_EX
	if !wait {
		how |= unix.LOCK_NB
	}
	err := unix.Flock(int(file.Fd()), how)
	for errors.Is(err, unix.EINTR) {
		err = unix.Flock(int(file.Fd()), how)
	}
	switch {
	case err == nil:
		return Locked
	case errors.Is(err, unix.EWOULDBLOCK):
		return Busy
	}
	return Unlockable
}

// Identity stays the same when a folder is renamed or moved on its disk. It is empty if it cannot be
// read. A folder that is made after another is deleted may get that one's.
func Identity(folder string) string {
	info, err := os.Stat(folder)
	if err != nil {
		return ""
	}
	stat, ok := info.Sys().(*syscall.Stat_t)
	if !ok {
		return ""
	}
	return fmt.Sprintf("%d:%d", stat.Dev, stat.Ino)
}

// isBlocked never holds here, since a reader blocks no rename.
func isBlocked(error) bool { return false }

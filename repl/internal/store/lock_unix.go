//go:build unix

package store

import (
	"errors"
	"os"

	"golang.org/x/sys/unix"
)

// lock claims a file until it is closed or the process dies. It reports false only if another
// process has it: on a file system without locks, every journal counts as left behind.
func lock(file *os.File, wait bool) bool {
	how := unix.LOCK_EX
	if !wait {
		how |= unix.LOCK_NB
	}
	return !errors.Is(unix.Flock(int(file.Fd()), how), unix.EWOULDBLOCK)
}

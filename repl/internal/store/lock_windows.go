package store

import (
	"errors"
	"os"

	"golang.org/x/sys/windows"
)

// lock claims a file until it is closed or the process dies. It reports false only if another
// process has it. The byte that it locks lies past any content, since Windows bars others from reading it.
func lock(file *os.File, wait bool) bool {
	how := uint32(windows.LOCKFILE_EXCLUSIVE_LOCK)
	if !wait {
		how |= windows.LOCKFILE_FAIL_IMMEDIATELY
	}
	err := windows.LockFileEx(windows.Handle(file.Fd()), how, 0, 1, 0, &windows.Overlapped{OffsetHigh: 1 << 30})
	return !errors.Is(err, windows.ERROR_LOCK_VIOLATION)
}

package disk

import (
	"errors"
	"fmt"
	"os"

	"golang.org/x/sys/windows"
)

// Lock claims a file. The byte that it locks lies past any content, since Windows bars others from reading it.
func Lock(file *os.File, wait bool) LockState {
	how := uint32(windows.LOCKFILE_EXCLUSIVE_LOCK)
	if !wait {
		how |= windows.LOCKFILE_FAIL_IMMEDIATELY
	}
	switch err := windows.LockFileEx(windows.Handle(file.Fd()), how, 0, 1, 0, &windows.Overlapped{OffsetHigh: 1 << 30}); {
	case err == nil:
		return Locked
	case errors.Is(err, windows.ERROR_LOCK_VIOLATION):
		return Busy
	}
	return Unlockable
}

// Identity stays the same when a folder is renamed or moved on its disk. It is empty if it cannot be read.
func Identity(folder string) string {
	file, err := os.Open(folder)
	if err != nil {
		return ""
	}
	defer file.Close()
	var info windows.ByHandleFileInformation
	if windows.GetFileInformationByHandle(windows.Handle(file.Fd()), &info) != nil {
		return ""
	}
	return fmt.Sprintf("%d:%d:%d", info.VolumeSerialNumber, info.FileIndexHigh, info.FileIndexLow)
}

// isBlocked reports whether a rename failed because another process has the file open.
func isBlocked(err error) bool {
	return errors.Is(err, windows.ERROR_ACCESS_DENIED) || errors.Is(err, windows.ERROR_SHARING_VIOLATION)
}

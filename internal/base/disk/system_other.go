//go:build !unix && !windows

package disk

import "os"

// Lock does nothing where there are no other processes.
func Lock(*os.File, bool) LockState { return Unlockable }

// Identity is not known here.
func Identity(string) string { return "" }

func isBlocked(error) bool { return false }

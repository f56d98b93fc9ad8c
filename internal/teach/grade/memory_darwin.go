package grade

import "golang.org/x/sys/unix"

// availableMemory leaves half to the desktop, since macOS has no plain figure for what is free.
func availableMemory() uint64 {
	total, _ := unix.SysctlUint64("hw.memsize") // 0 is not known
	return total / 2
}

//go:build !linux && !darwin && !windows

package grade

func availableMemory() uint64 { return 0 }

package main

import (
	"os"
	"runtime"
	"syscall"

	"golang.org/x/sys/unix"
)

func peakMiB(state *os.ProcessState) float64 {
	return float64(state.SysUsage().(*syscall.Rusage).Maxrss) / 1024
}

// keepToOneCore binds this goroutine's thread, and so the processes that it starts, to one core that it may use.
func keepToOneCore() {
	runtime.LockOSThread()
	var allowed, one unix.CPUSet
	must(0, unix.SchedGetaffinity(0, &allowed))
	for core := 0; one.Count() == 0; core++ {
		if allowed.IsSet(core) {
			one.Set(core)
		}
	}
	must(0, unix.SchedSetaffinity(0, &one))
}

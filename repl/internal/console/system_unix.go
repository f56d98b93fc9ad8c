//go:build unix

package console

import (
	"errors"
	"os"
	"os/signal"
	"syscall"
	"time"

	"golang.org/x/sys/unix"
)

func resizeSignals() []os.Signal { return []os.Signal{syscall.SIGWINCH} }

func enableEscapes(*os.File) bool { return true }

// stopProcess stops the job until the shell continues it. The system drops the signal if no shell could.
func stopProcess() {
	continued := make(chan os.Signal, 1)
	signal.Notify(continued, syscall.SIGCONT)
	defer signal.Stop(continued)
	if syscall.Kill(0, syscall.SIGTSTP) == nil {
		select {
		case <-continued:
		case <-time.After(100 * time.Millisecond):
		}
	}
}

// awaitInput reports whether a read of standard input would not wait. It uses select, since macOS cannot poll a terminal.
func awaitInput(wait bool) bool {
	for {
		var timeout *unix.Timeval
		if !wait {
			timeout = new(unix.Timeval)
		}
		var readable unix.FdSet
		readable.Set(unix.Stdin)
		count, err := unix.Select(unix.Stdin+1, &readable, nil, nil, timeout)
		if !errors.Is(err, unix.EINTR) {
			return count != 0
		}
	}
}

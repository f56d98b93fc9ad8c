//go:build unix

package console

import (
	"os"
	"os/signal"
	"syscall"
	"time"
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

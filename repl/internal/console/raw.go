package console

import (
	"os"
	"sync"

	"golang.org/x/term"
)

// A rawMode is the terminal handing over each key, and marking what is pasted.
type rawMode struct {
	mu    sync.Mutex
	saved *term.State
}

func (m *rawMode) enter() (err error) {
	m.mu.Lock()
	defer m.mu.Unlock()
	m.saved, err = term.MakeRaw(int(os.Stdin.Fd()))
	if err == nil {
		_, _ = os.Stdout.WriteString("\x1b[?2004h")
	}
	return err
}

// leave ignores errors: they mean that the terminal is gone.
func (m *rawMode) leave() {
	m.mu.Lock()
	defer m.mu.Unlock()
	if m.saved != nil {
		_, _ = os.Stdout.WriteString("\x1b[?2004l")
		_ = term.Restore(int(os.Stdin.Fd()), m.saved)
		m.saved = nil
	}
}

// suspend is Ctrl-Z. Where there is no job control it comes straight back.
func (m *rawMode) suspend() {
	m.leave()
	stopProcess()
	_ = m.enter()
}

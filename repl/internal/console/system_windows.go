package console

import (
	"os"

	"golang.org/x/sys/windows"
)

func resizeSignals() []os.Signal { return nil }

// enableEscapes asks the console to obey escape sequences, and reports whether it will.
func enableEscapes(file *os.File) bool {
	var mode uint32
	handle := windows.Handle(file.Fd())
	return windows.GetConsoleMode(handle, &mode) == nil &&
		windows.SetConsoleMode(handle, mode|windows.ENABLE_VIRTUAL_TERMINAL_PROCESSING) == nil
}

// stopProcess does nothing: Windows has no job control.
func stopProcess() {}

// awaitInput cannot tell keys from a console's other events, so the read itself waits. An editor that runs in
// the same console may then miss its first key.
func awaitInput(bool) bool { return true }

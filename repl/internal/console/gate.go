package console

import (
	"os"
	"sync"
)

// A gate reads standard input, but not while the terminal is lent to another program.
type gate struct{ sync.Mutex }

func (g *gate) Read(p []byte) (int, error) {
	for ready := false; !ready; {
		awaitInput(true)
		g.Lock()
		ready = awaitInput(false) // the other program may have taken it
		g.Unlock()
	}
	return os.Stdin.Read(p)
}

// Lend gives the terminal, as it was found, to a function that runs another program on it.
func (c *Console) Lend(use func()) {
	c.gate.Lock()
	defer c.gate.Unlock()
	if c.raw != nil {
		c.raw.leave()
		defer c.raw.enter()
	}
	use()
	for dropped := true; dropped; {
		_, dropped = c.input.remove(keyInterrupt) // it was meant for that program
	}
}

//go:build unix

package repl

import "testing"

func TestAReleasedHistoryOpensWhole(t *testing.T) {
	const up = "\x1b[A"
	term := releasedHome(t).prompt()
	term.send(up).await("quit")
	term.send(up).await(`check "é" ∀`)
	term.send(up + "\r").await("1234\n")
}

//go:build unix

package repl

import "testing"

func TestTheEditorHasTheKeyboardAndTheSavedWork(t *testing.T) {
	h := newHome(t, `EDITOR=append() { printf 'editing> '; read -r line; echo "$line" >> "$1"; }; append`)
	h.write("a.rhol", "def a = 1\n")
	term := h.open(80, "a.rhol").await("rhol> ")
	term.send("def b = 2\redit\r").await("Save it first?", "[y/N]")
	term.send("y\r").await("saved a.rhol", "editing> ")
	term.send("def c = a + b\n").await("loaded a.rhol", "rhol> ")
	term.send("eval 100 * c\r").await("300\n")
	term.send("quit\r").ends(0)
}

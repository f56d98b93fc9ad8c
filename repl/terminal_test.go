//go:build unix

package repl

import (
	"os"
	"os/exec"
	"reflect"
	"regexp"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/creack/pty"
	"golang.org/x/term"
)

// A terminal is rhol on a pseudo-terminal.
type terminal struct {
	*home
	process     *exec.Cmd
	keyboard    *os.File
	line        *os.File
	cooked      *term.State
	mu          sync.Mutex
	output      string
	plain       string // output[:stripped] without its styles
	stripped    int
	seen        int // how much of the output has been awaited
	drained     chan struct{}
	beforeStart func(*exec.Cmd)
}

func (h *home) open(columns uint16, args ...string) *terminal {
	h.Helper()
	return (&terminal{home: h}).start(columns, args...)
}

// prompt opens rhol and waits for it.
func (h *home) prompt() *terminal {
	h.Helper()
	t := h.open(80)
	t.await("rhol> ")
	return t
}

func (t *terminal) start(columns uint16, args ...string) *terminal {
	t.Helper()
	var err error
	if t.keyboard, t.line, err = pty.Open(); err != nil {
		t.Skip("no pseudo-terminal:", err)
	}
	t.resize(columns)
	t.cooked, _ = term.GetState(int(t.line.Fd()))
	t.process = t.command(args...)
	t.process.Stdin, t.process.Stdout, t.process.Stderr, t.process.SysProcAttr = t.line, t.line, t.line, ownSession()
	if t.beforeStart != nil {
		t.beforeStart(t.process)
	}
	if err := t.process.Start(); err != nil {
		t.Fatal(err)
	}
	t.drained = make(chan struct{})
	go func() {
		defer close(t.drained)
		for buffer := make([]byte, 1<<16); ; {
			n, err := t.keyboard.Read(buffer)
			t.mu.Lock()
			t.output += string(buffer[:n])
			t.mu.Unlock()
			if err != nil {
				return
			}
		}
	}()
	t.Cleanup(func() {
		_ = t.process.Wait() // the test's context has killed it
		t.line.Close()
		t.keyboard.Close()
	})
	return t
}

func (t *terminal) resize(columns uint16) {
	if err := pty.Setsize(t.keyboard, &pty.Winsize{Cols: columns, Rows: 24}); err != nil {
		t.Fatal(err)
	}
}

func (t *terminal) send(keys string) *terminal {
	t.Helper()
	if _, err := t.keyboard.WriteString(keys); err != nil {
		t.Fatal(err)
	}
	return t
}

func (t *terminal) paste(text string) *terminal { return t.send("\x1b[200~" + text + "\x1b[201~") }

func (t *terminal) raw() string {
	t.mu.Lock()
	defer t.mu.Unlock()
	return t.output
}

var controls = regexp.MustCompile("\x1b\\[[0-9;?]*[a-zA-Z]|\r")

// text is the output without its styles. A passing status counts as a line.
func (t *terminal) text() string {
	strip := func(raw string) string {
		return controls.ReplaceAllString(strings.ReplaceAll(raw, "\r\x1b[2K", "\n"), "")
	}
	// Whole lines are stripped only once, since await asks often.
	raw := t.raw()
	whole := strings.LastIndexByte(raw, '\n') + 1
	t.plain, t.stripped = t.plain+strip(raw[t.stripped:whole]), whole
	return t.plain + strip(raw[whole:])
}

// await waits for each part in turn, after all that has been awaited before.
func (t *terminal) await(parts ...string) *terminal {
	t.Helper()
	deadline := time.Now().Add(40 * time.Second)
	for len(parts) > 0 {
		text := t.text()
		if i := strings.Index(text[min(t.seen, len(text)):], parts[0]); i >= 0 {
			t.seen, parts = t.seen+i+len(parts[0]), parts[1:]
		} else if time.Sleep(5 * time.Millisecond); time.Now().After(deadline) {
			t.Fatalf("no %q after byte %d of\n%s", parts[0], t.seen, text)
		}
	}
	return t
}

// ends requires the exit status, and the terminal as it was found.
func (t *terminal) ends(wantStatus int) {
	t.Helper()
	_ = t.process.Wait()
	if status := t.process.ProcessState.ExitCode(); status != wantStatus {
		t.Fatalf("exit status %d, want %d\n%s", status, wantStatus, t.text())
	}
	// Some systems revoke the terminal when its session ends.
	if now, err := term.GetState(int(t.line.Fd())); err == nil && !reflect.DeepEqual(now, t.cooked) {
		t.Fatal("the terminal was not restored")
	}
	t.line.Close()
	<-t.drained
	if raw := t.raw(); strings.Count(raw, "\x1b[?2004h") != strings.Count(raw, "\x1b[?2004l") {
		t.Fatal("bracketed paste was left on")
	}
}

func TestFirstScreenHasThreeLines(t *testing.T) {
	h := newHome(t)
	for _, columns := range []uint16{80, 40} {
		tty := h.open(columns).await("rhol> ")
		screen, _, _ := strings.Cut(tty.text(), "\nrhol> ")
		lines := strings.Split(screen, "\n")
		if len(lines) != 3 || len(lines[0]) > int(columns) || len(lines[1]) > int(columns) {
			t.Fatalf("at %d columns:\n%s", columns, screen)
		}
		tty.send(lines[1]+"\r").await("⊢", "example [1 goal]> ").send("abort\rundo 2\r\x04").ends(0)
	}
}

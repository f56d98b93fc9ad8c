// Package console is the terminal as the prompt needs it: lines or keys in, styled text out, and
// Ctrl-C as a context. It knows nothing of proofs.
//
// One goroutine reads the input all the time and the terminal stays raw from Open to Close, so
// nothing typed or pasted during a computation is lost. Line editing is chzyer/readline's, but that
// is handed only the keys that it gets right. Without a capable terminal the input is plain lines.
package console

import (
	"context"
	"errors"
	"io"
	"os"
	"os/signal"
	"runtime"
	"syscall"
	"time"

	"golang.org/x/term"
)

// ErrInterrupt is Ctrl-C at the prompt.
var ErrInterrupt = errors.New("interrupted")

// Stopped is the end of the input when a signal asked the process to end.
type Stopped struct{ Signal syscall.Signal }

func (s Stopped) Error() string { return s.Signal.String() }

// Console is the process's standard streams.
type Console struct {
	Out, Err *Stream
	// Human is whether the input is a terminal, so that a question can be asked.
	Human bool

	gate    gate
	input   *queue
	editor  *editor // nil for plain lines
	raw     *rawMode
	signals chan os.Signal
}

// Options are what the line editor asks of its user. The functions may be nil.
type Options struct {
	Color Color
	// History holds earlier entries, oldest first.
	History []string
	// Complete gives the words that could end the text before the cursor, and the start of the word that they share.
	Complete func(before string) (prefix string, words []string)
	// Highlight styles the line being edited.
	Highlight func(line string) string
	// Symbols are words such as `\forall`, and what each turns into.
	Symbols map[string]string
}

// Open takes over the standard streams until Close.
func Open(options Options) *Console {
	c := &Console{
		Out: NewStream(os.Stdout, options.Color), Err: NewStream(os.Stderr, options.Color),
		Human: isTerminal(os.Stdin), input: newQueue(), signals: make(chan os.Signal, 4),
	}
	signal.Notify(c.signals, append(resizeSignals(), os.Interrupt, syscall.SIGTERM, syscall.SIGHUP, syscall.SIGQUIT)...)
	if raw := (&rawMode{}); c.Human && c.Out.Capable && raw.enter() == nil {
		c.raw, c.Out.raw, c.Err.raw = raw, true, isTerminal(os.Stderr)
		c.editor = newEditor(c, options)
		go readKeys(&c.gate, c.input, runtime.GOOS == "windows")
	} else if c.Human {
		go readLines(&c.gate, c.input)
	} else {
		go readLines(os.Stdin, c.input)
	}
	go c.hearSignals()
	return c
}

func isTerminal(file *os.File) bool { return term.IsTerminal(int(file.Fd())) }

func (c *Console) hearSignals() {
	for heard := range c.signals {
		switch number, _ := heard.(syscall.Signal); {
		case number == syscall.SIGINT && c.Human:
			c.input.push(key{kind: keyInterrupt})
		case number == syscall.SIGINT, number == syscall.SIGTERM, number == syscall.SIGHUP, number == syscall.SIGQUIT:
			c.input.stop(Stopped{number})
		case c.editor != nil:
			c.input.push(key{kind: keyResize})
		}
	}
}

// Close gives the terminal back as it was.
func (c *Console) Close() {
	c.Out.Status("")
	if c.raw != nil {
		c.raw.leave()
	}
	signal.Stop(c.signals)
	close(c.signals)
}

// Editing reports whether lines are edited, rather than read plainly.
func (c *Console) Editing() bool { return c.editor != nil }

// Input is one or more whole lines, as raw bytes without the last line's ending.
type Input struct {
	Text string
	// Pasted is set for text that came as one block and has not been shown.
	Pasted bool
}

// Read shows the prompt, if there is someone to see it, and waits for input.
// The error is ErrInterrupt, io.EOF or a Stopped.
func (c *Console) Read(prompt string) (Input, error) {
	if c.editor != nil {
		return c.editor.read(prompt)
	}
	if c.Human {
		c.Out.Print(prompt)
	}
	next, err := c.input.pop()
	if err == nil && next.kind == keyInterrupt {
		err = ErrInterrupt
	}
	if err != nil && c.Human {
		c.Out.Print("\n")
	}
	return Input{Text: next.text}, err
}

// Remember adds an entry, which may have several lines, to what the arrow keys recall.
func (c *Console) Remember(entry string) {
	if c.editor != nil {
		c.editor.remember(entry)
	}
}

// Notice writes text on standard error above the line being edited. Any goroutine may call it.
func (c *Console) Notice(text string) { c.input.push(key{keyNotice, text}) }

// FlushNotice writes a notice that came too late for the line just read.
func (c *Console) FlushNotice() {
	if notice, ok := c.input.remove(keyNotice); ok {
		c.Err.Print(notice.text)
	}
}

// Key waits for one key press and gives its text, or a name such as "left", "enter" or "resize".
// Without line editing it takes a line, of which the empty one is "enter".
func (c *Console) Key() (string, error) {
	for {
		next, err := c.input.popCharacter()
		switch {
		case err != nil:
			return "", err
		case next.kind == keyInterrupt:
			return "", ErrInterrupt
		case next.kind == keyEndOfInput:
			return "", io.EOF
		case next.kind == keySuspend:
			c.raw.suspend()
			return string(keyResize), nil
		case next.kind == keyText, next.kind == keyLines && next.text != "":
			return next.text, nil
		case next.kind == keyLines:
			return string(keyEnter), nil
		case next.kind != keyPaste:
			return string(next.kind), nil
		}
	}
}

// Interruptible gives a context that Ctrl-C cancels until release is called. Ctrl-C also drops what
// was typed ahead of it; one that comes too late is left for the line editor, so it never reaches
// a later computation.
func (c *Console) Interruptible() (ctx context.Context, release func()) {
	ctx, cancel := context.WithCancel(context.Background())
	released, finished := make(chan struct{}), make(chan struct{})
	go func() {
		defer close(finished)
		ticker := time.NewTicker(10 * time.Millisecond)
		defer ticker.Stop()
		for {
			select {
			case <-released:
				return
			case <-ticker.C:
			}
			if _, ok := c.input.remove(keySuspend); ok {
				c.raw.suspend()
			}
			if c.input.dropThroughInterrupt() {
				cancel()
				return
			}
		}
	}()
	return ctx, func() {
		close(released)
		<-finished
		cancel()
	}
}

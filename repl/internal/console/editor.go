package console

import (
	"errors"
	"fmt"
	"io"
	"strings"
	"sync"

	"github.com/chzyer/readline"

	"github.com/rhol-prover/rhol/internal/base/wording"
	"github.com/rhol-prover/rhol/internal/lang/syntax"
)

// lineBreak stands for a line feed in an entry that is recalled, since readline edits one line.
const lineBreak = "⏎"

// native are the keys that readline handles itself, as the characters that it knows them by.
var native = map[keyKind]rune{
	keyLeft: readline.CharBackward, keyRight: readline.CharForward, keyUp: readline.CharPrev, keyDown: readline.CharNext,
	keyHome: readline.CharLineStart, keyEnd: readline.CharLineEnd, keyBackspace: readline.CharBackspace,
	keySearch: readline.CharBckSearch, keyClear: readline.CharCtrlL,
}

// An editor stands on every side of readline: it is its input, its listener, its painter and its output.
// For a key of its own it sends a bell, which readline ignores, and does the work when the listener hears that.
type editor struct {
	*Console
	options  Options
	instance *readline.Instance
	resized  func()

	begin  chan struct{} // lets Read go on to the next line
	own    chan key      // from Read to the listener
	sequel chan string   // from the listener to Read: what readline must get next

	// Read alone uses these.
	unread          string
	ended, awaiting bool
	searching       bool  // since Ctrl-R
	postponed       []key // until the search ends

	// mu orders the listener and the painter, on readline's goroutine, with read.
	mu       sync.Mutex
	prompt   string
	cut      []rune // what Ctrl-Y brings back
	pasted   *string
	leftOver line // the unfinished last line of a paste
	failure  error
	cursor   string // moves from the end of the line last painted to the cursor
}

func newEditor(c *Console, options Options) *editor {
	e := &editor{Console: c, options: options, ended: true,
		begin: make(chan struct{}, 1), own: make(chan key, 1), sequel: make(chan string, 1)}
	stay := func() error { return nil }
	e.instance, _ = readline.NewEx(&readline.Config{ // it fails only for a configuration that it never refuses
		Stdin: io.NopCloser(e), Stdout: e, Stderr: e, Listener: e, Painter: e,
		UniqueEditLine: true, DisableAutoSaveHistory: true, HistorySearchFold: true, HistoryLimit: 2000,
		ForceUseInteractive: true, FuncMakeRaw: stay, FuncExitRaw: stay,
		FuncGetWidth: c.Out.Width, FuncOnWidthChanged: func(resized func()) { e.resized = resized },
	})
	for _, entry := range options.History {
		e.remember(entry)
	}
	return e
}

func (e *editor) remember(entry string) {
	_ = e.instance.SaveHistory(strings.ReplaceAll(oneLine(entry), "\n", lineBreak)) // it has no file that could fail
}

// oneLine is text as it may stand in the line being edited.
func oneLine(text string) string { return syntax.Printable(strings.ReplaceAll(text, "\t", "  ")) }

// read has readline edit a line. On Enter readline erases it, and it is written again as it will stay.
func (e *editor) read(prompt string) (Input, error) {
	e.Out.Status("")
	e.resized()
	e.mu.Lock()
	start := e.leftOver
	e.prompt, e.pasted, e.leftOver, e.failure = prompt, nil, line{}, nil
	e.mu.Unlock()
	e.instance.SetPrompt(prompt)
	if len(start.text) > 0 {
		e.instance.Operation.SetBuffer(string(start.text))
	}
	e.begin <- struct{}{}
	text, err := e.instance.Readline()

	e.mu.Lock()
	defer e.mu.Unlock()
	switch {
	case e.failure != nil:
		e.Out.Print("\n")
		return Input{}, e.failure
	case errors.Is(err, readline.ErrInterrupt):
		e.Out.Print(e.Out.Faint("^C") + "\n")
		return Input{Text: strings.ReplaceAll(text, lineBreak, "\n")}, ErrInterrupt
	case e.pasted != nil:
		return Input{Text: *e.pasted, Pasted: true}, nil
	}
	text = strings.ReplaceAll(text, lineBreak, "\n")
	e.Out.Print(prompt + wording.Hang(strings.Repeat(" ", Columns(prompt)), e.highlight(text)) + "\n")
	return Input{Text: text}, nil
}

// Read gives readline one key at a time, and nothing between one line and the next.
func (e *editor) Read(p []byte) (int, error) {
	for e.unread == "" {
		switch {
		case e.awaiting:
			e.unread, e.awaiting = <-e.sequel, false
			e.ended = e.unread != ""
		case e.ended:
			<-e.begin
			e.ended = false
		default:
			e.unread = e.translate(e.input.pop())
		}
	}
	n := copy(p, e.unread)
	e.unread = e.unread[n:]
	return n, nil
}

const (
	bell      = string(rune(readline.CharBell))
	interrupt = string(rune(readline.CharInterrupt))
	enter     = string(rune(readline.CharEnter))
	// A bell cancels a search. This ends one and keeps its match, and does no more, since readline never cuts text.
	acceptMatch = string(rune(readline.CharCtrlY))
	// Readline redraws the line for each character, so a longer text goes in at one stroke.
	maxTyped = 32
	// A longer paste is not searched for.
	maxSought = 1000
)

func (e *editor) translate(k key, err error) string {
	if err != nil {
		e.mu.Lock()
		e.failure = err
		e.mu.Unlock()
		k.kind = keyInterrupt
	}
	if e.searching {
		switch {
		case k.kind == keyText, k.kind == keyPaste && !strings.ContainsAny(k.text, "\r\n") && len(k.text) <= maxSought:
			return oneLine(k.text)
		case k.kind == keyNotice, k.kind == keyResize:
			e.postponed = append(e.postponed, k)
			return ""
		case k.kind != keySearch && k.kind != keyBackspace:
			e.input.push(e.postponed...)
			e.searching, e.postponed = false, nil
			if k.kind != keyCancel && k.kind != keyInterrupt {
				return acceptMatch + e.send(k)
			}
		}
	}
	e.searching = e.searching || k.kind == keySearch
	return e.send(k)
}

// send gives the characters by which readline, or the listener after it, hears of a key.
func (e *editor) send(k key) string {
	switch character, ok := native[k.kind]; {
	case ok:
		return string(character)
	case k.kind == keyText && len(k.text) <= maxTyped:
		return oneLine(k.text)
	case k.kind == keyEnter:
		e.ended = true
		return enter
	}
	e.own <- k
	e.awaiting = true
	return bell
}

// OnChange is readline's listener.
func (e *editor) OnChange(text []rune, at int, character rune) ([]rune, int, bool) {
	l := line{text, min(at, len(text))}
	if character != readline.CharBell {
		expanded := character > 0 && l.expandBefore(character, e.options.Symbols)
		return l.text, l.at, expanded
	}
	sequel := e.press(&l, <-e.own)
	e.sequel <- sequel
	return l.text, l.at, true
}

// press does what a key of the editor's own asks. It gives the character that ends the line, if it should end.
func (e *editor) press(l *line, k key) (sequel string) {
	switch k.kind {
	case keyInterrupt:
		return interrupt
	case keyEndOfInput:
		if len(l.text) == 0 {
			e.mu.Lock()
			defer e.mu.Unlock()
			e.failure = io.EOF
			return interrupt
		}
		l.remove(l.at, l.at+1)
	case keyText:
		l.insert(oneLine(k.text))
	case keyPaste:
		return e.paste(l, k.text)
	case keyTab:
		e.complete(l)
	case keyNotice:
		e.instance.Operation.Clean()
		e.Err.Print(k.text)
	case keyResize:
		e.resized()
	case keySuspend:
		e.instance.Operation.Clean()
		e.raw.suspend()
		e.resized()
	default:
		l.edit(k.kind, &e.cut)
	}
	return ""
}

// paste puts text into the line. Whole lines end the line, and what follows them starts the next.
func (e *editor) paste(l *line, text string) (sequel string) {
	text = strings.NewReplacer("\r\n", "\n", "\r", "\n").Replace(text)
	end := strings.LastIndexByte(text, '\n')
	if end < 0 {
		l.insert(oneLine(text))
		return ""
	}
	e.mu.Lock()
	defer e.mu.Unlock()
	lines := strings.ReplaceAll(string(l.text[:l.at]), lineBreak, "\n") + text[:end]
	e.pasted, e.leftOver = &lines, line{text: append([]rune(oneLine(text[end+1:])), l.text[l.at:]...)}
	*l = line{}
	return enter
}

// complete extends the word as far as its candidates agree or, if that adds nothing, lists them.
// Readline's own menu is never used.
func (e *editor) complete(l *line) {
	if l.expand(l.at, e.options.Symbols) || e.options.Complete == nil {
		return
	}
	prefix, words := e.options.Complete(strings.ReplaceAll(string(l.text[:l.at]), lineBreak, "\n"))
	if len(words) == 0 {
		e.Out.Print(bell)
		return
	}
	shared := commonPrefix(words)
	if len(words) == 1 && !strings.HasSuffix(shared, "/") && !strings.HasPrefix(shared, `\`) && !strings.HasSuffix(shared, `"`) {
		shared += " "
	}
	if len(words) == 1 || len(shared) > len(prefix) {
		l.remove(max(l.at-len([]rune(prefix)), 0), l.at)
		l.insert(oneLine(shared))
		if len(words) == 1 {
			l.expand(l.at, e.options.Symbols)
		}
		return
	}
	e.instance.Operation.Clean()
	e.Out.Print(e.listing(words))
}

// listing shows as many candidates as leave the goal on the screen.
func (e *editor) listing(words []string) string {
	const maxRows = 8
	shown := make([]string, min(len(words), 200))
	for i := range shown {
		shown[i] = strings.TrimSpace(oneLine(words[i]) + " " + e.options.Symbols[words[i]])
	}
	for strings.Count(Table(shown, e.Out.Width()), "\n") > maxRows {
		shown = shown[:len(shown)-1]
	}
	text := Table(shown, e.Out.Width())
	if more := len(words) - len(shown); more > 0 {
		text += e.Out.Faint(fmt.Sprintf("and %d more", more)) + "\n"
	}
	return text
}

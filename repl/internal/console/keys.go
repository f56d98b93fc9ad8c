package console

import (
	"bytes"
	"io"
	"strings"
	"unicode/utf8"
)

// A key is one event of the input.
type key struct {
	kind keyKind
	text string // of keyText, keyPaste, keyLines and keyNotice
}

type keyKind string

const (
	keyText       keyKind = "text"
	keyPaste      keyKind = "paste"
	keyLines      keyKind = "lines" // what the plain reader gives
	keyNotice     keyKind = "notice"
	keyResize     keyKind = "resize"
	keyEnter      keyKind = "enter"
	keyTab        keyKind = "tab"
	keyInterrupt  keyKind = "interrupt"
	keyEndOfInput keyKind = "end of input"
	keySuspend    keyKind = "suspend"
	keyLeft       keyKind = "left"
	keyRight      keyKind = "right"
	keyUp         keyKind = "up"
	keyDown       keyKind = "down"
	keyHome       keyKind = "home"
	keyEnd        keyKind = "end"
	keyPageUp     keyKind = "page up"
	keyPageDown   keyKind = "page down"
	keyBackspace  keyKind = "backspace"
	keyDelete     keyKind = "delete"
	keyWordLeft   keyKind = "word left"
	keyWordRight  keyKind = "word right"
	keyCutWord    keyKind = "cut word"
	keyCutNext    keyKind = "cut next word"
	keyCutToStart keyKind = "cut to start"
	keyCutToEnd   keyKind = "cut to end"
	keyYank       keyKind = "yank"
	keyTranspose  keyKind = "transpose"
	keySearch     keyKind = "search"
	keyCancel     keyKind = "cancel"
	keyClear      keyKind = "clear"
)

// sequences are the bytes that terminals send for each key. Others are dropped.
var sequences = map[string]keyKind{
	"\r": keyEnter, "\n": keyEnter, "\t": keyTab, "\x03": keyInterrupt, "\x04": keyEndOfInput, "\x1a": keySuspend,
	"\x02": keyLeft, "\x1b[D": keyLeft, "\x1bOD": keyLeft, "\x06": keyRight, "\x1b[C": keyRight, "\x1bOC": keyRight,
	"\x10": keyUp, "\x1b[A": keyUp, "\x1bOA": keyUp, "\x0e": keyDown, "\x1b[B": keyDown, "\x1bOB": keyDown,
	"\x01": keyHome, "\x1b[H": keyHome, "\x1bOH": keyHome, "\x1b[1~": keyHome, "\x1b[7~": keyHome,
	"\x05": keyEnd, "\x1b[F": keyEnd, "\x1bOF": keyEnd, "\x1b[4~": keyEnd, "\x1b[8~": keyEnd,
	"\x1b[5~": keyPageUp, "\x1b[6~": keyPageDown, "\x7f": keyBackspace, "\b": keyBackspace, "\x1b[3~": keyDelete,
	"\x1bb": keyWordLeft, "\x1b[1;5D": keyWordLeft, "\x1b[1;3D": keyWordLeft,
	"\x1bf": keyWordRight, "\x1b[1;5C": keyWordRight, "\x1b[1;3C": keyWordRight,
	"\x17": keyCutWord, "\x1b\x7f": keyCutWord, "\x1bd": keyCutNext, "\x15": keyCutToStart, "\x0b": keyCutToEnd,
	"\x19": keyYank, "\x14": keyTranspose, "\x12": keySearch, "\x07": keyCancel, "\x0c": keyClear,
}

const (
	escape     = 0x1b
	pasteStart = "\x1b[200~"
	pasteEnd   = "\x1b[201~"
)

// readKeys queues a raw terminal's keys. Go reads Ctrl-Z on a Windows console as the end of the
// file, and goes on after it; ctrlZIsEOF says so, and then the key is dropped.
func readKeys(from io.Reader, to *queue, ctrlZIsEOF bool) {
	var d decoder
	buffer := make([]byte, 1<<16)
	for {
		to.awaitRoom(maxQueuedKeys)
		n, err := from.Read(buffer)
		to.push(d.decode(buffer[:n])...)
		if err != nil && !(ctrlZIsEOF && err == io.EOF) {
			to.finish(io.EOF)
			return
		}
	}
}

// A decoder turns a terminal's bytes into keys, wherever the reads cut them.
type decoder struct {
	pending     []byte
	searched    int // how much of a pending paste holds no end
	afterReturn bool
}

func (d *decoder) decode(data []byte) (keys []key) {
	// Nobody types two lines at once, so this is a paste that the terminal did not mark.
	pasted := bytes.ContainsAny(bytes.TrimRight(data, "\r\n"), "\r\n")
	if len(d.pending) == 1 && d.pending[0] == escape && len(data) > 0 && data[0] != '[' {
		d.pending = nil // the Esc key, pressed alone
	}
	for d.pending = append(d.pending, data...); len(d.pending) > 0; {
		next, size := d.first()
		if size == 0 {
			break
		}
		secondOfPair := d.afterReturn && d.pending[0] == '\n'
		d.afterReturn, d.pending = d.pending[0] == '\r', d.pending[size:]
		if next.kind == keyTab && pasted {
			next = key{keyText, " "}
		}
		if next.kind != "" && !secondOfPair {
			keys = append(keys, next)
		}
	}
	return keys
}

// first is the key that the pending bytes start with. Its size is 0 if it is not all there.
func (d *decoder) first() (k key, size int) {
	data := d.pending
	switch {
	case bytes.HasPrefix(data, []byte(pasteStart)):
		from := max(d.searched-len(pasteEnd), len(pasteStart))
		end := bytes.Index(data[from:], []byte(pasteEnd))
		if end >= 0 {
			d.searched = 0
			return key{keyPaste, string(data[len(pasteStart) : from+end])}, from + end + len(pasteEnd)
		}
		if len(data) == d.searched+1 && data[d.searched] == '\x03' { // Ctrl-C leaves a paste whose end was lost
			d.searched = 0
			return key{kind: keyInterrupt}, len(data)
		}
		d.searched = len(data)
		return key{}, 0
	case data[0] == escape:
		size = escapeSize(data)
	case isControl(data[0]):
		size = 1
	default:
		for size < len(data) && !isControl(data[size]) && utf8.FullRune(data[size:]) {
			_, width := utf8.DecodeRune(data[size:])
			size += width
		}
		return key{keyText, strings.ToValidUTF8(string(data[:size]), "\uFFFD")}, size
	}
	return key{kind: sequences[string(data[:size])]}, size
}

func isControl(b byte) bool { return b < ' ' || b == 0x7f }

// escapeSize is the length of the escape sequence that data starts with, or 0 if it goes on.
func escapeSize(data []byte) int {
	switch {
	case len(data) == 1:
		return 0
	case data[1] < ' ' || data[1] >= utf8.RuneSelf:
		return 1
	case data[1] != '[' && data[1] != 'O':
		return 2
	}
	for i := 2; i < len(data); i++ {
		if data[i] < ' ' || data[i] > '~' {
			return i
		} else if data[i] >= '@' {
			return i + 1
		}
	}
	return 0
}

package console

import (
	"io"
	"slices"
	"strings"
	"testing"
	"testing/iotest"
)

func TestKeysDoNotDependOnWhereReadsEnd(t *testing.T) {
	const input = "é\x1b[1~\x1b[200~a\tb\r\n\x1b[201~\r\n\x1b[3~"
	want := []key{{keyText, "é"}, {kind: keyHome}, {keyPaste, "a\tb\r\n"}, {kind: keyEnter}, {kind: keyDelete}}
	for cut := range len(input) {
		var d decoder
		if got := append(d.decode([]byte(input[:cut])), d.decode([]byte(input[cut:]))...); !slices.Equal(got, want) {
			t.Errorf("cut at %d: %q", cut, got)
		}
	}
}

func TestLinesDoNotDependOnWhereReadsEnd(t *testing.T) {
	q := newQueue()
	go readLines(iotest.OneByteReader(strings.NewReader("a\r\n\r\nb\rc\nd")), q)
	var lines []string
	for k, err := q.pop(); err == nil; k, err = q.pop() {
		lines = append(lines, k.text)
	}
	if !slices.Equal(lines, []string{"a", "", "b", "c", "d"}) {
		t.Fatalf("%q", lines)
	}
}

func TestCursorCountsColumns(t *testing.T) {
	for _, c := range []struct {
		text        string
		row, column int
	}{{"∀x", 0, 8}, {"中文", 1, 0}, {"a中文", 1, 2}, {"e\u0301", 0, 7}} {
		if row, column := advance(0, 6, []rune(c.text), 10); row != c.row || column != c.column {
			t.Errorf("%s ends at %d, %d", c.text, row, column)
		}
	}
}

func TestBackslashesThatAreNoSymbol(t *testing.T) {
	for text, want := range map[string]string{`p \to`: "p →", `p /\to`: `p /\to`, `load a\to`: `load a\to`, `import "a\to`: `import "a\to`, `\top`: `\top`} {
		l := line{[]rune(text), len(text)}
		if l.expand(l.at, map[string]string{`\to`: "→"}); string(l.text) != want {
			t.Errorf("%s became %s", text, string(l.text))
		}
	}
}

// A windowsConsole gives each text in one read, and Ctrl-Z as Go does there. Then it is closed.
type windowsConsole []string

func (c *windowsConsole) Read(p []byte) (int, error) {
	if len(*c) == 0 {
		return 0, io.ErrClosedPipe
	}
	text := (*c)[0]
	*c = (*c)[1:]
	if text == "\x1a" {
		return 0, io.EOF
	}
	return copy(p, text), nil
}

func TestCtrlZDoesNotEndTheInputOnWindows(t *testing.T) {
	for windows, want := range map[bool]string{true: "ab", false: "a"} {
		q, got := newQueue(), ""
		readKeys(&windowsConsole{"a", "\x1a", "\x1a", "b"}, q, windows)
		for k, err := q.pop(); err == nil; k, err = q.pop() {
			got += k.text
		}
		if got != want {
			t.Errorf("read %q, want %q", got, want)
		}
	}
}

func TestASearchGoesOnThroughNoticesAndPastes(t *testing.T) {
	e := &editor{Console: &Console{input: newQueue()}}
	got := ""
	for _, k := range []key{{kind: keySearch}, {keyText, "a"}, {keyNotice, "later"}, {kind: keyResize}, {keyPaste, "b"}, {kind: keyEnter}} {
		got += e.translate(k, nil)
	}
	if want := []key{{keyNotice, "later"}, {kind: keyResize}}; got != "\x12ab"+acceptMatch+enter || !slices.Equal(e.input.keys, want) {
		t.Errorf("readline gets %q, and %q is left", got, e.input.keys)
	}
}

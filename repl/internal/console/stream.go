package console

import (
	"cmp"
	"os"
	"regexp"
	"strings"
	"sync"

	"github.com/fatih/color"
	"golang.org/x/term"

	"github.com/rhol-prover/rhol/internal/base/wording"
)

// Color is the user's choice: "always", "never", or anything else to follow each stream and NO_COLOR.
type Color string

// Palette styles text for one stream. Styles do not nest.
type Palette struct {
	// Colored is whether the styles do anything.
	Colored bool

	Error, Warning, Good, Strong, Faint, Keyword, Name, New func(string) string
}

func newPalette(on bool) Palette {
	style := func(attributes ...color.Attribute) func(string) string {
		c := color.New(attributes...)
		c.EnableColor() // the package's own switch is global, and follows stdout alone
		return func(text string) string {
			if !on || text == "" {
				return text
			}
			return c.Sprint(text)
		}
	}
	return Palette{
		Colored: on,
		Error:   style(color.FgRed, color.Bold), Warning: style(color.FgMagenta, color.Bold), Good: style(color.FgGreen),
		Strong: style(color.Bold), Faint: style(color.Faint), Keyword: style(color.FgCyan), Name: style(color.Bold),
		New: style(color.FgGreen, color.Bold),
	}
}

// Stream is standard output or standard error. It may be written from several goroutines.
type Stream struct {
	Palette
	// Capable is whether it is a terminal that can move its cursor.
	Capable bool

	file      *os.File
	raw       bool // a line feed does not return the carriage
	mu        sync.Mutex
	hasStatus bool
	failure   error
}

// NewStream finds out what a file can show.
func NewStream(file *os.File, choice Color) *Stream {
	capable := isTerminal(file) && os.Getenv("TERM") != "dumb" && enableEscapes(file)
	colored := choice == "always" || choice != "never" && capable && os.Getenv("NO_COLOR") == ""
	return &Stream{Palette: newPalette(colored), Capable: capable, file: file}
}

// Size is the terminal's columns and rows, or 80 by 24 where they are not known.
func (s *Stream) Size() (width, height int) {
	width, height, err := term.GetSize(int(s.file.Fd()))
	if err != nil || width < 2 || height < 1 {
		return 80, 24
	}
	return width, height
}

// Width is the columns of Size.
func (s *Stream) Width() int {
	width, _ := s.Size()
	return width
}

const eraseLine = "\r\x1b[2K"

// Print writes text as it is, in place of any status. A stream that is gone stops no proof.
func (s *Stream) Print(text string) {
	s.mu.Lock()
	defer s.mu.Unlock()
	if s.raw {
		text = strings.ReplaceAll(text, "\n", "\r\n")
	}
	if s.hasStatus {
		text, s.hasStatus = eraseLine+text, false
	}
	if text != "" {
		_, err := s.file.WriteString(text)
		s.failure = cmp.Or(s.failure, err)
	}
}

// Failure is the first error of a Print.
func (s *Stream) Failure() error {
	s.mu.Lock()
	defer s.mu.Unlock()
	return s.failure
}

// Status shows one passing line of plain text, until the next Print. The empty text erases it.
func (s *Stream) Status(text string) {
	if !s.Capable || text == "" {
		s.Print("")
		return
	}
	s.mu.Lock()
	defer s.mu.Unlock()
	_, _ = s.file.WriteString(eraseLine + s.Faint(wording.Clip(text, s.Width()-1, "...")))
	s.hasStatus = true
}

// Clear empties the screen of a terminal that can do that.
func (s *Stream) Clear() {
	if s.Capable {
		s.Print("\x1b[H\x1b[2J")
	}
}

var styleSet = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile("\x1b\\[[0-9;]*m") })

// Columns is how many columns a line fills, its styles aside.
func Columns(line string) int { return wording.Columns(styleSet().ReplaceAllString(line, "")) }

// Table sets words in as many columns as fit the width.
func Table(words []string, width int) string {
	column := 0
	for _, word := range words {
		column = max(column, Columns(word)+2)
	}
	across := max((width+1)/max(column, 1), 1)
	down := (len(words) + across - 1) / across
	var text strings.Builder
	for row := range down {
		for i := row; i < len(words); i += down {
			text.WriteString(words[i])
			if i+down < len(words) {
				text.WriteString(strings.Repeat(" ", column-Columns(words[i])))
			}
		}
		text.WriteString("\n")
	}
	return text.String()
}

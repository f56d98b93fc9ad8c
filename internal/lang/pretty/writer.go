package pretty

import (
	"sync"
	"unicode/utf8"

	"github.com/rhol-prover/rhol/internal/base/budget"
	"github.com/rhol-prover/rhol/internal/lang/infer"
)

// A writer turns one term or declaration into tokens.
type writer struct {
	Printer
	naming
	out []token
	// written is how many characters the tokens fill at least. It also serves as a position in the text.
	written int
	// brackets counts what is open and lets a sentence go on over a new line.
	brackets int
	// constants are the uses of polymorphic constants, whose types may need to be written.
	constants []*annotation
	types     infer.Unifier
	copied    budget.Budget // the nodes of their types
}

func (p Printer) tokens(write func(*writer)) []token {
	spare, ok := drafts.Get().(*[]token)
	if !ok {
		spare = new([]token)
	}
	w := &writer{Printer: p, out: *spare, types: infer.Unifier{WellTyped: true}, copied: budget.Of(maxCopied)}
	write(w)
	w.chooseNames()
	if !w.full() { // otherwise what is cut off may be what settles a type
		w.chooseAnnotations()
	}
	draft := w.out
	w.out, w.written = make([]token, 0, len(draft)), 0
	for _, t := range draft {
		if t.kind != tokenLater {
			w.out = append(w.out, t)
		} else if !w.full() {
			t.later()
		}
	}
	clear(draft)
	*spare = draft[:0]
	drafts.Put(spare)
	return w.out
}

// drafts are empty slices to write a first draft in. Growing a new one for each term was a third of what drawing a goal allocated.
var drafts sync.Pool

// full reports whether all that follows will be cut off.
func (w *writer) full() bool { return w.Limit > 0 && w.written > w.Limit }

func (w *writer) emit(t token) {
	w.out = append(w.out, t)
	w.written += max(1, utf8.RuneCountInString(t.text))
}

func (w *writer) text(s string)    { w.emit(token{kind: tokenText, text: s}) }
func (w *writer) name(s string)    { w.emit(token{kind: tokenName, text: s}) }
func (w *writer) line()            { w.emit(token{kind: tokenLine}) }
func (w *writer) fill()            { w.emit(token{kind: tokenFill}) }
func (w *writer) newline()         { w.emit(token{kind: tokenNewline}) }
func (w *writer) later(f func())   { w.out = append(w.out, token{kind: tokenLater, later: f}) }
func (w *writer) begin(indent int) { w.out = append(w.out, token{kind: tokenBegin, indent: indent}) }
func (w *writer) end()             { w.out = append(w.out, token{kind: tokenEnd}) }

// open and close write the two ends of a bracket, or of a form such as `case … end` that acts as one.
func (w *writer) open(s string) {
	w.text(s)
	w.brackets++
}

func (w *writer) close(s string) {
	w.text(s)
	w.brackets--
}

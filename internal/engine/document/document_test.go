package document

import (
	"context"
	"fmt"
	"strings"
	"testing"
	"testing/fstest"
	"unicode/utf16"

	"github.com/google/go-cmp/cmp"
	"pgregory.net/rapid"

	"github.com/rhol-prover/rhol/internal/engine/session"
	"github.com/rhol-prover/rhol/internal/engine/session/sessiontest"
	"github.com/rhol-prover/rhol/tactics"
)

const script = `-- twice a number
def double (n : nat) : nat = case n of 0 => 0 | S k => S (S (double k)) end
tactic finish = auto

exercise both (a : nat) : double 0 = 0 /\ a <= a
-- hint: Split it.
proof
  split
  { refl }
  { finish } -- right
qed
theorem lean : True := by trivial
eval double 2
  + 1
example : double 1 = 2
by refl
`

func checked(t *testing.T, text string) *Document {
	return Open(sessiontest.Start("a.rhol"), text).Checked(t.Context())
}

// outline is all that a client could see of a document.
func outline(d *Document) (lines []string) {
	for _, e := range d.Entries() {
		line := fmt.Sprint(e.Sentence.Span, e.Sentence.Text, e.Sentence.Comments, e.Skipped, e.Answers, e.After.Proving(), e.After.SheetHints(), len(e.Ended))
		for _, diagnostic := range e.Diagnostics() {
			line += diagnostic.Format("", d.Buffer().Text(), nil)
		}
		for _, use := range e.Uses {
			line += fmt.Sprint(use.Span, use.Kind, use.Name, use.Binder)
		}
		lines = append(lines, line)
	}
	return append(lines, fmt.Sprint(d.Done()))
}

func TestEditingGivesWhatCheckingAfreshDoes(t *testing.T) {
	pieces := []string{"", " ", "\n", "\r\n", "{", "}", "(", "(*", "*)", "--", "qed\n", "by ", "; skip", "  + 1\n", "x", "é", "def ", "sorry\n", "-- hint: More.\n", ":= "}
	rapid.Check(t, func(r *rapid.T) {
		d := checked(t, script)
		for range rapid.IntRange(1, 4).Draw(r, "edits") {
			raw := []rune(d.Buffer().Raw())
			from := rapid.IntRange(0, len(raw)).Draw(r, "from")
			to := min(from+rapid.IntRange(0, 12).Draw(r, "deleted"), len(raw))
			d = d.Edit(string(raw[:from]) + rapid.SampledFrom(pieces).Draw(r, "typed") + string(raw[to:]))
			// The next edit may come before this one has been checked.
			steps := rapid.IntRange(0, 20).Draw(r, "checked")
			for next := range d.Check(t.Context()) {
				if steps == 0 {
					break
				}
				d, steps = next, steps-1
			}
		}
		if diff := cmp.Diff(outline(checked(t, d.Buffer().Raw())), outline(d.Checked(t.Context()))); diff != "" {
			r.Fatalf("%s\n(-afresh +edited):\n%s", d.Buffer().Raw(), diff)
		}
	})
}

func TestAnEditThatChangesHowTheRestIsRead(t *testing.T) {
	const script = `record r where a : nat end
infixl 60 "+++" = max
example : exists x : r. x = x
exists (fun y => y) { refl }
abort
eval 1 +++ 2 * 0
`
	for _, edit := range [][2]string{{"refl", "a := 1"}, {"60", "80"}, {`"+++"`, `"++-"`}} {
		text := strings.Replace(script, edit[0], edit[1], 1)
		if diff := cmp.Diff(outline(checked(t, text)), outline(checked(t, script).Edit(text).Checked(t.Context()))); diff != "" {
			t.Errorf("%s (-afresh +edited):\n%s", edit[1], diff)
		}
	}
}

func TestAnEditKeepsAllButTheSentenceBeforeIt(t *testing.T) {
	old := checked(t, script)
	before := outline(old)
	edited := old.Edit(strings.Replace(script, "eval double 2", "eval double 3", 1))
	if last := edited.Entries()[len(edited.Entries())-1]; last.Sentence.Text != "theorem lean : True" || last.After != old.Entries()[len(edited.Entries())-1].After {
		t.Error("it is checked up to", last.Sentence.Text)
	}
	var answers []string
	for d := range edited.Check(t.Context()) {
		if !d.Done() {
			answers = append(answers, d.Entries()[len(d.Entries())-1].Answers...)
		}
	}
	if fmt.Sprint(answers) != "[7]" || !cmp.Equal(before, outline(old)) {
		t.Error(answers, "or the old document changed")
	}
	if same := old.Edit(strings.ReplaceAll(script, "\n", "\r\n")); !same.Done() {
		t.Error("new line ends need no checking")
	}
}

func TestACancelledSentenceIsInNoDocument(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	library := session.NewLibrary(tactics.Tactic{Name: "wait", Run: func(c *tactics.Call, g tactics.Goal) tactics.Step {
		if ctx.Err() == nil {
			cancel()
			<-c.Context().Done()
			c.StopIfCancelled()
		}
		return tactics.Keep(g)
	}})
	d := Open(session.New(session.Config{Library: library}, ""), "example : True\nwait\ntrivial\nqed").Checked(ctx)
	if d.Done() || len(d.Entries()) != 1 || len(d.Diagnostics()) != 0 || d.Reached() != len("example : True") {
		t.Fatal(outline(d))
	}
	if d = d.Checked(t.Context()); !d.Done() || len(d.Entries()) != 4 || len(d.Diagnostics()) != 0 {
		t.Error(outline(d))
	}
}

func TestRefreshSeesAChangedImport(t *testing.T) {
	files := fstest.MapFS{"lib.rhol": {Data: []byte("def k = 1")}}
	start := session.New(session.Config{Library: sessiontest.Library(), Files: files}, "a.rhol")
	d := Open(start, "def a = 1\nimport \"lib.rhol\"\nexample : k = a by refl").Checked(t.Context())
	files["lib.rhol"].Data = []byte("def k = 2")
	refreshed := d.Refresh()
	if len(d.Diagnostics()) != 0 || len(refreshed.Entries()) != 1 || len(refreshed.Checked(t.Context()).Diagnostics()) != 1 {
		t.Error(outline(refreshed.Checked(t.Context())))
	}
}

func TestWhatIsNoTextHasOneDiagnostic(t *testing.T) {
	d := checked(t, "%PDF-1.4")
	if !d.Done() || len(d.Diagnostics()) != 1 || d.Buffer().Position(0) != (Position{}) {
		t.Fatal(outline(d))
	}
	if d = d.Edit("").Checked(t.Context()); !d.Done() || len(d.Diagnostics()) != 0 {
		t.Error(outline(d))
	}
}

// Each @ of the raw buffer must be found from the text, and the other way round.
func TestPlacesAreMappedThroughDecoding(t *testing.T) {
	pieces := []string{"@", "a", " ", "\n", "\r\n", "\r", "\u2028", "\ufeff", "\u200b", "\u00ad", "e\u0301", "e\u200b\u0301", "\u212b", "𝔹", "∀", "\u1100\u1161"}
	rapid.Check(t, func(t *rapid.T) {
		raw := strings.Join(rapid.SliceOf(rapid.SampledFrom(pieces)).Draw(t, "pieces"), "")
		b, err := newBuffer(raw)
		if err != nil {
			t.Fatal(err)
		}
		offset := 0
		for number, line := range strings.Split(strings.NewReplacer("\r\n", "\n", "\r", "\n").Replace(raw), "\n") {
			for character, unit := range utf16.Encode([]rune(line)) {
				if unit != '@' {
					continue
				}
				offset += strings.IndexByte(b.Text()[offset:], '@')
				if want := (Position{number, character}); b.Position(offset) != want || b.Offset(want) != offset {
					t.Fatalf("%q: offset %d is %v, and %v is offset %d", raw, offset, b.Position(offset), want, b.Offset(want))
				}
				offset++
			}
		}
		if b.Offset(Position{Line: 1 << 20}) != len(b.Text()) || b.Offset(b.Position(len(b.Text()))) != len(b.Text()) {
			t.Fatalf("%q: the end is lost", raw)
		}
	})
}

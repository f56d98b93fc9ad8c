package display_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/mattn/go-runewidth"

	"github.com/rhol-prover/rhol/internal/engine/display"
	"github.com/rhol-prover/rhol/internal/engine/session"
	"github.com/rhol-prover/rhol/internal/engine/session/sessiontest"
	"github.com/rhol-prover/rhol/tactics"
)

// after runs a script up to its last sentence, which leaves a proof open.
func after(t *testing.T, script string, width int) (display.Layout, *tactics.Proof) {
	t.Helper()
	var state *session.State
	for event := range sessiontest.Start("a.rhol").Replay(t.Context(), script) {
		if event.Sentence.Command == nil {
			break
		} else if state = event.After; event.Refusal != nil {
			t.Fatal(event.Refusal.Message)
		}
	}
	layout := display.Layout{Printer: state.Printer()}
	layout.Printer.Width = width
	return layout, state.Proof()
}

func same(t *testing.T, want, got string) {
	t.Helper()
	if diff := cmp.Diff(strings.TrimPrefix(want, "\n"), got); diff != "" {
		t.Errorf("(-want +got):\n%s", diff)
	}
}

const twoPrograms = `example (n 総数 : nat) [H : n = 総数] :
  (case 総数 of 0 => 1000000 | S before => before * before end) ~ (case n of 0 => 1000000 | S m => m * m + 0 * 1000000 end) | r1 = r2`

func TestProgramsAreAlignedOrStacked(t *testing.T) {
	layout, proof := after(t, twoPrograms, 80)
	same(t, `
Γ   n 総数 : nat
Ψ   H : n = 総数
───────────────────────────────────────────────────────────── RHOL
⊢   case 総数 of                   ∼  case n of
    | 0 => 1000000                 │  | 0 => 1000000
    | S before => before * before  │  | S m => m * m + 0 * 1000000
    end                            │  end
|   r1 = r2`, layout.Goal(proof.Root()))

	layout.Printer.Width, layout.Printer.ASCII = 40, true
	same(t, `
    n 総数 : nat
    H : n = 総数
---------------------------- RHOL
|-  case 総数 of
    | 0 => 1000000
    | S before => before * before
    end
~   case n of
    | 0 => 1000000
    | S m => m * m + 0 * 1000000
    end
|   r1 = r2`, layout.Goal(proof.Root()))
}

func TestEveryWidthIsKept(t *testing.T) {
	for width := 30; width < 130; width++ {
		layout, proof := after(t, twoPrograms+"\nnatcase", width)
		text := layout.Goal(proof.Root()) + "\n" + layout.Summary(proof.Root()) + "\n" + layout.Tree(proof.Derivation())
		for line := range strings.SplitSeq(text, "\n") {
			if (&runewidth.Condition{}).StringWidth(line) > width {
				t.Fatalf("at %d columns: %s", width, line)
			}
		}
	}
}

func TestOneProgramTwiceIsShownOnce(t *testing.T) {
	layout, proof := after(t, "example : 1 + 2 ~ 1 + 2 | r1 = r2", 80)
	same(t, "⊢   1 + 2\n∼   (the same)\n|   r1 = r2", layout.Goal(proof.Root()))
}

func TestNewsIsMarkedWithoutColour(t *testing.T) {
	layout, proof := after(t, "example (a : nat) [A : a = 1] [B : a < 2] : forall b. b = a -> b < 2\nintros b C; rewrite A in B", 80)
	root := proof.Root()
	layout.Previous = &root
	same(t, `
Γ   a : nat
  + b : nat
Ψ   A : a = 1
  * B : 1 < 2
  + C : b = a
──────────────────── HOL
⊢   b < 2`, layout.Goal(proof.Goals()[0]))
}

func TestManyHypothesesAreCut(t *testing.T) {
	script := "example"
	for i := range 500 {
		script += fmt.Sprintf(" [%d = %[1]d]", i)
	}
	layout, proof := after(t, script+" : True", 80)
	text := layout.Goal(proof.Root())
	if strings.Count(text, "\n") > 70 || !strings.Contains(text, "… 440 more") || !strings.Contains(text, "H1 :") || !strings.Contains(text, "H500 :") {
		t.Fatal(text)
	}
}

func TestTreeMarksOpenGoals(t *testing.T) {
	layout, proof := after(t, "example (p q : prop) : p -> p /\\ (q \\/ p)\nintro H\nsplit\nexact H\nright", 80)
	same(t, `
intro H     ⊢ p ⇒ p ∧ (q ∨ p)
split       ⊢ p ∧ (q ∨ p)
├─ exact H  ⊢ p
└─ right    ⊢ q ∨ p
   ? open   ⊢ p`, layout.Tree(proof.Derivation()))
}

func TestWrapKeepsTheShapeOfHelp(t *testing.T) {
	for line, want := range map[string]string{
		"  one two three four five":    "  one two three four\n  five",
		"undo   takes a sentence back": "undo   takes a\n       sentence back",
		"  " + strings.Repeat("─", 30): "  " + strings.Repeat("─", 18),
	} {
		same(t, want, strings.Join(display.Wrap(line, 20), "\n"))
	}
}

func TestWrapKeepsShortCodeWhole(t *testing.T) {
	for line, want := range map[string]string{
		"then type `rewrite <- H`, once":   "then type|`rewrite <- H`, once",
		"so `a + b + c + d + e + f` it is": "so `a + b + c + d +|e + f` it is",
		"a lone ` is only a character":     "a lone ` is only a|character",
	} {
		if got := strings.Join(display.Wrap(line, 20), "|"); got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}

func TestBlockKeepsTablesAndRulesReadable(t *testing.T) {
	for text, want := range map[string]string{
		"a   fits\nbb  as it is": "a   fits\nbb  as it is",
		"p -> q      intro      the rest of a long row\nnot p       left":    "p -> q  intro  the rest of\n               a long row\nnot p   left",
		"the first column is wide     one\nand so is this               two": "the first column is wide\n    one\nand so is this\n    two",
		"Γ ⊢ a premise | φ\n" + strings.Repeat("─", 34) + "\nΓ ⊢ left ∼ right | f (a b c d e f)": "Γ ⊢ a premise | φ\n" +
			strings.Repeat("─", 21) + "\nΓ ⊢ left ∼ right\n    | f (a b c d e f)",
		"  one_word_that_is_too_long_to_fit x": "  one_word_that_is_too_long_to_fit\n      x",
	} {
		same(t, want, display.Block(text, 27))
	}
}

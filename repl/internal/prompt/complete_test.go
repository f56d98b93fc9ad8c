package prompt

import (
	"slices"
	"testing"

	"github.com/rhol-prover/rhol/internal/engine/session/sessiontest"
)

func TestCompletionFitsItsPlace(t *testing.T) {
	outside := sessiontest.Accept(t, "def quux = 1\ntheorem quux_one : quux = 1 by refl\ntactic quick = auto")
	inside := outside
	for event := range outside.Replay(t.Context(), "example (quota : nat) [quite : quota > 0] : quota = quota") {
		if event.After.Proof() != nil {
			inside = event.After
		}
	}
	for before, want := range map[string][]string{
		"qui":             {"quick", "quit"},
		"split; qui":      {"quick"},
		"exact qu":        {"quite", "quux_one"},
		"unfold qu":       {"quux"},
		"simp in qu":      {"quite"},
		"exists qu":       {"quite", "quota", "quux"},
		"intro qu":        nil,
		"theo":            nil,
		"import Sor":      {"Sorting"},
		"save --e":        {"--expand"},
		`have H : \foral`: {`\forall`},
	} {
		if _, got := (completer{state: inside}).complete(before); !slices.Equal(got, want) {
			t.Errorf("%q: got %q, want %q", before, got, want)
		}
	}
	if _, got := (completer{state: outside}).complete("theo"); !slices.Equal(got, []string{"theorem"}) {
		t.Error(got)
	}
}

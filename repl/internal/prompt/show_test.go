package prompt

import (
	"strings"
	"testing"

	"github.com/rhol-prover/rhol/internal/lang/syntax"
)

func TestALongLineIsCutAroundItsMark(t *testing.T) {
	line := "   1 | " + strings.Repeat("x", 70) + "BAD" + strings.Repeat("y", 70)
	shown, indent, mark := window(line, "     | "+strings.Repeat(" ", 70)+"^^^", 40)
	if len(shown) > 40 || mark != "^^^" || strings.Index(shown, "BAD") != len(indent) {
		t.Errorf("\n%s\n%s%s", shown, indent, mark)
	}
}

func TestOnlyClosedBackquotesStandOut(t *testing.T) {
	if got := emphasized("type `qed` or `this", strings.ToUpper); got != "type `QED` or `this" {
		t.Error(got)
	}
}

func TestTheOptionsOfSaveAreNoComment(t *testing.T) {
	for typed, want := range map[string]string{"save a.rhol --force": "a.rhol --force", "save a.rhol -- mine": "a.rhol", "save --expand b": " --expand b"} {
		sentence, _ := syntax.NewReader(typed, nil).Next()
		if got := saveArgument(sentence.Command.(*syntax.PromptCommand), sentence); got != want {
			t.Errorf("%s: %q", typed, got)
		}
	}
}

package prompt

import (
	"os"
	"slices"
	"testing"

	"github.com/rhol-prover/rhol/internal/lang/syntax"
)

func TestTheOptionsOfSaveAreNoComment(t *testing.T) {
	for typed, want := range map[string]string{"save a.rhol --force": "a.rhol --force", "save a.rhol -- mine": "a.rhol", "save --expand b": " --expand b"} {
		sentence, _ := syntax.NewReader(typed, nil).Next()
		if got := saveArgument(sentence.Command.(*syntax.PromptCommand), sentence); got != want {
			t.Errorf("%s: %q", typed, got)
		}
	}
}

func TestSaveCompletesItsOptionsAndFiles(t *testing.T) {
	t.Chdir(t.TempDir())
	for _, name := range []string{"work.rhol", "work.txt", ".work.rhol"} {
		if err := os.WriteFile(name, nil, 0o666); err != nil {
			t.Fatal(err)
		}
	}
	for typed, want := range map[string]string{"--e": "--expand", "--force w": "work.rhol", `"`: `work.rhol"`, "./wo": "./work.rhol"} {
		if _, got := completeOptionOrFile("save", typed); !slices.Equal(got, []string{want}) {
			t.Errorf("%s: %q", typed, got)
		}
	}
}

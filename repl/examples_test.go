//go:build unix

package repl

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/rhol-prover/rhol/internal/engine/check"
	"github.com/rhol-prover/rhol/internal/engine/session"
)

func results(report session.Report) (lines []string) {
	for _, theorem := range report.Final.Theorems() {
		lines = append(lines, fmt.Sprint(theorem.Title(), theorem.Status, theorem.Axioms, theorem.Tactics))
	}
	return lines
}

// Each example is pasted into a prompt as one block, and also line by line, as a terminal that marks
// no paste sends it. Both must save one script, which must check as the example does.
func TestExamplesPastedAsChecked(t *testing.T) {
	files, err := check.Scripts([]string{"../examples"})
	if err != nil {
		t.Fatal(err)
	}
	for _, file := range files {
		t.Run(strings.TrimPrefix(file, "../examples/"), func(t *testing.T) {
			h := newHome(t)
			out := t.TempDir()
			h.folder = filepath.Dir(file)
			want := checked(t, file)
			var saved [2][]byte
			for i, enter := range []func(*terminal, string) *terminal{(*terminal).paste, (*terminal).send} {
				path := filepath.Join(out, fmt.Sprint(i, ".rhol"))
				tty := enter(h.prompt(), want.Text+"\n").send("save " + path + "\r").await("\nsaved")
				if i == 0 {
					h.holds(tty.text(), "!\nerror:")
				}
				var err error
				if saved[i], err = os.ReadFile(path); err != nil {
					t.Fatal(err)
				}
			}
			if diff := cmp.Diff(strings.Fields(string(saved[0])), strings.Fields(string(saved[1]))); diff != "" {
				t.Errorf("(-pasted +typed):\n%s", diff)
			}
			got := checked(t, filepath.Join(out, "0.rhol"))
			if diff := cmp.Diff(results(want), results(got)); diff != "" || len(got.Errors()) > 0 {
				t.Errorf("errors %v (-checked +pasted):\n%s", got.Errors(), diff)
			}
		})
	}
}

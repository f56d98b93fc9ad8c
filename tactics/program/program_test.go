package program_test

import (
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/rhol-prover/rhol/internal/engine/session/sessiontest"
	"github.com/rhol-prover/rhol/tactics/program"
)

// Each proof in a transcript ends `by sorry`, so that the kernel runs the justifications of its rules.
func TestScripts(t *testing.T) { sessiontest.Run(t, "testdata/*") }

func readAll(t testing.TB, pattern string) (texts []string) {
	t.Helper()
	files, err := filepath.Glob(pattern)
	if err != nil || len(files) == 0 {
		t.Fatalf("no file matches %s", pattern)
	}
	for _, file := range files {
		text, err := os.ReadFile(file)
		if err != nil {
			t.Fatal(err)
		}
		texts = append(texts, string(text))
	}
	return texts
}

func TestTranscriptsShowEachRuleAppliedAndRefused(t *testing.T) {
	all := strings.Join(readAll(t, "testdata/*.txt"), "")
	if strings.Contains(all, "bug in") {
		t.Error("a transcript records a bug")
	}
	shown := map[string]bool{}
	for _, step := range regexp.MustCompile(`(?m)^> (\S+).*\n(goal|error)`).FindAllStringSubmatch(all, -1) {
		shown[step[1]+" "+step[2]] = true
	}
	for _, row := range program.Tactics() {
		if !shown[row.Name+" goal"] {
			t.Errorf("no transcript shows the goals of %s", row.Name)
		}
		if !shown[row.Name+" error"] && row.Name != "hol" { // which takes every goal
			t.Errorf("no transcript shows %s refused", row.Name)
		}
	}
}

func TestThePapersExamplesFollowItsRules(t *testing.T) {
	for _, script := range readAll(t, "../../examples/paper/*.rhol") {
		for _, theorem := range sessiontest.Accept(t, script).Theorems() {
			if len(theorem.Axioms) > 0 || slices.Contains(theorem.Tactics, "solve") || slices.Contains(theorem.Tactics, "relate") {
				t.Errorf("%s rests on an axiom or a search for its derivation", theorem.Name)
			}
		}
	}
}

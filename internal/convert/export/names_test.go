package export_test

import (
	"fmt"
	"maps"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/rhol-prover/rhol/internal/engine/session"
)

// wordsOfCoq are all the words in the sources of the installed Coq's prelude.
func wordsOfCoq(t *testing.T) []string {
	t.Helper()
	command := exec.CommandContext(t.Context(), "coqc", "-where")
	command.Dir = t.TempDir()
	library, _ := command.Output()
	files, _ := filepath.Glob(filepath.Join(strings.TrimSpace(string(library)), "theories", "Init", "*.v"))
	if len(files) == 0 {
		t.Skip("coqc and the sources of its prelude are not installed")
	}
	words := map[string]bool{}
	for _, file := range files {
		source, err := os.ReadFile(file)
		if err != nil {
			t.Fatal(err)
		}
		for _, word := range regexp.MustCompile(`[A-Za-z][\w']*`).FindAllString(string(source), -1) {
			words[word] = true
		}
	}
	return slices.Sorted(maps.Keys(words))
}

func TestEveryWordOfCoqsPreludeMayNameAVariable(t *testing.T) {
	t.Parallel()
	start := session.New(config(), "test.rhol")
	var script strings.Builder
	for i, word := range wordsOfCoq(t) {
		definition := fmt.Sprintf("def test%d (n : nat) : nat = case n of 0 => 0 | S %s => %[2]s end\n", i, word)
		if len(start.Check(t.Context(), definition).Errors()) == 0 { // rhol has words of its own
			script.WriteString(definition)
		}
	}
	if !strings.Contains(script.String(), "S pairT =>") {
		t.Fatal("the abbreviations of constructors are not among the words")
	}
	source, _ := exportedScript(t, script.String())
	assumptions(t, source)
}

func TestNoNameIsAKeywordOfRocq(t *testing.T) {
	t.Parallel()
	source, theorems := exportedScript(t, "def is (isn't : nat) = isn't\ntheorem same (is : nat) : is = is by converts")
	_, own, _ := strings.Cut(source, "\nStrategy ")
	if word := regexp.MustCompile(`[\s(](is|isn't)[\s).]`).FindString(own); word != "" {
		t.Errorf("%q stands in\n%s", word, own)
	}
	assumptions(t, source, theorems...)
}

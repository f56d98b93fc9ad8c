package kernel_test

import (
	"encoding/json"
	"fmt"
	"go/ast"
	"go/parser"
	"go/token"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

// These tests rebuild the kernel with one change and run other tests on it. That takes minutes,
// so they run only when RHOL_MUTATE is set, as in CI.

// testMutant runs `go test` with the file's text replaced.
func testMutant(t *testing.T, file, text string, args ...string) (output string, passed bool) {
	original, _ := filepath.Abs(file)
	mutant, overlay := filepath.Join(t.TempDir(), file), filepath.Join(t.TempDir(), "overlay.json")
	replace, _ := json.Marshal(map[string]map[string]string{"Replace": {original: mutant}})
	if err := os.WriteFile(mutant, []byte(text), 0o600); err != nil {
		t.Fatal(err)
	}
	if err := os.WriteFile(overlay, replace, 0o600); err != nil {
		t.Fatal(err)
	}
	command := exec.Command("go", append([]string{"test", "-overlay", overlay, "-vet=off", "-failfast", "-short"}, args...)...)
	command.Env = append(os.Environ(), "RHOL_MUTATE=")
	out, err := command.CombinedOutput()
	if strings.Contains(string(out), "[build failed]") {
		t.Fatalf("the mutant does not build:\n%s", out)
	}
	return string(out), err == nil
}

func sourcesToMutate(t *testing.T) map[string]string {
	if os.Getenv("RHOL_MUTATE") == "" {
		t.Skip("set RHOL_MUTATE=1 to test mutants of the kernel")
	}
	files, _ := filepath.Glob("*.go")
	sources := map[string]string{}
	for _, file := range files {
		text, err := os.ReadFile(file)
		if err != nil {
			t.Fatal(err)
		}
		if !strings.HasSuffix(file, "_test.go") {
			sources[file] = string(text)
		}
	}
	return sources
}

func TestRemovingAnySideConditionFailsATest(t *testing.T) {
	checks := []string{"require", "requireFresh", "mustProve", "guard", "guarded", "visit"}
	for file, text := range sourcesToMutate(t) {
		positions := token.NewFileSet()
		tree, err := parser.ParseFile(positions, file, text, 0)
		if err != nil {
			t.Fatal(err)
		}
		for node := range ast.Preorder(tree) {
			statement, ok := node.(*ast.ExprStmt)
			if !ok {
				continue
			}
			start, end := positions.Position(statement.Pos()), positions.Position(statement.End())
			callee, _, _ := strings.Cut(text[start.Offset:end.Offset], "(")
			if !slices.Contains(checks, callee[strings.LastIndex(callee, ".")+1:]) {
				continue
			}
			t.Run(fmt.Sprintf("%s:%d", file, start.Line), func(t *testing.T) {
				t.Parallel()
				mutant := text[:start.Offset] + "if false { " + text[start.Offset:end.Offset] + " }" + text[end.Offset:]
				if _, passed := testMutant(t, file, mutant, "."); passed {
					t.Errorf("no test notices the loss of: %s", text[start.Offset:end.Offset])
				}
			})
		}
	}
}

func TestNothingDependsOnHashesDiffering(t *testing.T) {
	text := sourcesToMutate(t)["hash.go"]
	mutant := strings.Replace(text, "return h ^ h>>29", "return h & 0", 1)
	if mutant == text {
		t.Fatal("mix has changed; force its result to zero again")
	}
	if output, passed := testMutant(t, "hash.go", mutant, ".", "../stdlib"); !passed {
		t.Errorf("with every hash equal:\n%s", output)
	}
}

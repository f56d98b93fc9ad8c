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

// mustBeNoticed fails unless some test fails on the mutant.
func mustBeNoticed(t *testing.T, name, file, mutant string) {
	t.Run(name, func(t *testing.T) {
		t.Parallel()
		if _, passed := testMutant(t, file, mutant, "."); passed {
			t.Error("no test notices")
		}
	})
}

// conjuncts are the a, b and c of a && b && c.
func conjuncts(condition ast.Expr) []ast.Expr {
	if and, ok := condition.(*ast.BinaryExpr); ok && and.Op == token.LAND {
		return append(conjuncts(and.X), and.Y)
	}
	return []ast.Expr{condition}
}

func TestRemovingAnySideConditionFailsATest(t *testing.T) {
	checks := []string{"require", "requireFresh", "mustProve", "guard", "guarded", "visit", "requireInhabited", "positions"}
	sources := sourcesToMutate(t)
	if output, passed := testMutant(t, "doc.go", sources["doc.go"], "."); !passed {
		t.Fatalf("the tests fail with no change:\n%s", output)
	}
	for file, text := range sources {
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
			remove := func(part ast.Node, format string) {
				start, end := positions.Position(part.Pos()), positions.Position(part.End())
				mustBeNoticed(t, start.String(), file, text[:start.Offset]+fmt.Sprintf(format, text[start.Offset:end.Offset])+text[end.Offset:])
			}
			if parts := conjuncts(statement.X.(*ast.CallExpr).Args[0]); len(parts) > 1 {
				for _, part := range parts {
					remove(part, "(true || %s)")
				}
			} else {
				remove(statement, "if false { %s }")
			}
		}
	}
}

// Not every condition is a refusal. Each of these slips would let through a falsehood.
func TestASlipInComputingFailsATest(t *testing.T) {
	sources := sourcesToMutate(t)
	for i, slip := range []struct{ file, right, wrong string }{
		{"convert.go", "a.term.loose == 0 && ", ""},
		{"convert.go", "s.loose > 0 || ", ""},
		{"convert.go", "a.typ.equal(b.typ) && ", ""},
		{"convert.go", "slices.EqualFunc(aFields, bFields, m.same)", "len(aFields) == len(bFields)"},
		{"convert.go", "variable(name, t, true)", "variable(name, t, false)"},
		{"convert.go", "m.compared[pair] = answer", "m.compared[pair] = true"},
		{"convert.go", "delay(t.left, &env{self, b.env})", "delay(s.left, &env{self, a.env})"},
		{"eval.go", "big.NewInt(int64(successors))", "big.NewInt(1)"},
		{"builtin.go", "m.Cmp(n) < 0", "m.Cmp(n) <= 0"},
		{"builtin.go", "return numeral(m)", "return zero"},
		{"subst.go", "depth+int32(len(xs)-1-i)", "int32(len(xs)-1-i)"},
		{"guard.go", "rankOf(args[0]) >= parameter", "true"},
		{"guard.go", "head.constant.role == RoleCase", "head.constant.data != nil"},
		{"guard.go", "rankOf(args[head.index]) >= parameter:", "rankOf(args[0]) >= parameter:"},
		{"guard.go", "append(inner, rankOf(args[head.index]))", "append(inner, smaller)"},
		{"guard.go", "body.left, append(inner, unrelated)", "body.left, append(inner, smaller)"},
		{"guard.go", "int(head.index) < len(args)", "int(head.index) <= len(args)"},
		{"term.go", "t.right.visit(f)\n\t\tf(t)", "t.right.visit(f)"},
		{"nesting.go", " || slices.ContainsFunc(t.args, holdsMember)", ""},
		{"nesting.go", "return !inhabited[i] })", "return false })"},
		{"datatype.go", "field.equal(whole))", "field.data != nil)"},
		{"eval.go", "t.kind != KindData || ", ""},
		{"eval.go", " || !rightKnown", " && !rightKnown"},
		{"eval.go", "k < len(left)-1", "k < 0"},
		{"eval.go", "&env{right[k], ", "&env{right[0], "},
		{"equality.go", "b.whole()), tt)", "b.whole()), ff)"},
		{"deduction.go", "instantiate(p, fields[j])", "instantiate(p, built)"},
	} {
		mutant := strings.Replace(sources[slip.file], slip.right, slip.wrong, 1)
		if mutant == sources[slip.file] {
			t.Errorf("%s no longer has %s", slip.file, slip.right)
		}
		mustBeNoticed(t, fmt.Sprint(slip.file, "#", i), slip.file, mutant)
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

package rhol_test

import (
	"go/parser"
	"go/token"
	"io/fs"
	"path"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

const module = "github.com/rhol-prover/rhol/"

// layers lists the packages from the top down. One may import only from the lines below its own. A
// package that is not listed stands with the nearest folder above it that is.
var layers = [][]string{
	{"cmd/rhol", "internal/tools"},
	{"repl"},
	{"internal/grade", "internal/render", "internal/export", "internal/course", "internal/session/sessiontest"},
	{"internal/check"},
	{"internal/session"},
	{"internal/typing", "internal/derive", "internal/display", "internal/hint"},
	{"tactics/auto"},
	{"tactics/program", "tactics/hol"},
	{"tactics"},
	{"internal/elab"},
	{"internal/pretty", "internal/match"},
	{"internal/scope"},
	{"tactics/rules"},
	{"tactics/logic", "internal/syntax"},
	{"internal/diag"},
	// These import nothing of rhol's.
	{"kernel", "stdlib", "examples", "internal/persist", "internal/slice", "internal/wording"},
}

// placeOf is the entry of layers under which a package falls, and its line.
func placeOf(t *testing.T, pkg string) (entry string, line int) {
	t.Helper()
	for entry = pkg; entry != "."; entry = path.Dir(entry) {
		if line = slices.IndexFunc(layers, func(l []string) bool { return slices.Contains(l, entry) }); line >= 0 {
			return entry, line
		}
	}
	t.Fatalf("%s has no place among the layers", pkg)
	return "", 0
}

func TestImportsPointDown(t *testing.T) {
	seen := 0
	err := filepath.WalkDir(".", func(file string, entry fs.DirEntry, err error) error {
		switch {
		case err != nil:
			return err
		case entry.IsDir() && file != "." && (strings.HasPrefix(entry.Name(), ".") || entry.Name() == "testdata"):
			return filepath.SkipDir
		case !strings.HasSuffix(file, ".go") || strings.HasSuffix(file, "_test.go"):
			return nil
		}
		source, err := parser.ParseFile(token.NewFileSet(), file, nil, parser.ImportsOnly)
		if err != nil || len(source.Imports) == 0 {
			return err
		}
		from, line := placeOf(t, filepath.ToSlash(filepath.Dir(file)))
		for _, spec := range source.Imports {
			imported := strings.Trim(spec.Path.Value, `"`)
			if host, _, _ := strings.Cut(imported, "/"); from == "kernel" && strings.Contains(host, ".") {
				t.Errorf("%s imports %s, but the kernel may trust only Go's own library", file, imported)
			} else if pkg, ours := strings.CutPrefix(imported, module); ours {
				seen++
				if to, below := placeOf(t, pkg); to != from && below <= line {
					t.Errorf("%s imports %s, which is not below it", file, pkg)
				}
			}
		}
		return nil
	})
	if err != nil || seen == 0 {
		t.Fatalf("read %d imports: %v", seen, err)
	}
}

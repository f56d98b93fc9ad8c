package rhol_test

import (
	"go/ast"
	"go/parser"
	"go/token"
	"go/types"
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"
)

const module = "github.com/rhol-prover/rhol/"

// A floor is a row of the table of folders in the manual.
type floor struct{ folders, named []string }

func manual(t *testing.T) string {
	page, err := os.ReadFile("docs/architecture.md")
	if err != nil {
		t.Fatal(err)
	}
	return string(page)
}

func floors(t *testing.T) (all []floor) {
	_, table, _ := strings.Cut(manual(t), "| folder | holds |\n|---|---|\n")
	table, _, _ = strings.Cut(table, "\n\n")
	quoted := func(cell string) (names []string) {
		for _, match := range regexp.MustCompile("`([a-z/]+)`").FindAllStringSubmatch(cell, -1) {
			names = append(names, match[1])
		}
		return names
	}
	for row := range strings.SplitSeq(table, "\n") {
		folders, holds, _ := strings.Cut(row, " | ")
		all = append(all, floor{quoted(folders), quoted(holds)})
	}
	return all
}

// floorOf counts from the top. A package stands with the nearest folder above it that is listed.
func floorOf(t *testing.T, all []floor, pkg string) int {
	t.Helper()
	for folder := pkg; folder != "."; folder = path.Dir(folder) {
		if i := slices.IndexFunc(all, func(f floor) bool { return slices.Contains(f.folders, folder) }); i >= 0 {
			return i
		}
	}
	t.Fatalf("%s has no place in docs/architecture.md", pkg)
	return 0
}

func TestTheManualNamesEachPackageOnItsFloor(t *testing.T) {
	for _, f := range floors(t) {
		for _, folder := range f.folders {
			entries, err := os.ReadDir(folder)
			if err != nil {
				t.Fatal(err)
			}
			if !strings.HasPrefix(folder, "internal/") || len(f.folders) > 1 {
				continue
			}
			var packages []string
			for _, entry := range entries {
				packages = append(packages, entry.Name())
			}
			if named := slices.Sorted(slices.Values(f.named)); !slices.Equal(named, packages) {
				t.Errorf("%s holds %v, but docs/architecture.md names %v", folder, packages, named)
			}
		}
	}
}

// eachSource parses the Go files of the module, tests aside.
func eachSource(t *testing.T, mode parser.Mode, visit func(file string, source *ast.File)) {
	err := filepath.WalkDir(".", func(file string, entry fs.DirEntry, err error) error {
		switch {
		case err != nil:
			return err
		case entry.IsDir() && file != "." && (strings.HasPrefix(entry.Name(), ".") || entry.Name() == "testdata"):
			return filepath.SkipDir
		case !strings.HasSuffix(file, ".go") || strings.HasSuffix(file, "_test.go"):
			return nil
		}
		source, err := parser.ParseFile(token.NewFileSet(), file, nil, mode)
		if err == nil {
			visit(file, source)
		}
		return err
	})
	if err != nil {
		t.Fatal(err)
	}
}

func TestImportsPointDown(t *testing.T) {
	all, seen := floors(t), 0
	eachSource(t, parser.ImportsOnly, func(file string, source *ast.File) {
		from := filepath.ToSlash(filepath.Dir(file))
		for _, spec := range source.Imports {
			imported := strings.Trim(spec.Path.Value, `"`)
			if host, _, _ := strings.Cut(imported, "/"); from == "kernel" && strings.Contains(host, ".") {
				t.Errorf("%s imports %s, but the kernel may trust only Go's own library", file, imported)
			} else if pkg, ours := strings.CutPrefix(imported, module); ours {
				seen++
				if floorOf(t, all, pkg) < floorOf(t, all, from) {
					t.Errorf("%s imports %s, which is above it", file, pkg)
				}
			}
		}
	})
	if seen == 0 {
		t.Fatal("no import was read")
	}
}

// Each `package.Name` and `package.Type.Method` on the page must be declared.
func TestTheManualNamesOnlyWhatExists(t *testing.T) {
	declared := map[string]bool{}
	eachSource(t, parser.SkipObjectResolution, func(_ string, source *ast.File) {
		prefix := source.Name.Name + "."
		ast.Inspect(source, func(node ast.Node) bool {
			switch d := node.(type) {
			case *ast.TypeSpec:
				declared[prefix+d.Name.Name] = true
			case *ast.FuncDecl:
				name := d.Name.Name
				if d.Recv != nil {
					name = strings.TrimPrefix(types.ExprString(d.Recv.List[0].Type), "*") + "." + name
				}
				declared[prefix+name] = true
			}
			return true
		})
	})
	named := regexp.MustCompile("`([a-z]+(?:\\.[A-Z]\\w*)+)`").FindAllStringSubmatch(manual(t), -1)
	for _, match := range named {
		if !declared[match[1]] {
			t.Errorf("docs/architecture.md names %s, which does not exist", match[1])
		}
	}
	if len(named) == 0 {
		t.Error("the page names nothing")
	}
}

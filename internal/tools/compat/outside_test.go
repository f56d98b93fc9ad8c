package main

import (
	"errors"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"testing"
	"testing/fstest"

	"github.com/google/go-cmp/cmp"
)

// Each folder in testdata is a program in a module of its own, which can import only what is public. It
// checks its script.rhol, and prints its want.txt. One that is named after a release must never be edited.
func TestProgramsOutsideTheModule(t *testing.T) {
	root, err := filepath.Abs("../../..")
	if err != nil {
		t.Fatal(err)
	}
	programs, err := filepath.Glob("testdata/*")
	if err != nil || len(programs) == 0 {
		t.Fatal("no program", err)
	}
	for _, program := range append(programs, manualProgram(t)) {
		t.Run(filepath.Base(program), func(t *testing.T) {
			folder := t.TempDir()
			if err := os.CopyFS(folder, os.DirFS(program)); err != nil {
				t.Fatal(err)
			}
			goTool := func(args ...string) {
				command := exec.CommandContext(t.Context(), "go", args...)
				command.Dir, command.Env = folder, append(os.Environ(), "GOFLAGS=", "GOWORK=off", "LC_ALL=C.UTF-8")
				output, err := command.CombinedOutput()
				if err != nil {
					t.Fatalf("go %s: %v\n%s", args, err, output)
				}
			}
			// It starts from rhol's own requirements, so that nothing more is downloaded.
			for _, name := range []string{"go.mod", "go.sum"} {
				data, err := os.ReadFile(filepath.Join(root, name))
				if err := errors.Join(err, os.WriteFile(filepath.Join(folder, name), data, 0o666)); err != nil {
					t.Fatal(err)
				}
			}
			const rhol = "github.com/rhol-prover/rhol"
			goTool("mod", "edit", "-module=example.com/outside", "-require="+rhol+"@v0.0.0", "-replace="+rhol+"="+root)
			goTool("build", "-o", "outside.exe", ".")
			run := exec.CommandContext(t.Context(), filepath.Join(folder, "outside.exe"), "check", "script.rhol")
			run.Dir, run.Env = folder, append(os.Environ(), "LC_ALL=C.UTF-8")
			got, err := run.CombinedOutput()
			want, _ := os.ReadFile(filepath.Join(program, "want.txt"))
			if diff := cmp.Diff(string(want), string(got)); diff != "" || err != nil {
				t.Errorf("%v (-want +got):\n%s", err, diff)
			}
		})
	}
}

// manualProgram is a folder with the example of the manual, whose blocks are the program, the script and the output.
func manualProgram(t *testing.T) string {
	page, err := os.ReadFile("../../../docs/go-tactics.md")
	if err != nil {
		t.Fatal(err)
	}
	files := fstest.MapFS{}
	for language, name := range map[string]string{"go": "main.go", "rhol via": "script.rhol", "text": "want.txt"} {
		blocks := regexp.MustCompile("(?ms)^```"+language+"\n(.*?)^```").FindAllSubmatch(page, -1)
		if len(blocks) != 1 {
			t.Fatalf("the manual has %d blocks of %s", len(blocks), language)
		}
		files[name] = &fstest.MapFile{Data: blocks[0][1]}
	}
	folder := filepath.Join(t.TempDir(), "manual")
	if err := os.CopyFS(folder, files); err != nil {
		t.Fatal(err)
	}
	return folder
}

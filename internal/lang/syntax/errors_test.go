package syntax

import (
	"flag"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
)

var update = flag.Bool("update", false, "rewrite the expected messages in testdata")

// TestErrors compares the syntax errors of each testdata/NAME.rhol with NAME.errors.
func TestErrors(t *testing.T) {
	scripts, _ := filepath.Glob("testdata/*.rhol")
	if len(scripts) == 0 {
		t.Fatal("no scripts")
	}
	for _, script := range scripts {
		text, err := ReadFile(script)
		if err != nil {
			t.Fatal(err)
		}
		var got strings.Builder
		for _, sentence := range readAll(text) {
			if broken, ok := sentence.Command.(*Broken); ok {
				at := broken.Err.Span.Start
				fmt.Fprintf(&got, "%d:%d: %s\n", at.Line, at.Column, strings.ReplaceAll(broken.Err.Message, "\n", "\n    "))
			}
		}
		expected := strings.TrimSuffix(script, ".rhol") + ".errors"
		if *update {
			if err := os.WriteFile(expected, []byte(got.String()), 0o644); err != nil {
				t.Fatal(err)
			}
		}
		want, _ := ReadFile(expected)
		if diff := cmp.Diff(want, got.String()); diff != "" {
			t.Errorf("%s (-want +got):\n%s", script, diff)
		}
	}
}

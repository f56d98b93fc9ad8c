package main

import (
	"os"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/google/go-cmp/cmp"
)

// tree is a module whose public package hands out a type of an internal one, which is in that folder.
func tree(t *testing.T, folder, hidden, public string) string {
	root := t.TempDir()
	err := os.CopyFS(root, fstest.MapFS{
		"go.mod":              {Data: []byte("module example.com/m\n\ngo 1.26\n")},
		folder + "/syntax.go": {Data: []byte("package syntax\n" + hidden)},
		"api/api.go":          {Data: []byte("package api\nimport \"example.com/m/" + folder + "\"\nfunc Args() *syntax.Call { return nil }\n" + public)},
	})
	if err != nil {
		t.Fatal(err)
	}
	return root
}

func TestBreaks(t *testing.T) {
	const (
		hidden = "type Call struct{ Names []Name }\ntype Name struct{ Text string }\nfunc Parse() {}\n"
		public = "type Found struct{ Script string }\nfunc Run() {}\n"
	)
	for _, c := range []struct {
		name, hidden, public string
		want                 []string
	}{
		{"a move and a change that no program sees", strings.Replace(hidden, "Parse", "Read", 1), public + "func More() {}", nil},
		{"a public function", hidden, strings.Replace(public, "Run", "Go", 1), []string{"example.com/m/api: Run: removed"}},
		{"a field of an exposed type", strings.Replace(hidden, "Text", "Word", 1), public, []string{"example.com/m/internal/lang/syntax: Name.Text: removed"}},
		{"a new field", hidden, strings.Replace(public, "Script", "Script, Why", 1),
			[]string{"example.com/m/api: Found: has a new field, which breaks a literal without keys"}},
	} {
		t.Run(c.name, func(t *testing.T) {
			got, err := compare(tree(t, "internal/syntax", hidden, public), tree(t, "internal/lang/syntax", c.hidden, c.public))
			if diff := cmp.Diff(c.want, got); diff != "" || err != nil {
				t.Errorf("%v (-want +got):\n%s", err, diff)
			}
		})
	}
}

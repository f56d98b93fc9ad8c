package syntax

import (
	"strings"
	"testing"
)

func TestEditorsKnowEveryKeyword(t *testing.T) {
	for _, editor := range []struct{ file, open, separator, close string }{
		{"vim/syntax/rhol.vim", "'", `\|`, "'"},
		{"rhol.tmLanguage.json", ":", "|", ")"},
	} {
		text, err := ReadFile("../../../editors/" + editor.file)
		if err != nil {
			t.Fatal(err)
		}
		for _, words := range [][]string{Commands(), Reserved(), Tacticals()} {
			if list := editor.open + strings.Join(words, editor.separator) + editor.close; !strings.Contains(text, list) {
				t.Errorf("editors/%s should hold the list %s", editor.file, list)
			}
		}
	}
}

package display

import (
	"strings"
	"testing"
)

func TestWrapKeepsShortCodeWhole(t *testing.T) {
	for line, want := range map[string]string{
		"then type `rewrite <- H`, once":   "then type|`rewrite <- H`, once",
		"so `a + b + c + d + e + f` it is": "so `a + b + c + d +|e + f` it is",
		"a lone ` is only a character":     "a lone ` is only a|character",
	} {
		if got := strings.Join(Wrap(line, 20), "|"); got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}

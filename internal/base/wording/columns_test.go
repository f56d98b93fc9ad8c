package wording

import "testing"

func TestNarrowRunesTakeOneColumn(t *testing.T) {
	for r := range rune(0x10000) {
		if isNarrow(r) && cells.RuneWidth(r) != 1 {
			t.Errorf("%U takes %d columns", r, cells.RuneWidth(r))
		}
	}
}

func TestClipCountsColumns(t *testing.T) {
	for line, want := range map[string]string{"∀x. φ": "∀x. φ", "∀x. φ x": "∀x. …", "証明する": "証明…"} {
		if got := Clip(line, 5, "…"); got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}

package screen

import (
	"strings"
	"testing"
)

func TestALongLineIsCutAroundItsMark(t *testing.T) {
	line := "   1 | " + strings.Repeat("x", 70) + "BAD" + strings.Repeat("y", 70)
	shown, indent, mark := window(line, "     | "+strings.Repeat(" ", 70)+"^^^", 40)
	if len(shown) > 40 || mark != "^^^" || strings.Index(shown, "BAD") != len(indent) {
		t.Errorf("\n%s\n%s%s", shown, indent, mark)
	}
}

func TestOnlyClosedBackquotesStandOut(t *testing.T) {
	if got := Emphasized("type `qed` or `this", strings.ToUpper); got != "type `QED` or `this" {
		t.Error(got)
	}
}

package course

import (
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/rhol-prover/rhol/internal/engine/session/sessiontest"
)

func TestProseKeepsItsBlocks(t *testing.T) {
	for sheet, want := range map[string][]Block{
		"## Title\n\nOne\n   line.\n\n2. a\n   b\n3. c\n   - d\n\n```\nx\n  y\n```\n\n| p |\n| q |\n\n---\n": {
			{Heading, "Title"}, {Paragraph, "One line."}, {Paragraph, "2. a b\n3. c\n   - d"}, {Verbatim, "x\n  y"}, {Paragraph, "| p |\n| q |"}},
		"One.\n\n    Lined\n    up.":     {{Paragraph, "One."}, {Paragraph, "Lined up."}},
		"Try:\n\n        a\n          b": {{Paragraph, "Try:"}, {Verbatim, "a\n  b"}},
		"\n        a\n":                  {{Verbatim, "a"}},
		"See [the\npaper][p], [q] and [r](/r). *) (** [p]: /p\n\n> [q]: /q\n": {
			{Paragraph, "See [the paper][p], [q] and [r](/r)."}, {Paragraph, "[the paper]: /p\n[q]: /q"}},
	} {
		var got []Block
		lesson := readLesson("sheet", "sheet.rhol", "(** # Lesson *)\n(** "+sheet+" *)", sessiontest.Start("").Grammar())
		for _, part := range lesson.Sections[0].Parts {
			got = append(got, part.Prose)
		}
		if diff := cmp.Diff(want, got); diff != "" {
			t.Errorf("%q: %s", sheet, diff)
		}
	}
}

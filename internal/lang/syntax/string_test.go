package syntax

import (
	"testing"

	"pgregory.net/rapid"
)

// A literal goes through Decode, as it does when it is pasted into a file.
func TestQuotedTextReadsBackAndIsSafeToShow(t *testing.T) {
	awkward := rapid.SampledFrom([]rune("ane\"\\“”\n\t\r\x00\x1b\u00a0\u00ad\u0301\u0338\u200b\u200d\u202e\u2028\ufeff\ufffd\u212b\u1100\u1161é-*(}"))
	rapid.Check(t, func(t *rapid.T) {
		text := rapid.StringOf(rapid.OneOf(awkward, awkward, rapid.Rune())).Draw(t, "text")
		quoted := Quote(text, rapid.Bool().Draw(t, "ascii"))
		decoded, err := Decode([]byte(quoted))
		if err != nil || decoded != quoted || Printable(quoted) != quoted {
			t.Fatalf("%+q is changed by reading or showing it: %v", quoted, err)
		}
		if term, err := ParseTerm(decoded); err != nil || term.(*String).Value != text {
			t.Fatalf("%+q does not read back: %v", quoted, err)
		}
	})
}

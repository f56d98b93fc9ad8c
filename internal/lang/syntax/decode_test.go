package syntax

import (
	"errors"
	"strings"
	"testing"
	"unicode/utf8"

	"golang.org/x/text/encoding/unicode"

	"github.com/rhol-prover/rhol/internal/base/diag"
)

func TestDecode(t *testing.T) {
	const want = "def café = 𝔹 -- ∀\ngoals\n"
	saved := map[string]string{
		"BOM":        "\ufeff" + want,
		"CRLF":       strings.ReplaceAll(want, "\n", "\r\n"),
		"CR":         strings.ReplaceAll(want, "\n", "\r"),
		"decomposed": strings.ReplaceAll(want, "é", "e\u0301"),
		"zero width": strings.ReplaceAll(want, "af", "a\u200bf"),
		"stray byte": strings.ReplaceAll(want, "é", "\xe9"),
	}
	for name, order := range map[string]unicode.Endianness{"LE": unicode.LittleEndian, "BE": unicode.BigEndian} {
		saved[name], _ = unicode.UTF16(order, unicode.IgnoreBOM).NewEncoder().String(want)
		saved[name+" with BOM"], _ = unicode.UTF16(order, unicode.UseBOM).NewEncoder().String(want)
	}
	for name, data := range saved {
		if got, err := Decode([]byte(data)); got != want {
			t.Errorf("%s: got %q, %v", name, got, err)
		}
	}
	if got, _ := Decode([]byte("caf\xe9 x\x92 \xac")); got != "café x’ ¬" {
		t.Errorf("Windows-1252: got %q", got)
	}
}

func TestDecodeRefusesWhatIsNotText(t *testing.T) {
	for _, data := range []string{"\x7fELF\x02\x01\x01\x00\x00\x00\x00\x00\x00\x00", "%PDF-1.7", "PK\x03\x04", `{\rtf1 def}`, strings.Repeat("\x01\x02a", 9)} {
		_, err := Decode([]byte(data))
		if refusal, ok := errors.AsType[*diag.Error](err); !ok || refusal.Kind != diag.IO {
			t.Errorf("%q: got %v", data, err)
		}
	}
	_, err := Decode(make([]byte, MaxFileSize+1))
	if refusal, ok := errors.AsType[*diag.Error](err); !ok || refusal.Kind != diag.Limit {
		t.Errorf("a huge file: got %v", err)
	}
}

func TestSpliceKeepsEveryOtherByte(t *testing.T) {
	const before, after = "\ufeff-- ∀\r\rexample : cafe\u0301\u200b ", " -- e\u0301\r\ngoals"
	wide := unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM)
	for _, saved := range []func(string) string{
		func(text string) string { return text },
		func(text string) string { data, _ := wide.NewEncoder().String(text); return data },
		strings.NewReplacer("\ufeff", "", "∀", "\xac", "e\u0301", "\xe9", "\u200b", "").Replace,
	} {
		data := []byte(saved(before + "by var;\r\n  exact e\u0301" + after))
		text, _ := Decode(data)
		got := Splice(data, []diag.Span{readAll(text)[1].Span}, "by sorry")
		if want := saved(before + "by sorry" + after); string(got) != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}

func TestPrintable(t *testing.T) {
	if got := Printable("a\x1b[2J\u009b\u202e\xff\r\t∀\n"); got != "a␛[2J���␍\t∀\n" {
		t.Errorf("got %q", got)
	}
}

func FuzzDecode(f *testing.F) {
	for _, seed := range []string{"a\r\n", "\xff\xfea\x00\x00\xd8", "\x00a\x00b", "e\xcc\x81\x92"} {
		f.Add([]byte(seed))
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		text, _ := Decode(data)
		if !utf8.ValidString(text) || strings.ContainsAny(text, "\r\x00\ufeff") {
			t.Fatalf("decoded to %q", text)
		}
		if again, err := Decode([]byte(text)); err == nil && again != text {
			t.Fatalf("%q decodes again to %q", text, again)
		}
	})
}

func TestEncodeKeepsALegacyEncodingOrSaysThatItCannot(t *testing.T) {
	const russian = "-- \xcf\xf0\xe8\xe2\xe5\xf2 \x81\xad\xe0\n" // in Windows-1251; 1252 has no \x81, and \xad is dropped
	for _, c := range []struct {
		original, added, want string
		faithful              bool
	}{
		{russian, "def b = 2\n", russian + "def b = 2\n", true},
		{"-- caf\xe9\n", "def \u00e0 = 2\n", "-- caf\xe9\ndef \xe0 = 2\n", true},
		{"-- ∀∀ caf\xe9\n", "-- ∃\n", "-- ∀∀ caf\xe9\n-- ∃\n", true},
		{"a\r\nb\r\n", "c\n", "a\r\nb\r\nc\r\n", true},
		{"-- é\n", "-- ∀\n", "-- é\n-- ∀\n", true},
		{"-- \xcf\xf0\xe8\n", "-- ∀\n", "-- Ïðè\n-- ∀\n", false},
	} {
		text, _ := Decode([]byte(c.original))
		if got, faithful := Encode(text+c.added, []byte(c.original)); string(got) != c.want || faithful != c.faithful {
			t.Errorf("%q: got %q, %v", c.original, got, faithful)
		}
	}
}

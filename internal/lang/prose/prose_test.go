package prose

import (
	"strings"
	"testing"

	"github.com/yuin/goldmark/v2/parser"
	"github.com/yuin/goldmark/v2/renderer/html"

	"github.com/rhol-prover/rhol/internal/lang/syntax"
)

func TestACommentIsReadFromItsOwnMargin(t *testing.T) {
	const text, code = "<p>a</p><p>b</p>", "<p>a</p><pre><code>b</code></pre>"
	for script, want := range map[string]string{
		"(** a\n\nb *)":                                text,
		"(** a\n\n    b *)":                            text,
		"(** a\n\n\tb *)":                              text,
		"      (** a\n\n          b *)":                text,
		"\t\t(** a\n\n\t\t    b *)":                    text,
		"(**\n      a\n\n      b\n*)":                  text,
		"(** a\n\n        b\n*)":                       code,
		"(** a\n\n\t\tb\n*)":                           code,
		"  (** a\n\n          b\n  *)":                 code,
		"(**\na\n\n    b\n*)":                          code,
		"(**\n      a\n\n          b\n*)":              code,
		"(**\n        b\n*)":                           "<pre><code>b</code></pre>",
		"(** - a\n      - b *)":                        "<ul><li>a<ul><li>b</li></ul></li></ul>",
		"(** ```\n      b\n    ```\n*)":                "<pre><code>  b</code></pre>",
		"(** [a] *)\n(** [A]: /x&amp;y 't' *)":         `<p><a href="/x&amp;y" title="t">a</a></p>`,
		"(** [b][a]\n\n[a]: /1\n*) (** [a]: /2 *)":     `<p><a href="/1">b</a></p>`,
		"(** [a] *) (* [a]: /1 *) (** `[a]: /2` *) --": "<p>[a]</p>",
	} {
		reader := syntax.NewReader(script, nil)
		reader.Next()
		tree, source := New(script, parser.New()).Parse(reader.Trailing()[0])
		var out strings.Builder
		if err := html.New().Render(&out, source, tree); err != nil {
			t.Fatal(err)
		}
		if got := strings.ReplaceAll(out.String(), "\n", ""); got != want {
			t.Errorf("%q gives %s", script, got)
		}
	}
}

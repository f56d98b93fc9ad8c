package render

import (
	"crypto/sha256"
	"encoding/base64"
	"html"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/rhol-prover/rhol/internal/base/disk"
	"github.com/rhol-prover/rhol/internal/engine/check"
	"github.com/rhol-prover/rhol/internal/engine/session"
)

var library = session.NewLibrary()

type outcome struct {
	out, errors string
	status      int
}

func run(t *testing.T, file string, o Options) outcome {
	t.Helper()
	var out, errors strings.Builder
	o.Config, o.Stdout, o.Stderr = session.Config{Library: library, Files: disk.FS{}}, &out, &errors
	status := File(t.Context(), file, o)
	return outcome{out.String(), errors.String(), status}
}

func saved(t *testing.T, name, text string) string {
	t.Helper()
	file := filepath.Join(t.TempDir(), name)
	if err := os.WriteFile(file, []byte(text), 0o600); err != nil {
		t.Fatal(err)
	}
	return file
}

func rendered(t *testing.T, script string, status int) string {
	t.Helper()
	got := run(t, saved(t, "script.rhol", script), Options{})
	if got.status != status {
		t.Fatalf("exit status %d, want %d\n%s", got.status, status, got.errors)
	}
	return got.out
}

var tag = regexp.MustCompile(`<[^>]*>`)

// words is the text that a reader sees.
func words(page string) string {
	_, body, _ := strings.Cut(page, "</style>")
	return html.UnescapeString(tag.ReplaceAllString(body, ""))
}

func inOrder(t *testing.T, text string, parts ...string) {
	t.Helper()
	rest := text
	for _, part := range parts {
		var found bool
		if _, rest, found = strings.Cut(rest, part); !found {
			t.Fatalf("no %q in its place in\n%s", part, text)
		}
	}
}

const identity = `(** # The *identity*

    It changes nothing. *)
theorem same : (fun (x : nat) => x) ~ (fun (y : nat) => y) | forall a b. a = b -> r1 a = r2 b
proof
  abs
  { var; auto }
qed (** The end. *)
eval 6 * 7
`

func TestPageHasProseScriptGoalsTreesAndAnswers(t *testing.T) {
	page := rendered(t, identity, check.Success)
	inOrder(t, page, "<title>The identity</title>", "<em>identity</em></h1>", "<p>It changes nothing.</p>",
		`<details class="step"><summary>`, `<span class="command">theorem</span>`, `<span class="tactic">abs</span>`,
		`<li class="new">`, `<div class="programs">`, `<details class="derivation"`, "<p>The end.</p>", `<pre class="message answer">`)
	inOrder(t, words(page), "⊢λ", "abs", "+", "nat", "∼", "|r1 = r2", "{ var; auto }", "No goal is left", "qed",
		"Derivation of same · proved", "ABS", "VAR", "auto", "eval 6 * 7", "42")
}

func TestPageKeepsEveryLineOfTheScript(t *testing.T) {
	const script = "-- first\n(* two\n   lines *)\ndef f (n : nat) : nat =\n  (** inside *) n\n\nexample : f 1 = 1 by refl\n-- last"
	var lines []string
	for _, line := range regexp.MustCompile(`(?s)<(?:div class="lines"|summary)>(<code class="line.*?)</(?:div|summary)>`).FindAllStringSubmatch(rendered(t, script, check.Success), -1) {
		lines = append(lines, words("</style>"+strings.ReplaceAll(line[1], "</code>", "\n")))
	}
	if got := strings.Join(lines, ""); got != script+"\n" {
		t.Errorf("got\n%s", got)
	}
}

func TestOnlyTheGoalThatAStepChangedIsMarked(t *testing.T) {
	page := rendered(t, "example (p q : prop) : (p -> p) /\\ (q -> q)\nproof\nsplit\n2: intro Hq\nauto\nauto\nqed\n", check.Success)
	inOrder(t, words(page), "2: intro Hq", "Goal 1 of 2", "p ⇒ p", "Goal 2 of 2", "+Hq : q", "auto", "That goal is closed")
	if marks := strings.Count(page, `<li class="new">`); marks != 1 {
		t.Errorf("%d members are marked", marks)
	}
}

func TestErrorsStandInTheirPlaces(t *testing.T) {
	page := rendered(t, "theorem a : 1 = 2\nproof\n  refl\n  auto\nqed\ntheorem b : 1 = 1 by refl\ntheorem c : 2 = 2\nproof\n", check.Refused)
	inOrder(t, words(page), "2 errors", "refl", "error:", "a · failed", "auto", "b · proved", "proof", "has no end", "c · failed")
	inOrder(t, page, `<pre class="message error">`, `class="lines skipped"`)
}

func TestExitStatusIsThatOfCheck(t *testing.T) {
	gap := saved(t, "gap.rhol", "theorem a : 1 = 2 by sorry\n")
	for _, c := range []struct {
		file       string
		allowSorry bool
		status     int
		writes     bool
	}{
		{gap, false, check.Refused, true},
		{gap, true, check.Success, true},
		{saved(t, "empty.rhol", ""), false, check.Success, true},
		{saved(t, "open.rhol", "(** never closed"), false, check.Refused, true},
		{gap + ".missing", false, check.Unreadable, false},
	} {
		got := run(t, c.file, Options{Options: check.Options{AllowSorry: c.allowSorry}})
		if got.status != c.status || strings.Contains(got.out, "</html>") != c.writes {
			t.Errorf("%+v: got status %d and %d bytes\n%s", c, got.status, len(got.out), got.errors)
		}
	}
}

func TestOutputNeverReplacesAScript(t *testing.T) {
	file, other := saved(t, "script.txt", identity), saved(t, "other.rhol", identity)
	for _, output := range []string{file, other} {
		got := run(t, file, Options{Output: output})
		if text, _ := os.ReadFile(output); got.status != check.Unreadable || string(text) != identity {
			t.Errorf("-o %s: status %d, %s", output, got.status, got.errors)
		}
	}
	got := run(t, file, Options{Output: file + ".html"})
	if text, _ := os.ReadFile(file + ".html"); got != (outcome{}) || !strings.Contains(string(text), "</html>") {
		t.Errorf("got %+v", got)
	}
}

func TestTextStaysTextAndNothingIsLoaded(t *testing.T) {
	const script = `(** # </title><script>one</script>

<iframe src="two.html"></iframe>

a <b onclick="three">b</b> ![four](https://example.org/four.png) ![five](javascript:five) [six](javascript:six)
[seven](JaVa&#115;cript:seven) <javascript:eight> [nine](data:text/html,nine) [ten](https://example.org/?a="b")
![dot](data:image/png;base64,AAAA) <vbscript:<i>> ![](https://example.org/&lt;s&gt;)

~~~"><script>
eleven</code>
~~~
*)
-- </code><script>twelve</script> ` + "\u202e\x1b" + `
import "<script>thirteen"
example (p : prop) : p -> p by auto (* "><script>fourteen *)
<script>
`
	got := run(t, saved(t, "a&b'.rhol", script), Options{})
	inOrder(t, words(got.out), "a&b'.rhol", "<script>one", `<iframe src="two.html">`, `<b onclick="three">`, "four", "five", "six",
		"seven", "javascript:eight", "nine", "ten", "eleven</code>", "<script>twelve", "<script>thirteen", "<script>fourteen")
	allowed := strings.Fields(`html head meta title style body header span strong label input details summary nav ul li a p main div
		h1 img pre code b figure sub`)
	var addresses []string
	for _, opening := range regexp.MustCompile(`<(\w+)[^>]*>`).FindAllStringSubmatch(got.out, -1) {
		if !slices.Contains(allowed, opening[1]) || strings.Contains(opening[0], " on") {
			t.Errorf("the page has %s", opening[0])
		}
		if address := regexp.MustCompile(`(href|src)="[^#][^"]*"`).FindString(opening[0]); address != "" {
			addresses = append(addresses, address)
		}
	}
	want := []string{`href="https://example.org/four.png"`, `href="https://example.org/?a=%22b%22"`, `src="data:image/png;base64,AAAA"`,
		`href="https://example.org/%3Cs%3E"`}
	if !slices.Equal(addresses, want) {
		t.Errorf("the page refers to %q", addresses)
	}
	if strings.ContainsAny(got.out, "\u202e\x1b") {
		t.Error("the page has control characters")
	}
}

func TestPolicyAdmitsOnlyTheStyleSheet(t *testing.T) {
	page := rendered(t, identity, check.Success)
	style := regexp.MustCompile(`(?s)<style>(.*)</style>`).FindStringSubmatch(page)[1]
	digest := sha256.Sum256([]byte(style))
	inOrder(t, html.UnescapeString(page), "Content-Security-Policy", "default-src 'none'",
		"style-src 'sha256-"+base64.StdEncoding.EncodeToString(digest[:])+"'")
	if strings.Contains(page, " style=") || strings.Contains(style, "url(") {
		t.Error("the page has styles that its policy refuses")
	}
}

func TestALongContextShowsItsNewestMembers(t *testing.T) {
	script := "example : 1 = 1\nproof\n" + strings.Repeat("have : 2 = 2 by refl\n", maxMembers+5) + "refl\nqed\n"
	inOrder(t, words(rendered(t, script, check.Success)), "… 5 earlierH6 :", "+H45 :", "Derivation of example")
}

func TestProseIsOneDocumentWithNoLinkInALink(t *testing.T) {
	for script, want := range map[string]string{
		"(** Try:\n\n        rhol check\n*)":            "<pre><code>rhol check\n</code></pre>",
		"(** [a][p] *)\ndef a = 1\n(** [p]: /x *)":      `<p><a href="/x">a</a></p>`,
		"(** [p]: /x *)\n(** ![a][p]\n\n[p]: /y *)":     `<p><a href="/x">a</a></p>`,
		"(** [a][p] *)\n(** [p]: javascript:x *)":       `<p>a</p>`,
		"(** [![a](/image)](/x) *)":                     `<p><a href="/x">a</a></p>`,
		"(** [*![](/image)*](/x) *)":                    `<p><a href="/x"><em>/image</em></a></p>`,
		"(** [<https://example.org>](/x) *)":            `<p><a href="/x">https://example.org</a></p>`,
		"(** ![a [b](/y) ![c](/z)](/x) *)":              `<p><a href="/x">a b c</a></p>`,
		"(** [![a](/image)](javascript:x) *)":           `<p><a href="/image">a</a></p>`,
		"(** [![a](data:image/png;base64,AAAA)](/x) *)": `<p><a href="/x"><img src="data:image/png;base64,AAAA" alt="a"></a></p>`,
	} {
		if _, body, _ := strings.Cut(rendered(t, script, check.Success), "<main"); !strings.Contains(body, want) {
			t.Errorf("%q gives %s", script, body)
		}
	}
}

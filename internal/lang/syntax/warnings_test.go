package syntax

import (
	"strings"
	"testing"
)

func TestACommentThatReadsAsAnOperatorIsWarnedOf(t *testing.T) {
	for text, want := range map[string]string{
		"example : a <= b --> b < a":         "-->",
		"example : a <= b\n  --> b < a":      "-->",
		"example : a –-> b":                  "–->",
		"example : (a <--> b\n)":             "-->",
		"example : a <-- b":                  "--",
		"eval a--b":                          "--",
		"eval a --1":                         "--",
		"eval fold (*) 1 l (* or *) *)":      "(*)",
		"example : a -- > b":                 "",
		"example : a --a remark":             "",
		"--> a remark\nexample : a":          "",
		"example : a\n\n--> a remark":        "",
		"example : a -- one\n--> two":        "",
		"example : a\n--1. the next section": "",
		"save a--b":                          "",
	} {
		var got string
		for _, sentence := range readAll(text) {
			for _, warning := range sentence.Warnings {
				got += text[warning.Span.Start.Offset:warning.Span.End.Offset]
			}
		}
		if got != want {
			t.Errorf("%q: warned of %q, want %q", text, got, want)
		}
	}
}

func TestTypesetStarsOpenACommentButForTheProduct(t *testing.T) {
	for text, want := range map[string]string{
		"(∗ a (∗ b ∗) ∗) eval 1":  "eval 1",
		"(∗ mixed *) eval 1":      "eval 1",
		"(* a ∗) (∗ b *) eval 1":  "eval 1",
		"eval f (∗) (∗ ) (∗ c ∗)": "eval f (∗) (∗ )",
	} {
		sentences := readAll(text)
		if _, asks := sentences[0].Command.(*Query); len(sentences) != 1 || !asks || sentences[0].Text != want {
			t.Errorf("%q: %v", text, sentences)
		}
	}
	if prose, ok := (Comment{Text: "(∗∗ Title ∗)"}).Prose(); !ok || prose != " Title " {
		t.Errorf("%q", prose)
	}
}

func TestABrokenDeclarationKnowsItsNames(t *testing.T) {
	var names []string
	for _, name := range DeclaredNames(readAll("datatype tree where Leaf | Node tree ) | Other end")[0]) {
		names = append(names, name.Text)
	}
	if got := strings.Join(names, " "); got != "tree Leaf Node Other" {
		t.Error(got)
	}
}

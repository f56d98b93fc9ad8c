// Package docs_test runs the manual, so that it cannot fall behind the product.
package docs_test

import (
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/rhol-prover/rhol/internal/engine/check"
	"github.com/rhol-prover/rhol/internal/engine/session"
	"github.com/rhol-prover/rhol/internal/engine/session/sessiontest"
)

func pages(t *testing.T) map[string]string {
	files, _ := filepath.Glob("*.md")
	texts := map[string]string{}
	for _, file := range append(files, "../README.md") {
		text, err := os.ReadFile(file)
		if err != nil {
			t.Fatal(err)
		}
		texts[file] = string(text)
	}
	return texts
}

func TestEveryScriptIsAccepted(t *testing.T) {
	block := regexp.MustCompile("(?ms)^```rhol\n(.*?)^```")
	for page, text := range pages(t) {
		for _, at := range block.FindAllStringSubmatchIndex(text, -1) {
			t.Run(fmt.Sprintf("%s:%d", page, strings.Count(text[:at[2]], "\n")), func(t *testing.T) {
				report := sessiontest.Start(page).Check(t.Context(), text[at[2]:at[3]])
				for _, d := range report.Errors() {
					t.Error(d.Format(page, report.Text, nil))
				}
			})
		}
	}
}

func TestEveryLinkLeadsToAFile(t *testing.T) {
	code, link := regexp.MustCompile("(?s)```.*?```|`[^`]*`"), regexp.MustCompile(`\]\(([^)#:]+)[)#]`)
	for page, text := range pages(t) {
		for _, match := range link.FindAllStringSubmatch(code.ReplaceAllString(text, ""), -1) {
			if _, err := os.Stat(filepath.Join(filepath.Dir(page), match[1])); err != nil {
				t.Errorf("%s: %v", page, err)
			}
		}
	}
}

func TestTheJSONIsWhatCheckPrints(t *testing.T) {
	blocks := regexp.MustCompile("(?s)```rhol\n(.*?)```.*```json\n(.*?)```").FindStringSubmatch(pages(t)["checking.md"])
	t.Chdir(t.TempDir())
	if err := os.WriteFile("a.rhol", []byte(blocks[1]), 0o600); err != nil {
		t.Fatal(err)
	}
	var got strings.Builder
	check.Files(t.Context(), []string{"a.rhol"}, check.Options{Config: session.Config{Library: sessiontest.Library()}, JSON: true, Stdout: &got, Stderr: &got})
	plain := regexp.MustCompile(`\n *|"ms":[0-9.]+`)
	if plain.ReplaceAllString(got.String(), "") != plain.ReplaceAllString(blocks[2], "") {
		t.Error(&got)
	}
}

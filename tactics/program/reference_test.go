package program_test

import (
	"fmt"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/rhol-prover/rhol/internal/engine/session/sessiontest"
	"github.com/rhol-prover/rhol/tactics"
)

// The page is written by hand up to this line, and from the table of tactics after it.
const (
	referencePage = "../../docs/rules.md"
	generatedMark = "<!-- The rest is made from the table of tactics: go test ./tactics/program -update -->\n"
)

func TestReferenceIsCurrent(t *testing.T) {
	page, err := os.ReadFile(referencePage)
	if err != nil {
		t.Fatal(err)
	}
	introduction, _, found := strings.Cut(string(page), generatedMark)
	if !found {
		t.Fatalf("%s lacks the line %s", referencePage, generatedMark)
	}
	want := introduction + generatedMark + reference(sessiontest.Library().Table())
	if *sessiontest.Update {
		if err := os.WriteFile(referencePage, []byte(want), 0o644); err != nil {
			t.Fatal(err)
		}
	} else if diff := cmp.Diff(want, string(page)); diff != "" {
		t.Errorf("run `go test ./tactics/program -update` (-want +got):\n%s", diff)
	}
}

func reference(table *tactics.Table) string {
	var out strings.Builder
	grouped := map[tactics.Group][]*tactics.Tactic{}
	for row := range table.All() {
		grouped[row.Group] = append(grouped[row.Group], row)
	}
	var rules []string
	tacticsOf := map[string][]string{}
	for _, group := range tactics.Groups() {
		for _, row := range grouped[group] {
			if row.Paper != "" && tacticsOf[row.Paper] == nil {
				rules = append(rules, row.Paper)
			}
			tacticsOf[row.Paper] = append(tacticsOf[row.Paper], "`"+row.Name+"`")
		}
	}
	out.WriteString("\n## From the paper's rules to tactics\n\n| In the paper | Tactic |\n|---|---|\n")
	for _, rule := range rules {
		fmt.Fprintf(&out, "| %s | %s |\n", prose(rule), strings.Join(tacticsOf[rule], ", "))
	}
	for _, group := range tactics.Groups() {
		fmt.Fprintf(&out, "\n## %s\n", group)
		for _, row := range grouped[group] {
			stem, isLeft := strings.CutSuffix(row.Name, "-l")
			if _, mirrored := table.Find(stem + "-r"); isLeft && mirrored {
				entry(&out, row, stem+"-r", slices.ContainsFunc(grouped[group], func(plain *tactics.Tactic) bool { return plain.Name == stem }))
			} else if _, mirrors := table.Find(strings.TrimSuffix(row.Name, "-r") + "-l"); !mirrors || !strings.HasSuffix(row.Name, "-r") {
				entry(&out, row, "", false)
			}
		}
	}
	return out.String()
}

// entry writes a tactic, with its mirror image if it has one. A brief entry leaves the details to the two-sided rule.
func entry(out *strings.Builder, row *tactics.Tactic, mirror string, brief bool) {
	fmt.Fprintf(out, "\n### `%s`\n\n%s%s.", row.Usage(), strings.ToUpper(row.Summary[:1]), prose(row.Summary[1:]))
	if mirror != "" {
		fmt.Fprintf(out, " Its mirror image is `%s`.", mirror)
	}
	if len(row.Aliases) > 0 {
		fmt.Fprintf(out, " Also written `%s`.", strings.Join(row.Aliases, "`, `"))
	}
	out.WriteString("\n")
	rule, example := row.Shown()
	if rule != "" {
		fmt.Fprintf(out, "\n```text\n%s\n```\n", rule)
	}
	if row.Details != "" && !brief {
		fmt.Fprintf(out, "\n%s\n", prose(strings.TrimSpace(row.Details)))
	}
	fmt.Fprintf(out, "\n```rhol\n%s\n```\n", strings.TrimSpace(example))
}

// prose keeps Markdown from reading text outside backquotes as markup.
func prose(text string) string {
	parts := strings.Split(text, "`")
	for i := 0; i < len(parts); i += 2 {
		parts[i] = strings.NewReplacer(`\`, `\\`, "*", `\*`, "<", `\<`).Replace(parts[i])
	}
	return strings.Join(parts, "`")
}

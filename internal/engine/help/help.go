// Package help is the text of `help`: the map, the topics, and a page for each tactic in the table.
package help

import (
	"fmt"
	"slices"
	"strings"

	"github.com/rhol-prover/rhol/internal/base/diag"
	"github.com/rhol-prover/rhol/internal/base/wording"
	"github.com/rhol-prover/rhol/internal/engine/display"
	"github.com/rhol-prover/rhol/internal/lang/pretty"
	"github.com/rhol-prover/rhol/internal/lang/syntax"
	"github.com/rhol-prover/rhol/tactics"
)

// Page is the help on a topic, or the map if that is empty, for the printer's scope and screen.
func Page(table *tactics.Table, printer pretty.Printer, topic syntax.Name) (string, error) {
	name, page := strings.ToLower(topic.Text), helpPage{printer.Width, printer.ASCII}
	if name == "" {
		return page.block(helpMap), nil
	}
	if name == "tactics" || name == "rules" {
		return page.tactics(table) + page.prose("", "`help NAME` draws the rule and gives an example."), nil
	}
	if _, ok := printer.Scope.Tactic(name); ok {
		return fmt.Sprintf("%s is a tactic that this script declares", name), nil
	}
	if row, ok := table.Find(name); ok {
		return page.tactic(row), nil
	}
	if at := slices.IndexFunc(helpTopics, func(t helpTopic) bool { return slices.Contains(t.names, name) }); at >= 0 {
		t := helpTopics[at]
		page.ascii = page.ascii && t.names[0] != "symbols" // which is about just those
		return paragraphs(page.block(t.forms), page.prose("", t.about), page.example(t.example)), nil
	}
	return "", diag.Errorf(diag.Name, topic.Span, "there is no help on `%s`%s\n`help` gives the map, and `print %[1]s` shows a declaration.",
		topic.Text, diag.DidYouMean(name, slices.Values(Topics(table))))
}

// Topics are the words that may follow `help`.
func Topics(table *tactics.Table) []string {
	names := append(table.Names(), "tactics", "rules")
	for _, topic := range helpTopics {
		names = append(names, topic.names...)
	}
	slices.Sort(names)
	return slices.Compact(names)
}

// A helpPage sets the texts of help for the user's screen.
type helpPage struct {
	width int
	ascii bool
}

func (p helpPage) tactic(row *tactics.Tactic) string {
	rule, example := row.Shown()
	var aliases string
	if len(row.Aliases) > 0 {
		aliases = "Also written: " + strings.Join(row.Aliases, ", ")
	}
	return paragraphs(p.code(row.Usage())+"\n"+p.prose("  ", row.Summary), p.code(indent(rule)),
		p.prose("", row.Details), p.prose("", aliases), p.example(example))
}

func (p helpPage) spelled(text string) string {
	if p.ascii {
		return display.ASCII(text)
	}
	return text
}

func (p helpPage) block(text string) string { return display.Block(p.spelled(text), p.width) }
func (p helpPage) code(text string) string  { return display.Code(p.spelled(text), p.width) }

func (p helpPage) prose(margin, text string) string {
	return strings.Join(display.Wrap(margin+p.spelled(strings.Join(strings.Fields(text), " ")), p.width), "\n")
}

func (p helpPage) example(script string) string {
	if script == "" {
		return ""
	}
	return "Example:\n" + p.code(indent(script))
}

func paragraphs(texts ...string) string {
	return strings.Join(slices.DeleteFunc(texts, func(text string) bool { return strings.TrimSpace(text) == "" }), "\n\n")
}

// indent leaves blank lines empty, since they part one rule from the next.
func indent(text string) string {
	return strings.ReplaceAll(wording.Indent("  ", strings.Trim(text, "\n")), "\n  \n", "\n\n")
}

// tactics lists the table by groups. A rule and its -l and -r forms are one word.
func (p helpPage) tactics(table *tactics.Table) string {
	var text strings.Builder
	for _, group := range tactics.Groups() {
		text.WriteString(string(group))
		column := p.width
		for row := range table.All() {
			base, _ := strings.CutSuffix(strings.TrimSuffix(row.Name, "-l"), "-r")
			if _, hasBase := table.Find(base); row.Group != group || base != row.Name && hasBase && hasSides(table, base, group) {
				continue
			}
			word := row.Name
			if hasSides(table, row.Name, group) {
				word += "[-l|-r]"
			}
			column += 2 + len(word)
			if column > p.width {
				text.WriteString("\n")
				column = 2 + len(word)
			}
			text.WriteString("  " + word)
		}
		text.WriteString("\n")
	}
	return text.String()
}

// hasSides reports whether a tactic and its two one-sided forms are all in the group.
func hasSides(table *tactics.Table, name string, group tactics.Group) bool {
	return !slices.ContainsFunc([]string{name, name + "-l", name + "-r"}, func(name string) bool {
		row, ok := table.Find(name)
		return !ok || row.Group != group
	})
}

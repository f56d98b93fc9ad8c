package session

import (
	"fmt"
	"slices"
	"strings"

	"github.com/rhol-prover/rhol/internal/diag"
	"github.com/rhol-prover/rhol/internal/display"
	"github.com/rhol-prover/rhol/internal/syntax"
	"github.com/rhol-prover/rhol/internal/wording"
	"github.com/rhol-prover/rhol/tactics"
)

func (r *run) help(topic syntax.Name) string {
	name, width := strings.ToLower(topic.Text), r.Printer().Width
	if name == "" {
		return display.Block(helpMap, width)
	}
	if name == "tactics" || name == "rules" {
		return r.helpTactics()
	}
	if _, ok := r.Scope().Tactic(name); ok {
		return fmt.Sprintf("%s is a tactic that this script declares", name)
	}
	if row, ok := r.Table().Find(name); ok {
		return helpTactic(row, width)
	}
	if at := slices.IndexFunc(helpTopics, func(t helpTopic) bool { return slices.Contains(t.names, name) }); at >= 0 {
		t := helpTopics[at]
		return paragraphs(display.Block(t.forms, width), helpProse("", t.about, width), helpExample(t.example, width))
	}
	panic(diag.Errorf(diag.Name, topic.Span, "there is no help on `%s`%s\n`help` gives the map, and `print %[1]s` shows a declaration.",
		topic.Text, diag.DidYouMean(name, slices.Values(r.HelpTopics()))))
}

// HelpTopics are the words that may follow `help`.
func (s *State) HelpTopics() []string {
	names := append(s.Table().Names(), "tactics", "rules")
	for _, topic := range helpTopics {
		names = append(names, topic.names...)
	}
	slices.Sort(names)
	return slices.Compact(names)
}

func helpTactic(row *tactics.Tactic, width int) string {
	rule, example := row.Shown()
	var aliases string
	if len(row.Aliases) > 0 {
		aliases = "Also written: " + strings.Join(row.Aliases, ", ")
	}
	return paragraphs(
		display.Code(row.Usage(), width)+"\n"+helpProse("  ", row.Summary, width),
		display.Code(indent(rule), width),
		helpProse("", row.Details, width),
		helpProse("", aliases, width),
		helpExample(example, width))
}

func paragraphs(texts ...string) string {
	return strings.Join(slices.DeleteFunc(texts, func(text string) bool { return strings.TrimSpace(text) == "" }), "\n\n")
}

func helpProse(margin, text string, width int) string {
	return strings.Join(display.Wrap(margin+strings.Join(strings.Fields(text), " "), width), "\n")
}

func helpExample(example string, width int) string {
	if example == "" {
		return ""
	}
	return "Example:\n" + display.Code(indent(example), width)
}

func indent(text string) string { return wording.Indent("  ", strings.Trim(text, "\n")) }

// helpTactics lists the table by groups. A rule and its -l and -r forms are one word.
func (r *run) helpTactics() string {
	var text strings.Builder
	for _, group := range tactics.Groups() {
		text.WriteString(string(group))
		column := r.Printer().Width
		for row := range r.Table().All() {
			base, _ := strings.CutSuffix(strings.TrimSuffix(row.Name, "-l"), "-r")
			if _, hasBase := r.Table().Find(base); row.Group != group || base != row.Name && hasBase && r.hasSides(base, group) {
				continue
			}
			word := row.Name
			if r.hasSides(row.Name, group) {
				word += "[-l|-r]"
			}
			if column += 2 + len(word); column > r.Printer().Width {
				text.WriteString("\n")
				column = 2 + len(word)
			}
			text.WriteString("  " + word)
		}
		text.WriteString("\n")
	}
	return text.String() + helpProse("", "`help NAME` draws the rule and gives an example.", r.Printer().Width)
}

// hasSides reports whether a tactic and its two one-sided forms are all in the group.
func (r *run) hasSides(name string, group tactics.Group) bool {
	return !slices.ContainsFunc([]string{name, name + "-l", name + "-r"}, func(name string) bool {
		row, ok := r.Table().Find(name)
		return !ok || row.Group != group
	})
}

package session

import (
	"fmt"
	"slices"
	"strings"

	"github.com/rhol-prover/rhol/internal/diag"
	"github.com/rhol-prover/rhol/internal/syntax"
	"github.com/rhol-prover/rhol/tactics"
)

func (r *run) help(topic syntax.Name) string {
	name := strings.ToLower(topic.Text)
	if name == "" {
		return helpMap
	}
	if name == "tactics" || name == "rules" {
		return r.helpTactics()
	}
	if _, ok := r.Scope().Tactic(name); ok {
		return fmt.Sprintf("%s is a tactic that this script declares", name)
	}
	if row, ok := r.Table().Find(name); ok {
		return helpTactic(row)
	}
	if at := slices.IndexFunc(helpTopics, func(t helpTopic) bool { return slices.Contains(t.names, name) }); at >= 0 {
		return helpTopics[at].text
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

func helpTactic(row *tactics.Tactic) string {
	parts := []string{row.Usage() + "\n" + indent(row.Summary)}
	rule, example := row.Shown()
	if rule != "" {
		parts = append(parts, indent(rule))
	}
	if row.Details != "" {
		parts = append(parts, row.Details)
	}
	if len(row.Aliases) > 0 {
		parts = append(parts, "Also written: "+strings.Join(row.Aliases, ", "))
	}
	return strings.Join(append(parts, "Example:\n"+indent(example)), "\n\n")
}

func indent(text string) string {
	return "  " + strings.ReplaceAll(strings.Trim(text, "\n"), "\n", "\n  ")
}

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
	return text.String() + "`help NAME` draws the rule and gives an example."
}

// hasSides reports whether a tactic and its two one-sided forms are all in the group.
func (r *run) hasSides(name string, group tactics.Group) bool {
	return !slices.ContainsFunc([]string{name, name + "-l", name + "-r"}, func(name string) bool {
		row, ok := r.Table().Find(name)
		return !ok || row.Group != group
	})
}

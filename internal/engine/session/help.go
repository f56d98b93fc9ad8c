package session

import (
	"fmt"
	"slices"
	"strings"

	"github.com/rhol-prover/rhol/internal/base/diag"
	"github.com/rhol-prover/rhol/internal/base/wording"
	"github.com/rhol-prover/rhol/internal/engine/display"
	"github.com/rhol-prover/rhol/internal/lang/syntax"
	"github.com/rhol-prover/rhol/tactics"
)

func (r *run) help(topic syntax.Name) string {
	name, page := strings.ToLower(topic.Text), helpPage{r.Printer().Width, r.config.ASCII}
	if name == "" {
		return page.block(helpMap)
	}
	if name == "tactics" || name == "rules" {
		return r.helpTactics() + page.prose("", "`help NAME` draws the rule and gives an example.")
	}
	if _, ok := r.Scope().Tactic(name); ok {
		return fmt.Sprintf("%s is a tactic that this script declares", name)
	}
	if row, ok := r.Table().Find(name); ok {
		return page.tactic(row)
	}
	if at := slices.IndexFunc(helpTopics, func(t helpTopic) bool { return slices.Contains(t.names, name) }); at >= 0 {
		t := helpTopics[at]
		page.ascii = page.ascii && t.names[0] != "symbols" // which is about just those
		return paragraphs(page.block(t.forms), page.prose("", t.about), page.example(t.example))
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
	return text.String()
}

// hasSides reports whether a tactic and its two one-sided forms are all in the group.
func (r *run) hasSides(name string, group tactics.Group) bool {
	return !slices.ContainsFunc([]string{name, name + "-l", name + "-r"}, func(name string) bool {
		row, ok := r.Table().Find(name)
		return !ok || row.Group != group
	})
}

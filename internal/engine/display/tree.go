package display

import (
	"strings"

	"github.com/rhol-prover/rhol/internal/base/wording"
	"github.com/rhol-prover/rhol/tactics"
)

const (
	maxTreeRules = 500
	minRuleWidth = 14
	maxRuleWidth = 26
	openMark     = "? open"
)

// A treeLine is one rule, after the branches that lead to it.
type treeLine struct {
	branches, below string
	node            *tactics.Derivation
}

// Tree draws a derivation from its conclusion down: each rule beside the judgment that it proves.
// A rule's only premise follows it directly, and several premises branch.
func (l Layout) Tree(d *tactics.Derivation) string {
	outline, complete := l.outline(d)
	beside, column := l.width() >= 60, 0
	rules := make([]string, len(outline))
	for i, line := range outline {
		rules[i] = l.fit(ruleOf(line.node), max(l.width()-wording.Columns(line.branches), 8))
		if beside {
			rules[i] = l.fit(rules[i], max(min(maxRuleWidth, l.width()*2/5-wording.Columns(line.branches)), minRuleWidth))
		}
		column = min(max(column, wording.Columns(line.branches+rules[i])), l.width()*2/5)
	}
	var lines []string
	for i, line := range outline {
		style := l.Styles.Name
		if line.node.Rule == "" {
			style = l.Styles.New
		}
		text, used := styled(l.Styles.Frame, line.branches)+styled(style, rules[i]), wording.Columns(line.branches+rules[i])
		if beside {
			text, used = text+strings.Repeat(" ", max(column-used, 0)+2), max(column, used)+2
		} else {
			lines = append(lines, text)
			text, used = styled(l.Styles.Frame, line.below), wording.Columns(line.below)
		}
		turnstile := l.glyphs().turnstile + " "
		room := max(l.width()-used-wording.Columns(turnstile), 8)
		lines = append(lines, text+styled(l.Styles.Frame, turnstile)+styled(l.Styles.Code, l.fit(l.sequent(line.node.Goal, room), room)))
	}
	if !complete {
		lines = append(lines, l.glyphs().more+" the rest is not shown")
	}
	return strings.Join(lines, "\n")
}

// ruleOf is the call as written, after the rule's name if the call does not start with that.
func ruleOf(d *tactics.Derivation) string {
	switch text := oneLine(d.Text); {
	case d.Rule == "":
		return openMark
	case text == "":
		return d.Rule
	case strings.HasPrefix(strings.ToLower(text), d.Rule):
		return text
	default:
		return d.Rule + " (" + text + ")"
	}
}

// outline lists the first rules in reading order, and reports whether those are all.
func (l Layout) outline(root *tactics.Derivation) (lines []treeLine, complete bool) {
	marks := l.glyphs()
	for pending := []treeLine{{node: root}}; len(pending) > 0; {
		if len(lines) == maxTreeRules {
			return lines, false
		}
		line := pending[len(pending)-1]
		pending, lines = pending[:len(pending)-1], append(lines, line)
		premises, stem := line.node.Premises, line.below
		if wording.Columns(stem) > l.width()/3 && len(premises) > 1 {
			stem = marks.more + " " // deep branches start again at the margin
		}
		for i := len(premises) - 1; i >= 0; i-- {
			switch {
			case len(premises) == 1:
				pending = append(pending, treeLine{stem, stem, premises[i]})
			case i == len(premises)-1:
				pending = append(pending, treeLine{stem + marks.lastBranch + " ", stem + "   ", premises[i]})
			default:
				pending = append(pending, treeLine{stem + marks.branch + " ", stem + marks.bar + "  ", premises[i]})
			}
		}
	}
	return lines, true
}

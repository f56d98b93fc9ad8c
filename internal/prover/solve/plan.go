package solve

import (
	"slices"
	"strings"
)

// A plan is a script as a tree: a step, and a plan for each goal that it leaves. Nil leaves a goal open.
type plan struct {
	step  string
	next  []*plan
	proof *plan  // of the claim, if the step is a `have`
	text  string // its line, once that has been asked for
}

// chain is the steps, each of which leaves one goal, and then rest.
func chain(steps []string, rest *plan) *plan {
	for _, step := range slices.Backward(steps) {
		rest = &plan{step: step, next: []*plan{rest}}
	}
	return rest
}

func (p *plan) closes() bool {
	return p != nil && !slices.ContainsFunc(p.next, func(next *plan) bool { return !next.closes() })
}

// lineWidth is how long a line may grow before steps go on lines of their own.
const lineWidth = 72

// expression is the plan as one tactic, which can stand where the search was called.
func (p *plan) expression() string {
	if line := p.line(); !p.closes() || len(line) <= lineWidth && !p.branches() {
		return line
	}
	return p.block()
}

func (p *plan) branches() bool {
	return p != nil && (p.proof != nil || len(p.next) > 1 && !p.uniform() || len(p.next) > 0 && p.next[0].branches())
}

// uniform reports whether all goals have one plan.
func (p *plan) uniform() bool {
	first := p.next[0].line()
	return !slices.ContainsFunc(p.next[1:], func(next *plan) bool { return next.line() != first })
}

// line is the plan on one line.
func (p *plan) line() string {
	if p == nil {
		return "skip"
	}
	if p.text == "" {
		p.text = p.compose()
	}
	return p.text
}

func (p *plan) compose() string {
	switch {
	case p.proof != nil:
		return "(" + p.step + " by " + p.proof.line() + "); " + p.next[0].line()
	case len(p.next) == 0 || p.uniform() && p.next[0] == nil:
		return p.step
	case len(p.next) > 1 && p.uniform() && p.next[0].branches():
		return p.step + "; (" + p.next[0].line() + ")"
	case p.uniform():
		return p.step + "; " + p.next[0].line()
	}
	lines := make([]string, len(p.next))
	for i, next := range p.next {
		lines[i] = next.line()
	}
	return p.step + "; [" + strings.Join(lines, " | ") + "]"
}

// block is a plan that closes its goal, in braces.
func (p *plan) block() string {
	if line := p.line(); len(line) <= lineWidth && !p.branches() {
		return "{ " + line + " }"
	}
	return "{\n  " + strings.ReplaceAll(strings.Join(p.lines(), "\n"), "\n", "\n  ") + "\n}"
}

func (p *plan) lines() []string {
	switch {
	case p.proof != nil:
		return append([]string{p.step, p.proof.block()}, p.next[0].lines()...)
	case len(p.next) == 1:
		return append([]string{p.step}, p.next[0].lines()...)
	case len(p.line()) <= lineWidth && !p.branches():
		return []string{p.line()}
	}
	lines := []string{p.step}
	for _, next := range p.next {
		lines = append(lines, next.block())
	}
	return lines
}

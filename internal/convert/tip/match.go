package tip

import (
	"slices"

	"github.com/rhol-prover/rhol/internal/base/diag"
	"github.com/rhol-prover/rhol/internal/base/wording"
)

// branches are the pairs of a pattern and a body, from today's form or from TIP's older `(case PATTERN TERM)`.
func branches(s *sexp) (pairs [][]*sexp) {
	const form = "(match TERM ((PATTERN TERM) …))"
	if !s.atLeast(3, form)[2].starts("case") {
		for _, branch := range s.parts(3, form)[2].atLeast(1, form) {
			pairs = append(pairs, branch.parts(2, "(PATTERN TERM)"))
		}
		return pairs
	}
	var defaults [][]*sexp // these were written first, and meant last
	for _, branch := range s.items[2:] {
		pair := branch.parts(3, "(case PATTERN TERM)")[1:]
		if pair[0].is("default") {
			defaults = append(defaults, pair)
		} else {
			pairs = append(pairs, pair)
		}
	}
	return append(pairs, defaults...)
}

// match leaves out the branches that nothing reaches.
func (p *problem) match(s *sexp) *term {
	pairs := branches(s)
	subject, result := p.term(s.items[1]), p.unknown(s.at, false)
	args, patterns := []*term{subject}, []pattern(nil)
	covered, complete := map[*symbol]bool{}, false
	for _, pair := range pairs {
		pattern := p.pattern(pair[0], subject)
		body := p.under(pattern.vars, func() *term { return p.termAt(pair[1], result) })
		if c := pattern.constructor; !complete && !covered[c] {
			args, patterns = append(args, body), append(patterns, pattern)
			covered[c] = true
			complete = c == nil || len(covered) == len(c.data.constructors)
		}
	}
	if !complete {
		all := patterns[0].constructor.data.constructors
		missing := all[slices.IndexFunc(all, func(c *symbol) bool { return !covered[c] })]
		refuse(diag.Definition, s.items[0].at, "this `match` has no branch for `%s`\nAdd one, or a last branch with the pattern `_`.", missing.name)
	}
	t := node(s.at, "match", result, args...)
	t.patterns = patterns
	return t
}

func (p *problem) pattern(s *sexp, subject *term) pattern {
	items := []*sexp{s}
	if s.isList() {
		items = s.atLeast(1, "(CONSTRUCTOR VARIABLE …)")
	} else if c := p.symbols[s.name()]; c == nil || c.kind != constructorSymbol {
		return pattern{vars: []*variable{{name: s.text, sort: subject.sort}}}
	}
	c := p.constructorNamed(items[0])
	if len(items)-1 != len(c.args) {
		refuse(diag.Type, s.at, "`%s` has %s, but is given %d", c.name, wording.Plural(len(c.args), "field"), len(items)-1)
	}
	instance := p.instance(c.params, s.at)
	if !p.unify(subject.sort, p.substitute(c.result, c.params, instance)) {
		refuse(diag.Type, s.at, "`%s` makes a `%s`, but what is matched has sort `%s`", c.name, c.data.name, p.show(subject.sort))
	}
	var vars []*variable
	for i, item := range items[1:] {
		if item.isList() {
			refuse(diag.Syntax, item.at, "a pattern holds only variables\nTake this part apart with a further `match`.")
		}
		vars = append(vars, &variable{name: item.name(), sort: p.substitute(c.args[i], c.params, instance)})
	}
	return pattern{c, distinctVariables(s, vars)}
}

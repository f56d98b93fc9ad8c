package tip

import (
	"slices"

	"github.com/rhol-prover/rhol/internal/base/diag"
	"github.com/rhol-prover/rhol/internal/base/slice"
)

// signature reads the parts of a function's declaration, in today's forms and in TIP's older one:
//
//	NAME PART …      NAME (par (a …) (PART …)) …      (par (a …) (NAME PART …))
//
// It brings the sort parameters into scope.
func (p *problem) signature(whole *sexp, items []*sexp, count int, form string) (f *symbol, parts []*sexp) {
	p.params = nil
	if len(items) == 1 && items[0].starts("par") {
		items = p.underPar(items[0]).items
	}
	items = withoutAttributes(items, 0)
	if len(items) >= 2 && items[1].starts("par") {
		items = slices.Concat(items[:1], p.underPar(items[1]).items, items[2:])
	}
	if len(items) != count+1 {
		malformed(whole, form)
	}
	return &symbol{name: items[0].name(), at: items[0].at, params: p.params}, items[1:]
}

func (p *problem) declareConst(s *sexp) []*item {
	parts := s.items[1:]
	if len(parts) == 1 {
		parts = p.underPar(parts[0]).items
	}
	parts = withoutAttributes(parts, 1)
	if len(parts) != 2 {
		malformed(s, "(declare-const NAME SORT)")
	}
	result := parts[1]
	if result.starts("par") {
		result = p.underPar(result)
	}
	return p.declare(s, &symbol{name: parts[0].name(), at: parts[0].at, params: p.params, result: p.sortOf(result)})
}

func (p *problem) declareFun(s *sexp) []*item {
	f, parts := p.signature(s, s.items[1:], 2, "(declare-fun NAME (SORT …) SORT)")
	f.args, f.result = slice.Map(parts[0].atLeast(0, "(SORT …)"), p.sortOf), p.sortOf(parts[1])
	return p.declare(s, f)
}

func (p *problem) declare(s *sexp, f *symbol) []*item {
	f.kind = declaredSymbol
	p.add(f)
	p.checkShown(f, f.params)
	return []*item{{at: s.at, functions: []*symbol{f}}}
}

func (p *problem) defineConst(s *sexp) []*item {
	f, parts := p.signature(s, s.items[1:], 2, "(define-const NAME SORT TERM)")
	f.result = p.sortOf(parts[0])
	return p.define(s, false, []*symbol{f}, parts[1:])
}

func (p *problem) defineFun(s *sexp) []*item {
	f, parts := p.signature(s, s.items[1:], 3, "("+s.items[0].text+" NAME ((VARIABLE SORT) …) SORT TERM)")
	p.head(f, parts)
	return p.define(s, s.starts("define-fun-rec"), []*symbol{f}, parts[2:])
}

func (p *problem) defineFuns(s *sexp) []*item {
	const form = "(define-funs-rec ((NAME ((VARIABLE SORT) …) SORT) …) (TERM …))"
	parts := s.parts(3, form)
	heads, bodies := parts[1].atLeast(1, form), parts[2].atLeast(1, form)
	if len(heads) != len(bodies) {
		refuse(diag.Syntax, parts[2].at, "there are %d functions, but bodies for %d", len(heads), len(bodies))
	}
	return p.define(s, true, slice.Map(heads, func(head *sexp) *symbol {
		items := head.items
		if head.starts("par") {
			items = []*sexp{head}
		}
		f, parts := p.signature(head, items, 2, "(NAME ((VARIABLE SORT) …) SORT)")
		p.head(f, parts)
		return f
	}), bodies)
}

func (p *problem) head(f *symbol, parts []*sexp) {
	f.vars, f.result = p.variables(parts[0]), p.sortOf(parts[1])
	f.args = slice.Map(f.vars, func(v *variable) *sort { return v.sort })
}

func (p *problem) define(s *sexp, recursive bool, group []*symbol, bodies []*sexp) (items []*item) {
	if recursive {
		for _, f := range group {
			p.add(f)
		}
	}
	for i, f := range group {
		p.params = f.params
		f.body = p.under(f.vars, func() *term { return p.termAt(bodies[i], f.result) })
		p.reals.noteQuantifiers(f.body)
	}
	if !recursive {
		p.add(group[0])
	}
	p.settleRecursion(group)
	p.settle()
	for _, part := range components(p.steps, group, func(f *symbol) []*symbol {
		return slice.Map(calls(f), func(call *term) *symbol { return call.symbol })
	}) {
		p.shareParameters(part)
		needsQuantifier := slices.ContainsFunc(part, func(f *symbol) bool { return p.isFormula(f.body) })
		for _, f := range part {
			f.isFormula = needsQuantifier && f.result == boolean
			f.body = p.sinkCalls(p.testsAsMatches(f.body), part)
			p.checkShown(f, p.sortsIn(f.body))
		}
		items = append(items, &item{at: s.at, functions: part})
	}
	return items
}

func calls(f *symbol) (found []*term) {
	f.body.each(func(t *term) {
		if t.symbol != nil && t.symbol.kind == definedSymbol {
			found = append(found, t)
		}
	})
	return found
}

// settleRecursion gives the calls within a group the parameters that turned out later to be numbers.
func (p *problem) settleRecursion(group []*symbol) {
	for changed := true; changed; {
		before := len(p.warnings)
		for _, f := range group {
			for _, call := range calls(f) {
				for i, param := range call.symbol.params {
					if param.resolved().numeric && !p.unify(param, call.instance[i]) {
						refuse(diag.Type, call.at, "`%s` uses its parameter `%s` as a number, but here that is `%s`", call.symbol.name, param.name, p.show(call.instance[i]))
					}
				}
			}
		}
		changed = len(p.warnings) > before
	}
}

// shareParameters makes one of the parameters that the functions of a group hand to each other.
func (p *problem) shareParameters(group []*symbol) {
	for _, f := range group {
		for _, call := range calls(f) {
			p.steps.Spend(len(group))
			if !slices.Contains(group, call.symbol) {
				continue
			}
			for i, param := range call.symbol.params {
				param, given := param.resolved(), call.instance[i].resolved()
				if param == given || param.numeric {
					continue
				}
				shown, name := p.show(given), call.symbol.params[i].name
				if given.kind == parameterSort {
					param.link = given
				}
				if given.kind != parameterSort || slices.ContainsFunc(group, p.hasMergedParameters) {
					refuse(diag.Definition, call.at, "this call cannot be expressed: it is polymorphic recursion, with `%s` for the parameter `%s` of `%s`\n"+
						"A function may call itself only at its own sorts.", shown, name, call.symbol.name)
				}
			}
		}
	}
}

func (p *problem) hasMergedParameters(f *symbol) bool {
	params := slices.DeleteFunc(slices.Clone(f.params), func(param *sort) bool { return param.resolved().numeric })
	return len(p.variablesOf(params...)) < len(params)
}

func (p *problem) sortsIn(t *term) (sorts []*sort) {
	t.each(func(part *term) {
		sorts = append(sorts, part.sort)
		for _, v := range part.vars {
			sorts = append(sorts, v.sort)
		}
	})
	return sorts
}

// checkShown requires the sort of f to show the sort variables on which its value may depend.
func (p *problem) checkShown(f *symbol, used []*sort) {
	shown := p.variablesOf(curried(f.args, f.result))
	for _, v := range p.variablesOf(used...) {
		if !slices.Contains(shown, v) {
			refuse(diag.Definition, f.at, "`%s` cannot be expressed: it depends on the sort `%s`, which none of its arguments and not its result shows\n"+
				"Give it an argument of that sort.", f.name, v.name)
		}
	}
}

package tactics

import (
	"slices"

	"github.com/rhol-prover/rhol/internal/base/diag"
	"github.com/rhol-prover/rhol/internal/base/slice"
	"github.com/rhol-prover/rhol/internal/lang/match"
	"github.com/rhol-prover/rhol/internal/lang/names"
	"github.com/rhol-prover/rhol/internal/lang/scope"
	"github.com/rhol-prover/rhol/internal/lang/syntax"
	"github.com/rhol-prover/rhol/kernel"
	"github.com/rhol-prover/rhol/tactics/logic"
)

// IsFact reports whether an argument starts with the name of a hypothesis or a theorem.
func (c *Call) IsFact(g Goal, t TermSyntax) bool {
	if app, ok := t.(*syntax.App); ok {
		return c.IsFact(g, app.Fn)
	}
	name, ok := t.(*syntax.Var)
	if !ok {
		return false
	}
	if g.Has(name.Name) {
		_, isHyp := g.Hyp(name.Name)
		return isHyp
	}
	_, isTheorem := c.Scope().Fact(name.Name)
	return isTheorem
}

// Fact reads NAME or (NAME arg …), where an argument is a term for a ∀, a fact for a premise, or _.
// A ∀ that gets no term is found from the premises if it can be, and otherwise stays, as a premise with _ does.
func (c *Call) Fact(g Goal, t TermSyntax) logic.Fact {
	switch t := t.(type) {
	case *syntax.App:
		use := &factUse{call: c, goal: g, rule: match.Whole(c.Fact(g, t.Fn)), matcher: match.UpToConversion(c.Context(), c.Scope())}
		for _, arg := range t.Args {
			use.give(arg)
		}
		return use.fact()
	case *syntax.Var:
		return c.namedFact(g, t)
	}
	panic(diag.Errorf(diag.Tactic, t.At(), "`%s` needs a fact here: the name of a hypothesis or theorem, or `(NAME arg …)`", c.Name))
}

func (c *Call) namedFact(g Goal, name *syntax.Var) logic.Fact {
	record := c.engine.recorder()
	if formula, ok := g.Hyp(name.Name); ok {
		record.Record(names.Use{Span: name.Span, Kind: names.Hypothesis, Name: name.Name, Formula: formula})
		return logic.Known(name.Name, kernel.Assume(formula))
	}
	if theorem, ok := c.Scope().Fact(name.Name); ok {
		c.Uses(theorem)
		record.Record(names.Of(theorem, name.Span))
		return theorem.Polymorphic()
	}
	if _, isConstant := c.Scope().Constant(name.Name); isConstant || g.Has(name.Name) {
		panic(diag.Errorf(diag.Name, name.Span, "`%s` is a term, but `%s` needs a hypothesis or a theorem", name.Name, c.Name))
	}
	known := slices.AppendSeq(slice.Map(g.Hyps(), func(h logic.Hyp) string { return h.Name }), scope.Names(c.Scope().Facts()))
	advice := diag.DidYouMean(name.Name, slices.Values(known))
	_, body := logic.OpenForalls(g.Formula())
	if _, numbered := g.Hyp(name.Name + "1"); numbered {
		advice = "; did you mean `" + name.Name + "1`?"
	} else if _, _, hasPremise := logic.AsImplies(body); hasPremise && advice == "" {
		advice = "\nA premise of the goal becomes a hypothesis after `intro` or `intros`."
	}
	panic(diag.Errorf(diag.Name, name.Span, "there is no hypothesis or theorem `%s`%s", name.Name, advice))
}

// A factUse is a fact that is being given its arguments.
type factUse struct {
	call    *Call
	goal    Goal
	rule    match.Rule
	matcher *match.Matcher
	proofs  []func() kernel.HOL // one a premise; nil for one that stays
}

func (u *factUse) give(arg syntax.Term) {
	c, before := u.call, u.rule
	next, ok := before.Next()
	if !ok {
		exposed, ok := match.Expose(c.Context(), c.Scope(), before.Conclusion)
		if name, isName := arg.(*syntax.Var); !ok && isName && name.Name == "at" {
			c.RefuseAt(arg.At(), "rhol has no `at`\nA hypothesis is named with `in H`. To choose an occurrence, give the fact its arguments, or use `calc`.")
		} else if !ok {
			c.RefuseAt(arg.At(), "`%s` has no ∀ or premise left for this argument\nSo far it says: %s", before.Fact.Name, c.Show(u.matcher.Instance(before.Conclusion)))
		}
		u.rule = before.Converted(exposed)
		u.give(arg)
		return
	}
	u.rule = next
	_, blank := arg.(*syntax.Hole)
	switch isQuantifier := len(next.Holes) > len(before.Holes); {
	case isQuantifier && blank:
	case isQuantifier && c.IsFact(u.goal, arg) && !u.isTerm(arg):
		u.give(arg)
	case isQuantifier:
		hole := next.Holes[len(before.Holes)]
		term := c.termFor(u.goal, arg, u.matcher.TypeOf(hole))
		if !u.matcher.Match(hole, term) {
			c.RefuseAt(arg.At(), "this term does not fit the variable `%s` of `%s`", match.NameOf(hole), next.Fact.Name)
		}
	case blank:
		u.proofs = append(u.proofs, nil)
	default:
		u.proofs = append(u.proofs, u.premise(next.Premises[len(before.Premises)], arg))
	}
}

// isTerm settles a name that is both a theorem and a constant.
func (u *factUse) isTerm(arg syntax.Term) bool {
	if app, ok := arg.(*syntax.App); ok {
		return u.isTerm(app.Fn)
	}
	name := arg.(*syntax.Var).Name
	_, isConstant := u.call.Scope().Constant(name)
	return isConstant && !u.goal.Has(name)
}

func (u *factUse) premise(wanted kernel.Term, arg syntax.Term) func() kernel.HOL {
	c := u.call
	if _, isName := arg.(*syntax.Var); !isName && !c.IsFact(u.goal, arg) {
		c.RefuseAt(arg.At(), "`%s` needs a fact here, or `_`, for its premise %s", u.rule.Fact.Name, c.Show(u.matcher.Instance(wanted)))
	}
	given := c.Fact(u.goal, arg)
	if !slices.ContainsFunc(logic.TypeVars(given.Formula), logic.IsUnknown) && u.matcher.Match(wanted, given.Formula) {
		return func() kernel.HOL { return given.Prove(nil) }
	}
	// The given fact may be more general than the premise.
	for rule, ok := match.Whole(given), u.matcher.Determines(wanted); ok && len(rule.Premises) == 0; rule, ok = rule.Next() {
		if m := match.UpToConversion(c.Context(), c.Scope()); m.Match(rule.Conclusion, u.matcher.Instance(wanted)) {
			return func() kernel.HOL { return rule.Prove(m) }
		}
	}
	panic(diag.Errorf(diag.Tactic, arg.At(), "`%s` is not the premise that `%s` needs\nIt says: %s\nNeeded:  %s",
		given.Name, u.rule.Fact.Name, c.Show(given.Formula), c.Show(u.matcher.Instance(wanted))))
}

func (u *factUse) fact() logic.Fact {
	open := u.rule.Missing(u.matcher)
	// staying gives each open hole a variable, and lists the premises that have no proof.
	staying := func(m *match.Matcher) (vars, premises []kernel.Term) {
		for _, hole := range open {
			vars = append(vars, kernel.Fresh(match.NameOf(hole), m.TypeOf(hole)))
		}
		for i, proof := range u.proofs {
			if proof == nil {
				premises = append(premises, m.Instance(u.rule.Premises[i]))
			}
		}
		return vars, premises
	}
	holes := func(m *match.Matcher) (instances []kernel.Term) {
		for _, hole := range open {
			instances = append(instances, m.Instance(hole))
		}
		return instances
	}
	vars, premises := staying(u.matcher)
	formula := kernel.Foralls(vars, logic.Implications(premises, u.matcher.Instance(u.rule.Conclusion)).Subst(holes(u.matcher), vars))
	return logic.Fact{Name: u.rule.Fact.Name, Formula: formula, Prove: func(types map[string]kernel.Type) kernel.HOL {
		m := u.matcher.Clone()
		for _, name := range logic.TypeVars(formula) {
			if unknown := kernel.TypeVar(name); logic.IsUnknown(name) {
				m.MatchType(unknown, unknown.Subst(types))
			}
		}
		vars, _ := staying(m)
		for i, hole := range open {
			m.Match(hole, vars[i])
		}
		u.rule.Settle(m)
		_, premises := staying(m)
		proofs, assumed := make([]kernel.HOL, len(u.proofs)), premises
		for i, proof := range u.proofs {
			if proof == nil {
				proofs[i], assumed = kernel.Assume(assumed[0]), assumed[1:]
			} else {
				proofs[i] = proof()
			}
		}
		theorem := kernel.ForallIntro(logic.Discharge(u.rule.Prove(m, proofs...), premises...), vars...)
		return logic.Convert(u.call.Context(), theorem, formula.SubstTypes(types))
	}}
}

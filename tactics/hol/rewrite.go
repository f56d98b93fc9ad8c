package hol

import (
	"slices"
	"strings"

	"github.com/rhol-prover/rhol/internal/base/walk"
	"github.com/rhol-prover/rhol/internal/lang/match"
	"github.com/rhol-prover/rhol/internal/lang/number"
	"github.com/rhol-prover/rhol/internal/lang/syntax"
	"github.com/rhol-prover/rhol/kernel"
	"github.com/rhol-prover/rhol/tactics"
	"github.com/rhol-prover/rhol/tactics/logic"
)

func rewrite(c *call, g goal) step {
	s := tactics.Keep(g)
	for _, fact := range c.Args.Facts {
		s = onFirst(s, func(g goal) step { return rewriteBy(c, g, fact) })
	}
	return s
}

func rewriteBy(c *call, g goal, arg syntax.Fact) step {
	fact := c.Fact(g, arg.Term)
	rules := equations(c, match.NewRule(fact), arg.Reverse, maxUnfoldings)
	if !testsEquality(g) { // such a rule could still match something that it computes to
		rules = slices.DeleteFunc(rules, func(r match.Rule) bool {
			from, _, _ := logic.AsEq(r.Conclusion)
			return headed(kernel.EqTest)(from) && !walk.Any(fact.Formula, headed(kernel.EqTest))
		})
	}
	if len(rules) == 0 {
		c.RefuseAt(arg.Term.At(), "`%s` is no equation or equivalence, so it has no right side to rewrite from\nIt says `%s`.", fact.Name, c.Show(fact.Formula))
	}
	if len(c.Args.Facts) == 1 {
		checkBindings(c, fact, slices.Values(rules))
	}
	var edits []edit
	at := places(c, g)
	for _, p := range at {
		if c.Args.In.Text == "*" && p == place(headName(arg.Term)) {
			continue
		}
		if e, ok := rewriteAt(c, g, p, rules); ok {
			edits = append(edits, e)
		}
	}
	if len(edits) == 0 {
		refuseRewrite(c, g, at[len(at)-1], arg, rules[0])
	}
	return edited(g, edits...)
}

func refuseRewrite(c *call, g goal, p place, arg syntax.Fact, r match.Rule) {
	from, to, _ := logic.AsEq(r.Conclusion)
	advice := "`" + r.Fact.Name + "` says `" + c.Show(r.Fact.Formula) + "`."
	fits := func(pattern term) func(term) bool {
		return func(t term) bool { return !match.IsHole(pattern) && new(match.Matcher).Match(pattern, t) }
	}
	formula := p.in(g).Formula()
	switch {
	case walk.Any(formula, fits(from)):
		c.RefuseAt(arg.Term.At(), "rewriting with `%s` changes nothing in %s\n%s", r.Fact.Name, p, advice)
	case walk.Any(formula, func(t term) bool { return t.IsLoose() && sameHead(from, t) }):
		advice += "\n`rewrite` leaves terms with a bound variable alone: use `intro` first, or `simp`."
	case walk.Any(formula, fits(to)) && arg.Reverse:
		advice += "\nIts left side occurs: leave out the `<-`."
	case walk.Any(formula, fits(to)):
		advice += "\nIts right side occurs: `rewrite <-` goes the other way."
	}
	if strings.HasPrefix(r.Fact.Name, "IH") && walk.Any(formula, func(t term) bool { return sameHead(from, t) && t.Type().Equal(from.Type()) }) {
		advice += "\nIf the call here has other arguments, do the induction again with `generalizing`."
	}
	c.RefuseAt(arg.Term.At(), "nothing in %s matches `%s`\n%s%s", p, c.Show(from), advice, namesake(c, g, r.Fact))
}

func testsEquality(g goal) bool {
	return slices.ContainsFunc(append(g.Assumptions(), g.Formula()), func(t term) bool { return walk.Any(t, headed(kernel.EqTest)) })
}

func sameHead(a, b term) bool {
	f, m := logic.Head(a)
	g, n := logic.Head(b)
	return m == n && (f.Equal(g) || f.Kind() == kernel.KindConst && f.Constant() == g.Constant())
}

// equations are the ways to rewrite with a rule, each with an equation as its conclusion.
func equations(c *call, r match.Rule, reverse bool, unfoldings int) (rules []match.Rule) {
	for _, part := range r.Conjuncts() {
		_, _, isIff := logic.AsBinary(logic.IffConst, part.Conclusion)
		eq := part.Equation()
		if isIff || isEquation(part.Conclusion) {
			if a, b, _ := logic.AsEq(eq.Conclusion); reverse {
				eq = eq.Then(logic.Eq(b, a), kernel.Sym)
			}
			rules = append(rules, eq)
		} else if !reverse {
			rules = append(rules, eq)
		}
		if test, prove, ok := outcome(c, part.Conclusion); ok {
			if !reverse && !isEquation(part.Conclusion) {
				rules = append(rules, part.Then(test, prove))
			}
		} else if _, negated := logic.AsNot(part.Conclusion); !isIff && !negated && unfoldings > 0 {
			if inner, ok := match.Expose(c.Context(), c.Scope(), part.Conclusion); ok {
				rules = append(rules, equations(c, part.Converted(inner).Stripped(), reverse, unfoldings-1)...)
			}
		}
	}
	return rules
}

// outcome is what a comparison, or its negation, says of the test that decides it: `test = tt` or
// `test = ff`. Prove derives that, for the formula or any instance of it.
func outcome(c *call, formula term) (equation term, prove func(kernel.HOL) kernel.HOL, ok bool) {
	if denied, negated := logic.AsNot(formula); negated {
		test, ok := testOf(c, denied)
		if !ok {
			return equation, nil, false
		}
		return logic.Eq(test, logic.Bool(false)), func(h kernel.HOL) kernel.HOL {
			denied, _ := logic.AsNot(h.Concl())
			test, _ := testOf(c, denied)
			fails := logic.Eq(test, logic.Bool(false))
			_, decides := logic.IffElim(reflection(c, denied))
			impossible := kernel.FalseElim(logic.NotElim(h, kernel.ImpElim(decides, kernel.Assume(logic.Holds(test)))), fails)
			return logic.Cases(test, logic.Branch{Proof: impossible}, logic.Branch{Proof: kernel.Assume(fails)})
		}, true
	}
	test, ok := testOf(c, formula)
	if !ok {
		return equation, nil, false
	}
	return logic.Holds(test), func(h kernel.HOL) kernel.HOL {
		passes, _ := logic.IffElim(reflection(c, h.Concl()))
		return kernel.ImpElim(passes, h)
	}, true
}

// testOf is the bool that is tt just when the formula holds.
func testOf(c *call, formula term) (term, bool) {
	head, args := logic.Spine(formula)
	_, knowsEqb := c.Scope().LibraryFact("eqb_eq")
	switch {
	case isEquation(formula) && args[1].Equal(logic.Bool(true)):
		return args[0], true
	case isEquation(formula) && args[0].Type().Equal(kernel.Nat()) && knowsEqb:
		return logic.Op(kernel.Eqb, args[0], args[1]), true
	case isEquation(formula) && !args[0].Type().Equal(kernel.Nat()):
		return logic.Op(kernel.EqTest, args[0], args[1]), true
	case isComparison(c)(formula):
		kind, op, _ := number.OpOf(c.Scope(), head.Constant())
		return logic.Call(kind.Constant(c.Scope(), map[number.Op]number.Op{number.Le: number.Leb, number.Lt: number.Ltb}[op]), args...), true
	}
	return formula, false
}

// reflection is ⊢ φ ⇔ test = tt.
func reflection(c *call, formula term) kernel.HOL {
	if a, b, ok := logic.AsEq(formula); ok && a.Type().Equal(kernel.Nat()) {
		decides, passes := logic.IffElim(logic.Instance(c.Scope().Lemma("eqb_eq"), a, b))
		return logic.IffIntro(passes, decides)
	}
	test, _ := testOf(c, formula)
	if a, b, ok := logic.AsEq(formula); ok && !a.Equal(test) {
		x := kernel.Fresh("p", kernel.Prop())
		return kernel.Subst(kernel.Lambda(x, logic.Iff(formula, x)), kernel.Sym(kernel.Reflect(a, b)), iffRefl(formula))
	}
	return logic.Reshape(iffRefl(formula), logic.Iff(formula, logic.Holds(test)))
}

// rewriteAt looks ever harder for an instance of a left side: by shape, up to conversion under the
// same head, up to conversion anywhere, and at last in the reduced formula.
func rewriteAt(c *call, g goal, p place, rules []match.Rule) (edit, bool) {
	byShape := (*match.Matcher).MatchShape
	keyed := func(m *match.Matcher, pattern, t term) bool { return sameHead(pattern, t) && m.Match(pattern, t) }
	anywhere := func(m *match.Matcher, pattern, t term) bool {
		return pattern.Kind() != kernel.KindVar && t.Kind() != kernel.KindVar && m.Match(pattern, t)
	}
	views := []logic.Judgment{p.in(g)}
	if len(views[0].Programs) > 0 {
		views = append(views, logic.Judgment{Assertion: g.Formula()})
	}
	for _, matches := range []func(*match.Matcher, term, term) bool{byShape, keyed, anywhere} {
		for _, j := range views {
			if e, ok := rewriteIn(c, g, p, j, rules, matches); ok {
				return e, true
			}
		}
	}
	var reduced logic.Judgment
	if tactics.Catch(func() { reduced = mapJudgment(views[0], reducer(c)) }) != nil || c.Args.In.Text == "*" {
		c.StopIfCancelled()
		return edit{}, false
	}
	return rewriteIn(c, g, p, reduced, rules, byShape)
}

func rewriteIn(c *call, g goal, p place, j logic.Judgment, rules []match.Rule, matches func(*match.Matcher, term, term) bool) (edit, bool) {
	for _, r := range rules {
		in, ok := bound(c, g, r)
		if !ok && len(c.Args.Facts) == 1 {
			continue
		} else if !ok {
			in = instance{r, match.UpToConversion(c.Context(), c.Scope())}
		}
		from, to, _ := logic.AsEq(r.Conclusion)
		start := in.matcher.Mark()
		for _, part := range partsOf(j) {
			for sub := range logic.Subterms(part) {
				if len(j.Programs) > 0 && sub == j.Assertion || !matches(in.matcher, from, sub) {
					continue
				}
				if in.matcher.Determines(to) && in.matcher.Instance(to).Equal(sub) {
					in.matcher.Undo(start)
					continue
				}
				in.require(c, g)
				image := in.matcher.Instance(to)
				e := replacing(c, g, p, j, []term{sub}, []term{image}, func(sides []kernel.HOL) []kernel.HOL {
					return []kernel.HOL{logic.Convert(c.Context(), in.prove(sides), logic.Eq(sub, image))}
				})
				e.sides = in.premises(g)
				return e, true
			}
		}
		c.StopIfCancelled()
	}
	return edit{}, false
}

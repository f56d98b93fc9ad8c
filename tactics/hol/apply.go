package hol

import (
	"iter"
	"slices"
	"strings"

	"github.com/rhol-prover/rhol/internal/base/diag"
	"github.com/rhol-prover/rhol/internal/base/slice"
	"github.com/rhol-prover/rhol/internal/lang/match"
	"github.com/rhol-prover/rhol/internal/lang/syntax"
	"github.com/rhol-prover/rhol/kernel"
	"github.com/rhol-prover/rhol/tactics"
	"github.com/rhol-prover/rhol/tactics/logic"
)

// maxUnfoldings is how many definitions inside one another a fact is read through.
const maxUnfoldings = 4

// readings yields every rule that a fact can be taken as, those with fewer premises first. So p ⇒ q ∧ r can prove
// the whole implication, or q ∧ r from p, or q or r alone.
func readings(c *call, fact logic.Fact) iter.Seq[match.Rule] {
	return func(yield func(match.Rule) bool) { read(c, match.Whole(fact), maxUnfoldings, yield) }
}

func read(c *call, r match.Rule, unfoldings int, yield func(match.Rule) bool) bool {
	c.StopIfCancelled()
	if !yield(r) {
		return false
	}
	if next, ok := r.Next(); ok {
		return read(c, next, unfoldings, yield)
	}
	if first, second, ok := r.Halves(); ok {
		return read(c, first, unfoldings, yield) && read(c, second, unfoldings, yield)
	}
	if inner, ok := exposed(c, r.Conclusion, headed(kernel.Forall, kernel.Implies, kernel.And)); ok && unfoldings > 0 {
		return read(c, r.Converted(inner), unfoldings-1, yield)
	}
	return true
}

// instance is a rule with values for its holes.
type instance struct {
	rule    match.Rule
	matcher *match.Matcher
}

// bound starts an instance with the values given by `with x := t`. It reports false if the rule has
// no hole for one of them.
func bound(c *call, g goal, r match.Rule) (instance, bool) {
	m := match.UpToConversion(c.Context(), c.Scope())
	for _, b := range c.Args.Bindings {
		at := slices.IndexFunc(r.Holes, func(hole term) bool { return match.NameOf(hole) == b.Name.Text })
		if at < 0 {
			return instance{}, false
		}
		value := c.Term(g, b.Value, m.TypeOf(r.Holes[at]))
		if slices.ContainsFunc(logic.TypeVars(value), logic.IsUnknown) {
			c.RefuseAt(b.Value.At(), "the type of this term is not determined\nAnnotate it, as in `([] : list nat)`.")
		}
		if !m.Match(r.Holes[at], value) {
			c.RefuseAt(b.Name.Span, "`%s` is given two different values", b.Name.Text)
		}
	}
	return instance{r, m}, true
}

// checkBindings refuses a `with x := t` whose x is no variable of any of the rules.
func checkBindings(c *call, fact logic.Fact, rules iter.Seq[match.Rule]) {
	if len(c.Args.Bindings) == 0 {
		return
	}
	var names []string
	for r := range rules {
		for _, name := range slice.Map(r.Holes, match.NameOf) {
			if !slices.Contains(names, name) {
				names = append(names, name)
			}
		}
	}
	for _, b := range c.Args.Bindings {
		if !slices.Contains(names, b.Name.Text) {
			panic(diag.Errorf(diag.Name, b.Name.Span, "`%s` quantifies no variable `%s`%s\nIt says `%s`.",
				fact.Name, b.Name.Text, diag.DidYouMean(b.Name.Text, slices.Values(names)), c.Show(fact.Formula)))
		}
	}
}

// search finds a reading whose chosen part matches t: by shape if any does, else up to conversion.
// One that the match determines goes before one that the hypotheses must complete.
func search(c *call, g goal, fact logic.Fact, t term, part func(match.Rule) (term, bool)) (instance, bool) {
	var partial []instance
	for _, matches := range []func(*match.Matcher, term, term) bool{(*match.Matcher).MatchShape, (*match.Matcher).Match} {
		for r := range readings(c, fact) {
			if pattern, ok := part(r); ok {
				if in, ok := bound(c, g, r); ok && matches(in.matcher, pattern, t) {
					if len(r.Missing(in.matcher)) == 0 {
						return in, true
					}
					partial = append(partial, in)
				}
			}
		}
	}
	for _, in := range partial {
		if len(in.complete(g)) == 0 {
			return in, true
		}
	}
	if len(partial) == 0 {
		return instance{}, false
	}
	return partial[0], true
}

func conclusionOf(r match.Rule) (term, bool) { return r.Conclusion, true }

// complete fills the holes that matching left, from the hypotheses, and reports those that it cannot.
func (in *instance) complete(g goal) (missing []term) {
	if len(in.rule.Missing(in.matcher)) > 0 {
		hyps := g.Hyps()
		s := holeSearch{rule: in.rule, hyps: hyps, best: in.matcher.Clone(), score: -1, tries: 1000 + 8*len(hyps)}
		s.guess(in.matcher, in.rule.Premises, 0)
		in.matcher = s.best
	}
	missing = in.rule.Missing(in.matcher)
	if len(missing) == 0 {
		in.rule.Settle(in.matcher)
	}
	return missing
}

// holeSearch looks for values of the holes that turn as many of the rule's premises as it can into hypotheses. For
// le_trans on the goal a ≤ c, the hypothesis a ≤ b gives the middle term.
type holeSearch struct {
	rule         match.Rule
	hyps         []logic.Hyp
	best         *match.Matcher
	score, tries int
}

func (s *holeSearch) guess(m *match.Matcher, premises []term, score int) {
	if score+len(premises) <= s.score {
		return
	}
	if len(premises) == 0 {
		if len(s.rule.Missing(m)) == 0 {
			s.best, s.score = m.Clone(), score
		}
		return
	}
	mark := m.Mark()
	for _, h := range slices.Backward(s.hyps) {
		s.tries--
		if s.tries < 0 {
			break
		}
		if m.Match(premises[0], h.Formula) {
			s.guess(m, premises[1:], score+1)
			m.Undo(mark)
		}
	}
	s.guess(m, premises[1:], score)
}

// require is complete that refuses.
func (in *instance) require(c *call, g goal) {
	missing := slice.Map(in.complete(g), match.NameOf)
	if len(missing) > 0 {
		c.Refuse("nothing says what `%s` of `%s` should be\nIt says `%s`.\nAdd `with %s := …`.",
			strings.Join(missing, "`, `"), in.rule.Fact.Name, c.Show(in.rule.Fact.Formula), strings.Join(missing, " := …, "))
	}
}

// premises are the rule's, as goals.
func (in instance) premises(g goal) []goal {
	return slice.Map(in.rule.Premises, func(p term) goal { return g.WithFormula(in.matcher.Instance(p)) })
}

func (in instance) prove(premises []kernel.HOL) kernel.HOL {
	return in.rule.Prove(in.matcher, premises...)
}

func apply(c *call, g goal, fact logic.Fact) step {
	checkBindings(c, fact, readings(c, fact))
	if c.Args.In.Text != "" {
		return applyIn(c, g, fact)
	}
	in, ok := search(c, g, fact, g.Formula(), conclusionOf)
	if !ok {
		advice := "`apply … in H` reasons forwards, and `hint` lists the steps that fit."
		if _, _, isEquation := logic.AsEq(match.NewRule(fact).Conclusion); isEquation {
			advice = "`rewrite` uses an equation inside the goal, and `apply … in H` reasons forwards."
		}
		if isIntroducible(g.Formula()) {
			advice = "Use `intros` first."
		}
		c.Refuse("`%s` concludes `%s`, which does not match the goal `%s`\n%s",
			fact.Name, c.Show(match.NewRule(fact).Conclusion), c.Show(g.Formula()), advice+namesake(c, g, fact))
	}
	in.require(c, g)
	return refine(c, g, in.prove, in.premises(g)...)
}

func applyIn(c *call, g goal, fact logic.Fact) step {
	formula := c.Hyp(g, c.Args.In)
	in, ok := search(c, g, fact, formula, func(r match.Rule) (term, bool) {
		premise, _, ok := logic.AsImplies(r.Conclusion)
		return premise, ok
	})
	if !ok {
		c.Refuse("no premise of `%s` matches `%s`, which is `%s`\n`%[1]s` says `%[4]s`.", fact.Name, c.Args.In.Text, c.Show(formula), c.Show(fact.Formula))
	}
	used := len(in.rule.Premises)
	in.rule, _ = in.rule.Next()
	for headed(kernel.Implies)(in.rule.Conclusion) {
		in.rule, _ = in.rule.Next()
	}
	in.require(c, g)
	sides := slices.Delete(in.premises(g), used, used+1)
	main := g.WithHyp(c.Args.In.Text, in.matcher.Instance(in.rule.Conclusion))
	return tactics.Refine(func(proofs []kernel.HOL) kernel.HOL {
		return logic.Cut(in.prove(slices.Insert(slices.Clone(proofs[1:]), used, kernel.Assume(formula))), proofs[0])
	}, append([]goal{main}, sides...)...)
}

func exact(c *call, g goal, fact logic.Fact) step {
	in, ok := search(c, g, fact, g.Formula(), func(r match.Rule) (term, bool) { return r.Conclusion, len(r.Premises) == 0 })
	if ok {
		return refine(c, g, in.prove)
	}
	if !isPolymorphic(fact) {
		if eq, ok := conversion(c, fact.Formula, g.Formula()); ok {
			return tactics.Done(kernel.Transport(eq, fact.Prove(nil)))
		}
	}
	advice := ""
	if _, ok := search(c, g, fact, g.Formula(), conclusionOf); ok {
		advice = "\nIt has premises: `apply` leaves them as goals."
	} else if a, b, ok := logic.AsEq(g.Formula()); ok {
		if _, ok := search(c, g, fact, logic.Eq(b, a), conclusionOf); ok {
			advice = "\nUse `symmetry` first."
		}
	}
	c.Refuse("`%s` proves `%s`, but the goal is `%s`%s", fact.Name, c.Show(fact.Formula), c.Show(g.Formula()), advice+namesake(c, g, fact))
	return step{}
}

// conversion is ⊢ a = b if they are convertible, however long the kernel allows that to take.
func conversion(c *call, a, b term) (kernel.HOL, bool) {
	eq, failure := tactics.Attempt(func() kernel.HOL { return kernel.Conv(c.Context(), a, b) })
	return eq, failure == nil
}

func isPolymorphic(fact logic.Fact) bool {
	return slices.ContainsFunc(logic.TypeVars(fact.Formula), logic.IsUnknown)
}

// headName is the name at the head of an argument, if there is one.
func headName(t syntax.Term) string {
	switch t := t.(type) {
	case *syntax.App:
		return headName(t.Fn)
	case *syntax.Var:
		return t.Name
	}
	return ""
}

// proofOf is the theorem of a fact whose types are all known.
func proofOf(c *call, g goal, t syntax.Term) kernel.HOL {
	fact := c.Fact(g, t)
	if isPolymorphic(fact) {
		c.RefuseAt(t.At(), "`%s` holds at every type, but a hypothesis has just one\nIt says `%s`.\nGive it arguments that fix the type.", fact.Name, c.Show(fact.Formula))
	}
	return fact.Prove(nil)
}

func specialize(c *call, g goal) step {
	fact := c.Args.Facts[0].Term
	c.Hyp(g, syntax.Name{Text: headName(fact), Span: fact.At()})
	return learn(g, headName(fact), proofOf(c, g, fact))
}

func have(c *call, g goal) step {
	names := &namer{c: c, names: slices.Concat(c.Args.Names, c.Args.As)}
	name := names.next(g, "")
	names.finish()
	if len(c.Args.Facts) > 0 {
		return learn(g, name, proofOf(c, g, c.Args.Facts[0].Term))
	}
	if c.IsFact(g, c.Args.Terms[0]) && c.Args.By == nil {
		return learn(g, name, proofOf(c, g, c.Args.Terms[0]))
	}
	claim := c.Formula(g, c.Args.Terms[0])
	cut := tactics.Refine(func(proofs []kernel.HOL) kernel.HOL { return logic.Cut(proofs[0], proofs[1]) },
		g.WithFormula(claim), g.WithHyp(name, claim))
	if c.Args.By == nil {
		return cut
	}
	return onFirst(cut, func(g goal) step {
		proof := c.Eval(c.Args.By, g)
		if proof.Open() > 0 {
			c.RefuseAt(c.Args.By.At(), "this leaves `%s` unproved\nWithout `by`, the claim becomes a goal of its own.", c.Show(proof.Goals()[0].Formula()))
		}
		return proof
	})
}

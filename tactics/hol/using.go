package hol

import (
	"slices"
	"strconv"
	"strings"

	"github.com/rhol-prover/rhol/internal/base/slice"
	"github.com/rhol-prover/rhol/internal/base/walk"
	"github.com/rhol-prover/rhol/internal/base/wording"
	"github.com/rhol-prover/rhol/internal/lang/match"
	"github.com/rhol-prover/rhol/internal/lang/scope"
	"github.com/rhol-prover/rhol/internal/lang/syntax"
	"github.com/rhol-prover/rhol/kernel"
	"github.com/rhol-prover/rhol/tactics"
	"github.com/rhol-prover/rhol/tactics/logic"
)

// A scheme is a user's fact ∀P. cases ⇒ ∀x. ψ ⇒ P x, while its types and parameters are being found.
type scheme struct {
	c       *call
	rule    match.Rule
	matcher *match.Matcher
	// predicate and subjects are the holes for P and x.
	predicate term
	subjects  []term
}

// inductionUsing is `induction x y using FACT`.
func inductionUsing(c *call, g goal, subjects, general []term) step {
	s, values := schemeFor(c, g, subjects)
	// A premise about the subjects is a hypothesis, as `even n` is, or else one more goal.
	var owed []goal
	rest := g
	for _, premise := range s.rule.Premises {
		if hyps := rest.Hyps(); s.isAboutSubjects(premise) {
			if at := slices.IndexFunc(hyps, func(h logic.Hyp) bool { return s.matcher.Match(premise, h.Formula) }); at >= 0 {
				rest = rest.Without(hyps[at].Name)
			}
		}
	}
	s.findParameters(g, slices.Concat(general, slices.DeleteFunc(slices.Clone(values), func(t term) bool { return !anyVariable(t) })))
	for _, premise := range s.rule.Premises {
		if s.isAboutSubjects(premise) {
			owed = append(owed, g.WithFormula(s.matcher.Instance(premise)))
		}
	}
	claim := &statement{goal: rest, values: values}
	f := claim.frame(general, nil)
	p, at := s.principle()
	frames := make([]*frame, len(p.predicates))
	frames[at] = &f
	in := p.on(c, frames...)
	whole := tactics.Refine(func(proofs []kernel.HOL) kernel.HOL {
		return claim.prove(f, in.prove(proofs, at, values, proofs[len(in.goals):]...))
	}, append(in.goals, owed...)...)
	return whole.Then(func(i int, left goal) step {
		if i >= len(in.goals) {
			for _, known := range left.Assumptions() {
				if convertible(c, known, left.Formula()) {
					return conclude(c, left, func() kernel.HOL { return kernel.Assume(known) })
				}
			}
		}
		return tactics.Keep(left)
	})
}

// schemeFor reads the fact, and matches its conclusion with the subjects, or with all the arguments of a call that has them.
// Of a conjunction it takes the part for the function that is named, or else the first that fits.
func schemeFor(c *call, g goal, subjects []term) (*scheme, []term) {
	arg := c.Args.Facts[0].Term
	fact := c.Fact(g, arg)
	var wanted []term
	rules, function := match.NewRule(fact).Conjuncts(), functionOf(c, arg)
	if function != nil && function.Measured != nil && len(function.Measured.Group()) == len(rules) {
		at := slices.Index(function.Measured.Group(), function.Const)
		rules = rules[at : at+1]
	}
	for _, rule := range rules {
		s := &scheme{c: c, rule: rule, matcher: match.UpToConversion(c.Context(), c.Scope())}
		s.predicate, s.subjects = logic.Spine(rule.Conclusion)
		if !match.IsHole(s.predicate) || len(s.subjects) == 0 || !areDistinct(s.subjects, match.IsHole) {
			c.RefuseAt(arg.At(), "`%s` is no induction principle: it does not conclude with a variable property\nOne has the form `forall P. CASE -> … -> forall x y. P x y`, as `NAME.induction` has for a recursive function.",
				fact.Name)
		}
		values := subjects
		if function != nil && len(subjects) < len(s.subjects) {
			values = argumentsOf(g, function.Const, len(s.subjects), subjects)
		}
		if slices.EqualFunc(s.subjects, values, func(hole, value term) bool { return s.matcher.MatchType(hole.Type(), value.Type()) }) {
			for i, hole := range s.subjects {
				s.matcher.Match(hole, values[i])
			}
			return s, values
		}
		if wanted == nil {
			wanted = s.subjects
		}
	}
	describe := func(x term) string {
		name := x.Name()
		if match.IsHole(x) {
			name = match.NameOf(x)
		}
		return "(" + name + " : " + strings.ReplaceAll(c.Printer().Type(x.Type()), "?", "'") + ")"
	}
	c.RefuseAt(arg.At(), "`%s` is an induction on %s, `%s`, but it is given `%s`\nName one variable for each, in that order.", fact.Name,
		wording.Plural(len(wanted), "variable"), strings.Join(slice.Map(wanted, describe), " "), strings.Join(slice.Map(subjects, describe), " "))
	return nil, nil
}

// functionOf is the constant whose NAME.induction the argument names, or nil.
func functionOf(c *call, arg syntax.Term) *scope.Constant {
	name, named := strings.CutSuffix(headName(arg), ".induction")
	if function, ok := c.Scope().Constant(name); ok && named {
		return function
	}
	return nil
}

// argumentsOf are the first arguments of a call of the function that has all the subjects among them, or else just those.
func argumentsOf(g goal, function kernel.Constant, count int, subjects []term) []term {
	for _, formula := range append([]term{g.Formula()}, g.Assumptions()...) {
		for call := range walk.Calls(formula) {
			head, args := logic.Spine(call)
			isMissing := func(x term) bool { return !slices.ContainsFunc(args[:count], x.Equal) }
			if head.Constant() == function && !call.IsLoose() && len(args) >= count && !slices.ContainsFunc(subjects, isMissing) {
				return args[:count]
			}
		}
	}
	return subjects
}

// areDistinct reports whether the terms all pass the test, and no two are the same.
func areDistinct(terms []term, test func(term) bool) bool {
	for i, t := range terms {
		if !test(t) || slices.ContainsFunc(terms[:i], t.Equal) {
			return false
		}
	}
	return true
}

func (s *scheme) isAboutSubjects(premise term) bool {
	return slices.ContainsFunc(s.subjects, premise.Mentions)
}

// predicates are the holes that the cases conclude: more than one for a member of a mutual group.
func (s *scheme) predicates() []term {
	all := principle{predicates: s.rule.Holes}
	return slices.DeleteFunc(slices.Clone(s.rule.Holes), func(hole term) bool {
		return !hole.Equal(s.predicate) && !slices.ContainsFunc(s.rule.Premises, func(premise term) bool {
			at := all.concluded(premise)
			return at >= 0 && all.predicates[at].Equal(hole)
		})
	})
}

// findParameters gives a value to the fact's other variables: the goal's variable of that name, or its only one of that type.
func (s *scheme) findParameters(g goal, varying []term) {
	c, arg, predicates := s.c, s.c.Args.Facts[0].Term, s.predicates()
	isFixed := func(t term) bool { return !slices.ContainsFunc(varying, t.Mentions) }
	for _, hole := range s.rule.Missing(s.matcher) {
		if slices.ContainsFunc(predicates, hole.Equal) {
			continue
		}
		fits := func(t term) bool { return isFixed(t) && s.matcher.Clone().Match(hole, t) }
		candidates := slices.DeleteFunc(g.Vars(), func(x term) bool { return !fits(x) })
		if x, ok := g.Var(match.NameOf(hole)); ok && fits(x) {
			candidates = []term{x}
		}
		if len(candidates) != 1 {
			c.RefuseAt(arg.At(), "`%s` holds for every `%s`, and the goal does not say which is meant\nGive it, as in `using (%[1]s …)`.", s.rule.Fact.Name, match.NameOf(hole))
		}
		s.matcher.Match(hole, candidates[0])
	}
	for _, hole := range s.rule.Holes {
		value, ok := s.matcher.Value(hole)
		if ok && !slices.ContainsFunc(s.subjects, hole.Equal) && !isFixed(value) {
			c.RefuseAt(arg.At(), "the `%s` of `%s` is `%s`, which must stay the same throughout the induction", match.NameOf(hole), s.rule.Fact.Name, c.Show(value))
		}
	}
}

// principle is the scheme once all but its predicates have been found, and the position of the one that it concludes.
func (s *scheme) principle() (p principle, at int) {
	// The subjects are to be arbitrary again.
	found, subjects := s.matcher, slice.Map(s.subjects, func(hole term) term { return kernel.Fresh("x", s.matcher.TypeOf(hole)) })
	s.matcher = new(match.Matcher)
	for name, t := range found.Types() {
		s.matcher.MatchType(kernel.TypeVar(name), t)
	}
	for _, hole := range s.rule.Holes {
		if at := slices.IndexFunc(s.subjects, hole.Equal); at >= 0 {
			s.matcher.Match(hole, subjects[at])
		} else if value, ok := found.Value(hole); ok {
			s.matcher.Match(hole, value)
		}
	}
	for _, name := range logic.TypeVars(s.rule.Fact.Formula) {
		if logic.IsUnknown(name) {
			s.matcher.MatchType(kernel.TypeVar(name), kernel.Nat())
		}
	}
	// The predicates are variables while the fact is proved, since a value must have no holes.
	var variables []term
	for i, hole := range s.predicates() {
		x := kernel.Fresh("P", s.matcher.TypeOf(hole))
		s.matcher.Match(hole, x)
		variables, p.predicates = append(variables, x), append(p.predicates, match.Hole("P"+strconv.Itoa(i), x.Type()))
		if hole.Equal(s.predicate) {
			at = i
		}
	}
	var cases, premises []term
	var assumed []kernel.HOL
	for _, premise := range s.rule.Premises {
		instance := s.matcher.Instance(premise)
		assumed = append(assumed, kernel.Assume(instance))
		switch {
		case !s.isAboutSubjects(premise):
			cases = append(cases, instance)
		case slices.ContainsFunc(variables, instance.Mentions):
			s.c.RefuseAt(s.c.Args.Facts[0].Term.At(), "a case of `%s` speaks of the value that it concludes about\n"+
				"An induction principle has the form `forall P. CASE -> … -> forall x y. P x y`.", s.rule.Fact.Name)
		default:
			premises = append(premises, instance)
		}
	}
	h := kernel.ForallIntro(logic.Discharge(s.rule.Prove(s.matcher, assumed...), premises...), subjects...)
	h = kernel.ForallElim(kernel.ForallIntro(logic.Discharge(h, cases...), variables...), p.predicates...)
	for range cases {
		premise, _, _ := logic.AsImplies(h.Concl())
		h, p.cases = kernel.ImpElim(h, kernel.Assume(premise)), append(p.cases, premise)
	}
	p.conclusions = make([]kernel.HOL, len(p.predicates))
	p.conclusions[at] = h
	return p, at
}

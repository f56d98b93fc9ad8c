package prove

import (
	"slices"

	"github.com/rhol-prover/rhol/internal/lang/literal"
	"github.com/rhol-prover/rhol/internal/lang/match"
	"github.com/rhol-prover/rhol/internal/lang/number"
	"github.com/rhol-prover/rhol/internal/prover/clause"
	"github.com/rhol-prover/rhol/internal/prover/simp"
	"github.com/rhol-prover/rhol/kernel"
	"github.com/rhol-prover/rhol/tactics/logic"
)

// A split is a way to divide a branch.
type split struct {
	cases []alternative
	join  func(proofs []kernel.HOL) kernel.HOL
	// replaces is a hypothesis that says nothing more once the split is made.
	replaces *hyp
	guess    bool
}

// An alternative is one case of a split: its proof may assume the formula.
type alternative struct {
	assumption kernel.Term
	raw        bool
	also       []*hyp
}

// A split on a list l brings a new list, its tail, so splitting could go on for ever. Each such split
// therefore burns fuel: the less reason there is for it, the more.
const (
	startingFuel    = 12
	forcedCost      = 1 // a hypothesis gives the call's result, as in length l = 0, so most cases will be absurd
	finiteCost      = 2 // on a type with few values, or by extensionality
	startedCost     = 3 // the call has got through some of its patterns, as zip (a :: s) l has
	speculativeCost = 4 // nothing speaks for it but that a call is stuck
)

// A case that was proved without its assumption proves the whole branch. To see that, its proof must be built,
// which pays only if the case took more than this many steps.
const pruneAfter = 200

func (p *prover) split(b *branch, s *split) *clause.Proof {
	if s.replaces != nil {
		b.withdraw(p, func(h *hyp) bool { return h == s.replaces })
	}
	if b.rounds > maxRounds-2 && b.extraRounds < maxRounds {
		b.rounds, b.extraRounds = maxRounds-2, b.extraRounds+b.rounds-(maxRounds-2)
	}
	b.depth++
	proofs, failed := make([]*clause.Proof, len(s.cases)), false
	for n := range s.cases {
		i := n
		if s.guess { // the later cases are the likelier to fail, and failing early is cheap
			i = len(s.cases) - 1 - n
		}
		child, before := *b, p.budget.Spent()
		child.pending = append([]*hyp{{Claim: clause.Assumed(s.cases[i].assumption), raw: s.cases[i].raw}}, s.cases[i].also...)
		proofs[i] = p.close(child)
		if proofs[i] == nil {
			failed = true
			if !p.wantsMoreStuckGoals(b) {
				return nil
			}
			continue
		}
		costly := p.budget.Spent()-before > pruneAfter && (s.guess || b.depth > 3)
		if costly && !failed && n+1 < len(s.cases) && !proofs[i].Force().Assumes(s.cases[i].assumption) {
			return proofs[i]
		}
	}
	return joined(proofs, s.join)
}

func onFormula(formula kernel.Term) *split {
	return &split{
		cases: []alternative{{assumption: formula}, {assumption: logic.Not(formula)}},
		join:  func(proofs []kernel.HOL) kernel.HOL { return logic.ByCases(formula, proofs[0], proofs[1]) },
	}
}

// firstTest is the part of a bool that would be evaluated first.
func firstTest(t kernel.Term) kernel.Term {
	for {
		head, args := logic.Spine(t)
		if len(args) != 2 || head.Constant() != logic.AndbConst && head.Constant() != logic.OrbConst {
			return t
		}
		t = args[0]
	}
}

// onTerm has one case a constructor. It is nil if the branch has been split on t already.
func (p *prover) onTerm(b *branch, t kernel.Term) *split {
	t = firstTest(t)
	if t.IsLoose() || simp.IsValue(t) || !b.markNew(logic.Eq(t, t)) {
		return nil
	}
	if t.Type().Equal(kernel.Bool()) {
		return onFormula(p.simp.Meaning(t))
	}
	s := &split{}
	var fields [][]kernel.Term
	for _, constructor := range t.Type().Constructors() {
		xs := logic.FreshFields(constructor)
		for i, x := range xs {
			xs[i] = b.fresh(x.Name(), x.Type())
		}
		fields = append(fields, xs)
		s.cases = append(s.cases, alternative{assumption: logic.Eq(t, kernel.Apply(constructor, xs...)), raw: true})
	}
	s.join = func(proofs []kernel.HOL) kernel.HOL {
		branches := make([]logic.Branch, len(proofs))
		for i, proof := range proofs {
			branches[i] = logic.Branch{Fields: fields[i], Proof: proof}
		}
		return logic.Cases(t, branches...)
	}
	return s
}

// certainSplit is one that removes something for good: a stuck case, or a call of a function with no recursion.
func (p *prover) certainSplit(b *branch, terms []kernel.Term) *split {
	for _, t := range terms {
		scrutinee, _, _, ok := logic.AsCase(t)
		if !ok {
			var recursive bool
			scrutinee, _, recursive, ok = p.simp.Blocker(b.context, t)
			ok = ok && !recursive
		}
		if ok {
			if s := p.onTerm(b, scrutinee); s != nil {
				return s
			}
		}
	}
	return nil
}

// guessSplit is the most promising of the splits that may be of no use.
func (p *prover) guessSplit(b *branch, terms *termIndex) *split {
	waiting := p.blockedCalls(b, terms)
	for _, find := range []func() *split{
		func() *split {
			return b.onConnective(func(h *hyp) bool { return h.origin != instance && !isArithmetic(h.Formula) })
		},
		func() *split { return p.onTests(b, terms) },
		func() *split { return p.onInductive(b, forcedCost) },
		func() *split { return p.onBlocker(b, waiting, forcedCost) },
		func() *split { return p.onBlocker(b, waiting, startedCost) },
		func() *split { return b.onConnective(func(h *hyp) bool { return !isArithmetic(h.Formula) }) },
		func() *split { return b.onDisequation() },
		func() *split { return b.onConnective(func(*hyp) bool { return p.hasCalls(terms) }) },
		func() *split { return p.onInductive(b, speculativeCost) },
		func() *split { return p.onEquation(b, terms) },
		func() *split { return p.onBlocker(b, waiting, speculativeCost) },
		func() *split { return p.onEquality(b, terms) },
		func() *split { return p.onFinite(b, terms) },
	} {
		if s := find(); s != nil {
			s.guess = true
			return s
		}
	}
	return nil
}

// hasCalls reports whether there is anything in the branch that arithmetic does not understand.
func (p *prover) hasCalls(terms *termIndex) bool {
	return slices.ContainsFunc(terms.all, func(t kernel.Term) bool {
		head, count := logic.Head(t)
		return count > 0 && !p.isOperator(head) || isProduct(t) && hasProduct(t)
	})
}

// onConnective splits a disjunction or an implication among the hypotheses.
func (b *branch) onConnective(wanted func(*hyp) bool) *split {
	for _, h := range b.active {
		if p, q, ok := logic.AsOp(kernel.Or, h.Formula); ok && wanted(h) {
			return &split{
				cases: []alternative{{assumption: p}, {assumption: q}}, replaces: h,
				join: func(proofs []kernel.HOL) kernel.HOL { return kernel.OrElim(h.Proof.Force(), proofs[0], proofs[1]) },
			}
		}
	}
	for _, h := range b.active {
		if p, q, ok := logic.AsImplies(h.Formula); ok && wanted(h) {
			s := onFormula(p)
			s.replaces = h
			s.cases[0].also = []*hyp{h.detached(q, clause.Assumed(p).Proof)}
			return s
		}
	}
	return nil
}

// onTests splits where bools are compared or combined, since there are only two.
func (p *prover) onTests(b *branch, terms *termIndex) *split {
	for _, t := range terms.inSequent() {
		test := firstTest(t)
		if left, right, ok := logic.AsEq(t); ok && left.Type().Equal(kernel.Bool()) && !simp.IsValue(right) && !b.assumes(t) {
			test = left
		} else if test == t && (!t.Type().Equal(kernel.Bool()) || !isNumeric(p.simp.Meaning(t))) {
			continue
		}
		if s := p.onTerm(b, test); s != nil {
			return s
		}
	}
	return nil
}

func (b *branch) assumes(formula kernel.Term) bool {
	return slices.ContainsFunc(b.active, func(h *hyp) bool { return h.Formula.Equal(formula) })
}

// A blockedCall is blocked by a term, with the fuel that a split on that term would burn.
type blockedCall struct {
	blocker    kernel.Term
	cost, rank int
}

// blockedCalls lists the blocked calls. Those that wait for older variables come first, so that
// the fuel is not all spent on the tail of one list.
func (p *prover) blockedCalls(b *branch, terms *termIndex) (waiting []blockedCall) {
	var decided logic.TermMap[bool]
	for _, h := range b.active {
		if left, right, ok := h.rules.Equation(); ok && simp.IsValue(right) && !logic.IsFormula(left) && !left.Type().Equal(kernel.Bool()) {
			decided.Set(left, true)
		}
	}
	add := func(blocker kernel.Term, cost int) {
		root := blocker
		for inner, _, _, ok := p.simp.Blocker(b.context, root); ok && inner.Size() < root.Size(); inner, _, _, ok = p.simp.Blocker(b.context, root) {
			root = inner
		}
		if cost == speculativeCost && root != blocker {
			return
		}
		call := blockedCall{blocker: blocker, cost: cost}
		for _, x := range logic.FreeVars(root) {
			call.rank = max(call.rank, 2*b.age(x))
		}
		if blocker.Kind() != kernel.KindVar {
			call.rank++
		}
		waiting = append(waiting, call)
	}
	for _, t := range terms.inSequent() {
		switch blocker, passed, _, ok := p.simp.Blocker(b.context, t); {
		case !ok:
		case decided.Has(t) && passed == 0:
			add(blocker, forcedCost)
		case passed > 0 || blocker.Type().Equal(kernel.Bool()):
			add(blocker, startedCost)
		default:
			add(blocker, speculativeCost)
		}
	}
	for _, t := range b.disequated() {
		add(t, startedCost)
	}
	slices.SortStableFunc(waiting, func(x, y blockedCall) int { return x.rank - y.rank })
	return waiting
}

// disequated are the terms that a hypothesis says are not built in a certain way, as l in l ≠ [].
func (b *branch) disequated() (terms []kernel.Term) {
	look := func(formula kernel.Term, isKnown func(kernel.Term) bool) {
		if denied, ok := logic.AsNot(formula); ok {
			if t, shape, ok := logic.AsEq(denied); ok && simp.IsValue(shape) && isKnown(t) && !isScalar(t.Type()) && !t.Type().Equal(kernel.Bool()) {
				terms = append(terms, t)
			}
		}
	}
	for _, h := range b.active {
		look(h.Formula, func(kernel.Term) bool { return true })
		if h.quantified != nil {
			for _, s := range h.quantified.schemas {
				look(s.Conclusion, func(t kernel.Term) bool { return len(s.Slots(t)) == 0 })
			}
		}
	}
	return terms
}

func (p *prover) onBlocker(b *branch, waiting []blockedCall, cost int) *split {
	for _, call := range waiting {
		if call.cost == cost && cost <= b.fuel {
			if s := p.onTerm(b, call.blocker); s != nil {
				b.fuel -= cost
				return s
			}
		}
	}
	return nil
}

// onEquation unfolds, once, a call of a `decreasing` function whose body does not start with a test. The
// simplifier unfolds such functions only when it can decide that test, and so leaves this one alone.
func (p *prover) onEquation(b *branch, terms *termIndex) *split {
	for _, t := range terms.inSequent() {
		if b.fuel < speculativeCost {
			break
		}
		if r, ok := p.simp.UnfoldUnguarded(b.context, t); ok && b.markNew(logic.Eq(r.From, r.To)) {
			b.fuel -= 2 * speculativeCost
			return &split{
				cases: []alternative{{assumption: logic.Eq(r.From, r.To), raw: true}},
				join:  func(proofs []kernel.HOL) kernel.HOL { return logic.Cut(p.simp.Prove(r), proofs[0]) },
			}
		}
	}
	return nil
}

// onInductive inverts a hypothesis about an inductive predicate. At a low cost it takes only one with a
// constructor for an argument, such as even (S n), for which most rules are ruled out.
func (p *prover) onInductive(b *branch, cost int) *split {
	for _, h := range b.active {
		head, args := logic.Spine(h.Formula)
		declared := p.simp.Inductive(head)
		if declared == nil || cost > b.fuel || cost < speculativeCost && !slices.ContainsFunc(args, simp.IsValue) || !b.markNew(logic.Eq(h.Formula, h.Formula)) {
			continue
		}
		b.fuel -= cost
		inversion, _ := logic.IffElim(kernel.ForallElim(kernel.InstTypes(declared.Inductive.Inversion, match.TypesAt(head)), args...))
		_, ways, _ := logic.AsImplies(inversion.Concl())
		return &split{
			cases: []alternative{{assumption: ways}},
			join: func(proofs []kernel.HOL) kernel.HOL {
				return logic.Cut(kernel.ImpElim(inversion, h.Proof.Force()), proofs[0])
			},
		}
	}
	return nil
}

// onDisequation works on a hypothesis such as map f l ≠ map g l. It finds the two functions or pairs at which the
// sides differ, and splits on ∀x. f x = g x, from which f = g follows by extensionality.
func (b *branch) onDisequation() *split {
	for _, h := range b.active {
		denied, _ := logic.AsNot(h.Formula)
		if denied.IsZero() {
			continue
		}
		left, right, ok := logic.AsEq(denied)
		if !ok {
			continue
		}
		f, g, ok := extensionalDifference(left, right)
		if !ok || b.fuel < finiteCost || !b.markNew(logic.Eq(logic.Eq(f, g), logic.False())) {
			continue
		}
		b.fuel -= finiteCost
		pointwise, equate := b.extensionality(f, g)
		s := onFormula(pointwise)
		s.cases[0].also = []*hyp{{Claim: clause.Assumed(pointwise).Derive(logic.Eq(f, g), equate), raw: true}}
		return s
	}
	return nil
}

func extensionalDifference(a, b kernel.Term) (x, y kernel.Term, ok bool) {
	if a.Equal(b) || !a.Type().Equal(b.Type()) {
		return x, y, false
	}
	f, as := logic.Spine(a)
	g, bs := logic.Spine(b)
	if f.Equal(g) && len(as) == len(bs) {
		for i := range as {
			x, y, ok = extensionalDifference(as[i], bs[i])
			if ok {
				return x, y, true
			}
		}
	}
	return a, b, a.Type().Kind() == kernel.KindArrow || a.Type().Datatype() == logic.PairData
}

// extensionality is a formula about the parts of two functions or pairs, with the way from it to their equality.
func (b *branch) extensionality(f, g kernel.Term) (kernel.Term, func(kernel.HOL) kernel.HOL) {
	if f.Type().Kind() != kernel.KindArrow {
		return logic.And(logic.Eq(logic.Fst(f), logic.Fst(g)), logic.Eq(logic.Snd(f), logic.Snd(g))), func(h kernel.HOL) kernel.HOL {
			firsts, seconds := kernel.AndElim(h)
			return simp.PairsEqual(f, g, firsts, seconds)
		}
	}
	x := b.parameter(f)
	return logic.Forall(x, logic.Eq(f.Instantiate(x), g.Instantiate(x))), func(h kernel.HOL) kernel.HOL {
		return logic.Reshape(kernel.FunExt(x, kernel.ForallElim(h, x)), logic.Eq(f, g))
	}
}

// onEquality splits on whether two arguments are equal, where arithmetic knows something of both but cannot tell.
// With i ≤ n and the calls f i and f n, the cases are i = n and i ≠ n.
func (p *prover) onEquality(b *branch, terms *termIndex) *split {
	known := p.consequences(b)
	for x, y := range p.differingNumbers(terms) {
		equation := logic.Eq(x, y)
		if b.fuel < startedCost {
			break
		}
		if known.constrainsEveryAtom(x) && known.constrainsEveryAtom(y) && b.markNew(logic.Not(equation)) && known.prove(logic.Not(equation)) == nil {
			b.fuel -= startedCost
			return onFormula(equation)
		}
	}
	return nil
}

// onFinite splits on a variable or call of a type with no recursion, where it is an argument.
func (p *prover) onFinite(b *branch, terms *termIndex) *split {
	for _, t := range terms.inSequent() {
		head, args := logic.Spine(t)
		for _, arg := range args {
			if b.fuel >= finiteCost && (isFinite(arg.Type()) && !(isConnective(t) && arg.Type().Equal(kernel.Bool())) || isPairVariable(arg) && !simp.IsInterpreted(head)) {
				if s := p.onTerm(b, arg); s != nil {
					b.fuel -= finiteCost
					return s
				}
			}
		}
	}
	return nil
}

func isPairVariable(t kernel.Term) bool {
	return t.Kind() == kernel.KindVar && t.Type().Datatype() == logic.PairData
}

func isFinite(t kernel.Type) bool {
	return t.Kind() == kernel.KindData && !isScalar(t) && !slices.ContainsFunc(t.Datatype().Constructors(), func(c kernel.Constant) bool { return len(c.Recurs()) > 0 })
}

// isScalar reports whether t is a type of numbers or strings, whose constructors tell a proof little.
func isScalar(t kernel.Type) bool {
	_, isNumber := number.KindOf(t)
	return isNumber || t.Datatype() == literal.StringData
}

package prove

import (
	"slices"

	"github.com/rhol-prover/rhol/internal/base/budget"
	"github.com/rhol-prover/rhol/internal/base/walk"
	"github.com/rhol-prover/rhol/internal/lang/number"
	"github.com/rhol-prover/rhol/internal/lang/scope"
	"github.com/rhol-prover/rhol/internal/prover/arith"
	"github.com/rhol-prover/rhol/internal/prover/clause"
	"github.com/rhol-prover/rhol/internal/prover/ring"
	"github.com/rhol-prover/rhol/internal/prover/simp"
	"github.com/rhol-prover/rhol/kernel"
	"github.com/rhol-prover/rhol/tactics/logic"
)

// Budgets for calls of arith, in its own steps. About arithStepsPerStep of those take as long as one step here.
const (
	arithStepsPerStep = 16
	premiseSteps      = 20_000
	goalSteps         = 1_000_000
	nonlinearSteps    = 300_000
)

// numericState spares arithmetic the questions that it has answered on this branch.
type numericState struct {
	version int // counts changes to the numeric hypotheses
	asked   [2]question
	result  arith.Result // of the last linear question about the goal
	// propagated is one more than the version at which every premise was last tried.
	propagated int
}

type question struct {
	version int
	goal    kernel.Term
}

func (n *numericState) changed() { n.version++ }

// isNumeric reports whether arithmetic could learn anything from a formula.
func isNumeric(formula kernel.Term) bool { return numericAtoms(formula, false) }

// isArithmetic reports whether every atom of a formula compares numbers.
func isArithmetic(formula kernel.Term) bool { return numericAtoms(formula, true) }

func numericAtoms(formula kernel.Term, all bool) bool {
	f, right, ok := formula.AsApp()
	if !ok {
		return false
	}
	if f.Constant() == logic.NotConst {
		return numericAtoms(right, all)
	}
	head, left, ok := f.AsApp()
	if !ok {
		return false
	}
	switch head.Constant() {
	case kernel.And.Constant(), kernel.Or.Constant(), kernel.Implies.Constant(), logic.IffConst:
		if numericAtoms(left, all) != all {
			return !all
		}
		return numericAtoms(right, all)
	case kernel.Equals.Constant():
		return number.Of(left) != 0
	}
	if isSignedComparison(formula) {
		return true
	}
	return head.Constant() == logic.LeConst || head.Constant() == logic.LtConst || head.Constant() == logic.PrecConst
}

// decide asks arithmetic, and gives a proof from those of the facts if the goal follows.
func decide(s *scope.Scope, b *budget.Budget, facts []clause.Claim, goal kernel.Term, options arith.Options) (*clause.Proof, arith.Result) {
	formulas := make([]kernel.Term, len(facts))
	for i, fact := range facts {
		formulas[i] = fact.Formula
		options.Steps += premiseSteps / 10
	}
	result := arith.Decide(b.Context(), s, formulas, goal, options)
	b.Spend(10 + result.Steps/arithStepsPerStep)
	if result.Verdict != arith.Proved {
		return nil, result
	}
	return clause.Later(func() kernel.HOL {
		theorem := result.Prove()
		for _, i := range result.Used {
			if lemma := facts[i].Proof.Force(); !lemma.Assumes(lemma.Concl()) {
				theorem = logic.Cut(lemma, theorem)
			}
		}
		return theorem
	}), result
}

// Arithmetic lets a simplifier prove the numeric premises of its rules.
func Arithmetic(s *scope.Scope, b *budget.Budget) func(simp.Context, kernel.Term) *clause.Proof {
	return func(c simp.Context, formula kernel.Term) *clause.Proof {
		if !isArithmetic(formula) {
			return nil
		}
		var facts []clause.Claim
		for fact := range c.Facts.All() {
			if isArithmetic(fact.Formula) {
				facts = append(facts, fact)
			}
		}
		proof, _ := decide(s, b, facts, formula, arith.Options{Steps: premiseSteps})
		return proof
	}
}

// numericFacts are the hypotheses for arithmetic. An instance p ⇒ q whose premise is not proved yet costs
// arithmetic a case split, so small questions leave those out.
func (b *branch) numericFacts(withConditional bool) (facts []clause.Claim) {
	for _, h := range b.active {
		if _, _, conditional := logic.AsImplies(h.Formula); h.numeric && (withConditional || !conditional || h.origin != instance) {
			facts = append(facts, h.Claim)
		}
	}
	return facts
}

func (p *prover) byArithmetic(b *branch, nonlinear bool) *clause.Proof {
	goal, options, asked := b.goal, arith.Options{Steps: goalSteps}, &b.numeric.asked[0]
	if nonlinear {
		options, asked = arith.Options{Steps: nonlinearSteps, Nonlinear: true}, &b.numeric.asked[1]
	}
	target := goal
	if countCases(goal) > maxCases {
		return nil
	}
	if !isNumeric(goal) {
		target = logic.False()
	}
	if !asked.goal.IsZero() && asked.version == b.numeric.version && asked.goal.Equal(target) {
		return nil
	}
	*asked = question{b.numeric.version, target}
	if left, right, ok := logic.AsEq(target); ok && !nonlinear && hasProduct(target) && arith.ReadyAt(p.scope, max(number.Nat, number.Of(left))) {
		if prove := ring.Equal(p.budget.Context(), p.scope, left, right); prove != nil {
			return clause.Later(prove)
		}
	}
	facts := b.numericFacts(true)
	if len(facts) == 0 && logic.IsFalse(target) {
		b.numeric.result = arith.Result{}
		return nil
	}
	if nonlinear && !hasProduct(target) && !slices.ContainsFunc(facts, func(c clause.Claim) bool { return hasProduct(c.Formula) }) {
		return nil
	}
	proof, result := decide(p.scope, p.budget, facts, target, options)
	if !nonlinear {
		b.numeric.result = result
	}
	if proof == nil || target.Equal(goal) {
		return proof
	}
	return clause.Later(func() kernel.HOL { return kernel.FalseElim(proof.Force(), goal) })
}

// maxCases is how many a goal may have before splitting it is quicker than leaving them to arithmetic.
const maxCases = 4

func countCases(t kernel.Term) (count int) {
	for part := range logic.Subterms(t) {
		if logic.HasRole(part, kernel.RoleCase) {
			count++
		}
	}
	return count
}

// manyHyps is how many numeric hypotheses it takes for substituting them to cost more than deciding them.
const manyHyps = 24

// byArithmeticAlone hands a problem with many numeric hypotheses to arithmetic before anything is simplified.
// Substituting x₁ = x₀ + 1, x₂ = x₁ + 1, … into each other would take quadratic time.
func (p *prover) byArithmeticAlone(b *branch) *clause.Proof {
	var facts []clause.Claim
	for _, h := range b.pending {
		if h.origin == assumed && isNumeric(h.Formula) {
			facts = append(facts, h.Claim)
		}
	}
	if len(facts) < manyHyps || !isNumeric(b.goal) {
		return nil
	}
	proof, _ := decide(p.scope, p.budget, facts, b.goal, arith.Options{Steps: premiseSteps})
	return proof
}

// hasProduct reports whether t multiplies two unknowns, or divides by one.
func hasProduct(t kernel.Term) bool {
	return walk.Any(t, func(part kernel.Term) bool {
		op, args := operation(part)
		return op == number.Mul && !isLiteral(args[0]) && !isLiteral(args[1]) || isOpaqueOperation(part)
	})
}

// operation is the built-in operation on nat, or any on int or rat, of which t is a call.
func operation(t kernel.Term) (number.Op, []kernel.Term) {
	head, count := logic.Head(t)
	op := number.Resembles(t)
	if op == "" && count == 2 {
		op = onNaturals[head.Constant()]
	}
	if op == "" {
		return "", nil
	}
	_, args := logic.Spine(t)
	return op, args
}

var onNaturals = map[kernel.Constant]number.Op{
	kernel.Add.Constant(): number.Add, kernel.Sub.Constant(): number.Sub, kernel.Mul.Constant(): number.Mul,
	kernel.Div.Constant(): number.Div, kernel.Mod.Constant(): number.Mod, logic.LeConst: number.Le, logic.LtConst: number.Lt,
}

func isProduct(t kernel.Term) bool {
	op, _ := operation(t)
	return op == number.Mul
}

// isSignedComparison reports whether t is ≤ or < on int or rat.
func isSignedComparison(t kernel.Term) bool {
	op := number.Resembles(t)
	return op == number.Le || op == number.Lt
}

func isLiteral(t kernel.Term) bool {
	if t.Kind() != kernel.KindApp {
		return t.Kind() == kernel.KindNumeral
	}
	_, ok := number.Value(t)
	return ok
}

// propagate detaches the premises that arithmetic proves, and drops instances with one that it refutes.
func (p *prover) propagate(b *branch) bool {
	if b.numeric.propagated > b.numeric.version {
		return false
	}
	b.numeric.propagated = b.numeric.version + 1
	known := p.consequences(b)
	b.withdraw(p, func(h *hyp) bool {
		premise, conclusion, ok := logic.AsImplies(h.Formula)
		if !ok || !h.numeric || !isArithmetic(premise) {
			return false
		}
		if proof := known.prove(premise); proof != nil {
			b.pending = append(b.pending, h.detached(conclusion, proof))
			return true
		}
		return h.origin == instance && known.prove(logic.Not(premise)) != nil
	})
	return len(b.pending) > 0
}

// maxEquated is how many pairs of arguments are put to arithmetic at one time.
const maxEquated = 16

// equateArguments gives congruence the equations that only arithmetic knows. With i ≤ j, j ≤ i and the goal f i =
// f j, it asks whether i = j, since that is where the two calls differ.
func (p *prover) equateArguments(b *branch, terms *termIndex) bool {
	known, asked := p.consequences(b), 0
	if p.exposeSuccessors(b, terms) {
		return true
	}
	var tried logic.TermMap[bool]
	for x, y := range p.differingNumbers(terms) {
		equation := logic.Eq(x, y)
		if b.seen(equation) || tried.Has(equation) || known.hasCountermodel(equation) {
			continue
		}
		asked++
		if asked > maxEquated {
			break
		}
		tried.Set(equation, true)
		if proof := known.prove(equation); proof != nil && b.markNew(equation) {
			b.pending = append(b.pending, &hyp{Claim: clause.Claim{Formula: equation, Proof: proof}, origin: given, raw: true})
		}
	}
	return len(b.pending) > 0
}

// exposeSuccessors multiplies out an argument that is certainly a successor. The call f (2 * S n) is stuck, but f
// (S (S (2 * n))) unfolds.
func (p *prover) exposeSuccessors(b *branch, terms *termIndex) bool {
	if !arith.Ready(p.scope) {
		return false
	}
	for _, call := range terms.inSequent() {
		head, args := logic.Spine(call)
		if !logic.HasRole(head, kernel.RoleDefined) || p.isOperator(head) {
			continue
		}
		for _, arg := range args {
			if !arg.Type().Equal(kernel.Nat()) || simp.IsValue(arg) || !isPositive(arg) || !b.markNew(logic.Succ(arg)) {
				continue
			}
			normal, prove := ring.Normalize(p.budget.Context(), p.scope, arg)
			shown := p.simp.Simplify(b.context, normal)
			if simp.IsValue(shown.To) {
				b.pending = append(b.pending, &hyp{origin: given, raw: true, Claim: clause.Claim{
					Formula: logic.Eq(arg, shown.To),
					Proof:   clause.Later(func() kernel.HOL { return kernel.Trans(prove(), p.simp.Prove(shown)) }),
				}})
			}
		}
	}
	return len(b.pending) > 0
}

// isPositive reports whether a sum or product has a constant term.
func isPositive(t kernel.Term) bool {
	if a, b, ok := logic.AsOp(kernel.Add, t); ok {
		return isPositive(a) || isPositive(b)
	}
	if a, b, ok := logic.AsOp(kernel.Mul, t); ok {
		return isPositive(a) && isPositive(b)
	}
	index, _, _ := logic.AsConstructed(t)
	return index == 1
}

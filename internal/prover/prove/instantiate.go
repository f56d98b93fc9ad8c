package prove

import (
	"slices"

	"github.com/rhol-prover/rhol/internal/lang/number"
	"github.com/rhol-prover/rhol/internal/lang/scope"
	"github.com/rhol-prover/rhol/internal/prover/clause"
	"github.com/rhol-prover/rhol/internal/prover/simp"
	"github.com/rhol-prover/rhol/kernel"
	"github.com/rhol-prover/rhol/tactics/logic"
)

// Instances may lead to instances for ever, so a branch has only so many.
const (
	maxRounds          = 5  // before a split, and as many again after
	instancesPerSchema = 16 // in one round
	maxInstances       = 80 // kept, beyond one for each quantified fact
)

// instantiate adds the new instances that the branch's terms call for.
func (p *prover) instantiate(b *branch, terms *termIndex, level tier) bool {
	facts := slices.Clone(p.lemmas)
	for _, h := range b.active {
		if h.quantified != nil {
			facts = append(facts, h.quantified)
		}
	}
	for _, rules := range b.inductives {
		facts = append(facts, rules.quantified)
	}
	if len(facts) == 0 || b.rounds >= maxRounds || b.instances >= maxInstances+len(facts) || b.triedLastResort && level == lastResort {
		return false
	}
	b.triedLastResort = b.triedLastResort || level == lastResort
	m := matching{prover: p, branch: b, terms: terms, level: level}
	m.Numerals = true
	m.Equals = func(t kernel.Term) []kernel.Term {
		others := terms.equalTo(t)
		m.usedEquation = m.usedEquation || len(others) > 0
		return others
	}
	for _, fact := range facts {
		for _, s := range fact.schemas {
			p.prepare(s)
			m.schema, m.instancesLeft = s, instancesPerSchema
			for _, t := range s.triggers[level] {
				m.Start(s.Clause)
				m.width = len(t)
				m.extend(t)
			}
		}
	}
	if len(b.pending) > 0 {
		b.rounds++
	}
	return len(b.pending) > 0
}

// addOverlaps recovers a rewrite that a hypothesis has spoilt. With the rule f (g x) = x and the hypothesis g a =
// b, the call f (g a) has become f b, which the rule does not match. So it tries the rule on the earlier form, and
// adds f (g a) = a.
func (p *prover) addOverlaps(b *branch, terms *termIndex) bool {
	if b.rounds >= maxRounds {
		return false
	}
	for _, call := range terms.inSequent() {
		head, args := logic.Spine(call)
		if p.isOperator(head) {
			continue
		}
		for i, arg := range args {
			earlier, _ := terms.equals.Get(arg)
			for _, other := range earlier {
				variant := kernel.Apply(kernel.Apply(kernel.Apply(head, args[:i]...), other), args[i+1:]...)
				if r := p.simp.RewriteRoot(b.context, variant); r.Changed() && !r.To.Equal(call) && b.markNew(logic.Eq(call, r.To)) {
					claim := clause.Claim{Formula: logic.Eq(variant, r.To), Proof: clause.Later(func() kernel.HOL { return p.simp.Prove(r) })}
					b.pending = append(b.pending, &hyp{Claim: claim, origin: instance})
				}
			}
		}
	}
	if len(b.pending) > 0 {
		b.rounds++
	}
	return len(b.pending) > 0
}

// matching is one round of instantiation.
type matching struct {
	clause.Matcher
	*prover
	branch        *branch
	terms         *termIndex
	schema        *schema
	level         tier
	width         int  // of the trigger
	usedEquation  bool // the match met a term that a hypothesis rewrites
	instancesLeft int
}

func (m *matching) extend(patterns trigger) {
	if len(patterns) == 0 {
		m.add()
		return
	}
	head, _ := logic.Head(patterns[0].Term())
	terms := m.terms.byHead[head.Name()]
	if patterns[0].IsFlexible() {
		terms = m.guesses(head)
	}
	before := m.Mark()
	for _, t := range terms {
		m.budget.Spend(1)
		if len(patterns) == m.width {
			m.usedEquation = false
		}
		if m.instancesLeft > 0 && m.Match(patterns[0], t) {
			m.usedEquation = m.usedEquation || m.terms.rewritten.Has(t)
			m.extend(patterns[1:])
			m.Undo(before)
		}
	}
}

func (m *matching) add() {
	found, ok := m.Instance()
	// An equation that is a rewrite rule has been used already, so its instances add nothing, unless
	// another rewrite changed the term that its left side would have matched.
	if !ok || m.schema.rewrites && m.level != lastResort && !m.usedEquation && !m.schema.permutes() && !slices.ContainsFunc(found.Values, simp.IsValue) {
		return
	}
	formula := found.Fill(m.schema.formula)
	m.budget.Spend(formula.Size() / 4)
	if m.branch.seen(formula) {
		return
	}
	// Most instances say nothing new, and are dropped here before they count against any limit.
	simple := m.simp.Simplify(m.branch.context, formula)
	if trivial := logic.IsTrue(simple.To); trivial && m.schema.rewrites || !m.branch.markNew(formula) || trivial {
		return
	}
	claim := simple.Forward(m.simp, clause.Claim{Formula: formula, Proof: clause.Later(found.Implication)})
	m.branch.pending = append(m.branch.pending, &hyp{Claim: claim, origin: instance})
	m.branch.instances++
	m.instancesLeft--
}

// guesses are values to try for a variable that no trigger has.
func (m *matching) guesses(x kernel.Term) (values []kernel.Term) {
	t := x.Type()
	if slices.ContainsFunc(m.schema.descending, x.Equal) {
		for h := range m.branch.solved.All() {
			if whole, value, _ := h.rules.Equation(); simp.IsValue(value) {
				values = append(values, whole)
			}
		}
		return values
	}
	kind := number.Of(x)
	if kind != 0 {
		values = m.numericGuesses(x)
	}
	for _, term := range m.terms.all {
		if other := term.Type(); other.Kind() == t.Kind() && other.Datatype() == t.Datatype() && !logic.IsFormula(term) {
			values = append(values, term)
		}
	}
	switch {
	case m.schema.Polymorphic && t.IsGeneric():
	case t.Kind() == kernel.KindProp:
		values = append(values, logic.True(), logic.False())
	case kind > number.Nat:
		values = append(values, kind.Whole(0), kind.Whole(1), kind.Whole(-1))
	case t.Kind() == kernel.KindData:
		for _, constructor := range t.Constructors() {
			fields := logic.FreshFields(constructor)
			for i, field := range fields {
				fields[i] = logic.ArbitraryConst.At(field.Type())
			}
			values = append(values, kernel.Apply(constructor, fields...))
		}
	case len(values) == 0:
		values = append(values, logic.ArbitraryConst.At(t))
	}
	return values
}

// introRules are those of an inductive predicate.
type introRules struct {
	predicate kernel.Constant
	*quantified
}

// addIntroRules adds the introduction rules of the inductive predicates that the branch has come to mention.
func (p *prover) addIntroRules(b *branch) (learnt bool) {
	look := func(formula kernel.Term) {
		for _, declared := range p.inductivesIn(formula, nil) {
			if !slices.ContainsFunc(b.inductives, func(r introRules) bool { return r.predicate == declared.Const }) {
				rules := p.introRulesOf(declared)
				b.inductives = append(slices.Clip(b.inductives), rules)
				b.base, b.context, learnt = p.simp.With(b.base, rules.rules), p.simp.With(b.context, rules.rules), true
			}
		}
	}
	look(b.goal)
	for _, h := range b.active {
		look(h.Formula)
	}
	return learnt
}

func (p *prover) inductivesIn(formula kernel.Term, found []*scope.Constant) []*scope.Constant {
	if formula.Kind() == kernel.KindLambda {
		return p.inductivesIn(formula.Body(), found)
	}
	if !logic.IsFormula(formula) {
		return found
	}
	head, _ := logic.Head(formula)
	if declared := p.simp.Inductive(head); declared != nil {
		return append(found, declared)
	}
	for f, arg, ok := formula.AsApp(); ok; f, arg, ok = f.AsApp() {
		found = p.inductivesIn(arg, found)
	}
	return found
}

// introRulesOf reads each rule in two ways: as a rewrite to ⊤, which chains backwards quickly, and
// as a schema, for premises that rewriting cannot prove.
func (p *prover) introRulesOf(declared *scope.Constant) introRules {
	q := &quantified{}
	var clauses []*clause.Clause
	for _, rule := range declared.Inductive.Rules {
		for _, c := range clause.Of(p.normalized(rule.Polymorphic())) {
			clauses, q.schemas = append(clauses, c), append(q.schemas, &schema{Clause: c, backwards: true})
		}
	}
	q.rules = p.simp.Given(clauses, simp.AsWritten)
	return introRules{declared.Const, q}
}

package match

import (
	"slices"
	"strconv"
	"strings"

	"github.com/rhol-prover/rhol/kernel"
	"github.com/rhol-prover/rhol/tactics/logic"
)

// Rule is a fact taken apart: for all values of the holes, the premises give the conclusion.
// It is a value, and its methods give new rules.
type Rule struct {
	Fact       logic.Fact
	Holes      []kernel.Term
	Premises   []kernel.Term
	Conclusion kernel.Term
	path       []move // from the fact to the conclusion
}

// A move fills some holes, or else derives, or else gives one premise.
type move struct {
	holes  []kernel.Term
	derive func(m *Matcher, h kernel.HOL) kernel.HOL
}

// Whole is the fact as a rule with nothing taken apart.
func Whole(fact logic.Fact) Rule { return Rule{Fact: fact, Conclusion: fact.Formula} }

// NewRule takes all the quantifiers and premises off a fact. It leaves φ ⇒ ⊥ whole, as it does ¬φ.
func NewRule(fact logic.Fact) Rule { return Whole(fact).Stripped() }

// Stripped goes on as NewRule does.
func (r Rule) Stripped() Rule {
	r = r.clipped()
	for r.quantifiers(-1) || !isNegation(r.Conclusion) && r.premise() {
	}
	return r
}

func isNegation(t kernel.Term) bool {
	_, ok := logic.AsNot(t)
	return ok
}

// Next takes off one quantifier or one premise, if the conclusion starts with either.
func (r Rule) Next() (Rule, bool) {
	r = r.clipped()
	ok := r.quantifiers(1) || r.premise()
	return r, ok
}

// clipped is a copy that can be appended to without touching r.
func (r Rule) clipped() Rule {
	r.Holes, r.Premises, r.path = slices.Clip(r.Holes), slices.Clip(r.Premises), slices.Clip(r.path)
	return r
}

// quantifiers takes off a run of ∀, at most limit unless that is negative.
func (r *Rule) quantifiers(limit int) bool {
	first := len(r.Holes)
	for body := r.Conclusion; len(r.Holes)-first != limit; {
		predicate, ok := logic.AsForall(body)
		if !ok {
			break
		}
		from, _, _ := predicate.Type().AsArrow()
		if !isLambda(predicate) {
			r.addHole(logic.NameFor(from), from)
			break
		}
		r.addHole(predicate.Name(), from)
		body = predicate.Body()
	}
	holes := slices.Clip(r.Holes[first:])
	if len(holes) > 0 {
		r.Conclusion = kernel.ForallElim(kernel.Assume(r.Conclusion), holes...).Concl()
		r.path = append(r.path, move{holes: holes})
	}
	return len(holes) > 0
}

func (r *Rule) addHole(name string, t kernel.Type) {
	hole := Hole(name, t)
	if slices.ContainsFunc(r.Holes, func(other kernel.Term) bool { return other.Name() == hole.Name() }) {
		hole = Hole(name+"#"+strconv.Itoa(len(r.Holes)), t)
	}
	r.Holes = append(r.Holes, hole)
}

// NameOf is the name that a hole's variable has in its fact.
func NameOf(hole kernel.Term) string {
	name, _, _ := strings.Cut(hole.Name()[1:], "#")
	return name
}

func (r *Rule) premise() bool {
	p, q, ok := logic.AsImplies(r.Conclusion)
	if ok {
		r.Premises, r.Conclusion, r.path = append(r.Premises, p), q, append(r.path, move{})
	}
	return ok
}

// Then is the rule with another conclusion, whose instances derive proves from those of the old one.
func (r Rule) Then(conclusion kernel.Term, derive func(kernel.HOL) kernel.HOL) Rule {
	r.Conclusion = conclusion
	r.path = append(slices.Clip(r.path), move{derive: func(_ *Matcher, h kernel.HOL) kernel.HOL { return derive(h) }})
	return r
}

// Converted is the rule with a conclusion that is convertible with the old one.
func (r Rule) Converted(conclusion kernel.Term) Rule {
	r.Conclusion = conclusion
	r.path = append(slices.Clip(r.path), move{derive: func(m *Matcher, h kernel.HOL) kernel.HOL {
		return logic.Reshape(h, m.Instance(conclusion))
	}})
	return r
}

// Halves are the two rules of a conclusion φ ∧ ψ, or of φ ⇔ ψ, whose first is φ ⇒ ψ.
func (r Rule) Halves() (first, second Rule, ok bool) {
	p, q, ok := logic.AsOp(kernel.And, r.Conclusion)
	split := kernel.AndElim
	if !ok {
		p, q, ok = logic.AsBinary(logic.IffConst, r.Conclusion)
		if !ok {
			return r, r, false
		}
		p, q, split = logic.Implies(p, q), logic.Implies(q, p), logic.IffElim
	}
	return r.Then(p, func(h kernel.HOL) kernel.HOL { h, _ = split(h); return h }),
		r.Then(q, func(h kernel.HOL) kernel.HOL { _, h = split(h); return h }), true
}

// Conjuncts are the rules, each stripped, of the parts of a conclusion that is a conjunction.
func (r Rule) Conjuncts() []Rule {
	if _, _, ok := logic.AsOp(kernel.And, r.Conclusion); !ok {
		return []Rule{r}
	}
	first, second, _ := r.Halves()
	return append(first.Stripped().Conjuncts(), second.Stripped().Conjuncts()...)
}

// Equation is the rule with an equation as its conclusion: φ ⇔ ψ becomes φ = ψ, ¬φ becomes φ = ⊥,
// and any other φ that is no equation becomes φ = ⊤.
func (r Rule) Equation() Rule {
	if _, _, ok := logic.AsEq(r.Conclusion); ok {
		return r
	}
	if p, q, ok := logic.AsBinary(logic.IffConst, r.Conclusion); ok {
		return r.Then(logic.Eq(p, q), logic.IffToEq)
	}
	if p, ok := logic.AsNot(r.Conclusion); ok {
		return r.Then(logic.Eq(p, logic.False()), logic.EqFalse)
	}
	return r.Then(logic.Eq(r.Conclusion, logic.True()), logic.EqTrue)
}

// Missing are the holes that matter to the rule and have no value yet.
func (r Rule) Missing(m *Matcher) (holes []kernel.Term) {
	for _, hole := range r.Holes {
		mentions := func(t kernel.Term) bool { return t.Mentions(hole) }
		if _, ok := m.Value(hole); !ok && (mentions(r.Conclusion) || slices.ContainsFunc(r.Premises, mentions)) {
			holes = append(holes, hole)
		}
	}
	return holes
}

// Settle gives a value to whatever has none: nat to an unknown type, and `arbitrary` to a hole.
func (r Rule) Settle(m *Matcher) {
	for _, name := range logic.TypeVars(r.Fact.Formula) {
		if logic.IsUnknown(name) {
			m.MatchType(kernel.TypeVar(name), kernel.Nat())
		}
	}
	for _, hole := range r.Holes {
		if _, ok := m.Value(hole); !ok {
			m.bind(hole, logic.ArbitraryConst.At(m.TypeOf(hole)))
		}
	}
}

// Prove proves m.Instance(r.Conclusion) from proofs of the premises' instances, or of formulas
// convertible with them. It settles what is still open.
func (r Rule) Prove(m *Matcher, premises ...kernel.HOL) kernel.HOL {
	r.Settle(m)
	h := r.Fact.Prove(m.Types())
	for _, move := range r.path {
		switch {
		case move.holes != nil:
			values := make([]kernel.Term, len(move.holes))
			for i, hole := range move.holes {
				values[i], _ = m.Value(hole)
			}
			h = kernel.ForallElim(h, values...)
		case move.derive != nil:
			h = move.derive(m, h)
		default:
			needed, _, _ := logic.AsImplies(h.Concl())
			h, premises = kernel.ImpElim(h, logic.Reshape(premises[0], needed)), premises[1:]
		}
	}
	return logic.Reshape(h, m.Instance(r.Conclusion))
}

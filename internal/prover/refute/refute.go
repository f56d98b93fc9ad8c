// Package refute looks for values that make a statement false: all small ones first, then random ones.
//
// A test is the sequence of choices that gave its inputs their form. Premises run first, and when one
// fails only the latest choices are made anew, so inputs such as sorted lists are built, not stumbled on.
// The search is the same in every run.
package refute

import (
	"math/big"
	"slices"

	"github.com/rhol-prover/rhol/internal/base/slice"
	"github.com/rhol-prover/rhol/internal/base/walk"
	"github.com/rhol-prover/rhol/internal/lang/literal"
	"github.com/rhol-prover/rhol/internal/lang/number"
	"github.com/rhol-prover/rhol/internal/prover/eval"
	"github.com/rhol-prover/rhol/kernel"
	"github.com/rhol-prover/rhol/tactics/logic"
)

// stepsPerTest keeps one slow input from taking the whole budget.
const stepsPerTest = 20_000

// Problem is a statement prepared for testing.
type Problem struct {
	// Vars are the inputs: the free variables, then Bound, which stand for those of the leading ∀.
	Vars, Bound []kernel.Term
	// Conclusion is the formula below the quantifiers and premises.
	Conclusion kernel.Term
	// AcceptLikely also accepts a counterexample that rests on trying a quantifier on some values. That is
	// for weeding out guesses; it may call a true statement false.
	AcceptLikely bool
	// PremisesMet counts the tests so far that satisfied the premises.
	PremisesMet int

	machine  *eval.Machine
	hyps     []kernel.Term
	formula  kernel.Term
	assumed  []kernel.Term // the hypotheses and the premises of the formula
	proved   []kernel.Term // the values of Vars, if the counterexample rests on a proof about just these
	defined  []equation
	premises []eval.Program
	goal     eval.Program
	numerals []uint64
	holes    func() []eval.Value
	inputs   []eval.Value
	tape     tape
	size     int // up to which all inputs have been tried
	random   randomness
}

// An equation is a premise x = e, which is met by computing x.
type equation struct {
	slot  int
	value eval.Program
}

// New prepares hyps ⊢ formula.
func New(m *eval.Machine, hyps []kernel.Term, formula kernel.Term) *Problem {
	p := &Problem{machine: m, hyps: hyps, formula: formula, Vars: logic.FreeVars(append(slices.Clip(hyps), formula)...), random: newRandomness()}
	premises := slices.Clone(hyps)
	for {
		var more []kernel.Term
		more, formula = logic.OpenForalls(formula)
		p.Vars, p.Bound = append(p.Vars, more...), append(p.Bound, more...)
		premise, rest, ok := logic.AsImplies(formula)
		if !ok {
			break
		}
		premises, formula = append(premises, premise), rest
	}
	// Functions that differ do so at some argument, which is worth showing.
	for left, _, ok := logic.AsEq(formula); ok && left.Type().Kind() == kernel.KindArrow; left, _, ok = logic.AsEq(formula) {
		x := kernel.Fresh(logic.NameFor(left.Type().Args()[0]), left.Type().Args()[0])
		p.Vars, p.Bound, formula = append(p.Vars, x), append(p.Bound, x), Conclusion(formula, []kernel.Term{x})
	}
	p.assumed, p.Conclusion, p.goal = premises, formula, m.Compile(formula, p.Vars)
	p.holes, p.numerals = m.Holes(p.Vars), numerals(append(premises, formula))

	var parts []kernel.Term
	for _, premise := range premises {
		parts = append(parts, logic.Conjuncts(premise)...)
	}
	for _, premise := range p.solveEquations(parts) {
		p.premises = append(p.premises, m.Compile(premise, p.Vars))
	}
	return p
}

// Conclusion is what a formula with the problem's quantifiers says below them and its premises.
func Conclusion(formula kernel.Term, bound []kernel.Term) kernel.Term {
	for {
		if predicate, ok := logic.AsForall(formula); ok && len(bound) > 0 {
			formula, bound = predicate.Instantiate(bound[0]), bound[1:]
		} else if _, rest, ok := logic.AsImplies(formula); ok {
			formula = rest
		} else if left, right, ok := logic.AsEq(formula); ok && len(bound) > 0 {
			formula, bound = logic.Eq(left.Instantiate(bound[0]), right.Instantiate(bound[0])), bound[1:]
		} else {
			return formula
		}
	}
}

// solveEquations turns premises x = e into definitions of x, and returns the other premises.
func (p *Problem) solveEquations(premises []kernel.Term) (rest []kernel.Term) {
	var xs, values []kernel.Term // no value mentions any x
	for _, premise := range premises {
		x, value, ok := logic.AsEq(premise.Subst(xs, values))
		if ok && value.Kind() == kernel.KindVar {
			x, value = value, x
		}
		if !ok || x.Kind() != kernel.KindVar || value.Mentions(x) {
			rest = append(rest, premise)
			continue
		}
		for i := range values {
			values[i] = values[i].Subst([]kernel.Term{x}, []kernel.Term{value})
		}
		xs, values = append(xs, x), append(values, value)
	}
	for i, x := range xs {
		p.defined = append(p.defined, equation{slices.IndexFunc(p.Vars, x.Equal), p.machine.Compile(values[i], p.Vars)})
	}
	return rest
}

// numerals are the numbers that the formulas mention, near which a statement is likely to break.
func numerals(formulas []kernel.Term) (found []uint64) {
	var seen logic.TermMap[bool]
	note := func(n *big.Int) {
		if n.BitLen() > 2 && n.BitLen() < 63 && !slices.Contains(found, n.Uint64()) {
			found = append(found, n.Uint64())
		}
	}
	// The naturals that a literal is stored as say nothing.
	enter := func(t kernel.Term) bool {
		q, isNumber := number.Value(t)
		if isNumber {
			note(new(big.Int).Abs(q.Num()))
			note(q.Denom())
		}
		_, isString := literal.AsString(t)
		return !isNumber && !isString
	}
	for len(formulas) > 0 && len(found) < 64 {
		for t := range walk.Within(formulas[0], enter) {
			if t.Kind() == kernel.KindConst && !seen.Has(t) {
				seen.Set(t, true)
				if body, ok := t.Definition(); ok {
					formulas = append(formulas, body)
				}
			}
		}
		formulas = formulas[1:]
	}
	return found
}

type verdict int

const (
	holds verdict = iota // or nothing can be told
	excluded
	fails
)

// test runs the statement on the choices of the tape.
func (p *Problem) test() (result verdict) {
	m := p.machine
	m.Chooser = &p.tape
	p.tape.rewind()
	needed := eval.True
	if p.AcceptLikely {
		needed = eval.LikelyTrue
	}
	m.Try(stepsPerTest, func() {
		p.inputs = p.holes()
		for _, e := range p.defined {
			p.inputs[e.slot] = e.value.Run(p.inputs)
		}
		for _, premise := range p.premises {
			if premise.Holds(p.inputs) < needed {
				result = excluded
				return
			}
		}
		p.PremisesMet++
		if p.goal.Holds(p.inputs) <= eval.True-needed {
			result = fails
		}
	})
	p.tape.cut()
	return result
}

// Search spends about that many steps and reports whether it found a counterexample. A later call
// goes on from where this one stopped.
func (p *Problem) Search(steps int) bool {
	start := p.machine.Steps()
	found, complete := p.exhaust(start + steps/2)
	return found || !complete && p.sample(start+steps)
}

// Counterexample makes the one that Search found as small as it can, and gives the values there of
// terms over Vars. A value that cannot be shown is the zero term.
func (p *Problem) Counterexample(terms []kernel.Term) []kernel.Term {
	if p.proved != nil {
		return slice.Map(terms, p.provedValue)
	}
	p.shrink()
	values := make([]kernel.Term, len(terms))
	results := make([]*eval.Value, len(terms))
	for i, t := range terms { // all of them before any is shown, since they may call made-up functions anew
		program := p.machine.Compile(t, p.Vars)
		p.machine.Try(stepsPerTest, func() { results[i] = new(program.Run(p.inputs)) })
	}
	for i, result := range results {
		if result != nil {
			values[i], _ = p.machine.Term(terms[i].Type(), *result)
		}
	}
	return values
}

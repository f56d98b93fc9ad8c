package rules

import (
	"slices"

	"github.com/rhol-prover/rhol/internal/base/slice"
	"github.com/rhol-prover/rhol/kernel"
	"github.com/rhol-prover/rhol/tactics/logic"
)

// A binding is one ∀x or one ψ ⇒ at the front of an assertion.
type binding struct {
	term       kernel.Term
	quantified bool
	taken      bool // it goes into Γ or Ψ
}

// A telescope is an assertion matched against ∀x. φ' ⇒ φ[r x/r], with the quantifiers and premises
// in any order.
type telescope struct {
	judgment logic.Judgment
	at       []int // the sides that are applied
	results  []kernel.Term
	bindings []binding
	body     kernel.Term
	args     [][]kernel.Term // for each of those sides
	vars     []kernel.Term   // those that go into Γ
}

// matchTelescope finds what the result of each side at[k] is applied to, arities[k] arguments of it.
func matchTelescope(j logic.Judgment, at, arities []int, namer Namer) *telescope {
	t := &telescope{judgment: j, at: at, results: j.Results(), args: make([][]kernel.Term, len(at))}
	t.open()
	for k, i := range at {
		t.args[k] = t.arguments(t.results[i], arities[k])
	}
	for k, i := range at {
		if t.args[k] == nil {
			t.args[k] = t.spare(j.Programs[i], arities[k])
		}
	}
	t.take()
	t.name(namer)
	return t
}

func (t *telescope) open() {
	t.body = t.judgment.Assertion.Instantiate(t.results...)
	for {
		if predicate, ok := logic.AsForall(t.body); ok {
			var x kernel.Term
			x, t.body = logic.Open(predicate)
			t.bindings = append(t.bindings, binding{term: x, quantified: true})
		} else if premise, rest, ok := logic.AsImplies(t.body); ok {
			t.bindings, t.body = append(t.bindings, binding{term: premise}), rest
		} else {
			return
		}
	}
}

// calls are the argument lists of r in the assertion, those in its conclusion first.
func (t *telescope) calls(r kernel.Term) (calls [][]kernel.Term) {
	for _, formula := range append(terms(t.body), slice.Map(t.bindings, func(b binding) kernel.Term { return b.term })...) {
		if !formula.Mentions(r) {
			continue
		}
		for sub := range logic.Subterms(formula) {
			if !sub.HasVars() {
				continue
			}
			if head, _ := logic.Head(sub); head.Equal(r) {
				_, args := logic.Spine(sub)
				calls = append(calls, args)
			}
		}
	}
	return calls
}

// arguments are the first that r is applied to, preferring quantified variables to other terms.
// They are nil if the assertion says nothing of r.
func (t *telescope) arguments(r kernel.Term, arity int) (best []kernel.Term) {
	calls, most := t.calls(r), -1
	for _, args := range calls {
		if len(args) != arity || slices.ContainsFunc(args, func(arg kernel.Term) bool { return arg.IsLoose() || mentions(arg, t.results) }) {
			continue
		}
		quantified := 0
		for _, arg := range args {
			if slices.ContainsFunc(t.bindings, func(b binding) bool { return b.quantified && b.term.Equal(arg) }) {
				quantified++
			}
		}
		if quantified > most {
			best, most = args, quantified
		}
	}
	if best == nil && len(calls) > 0 {
		form := r.Name()
		for i := range arity {
			form += " " + fieldName(i)
		}
		logic.Require(false, "the assertion is not of the form `forall"+form[len(r.Name()):]+". ... "+form+" ...`")
	}
	return best
}

// spare chooses arguments for a program of which the assertion says nothing: quantified variables
// that no result is applied to, or else new ones.
func (t *telescope) spare(program kernel.Term, arity int) []kernel.Term {
	used := slices.Concat(t.args...)
	for _, r := range t.results {
		used = append(used, slices.Concat(t.calls(r)...)...)
	}
	types, _ := logic.SplitArrows(program.Type())
	return slice.Map(types[:arity], func(typ kernel.Type) kernel.Term {
		at := slices.IndexFunc(t.bindings, func(b binding) bool {
			return b.quantified && b.term.Type().Equal(typ) && !slices.ContainsFunc(used, b.term.Equal)
		})
		if at < 0 {
			return kernel.Fresh(unquantified, typ)
		}
		used = append(used, t.bindings[at].term)
		return t.bindings[at].term
	})
}

// unquantified names an argument that spare had to make up.
const unquantified = "?"

// take marks the variables of the arguments, and the premises that can do without the other variables.
// Behind a quantifier that stays, a premise is taken only if it is about the arguments.
func (t *telescope) take() {
	args, last := slices.Concat(t.args...), -1
	var taken []kernel.Term
	staying := slices.Clone(t.results)
	for i, b := range t.bindings {
		if b.quantified && slices.ContainsFunc(args, func(arg kernel.Term) bool { return arg.Mentions(b.term) }) {
			t.bindings[i].taken, taken, last = true, append(taken, b.term), i
		} else if b.quantified {
			staying = append(staying, b.term)
		}
	}
	behind := false
	for i, b := range t.bindings {
		if b.quantified {
			behind = behind || i > last
		} else {
			t.bindings[i].taken = !mentions(b.term, staying) && (!behind || mentions(b.term, taken))
		}
	}
}

// name puts the namer's variables for those that are taken.
func (t *telescope) name(namer Namer) {
	old := t.taken(true)
	for _, arg := range slices.Concat(t.args...) {
		if arg.Kind() == kernel.KindVar && arg.Name() == unquantified {
			old = append(old, arg)
		}
	}
	named := slice.Map(old, func(x kernel.Term) kernel.Term {
		side, hint := -1, x.Name()
		for k, i := range t.at {
			if slices.ContainsFunc(t.args[k], x.Equal) && side < 0 {
				side = i
			} else if slices.ContainsFunc(t.args[k], x.Equal) {
				side = -1 // both sides take it
			}
		}
		if hint == unquantified {
			hint = logic.NameFor(x.Type())
		}
		return namer.at(t.judgment, side, hint, x.Type())
	})
	rename := func(term kernel.Term) kernel.Term { return term.Subst(old, named) }
	for i, b := range t.bindings {
		t.bindings[i].term = rename(b.term)
	}
	for k, args := range t.args {
		t.args[k] = slice.Map(args, rename)
	}
	t.body, t.vars = rename(t.body), named
}

// taken are the variables, or else the premises, that go into the context.
func (t *telescope) taken(quantified bool) (found []kernel.Term) {
	for _, b := range t.bindings {
		if b.taken && b.quantified == quantified {
			found = append(found, b.term)
		}
	}
	return found
}

// applied are the programs at their arguments.
func (t *telescope) applied() []kernel.Term {
	programs := t.judgment.Programs
	return put(programs, t.at, func(k, i int) kernel.Term { return kernel.Apply(programs[i], t.args[k]...) })
}

// assertion is φ: what stays, with r for r x. Any other use of r becomes the program itself.
func (t *telescope) assertion() kernel.Term {
	rest := t.body
	for _, b := range slices.Backward(t.bindings) {
		if !b.taken && b.quantified {
			rest = logic.Forall(b.term, rest)
		} else if !b.taken {
			rest = logic.Implies(b.term, rest)
		}
	}
	return about(t.applied(), func(results []kernel.Term) kernel.Term {
		for k, i := range t.at {
			rest = rest.Replace(kernel.Apply(t.results[i], t.args[k]...), results[i])
		}
		return rest.Subst(t.results, put(results, t.at, func(_, i int) kernel.Term { return t.judgment.Programs[i] }))
	}).Assertion
}

// close derives the judgment from φ of the applied programs, which may assume the premises taken.
func (t *telescope) close(h kernel.HOL) kernel.HOL {
	end := len(t.bindings)
	for end > 0 && !t.bindings[end-1].taken {
		end--
	}
	bindings := slices.Clone(t.bindings[:end])
	for i, b := range bindings {
		switch {
		case b.taken:
		case b.quantified:
			h = kernel.ForallElim(h, b.term)
		default:
			bindings[i].term, _, _ = logic.AsImplies(h.Concl())
			h = kernel.ImpElim(h, kernel.Assume(bindings[i].term))
		}
	}
	for _, b := range slices.Backward(bindings) {
		if b.quantified {
			h = kernel.ForallIntro(h, b.term)
		} else {
			h = kernel.ImpIntro(b.term, h)
		}
	}
	return h
}

func mentions(t kernel.Term, xs []kernel.Term) bool { return slices.ContainsFunc(xs, t.Mentions) }

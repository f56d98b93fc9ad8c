package rules

import (
	"context"
	"slices"

	"github.com/rhol-prover/rhol/internal/base/slice"
	"github.com/rhol-prover/rhol/kernel"
	"github.com/rhol-prover/rhol/tactics/logic"
)

// Case is BOOLCASE, NATCASE and LISTCASE, and the same for any datatype. With two sides the first
// premise says that they take the same branch. Left only:
//
//	Γ | Ψ, t = 0 ⊢ u ∼ t₂ | φ    Γ | Ψ ⊢ v ∼ t₂ | ∀x. t = S x ⇒ φ[r₁ x/r₁]
//	──────────────────────────────────────────────────────────────────────
//	Γ | Ψ ⊢ case t of 0 ↦ u; S ↦ v ∼ t₂ | φ
func Case(j logic.Judgment, on Sides, namer Namer) Inference {
	a := analyse(j, on, namer)
	a.together = len(a.at) == 2
	if a.together {
		a.first = new(about(a.scrutinees(), sameBranch))
	}
	return a.inference()
}

// CaseAsync is the nine rules from BBCASE-A to LLCASE-A, and the same for any two datatypes: CASE-L and
// then CASE-R, with one premise a pair of constructors, the left one varying fastest. As in the paper,
// the second branch of a case on bool assumes t ≠ tt. The paper's premise about ⊤ is left out.
func CaseAsync(j logic.Judgment, namer Namer) Inference {
	requireRHOL(j)
	a := analyse(j, Both, namer)
	a.negated = true
	return a.inference()
}

// CaseStar is NATCASE* and LISTCASE*, and the same for any datatype: the branches know φ' in place of
// an equation. The zero handle is the strongest φ'.
//
//	Γ | Ψ ⊢ t₁ ∼ t₂ | φ' ∧ (r₁ = 0 ⇔ r₂ = 0)    Γ | Ψ, φ'[0/r₁][0/r₂] ⊢ u₁ ∼ u₂ | φ
//	Γ | Ψ ⊢ v₁ ∼ v₂ | ∀x₁ x₂. φ'[S x₁/r₁][S x₂/r₂] ⇒ φ[r₁ x₁/r₁][r₂ x₂/r₂]
//	───────────────────────────────────────────────────────────────────────────────
//	Γ | Ψ ⊢ case t₁ of 0 ↦ u₁; S ↦ v₁ ∼ case t₂ of 0 ↦ u₂; S ↦ v₂ | φ
func CaseStar(j logic.Judgment, on Sides, known kernel.Term, namer Namer) Inference {
	a := analyse(j, on, namer)
	first := judged(known, on, a.scrutinees()...)
	a.known, a.together = first.Assertion, len(a.at) == 2
	if a.together {
		first = about(first.Programs, func(rs []kernel.Term) kernel.Term {
			if same := sameBranch(rs); !logic.IsTrue(same) {
				return logic.And(a.known.Instantiate(rs...), same)
			}
			return a.known.Instantiate(rs...)
		})
	}
	a.first = &first
	return a.inference()
}

// An analysis is a case rule in the making.
type analysis struct {
	judgment logic.Judgment
	at       []int
	cases    []split
	first    *Premise    // about the scrutinees, if there is one
	known    kernel.Term // φ' of a starred rule
	together bool        // both sides take the same branch
	negated  bool        // ff is written ≠ tt
}

// A split is one program that is a case.
type split struct {
	scrutinee       kernel.Term
	branches, extra []kernel.Term
	arms            []arm
}

type arm struct {
	fields   []kernel.Term
	value    kernel.Term // the constructor at the fields
	function kernel.Term // the branch, a function of the fields
}

func analyse(j logic.Judgment, on Sides, namer Namer) *analysis {
	a := &analysis{judgment: j, at: on.Of(j)}
	names := make([][]string, 2)
	for k, i := range a.at {
		scrutinee, branches, extra, ok := logic.AsCase(j.Programs[i])
		logic.Require(ok, "a program is no case")
		s := split{scrutinee: scrutinee, branches: branches, extra: extra}
		for n, constructor := range scrutinee.Type().Constructors() {
			fields, under := logic.FreshFields(constructor), branches[n]
			for f := 0; f < len(fields) && under.Kind() == kernel.KindLambda; f++ {
				fields[f], under = kernel.Fresh(under.Name(), fields[f].Type()), under.Body()
			}
			s.arms = append(s.arms, arm{fields, constructor, branches[n]})
			names[k] = append(names[k], slice.Map(fields, kernel.Term.Name)...)
		}
		a.cases = append(a.cases, s)
	}
	for k, s := range a.cases {
		for n := range s.arms {
			arm := &s.arms[n]
			for f, field := range arm.fields {
				hint := field.Name()
				if slices.Contains(names[1-k], hint) {
					hint = sided(j, a.at[k], hint)
				}
				arm.fields[f] = namer.at(j, a.at[k], hint, field.Type())
			}
			arm.value = kernel.Apply(arm.value, arm.fields...)
			if len(s.extra) > 0 {
				arm.function = kernel.Lambdas(arm.fields, arm.function.Instantiate(slices.Concat(arm.fields, s.extra)...))
			}
		}
	}
	return a
}

func (a *analysis) scrutinees() []kernel.Term {
	return put(a.judgment.Programs, a.at, func(k, _ int) kernel.Term { return a.cases[k].scrutinee })
}

// A choice is one constructor for each case.
type choice [2]int

// choices are those that get a premise, in order.
func (a *analysis) choices() (all []choice) {
	for right := range a.cases[len(a.cases)-1].arms {
		if len(a.cases) == 1 || a.together {
			all = append(all, choice{right, right})
			continue
		}
		for left := range a.cases[0].arms {
			all = append(all, choice{left, right})
		}
	}
	return all
}

func (a *analysis) arm(c choice, k int) arm { return a.cases[k].arms[c[k]] }

// fields are those of the chosen constructors, from the two sides in turn.
func (a *analysis) fields(c choice) (fields []kernel.Term) {
	for n, more := 0, true; more; n++ {
		more = false
		for k := range a.cases {
			if own := a.arm(c, k).fields; n < len(own) {
				fields, more = append(fields, own[n]), true
			}
		}
	}
	return fields
}

// equation says that case k takes the chosen branch.
func (a *analysis) equation(c choice, k int) kernel.Term {
	return logic.Eq(a.cases[k].scrutinee, a.arm(c, k).value)
}

// shown derives from that equation what the premise assumes of a constructor with no fields. For a test of
// equality it is a = b or a ≠ b, and in an asynchronous rule t ≠ tt stands for t = ff.
func (a *analysis) shown(c choice, k int) kernel.HOL {
	taken := kernel.Assume(a.equation(c, k))
	if reflected := logic.Reflected(taken); reflected != taken || !a.negated || a.arm(c, k).value.Constant() != logic.FFConst {
		return reflected
	}
	holds := logic.Holds(a.cases[k].scrutinee)
	return logic.NotIntro(holds, clash(taken, kernel.Assume(holds)))
}

// premise has what is known of constructors without fields in Ψ, and of the others in the assertion.
func (a *analysis) premise(c choice) Premise {
	fields, programs := a.fields(c), a.judgment.Programs
	values := func(others []kernel.Term) []kernel.Term {
		return put(others, a.at, func(k, _ int) kernel.Term { return a.arm(c, k).value })
	}
	var hyps []kernel.Term
	premise := about(put(programs, a.at, func(k, _ int) kernel.Term { return a.arm(c, k).function }), func(rs []kernel.Term) kernel.Term {
		var guards []kernel.Term
		for k := range a.cases {
			switch {
			case !a.known.IsZero():
			case len(a.arm(c, k).fields) == 0:
				hyps = append(hyps, a.shown(c, k).Concl())
			default:
				guards = append(guards, a.equation(c, k))
			}
		}
		if !a.known.IsZero() && len(fields) == 0 {
			hyps = terms(a.known.Instantiate(values(programs)...))
		} else if !a.known.IsZero() {
			guards = terms(a.known.Instantiate(values(rs)...))
		}
		applied := put(rs, a.at, func(k, i int) kernel.Term { return kernel.Apply(rs[i], a.arm(c, k).fields...) })
		return kernel.Foralls(fields, logic.Implications(guards, a.judgment.Assertion.Instantiate(applied...)))
	})
	premise.Hyps = hyps
	return premise
}

func (a *analysis) inference() Inference {
	choices := a.choices()
	premises := slice.Map(choices, a.premise)
	if a.first != nil {
		premises = slices.Insert(premises, 0, *a.first)
	}
	return Inference{premises, a.judgment, func(ctx context.Context, proofs []kernel.HOL) kernel.HOL {
		var known, same kernel.HOL
		if a.first != nil {
			known, same, proofs = proofs[0], proofs[0], proofs[1:]
		}
		if a.together && !a.known.IsZero() && len(choices) > 1 {
			known, same = kernel.AndElim(known)
		}
		goal := a.judgment.Formula()
		return a.byCases(choice{}, 0, func(c choice) kernel.HOL {
			switch {
			case a.together && c[0] != c[1]:
				return kernel.FalseElim(a.differ(c, same), goal)
			case a.together || len(a.cases) == 1:
				return a.branch(ctx, c, proofs[c[0]], known)
			}
			return a.branch(ctx, c, proofs[c[1]*len(a.cases[0].arms)+c[0]], known)
		})
	}}
}

// byCases splits on the scrutinees from the k-th on.
func (a *analysis) byCases(c choice, k int, prove func(choice) kernel.HOL) kernel.HOL {
	if k == len(a.cases) {
		return prove(c)
	}
	branches := make([]logic.Branch, len(a.cases[k].arms))
	for c[k] = range branches {
		branches[c[k]] = logic.Branch{Fields: a.arm(c, k).fields, Proof: a.byCases(c, k+1, prove)}
	}
	return logic.Cases(a.cases[k].scrutinee, branches...)
}

// branch derives the conclusion from one premise, assuming the equations of its choice.
func (a *analysis) branch(ctx context.Context, c choice, h, known kernel.HOL) kernel.HOL {
	taken := func(k, _ int) kernel.HOL { return kernel.Assume(a.equation(c, k)) }
	fields := a.fields(c)
	h = use(h, fields)
	if !a.known.IsZero() {
		known = exchange(logic.Judgment{Programs: a.scrutinees(), Assertion: a.known}, known, a.at, taken)
		if len(fields) == 0 {
			h = logic.Cut(known, h)
		} else {
			h = logic.MP(h, known)
		}
	}
	for k := range a.cases {
		switch {
		case !a.known.IsZero():
		case len(a.arm(c, k).fields) > 0:
			h = logic.MP(h, taken(k, 0))
		default:
			if shown := a.shown(c, k); !shown.Concl().Equal(a.equation(c, k)) {
				h = logic.Cut(shown, h)
			}
		}
	}
	bodies := put(a.judgment.Programs, a.at, func(k, _ int) kernel.Term { return kernel.Apply(a.arm(c, k).function, a.arm(c, k).fields...) })
	return exchange(logic.Judgment{Programs: bodies, Assertion: a.judgment.Assertion}, h, a.at, func(k, i int) kernel.HOL {
		chosen := a.cases[k].choose(c[k])
		if len(a.cases[k].extra) == 0 {
			return chosen
		}
		chosen = logic.CongFun(chosen, a.cases[k].extra...)
		applied, _ := logic.Sides(chosen)
		return kernel.Trans(kernel.Conv(ctx, bodies[i], applied), chosen)
	})
}

// choose is t = C x ⊢ v x = case t of … C ↦ v …. It converts with variables for the branches, so
// that nothing in them is computed.
func (s split) choose(n int) kernel.HOL {
	arm := s.arms[n]
	vs := slice.Map(s.branches, func(branch kernel.Term) kernel.Term { return kernel.Fresh("v", branch.Type()) })
	x, chosen := kernel.Fresh("x", s.scrutinee.Type()), kernel.Apply(vs[n], arm.fields...)
	iota := kernel.Conv(context.Background(), chosen, logic.Case(arm.value, vs...))
	taken := logic.Eq(x, arm.value)
	general := kernel.Subst(kernel.Lambda(x, logic.Eq(chosen, logic.Case(x, vs...))), kernel.Sym(kernel.Assume(taken)), iota)
	return use(generalize(general, append(vs, x), taken), append(slices.Clip(s.branches), s.scrutinee), kernel.Assume(logic.Eq(s.scrutinee, arm.value)))
}

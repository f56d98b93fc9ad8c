package rules

import (
	"cmp"
	"context"
	"slices"

	"github.com/rhol-prover/rhol/internal/base/slice"
	"github.com/rhol-prover/rhol/kernel"
	"github.com/rhol-prover/rhol/tactics/logic"
)

// Var is VAR, and with it ZERO, TRUE, FALSE and NIL. Read for any programs it is one direction of the
// equivalence with HOL.
//
//	Γ | Ψ ⊢ φ[t₁/r₁][t₂/r₂]
//	───────────────────────
//	Γ | Ψ ⊢ t₁ ∼ t₂ | φ
func Var(j logic.Judgment) Inference { return restated(j, inHOL(j.Formula())) }

// Abs is ABS. The quantifiers may stand in any order and behind premises, and φ' is any number of
// premises. A function that is no λ is taken as λx. t x. Left only:
//
//	Γ, x | Ψ, φ' ⊢ t₁ ∼ t₂ | φ
//	──────────────────────────────────────────
//	Γ | Ψ ⊢ λx. t₁ ∼ t₂ | ∀x. φ' ⇒ φ[r₁ x/r₁]
func Abs(j logic.Judgment, on Sides, namer Namer) Inference {
	at := on.Of(j)
	for _, i := range at {
		logic.Require(j.Programs[i].Type().Kind() == kernel.KindArrow, "a program is no function")
	}
	t := matchTelescope(j, at, []int{1, 1}, namer)
	bodies := logic.Judgment{
		Programs:  put(j.Programs, at, func(k, i int) kernel.Term { return j.Programs[i].Instantiate(t.args[k]...) }),
		Assertion: t.assertion(),
	}
	premise := Premise{Vars: t.vars, Hyps: t.taken(false), Judgment: bodies}
	return Inference{[]Premise{premise}, j, func(ctx context.Context, premises []kernel.HOL) kernel.HOL {
		return t.close(exchange(bodies, premises[0], at, func(k, i int) kernel.HOL { return beta(ctx, j.Programs[i], t.args[k][0]) }))
	}}
}

// beta is ⊢ b[u/x] = (λx. b) u, or the zero handle if f is no λ. It converts with variables for u and
// for the parts of b that do not mention x, so that those are neither computed nor compared.
func beta(ctx context.Context, f, u kernel.Term) kernel.HOL {
	if f.Kind() != kernel.KindLambda {
		return kernel.HOL{}
	}
	x, body := logic.Open(f)
	holes, parts := terms(x), terms(u)
	var outline func(t kernel.Term) kernel.Term
	outline = func(t kernel.Term) kernel.Term {
		if t.Size() > 1 && !t.Mentions(x) {
			holes, parts = append(holes, kernel.Fresh("part", t.Type())), append(parts, t)
			return holes[len(holes)-1]
		} else if g, arg, ok := t.AsApp(); ok {
			return kernel.Apply(outline(g), outline(arg))
		}
		return t
	}
	body = outline(body)
	return use(generalize(kernel.Conv(ctx, body, kernel.Apply(kernel.Lambda(x, body), x)), holes), parts)
}

// An application is a judgment matched against t u | φ[u/x].
type application struct {
	at        []int
	functions []kernel.Term // the programs, with t for t u
	arguments Premise       // u | φ'
	xs        []kernel.Term
	assertion kernel.Term // λr. φ, over xs
}

func matchApplication(j logic.Judgment, on Sides, pre, post kernel.Term, namer Namer) application {
	a := application{at: on.Of(j), functions: slices.Clone(j.Programs)}
	args := make([]kernel.Term, len(a.at))
	for k, i := range a.at {
		var ok bool
		a.functions[i], args[k], ok = j.Programs[i].AsApp()
		logic.Require(ok, "a program is no application")
	}
	a.arguments = judged(pre, Both, args...)
	hints := slice.Map(a.at, func(i int) string {
		if a.functions[i].Kind() == kernel.KindLambda {
			return a.functions[i].Name()
		}
		return sided(j, i, "x")
	})
	for k, i := range a.at {
		hint := hints[k]
		if len(hints) == 2 && hints[0] == hints[1] {
			hint = sided(j, i, hint)
		}
		a.xs = append(a.xs, namer.at(j, i, hint, args[k].Type()))
	}
	if post.IsZero() {
		a.assertion = abstract(j.Assertion, args, a.xs, func(arg kernel.Term) bool {
			return arg.Kind() != kernel.KindNumeral && !logic.HasRole(arg, kernel.RoleConstructor)
		})
	} else {
		a.assertion = post.Instantiate(a.xs...)
	}
	return a
}

// abstract puts xs[k] for each of the parts that is wanted, the larger first, since it may hold the other.
func abstract(t kernel.Term, parts, xs []kernel.Term, wanted func(kernel.Term) bool) kernel.Term {
	order := []int{0, 1}[:len(parts)]
	slices.SortStableFunc(order, func(a, b int) int { return cmp.Compare(parts[b].Size(), parts[a].Size()) })
	for _, k := range order {
		if wanted(parts[k]) {
			t = t.Replace(parts[k], xs[k])
		}
	}
	return t
}

// App is APP. Pre is φ', by default the strongest. Post is λx. λr. φ, by default the assertion with x
// for the occurrences of u, unless that is a numeral or a bare constructor. Left only:
//
//	Γ | Ψ ⊢ t₁ ∼ t₂ | ∀x. φ'[x/r] ⇒ φ[r₁ x/r₁]    Γ | Ψ ⊢ u | φ'
//	────────────────────────────────────────────────────────────
//	Γ | Ψ ⊢ t₁ u ∼ t₂ | φ[u/x]
func App(j logic.Judgment, on Sides, pre, post kernel.Term, namer Namer) Inference {
	a := matchApplication(j, on, pre, post, namer)
	functions := about(a.functions, func(rs []kernel.Term) kernel.Term {
		applied := put(rs, a.at, func(k, i int) kernel.Term { return kernel.Apply(rs[i], a.xs[k]) })
		return kernel.Foralls(a.xs, logic.Implies(a.arguments.Assertion.Instantiate(a.xs...), a.assertion.Instantiate(applied...)))
	})
	return Inference{[]Premise{functions, a.arguments}, j, func(ctx context.Context, premises []kernel.HOL) kernel.HOL {
		return logic.Convert(ctx, use(premises[0], a.arguments.Programs, premises[1]), j.Formula())
	}}
}

// Let is APP and then ABS, with pre and post as for App. Left only:
//
//	Γ | Ψ ⊢ u | φ'    Γ, x | Ψ, φ'[x/r] ⊢ t₁ ∼ t₂ | φ
//	─────────────────────────────────────────────────
//	Γ | Ψ ⊢ let x = u in t₁ ∼ t₂ | φ[u/x]
func Let(j logic.Judgment, on Sides, pre, post kernel.Term, namer Namer) Inference {
	a := matchApplication(j, on, pre, post, namer)
	known := a.arguments.Assertion.Instantiate(a.xs...)
	bodies := logic.Judgment{
		Programs:  put(a.functions, a.at, func(k, i int) kernel.Term { return a.functions[i].Instantiate(a.xs[k]) }),
		Assertion: a.assertion,
	}
	premises := []Premise{a.arguments, {Vars: a.xs, Hyps: terms(known), Judgment: bodies}}
	return Inference{premises, j, func(ctx context.Context, premises []kernel.HOL) kernel.HOL {
		applied := exchange(bodies, premises[1], a.at, func(k, i int) kernel.HOL { return beta(ctx, a.functions[i], a.xs[k]) })
		return logic.Convert(ctx, use(generalize(applied, a.xs, known), a.arguments.Programs, premises[0]), j.Formula())
	}}
}

// Part is one place in a program.
type Part uint8

const (
	Function Part = iota // t in t u
	Argument             // u in t u, which is also the pair under a projection and a pair's second part
	Operand              // t in c t u, which is a pair's first part
)

// Focus is APP-FUN, APP-ARG, PROJ, PAIR-FST and PAIR-SND: the rest C of a program moves into the assertion.
//
//	Γ | Ψ ⊢ t₁ ∼ t₂ | φ[C₁[r₁]/r₁][C₂[r₂]/r₂]
//	─────────────────────────────────────────
//	Γ | Ψ ⊢ C₁[t₁] ∼ C₂[t₂] | φ
func Focus(j logic.Judgment, on Sides, part Part) Inference {
	at := on.Of(j)
	contexts := make([]func(kernel.Term) kernel.Term, len(at))
	parts := put(j.Programs, at, func(k, i int) (inner kernel.Term) {
		inner, contexts[k] = part.of(j.Programs[i])
		return inner
	})
	return restated(j, about(parts, func(rs []kernel.Term) kernel.Term {
		return j.Assertion.Instantiate(put(rs, at, func(k, i int) kernel.Term { return contexts[k](rs[i]) })...)
	}))
}

func (p Part) of(t kernel.Term) (inner kernel.Term, around func(kernel.Term) kernel.Term) {
	f, arg, ok := t.AsApp()
	logic.Require(ok, "a program is no application")
	switch p {
	case Function:
		return f, func(r kernel.Term) kernel.Term { return kernel.Apply(r, arg) }
	case Argument:
		return arg, func(r kernel.Term) kernel.Term { return kernel.Apply(f, r) }
	}
	inner, partial := Argument.of(f)
	return inner, func(r kernel.Term) kernel.Term { return kernel.Apply(partial(r), arg) }
}

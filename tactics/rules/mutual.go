package rules

import (
	"context"
	"fmt"
	"slices"

	"github.com/rhol-prover/rhol/internal/base/slice"
	"github.com/rhol-prover/rhol/kernel"
	"github.com/rhol-prover/rhol/tactics/logic"
)

// Mutual is LETREC on tuples of named functions, whose measures have one type on each side. Each conjunct
// of the assertion speaks of one component πᵢ r, and becomes a premise as by Letrec. The IH of each premise
// is a conjunction, with a part for every conjunct. In UHOL, where i and j range over the conjuncts:
//
//	Γ, xᵢ | Ψ, φᵢ', ⋀ⱼ ∀m. |m|ⱼ < |xᵢ|ᵢ ⇒ (φⱼ' ⇒ φⱼ)[m/xⱼ][fⱼ m/r] ⊢ eᵢ | φᵢ
//	────────────────────────────────────────────────────────────────────────
//	Γ | Ψ ⊢ (f₁, …, fₙ) | ⋀ᵢ ∀xᵢ. φᵢ' ⇒ φᵢ[πᵢ r xᵢ/r]
func Mutual(j logic.Judgment, on Sides, namer Namer, recursion func(function kernel.Term) Recursion) Inference {
	at := on.Of(j)
	conjuncts := splitByComponent(j, at)
	entries, made := make([]entry, len(conjuncts)), map[nameRequest]kernel.Term{}
	for n, c := range conjuncts {
		recursions := slice.Map(at, func(i int) Recursion { return recursion(c.Programs[i]) })
		entries[n] = enter(c.Judgment, at, namer.reusing(made), recursions)
		logic.Require(len(entries[n].selves) == 0, "the functions of a tuple must have names")
	}
	descents := newDescents(slice.Map(entries, func(e entry) Descent { return e.descent }))
	premises := make([]Premise, len(entries))
	for n, e := range entries {
		premises[n] = e.premise
		premises[n].IH = descents.hypothesis(n)
	}
	return Inference{premises, j, func(ctx context.Context, premises []kernel.HOL) kernel.HOL {
		steps := make([]kernel.HOL, len(entries))
		for n, e := range entries {
			steps[n] = e.fold(premises[n])
		}
		claims := descents.prove(steps)
		for n, c := range conjuncts {
			claims[n] = exchange(c.Judgment, entries[n].close(ctx, claims[n]), at, func(_, i int) kernel.HOL {
				return projected(ctx, j.Programs[i], c.component)
			})
		}
		return logic.ConjoinAs(j.Assertion.Instantiate(j.Results()...), claims)
	}}
}

// A conjunct is a part of an assertion on tuples, as a judgment on the component that it speaks of.
type conjunct struct {
	logic.Judgment
	component int
}

func splitByComponent(j logic.Judgment, at []int) (conjuncts []conjunct) {
	count, results := len(components(j.Programs[at[0]])), j.Results()
	for _, i := range at {
		logic.Require(len(components(j.Programs[i])) == count, "the two sides must be tuples of equally many functions")
	}
	const form = "; the assertion needs a conjunct for each component, as in `(forall x. ... fst %[2]s x ...) /\\ (forall y. ... snd %[2]s y ...)`"
	tuples := slice.Map(at, func(i int) kernel.Term { return results[i] })
	for n, formula := range logic.Conjuncts(j.Assertion.Instantiate(results...)) {
		logic.Require(mentions(formula, tuples), fmt.Sprintf("conjunct %d speaks of no component"+form, n+1, tuples[0].Name()))
		for component := range count {
			programs := put(j.Programs, at, func(_, i int) kernel.Term { return components(j.Programs[i])[component] })
			part := about(programs, func(own []kernel.Term) kernel.Term {
				rest := formula
				for i, r := range results {
					if slices.Contains(at, i) {
						r = projection(r, component, count)
					}
					rest = rest.Replace(r, own[i])
				}
				return rest
			})
			if !mentions(part.Assertion, tuples) {
				conjuncts = append(conjuncts, conjunct{part.Judgment, component})
			}
		}
		logic.Require(len(conjuncts) > n, fmt.Sprintf("conjunct %d speaks of more than one component"+form, n+1, tuples[0].Name()))
	}
	for component := range count {
		logic.Require(slices.ContainsFunc(conjuncts, func(c conjunct) bool { return c.component == component }),
			fmt.Sprintf("no conjunct speaks of component %d"+form, component+1, tuples[0].Name()))
	}
	return conjuncts
}

// components are those of a tuple (a, (b, c)). Any other term is its own only one.
func components(t kernel.Term) []kernel.Term {
	if first, rest, ok := logic.AsBinary(logic.PairConst, t); ok {
		return append(terms(first), components(rest)...)
	}
	return terms(t)
}

func tuple(components []kernel.Term) kernel.Term {
	if len(components) == 1 {
		return components[0]
	}
	return logic.Pair(components[0], tuple(components[1:]))
}

// projection is component n of a tuple of count.
func projection(t kernel.Term, n, count int) kernel.Term {
	for range n {
		t = logic.Snd(t)
	}
	if n == count-1 {
		return t
	}
	return logic.Fst(t)
}

// projected is ⊢ tₙ = πₙ (t₀, …). With variables for the components, none of them is computed.
func projected(ctx context.Context, t kernel.Term, n int) kernel.HOL {
	parts := components(t)
	xs := slice.Map(parts, func(part kernel.Term) kernel.Term { return kernel.Fresh("x", part.Type()) })
	return use(generalize(kernel.Conv(ctx, xs[n], projection(tuple(xs), n, len(xs))), xs), parts)
}

type nameRequest struct {
	hint string
	side Sides
}

// reusing is the namer of one premise. It gives it the variables made for others, so that their names need no primes.
func (n Namer) reusing(made map[nameRequest]kernel.Term) Namer {
	if n == nil {
		return nil
	}
	given := map[nameRequest]bool{}
	return func(hint string, side Sides, t kernel.Type) kernel.Term {
		request := nameRequest{hint, side}
		if x, ok := made[request]; !ok || given[request] || !x.Type().Equal(t) {
			made[request] = n(hint, side, t)
		}
		given[request] = true
		return made[request]
	}
}

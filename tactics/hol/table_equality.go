package hol

import "github.com/rhol-prover/rhol/tactics"

func equalityRows() []tactics.Tactic {
	return []tactics.Tactic{{
		Name: "refl", Aliases: []string{"conv", "reflexivity", "rfl"}, Run: refl,
		Summary: "close an equation whose sides compute to the same",
		Details: "It also proves φ ⇔ φ, n ≤ n, and comparisons that compute.",
		Paper:   "CONV",
		Rule:    inference("t =βιμδ t'", "⊢ t = t'"),
		Example: script(`example (n : nat) : 2 + n = S (S n)`, "refl"),
	}, {
		Name: "rewrite", Aliases: []string{"rw"}, Run: rewrite,
		Params:  []tactics.Param{{Kind: tactics.ArgFacts}, {Kind: tactics.ArgBindings, Optional: true}, {Kind: tactics.ArgIn, Optional: true}},
		Summary: "replace the left side of an equation by its right side",
		Details: "It finds the first instance, outermost and leftmost, and replaces every occurrence of that. " +
			"`<-` goes from right to left. An equivalence counts as an equation, ¬φ rewrites φ to ⊥ and any other fact " +
			"to ⊤; a comparison also decides its test. Premises become goals after the main one.",
		Paper: "SUBST",
		Rule:  inference("F : ψ ⇒ t = u    ⊢ φ[u/x]    ⊢ ψ", "⊢ φ[t/x]"),
		Example: script(`example (f : nat -> nat) (a : nat) [H : forall x. f x = x] : f (f a) = a`,
			"rewrite H, H", "refl"),
	}, {
		Name: "subst", Run: subst,
		Params:  []tactics.Param{{Kind: tactics.ArgLocals, Optional: true}},
		Summary: "eliminate variables that a hypothesis equates with a term",
		Details: "It takes variables or equations by name, or else all that it can.",
		Rule:    inference("Γ | Ψ[t/x] ⊢ φ[t/x]", "Γ, x | Ψ, x = t ⊢ φ"),
		Example: script(`example (a b : nat) [a = S b] : a = 1 + b`, "subst", "refl"),
	}, {
		Name: "symmetry", Aliases: []string{"symm"}, Run: symmetry,
		Params:  []tactics.Param{{Kind: tactics.ArgIn, Optional: true}},
		Summary: "swap the sides of an equation, a disequation or an equivalence",
		Rule:    inference("⊢ u = t", "⊢ t = u"),
		Example: script(`example (a b : nat) [H : a = b] : b = a`, "symmetry", "exact H"),
	}, {
		Name: "transitivity", Run: transitivity,
		Params:  []tactics.Param{{Kind: tactics.ArgTerm}},
		Summary: "prove =, ⇔, ≤ or < by way of a middle term",
		Rule:    inference("⊢ a = b    ⊢ b = c", "⊢ a = c"),
		Example: script(`example (a b c : nat) [a = b] [b = c] : a = c`, "transitivity b; assumption"),
	}, {
		Name: "congr", Aliases: []string{"f-equal"}, Run: congr,
		Summary: "prove two calls equal by their arguments",
		Details: "Arguments that compute to the same leave no goal.",
		Rule:    inference("⊢ t = u", "⊢ f t = f u"),
		Example: script(`example (a b : nat) (l : list nat) [H : a = b] : a :: l = b :: l`, "congr", "exact H"),
	}, {
		Name: "ext", Aliases: []string{"funext", "extensionality"}, Run: ext,
		Params:  []tactics.Param{{Kind: tactics.ArgNames, Optional: true}},
		Summary: "prove two functions equal at every argument, or two formulas equivalent",
		Rule:    inference("Γ, x ⊢ f x = g x", "Γ ⊢ f = g"),
		Example: script(`example (f g : nat -> nat) [H : forall x. f x = g x] : f = g`, "ext n", "apply H"),
	}, {
		Name: "unfold", Run: unfold,
		Params:  []tactics.Param{{Kind: tactics.ArgConstants}, {Kind: tactics.ArgIn, Optional: true}},
		Summary: "replace defined names by their bodies, once",
		Details: "Recursive calls keep their name. It also unfolds a `decreasing` definition.",
		Rule:    inference("f x = e    ⊢ φ[e/y]", "⊢ φ[f x/y]"),
		Example: script(`def positive (n : nat) : prop = exists k. n = S k

example : positive 3`,
			"unfold positive", "exists 2", "refl"),
	}, {
		Name: "reduce", Aliases: []string{"simpl", "cbn", "dsimp"}, Run: reduce,
		Params:  []tactics.Param{{Kind: tactics.ArgIn, Optional: true}},
		Summary: "compute, leaving folded the names whose unfolding makes no progress",
		Details: "In a UHOL or RHOL goal it computes in the programs and in the assertion. " +
			"If nothing computes there, it unfolds the name at the head of each program, unless that is recursive. " +
			"A function on a measure unfolds where its patterns get through, unless it has one written `decreasing` number.",
		Rule: inference("φ =βιμδ φ'    ⊢ φ'", "⊢ φ"),
		Example: script(`def double (n : nat) : nat = case n of 0 => 0 | S k => S (S (double k)) end

example (n : nat) [H : double n = 4] : double (S n) = 6`,
			"reduce", "rewrite H", "refl"),
	}, {
		Name: "change", Aliases: []string{"show"}, Run: change,
		Params:  []tactics.Param{{Kind: tactics.ArgTerm}, {Kind: tactics.ArgWith, Optional: true}, {Kind: tactics.ArgIn, Optional: true}},
		Summary: "restate the goal as something that computes to the same",
		Details: "`change a with b` replaces just a term.",
		Rule:    inference("φ =βιμδ φ'    ⊢ φ'", "⊢ φ"),
		Example: script(`example (n : nat) [H : S n > 1] : 1 + n > 1`, "change S n > 1", "exact H"),
	}}
}

package hol

import (
	"github.com/rhol-prover/rhol/internal/lang/syntax"
	"github.com/rhol-prover/rhol/tactics"
)

func dataRows() []tactics.Tactic {
	using := tactics.Param{Kind: syntax.ArgUsing, Optional: true}
	return []tactics.Tactic{{
		Name: "discriminate", Run: retrying(everywhere, discriminate),
		Params:  []tactics.Param{{Kind: tactics.ArgFact, Optional: true}},
		Summary: "close a goal with a hypothesis that equates different constructors",
		Paper:   "NC",
		Rule:    inference("", "⊢ [] ≠ h :: t"),
		Example: script(`example (h : 'a) (t : list 'a) : [] <> h :: t`, "discriminate"),
	}, {
		Name: "injection", Run: injection,
		Params:  []tactics.Param{{Kind: tactics.ArgFact}, {Kind: tactics.ArgAs, Optional: true}},
		Summary: "turn an equation between like constructors into equations between their fields",
		Paper:   "CONS",
		Rule:    inference("Ψ, h = h', t = t' ⊢ φ", "Ψ, h :: t = h' :: t' ⊢ φ"),
		Example: script(`example (a b : nat) (s t : list nat) [H : a :: s = b :: t] : s = t`,
			"injection H as Hhead Htail", "exact Htail"),
	}, {
		Name: "inversion", Aliases: []string{"inv"}, Run: inversion,
		Params:  []tactics.Param{{Kind: tactics.ArgFact}, {Kind: tactics.ArgAs, Optional: true}},
		Summary: "consider each way in which a hypothesis can hold",
		Details: "Impossible cases are closed, and equations with a variable as a side are substituted. " +
			"It takes an inductive predicate, an equation, or a definition that computes to ∧, ∨ or ∃.",
		Rule: inference("Ψ, P t, ψ, t = u ⊢ φ    for each rule ψ ⇒ P u", "Ψ, P t ⊢ φ"),
		Example: script(`inductive even : nat -> prop where
  | even_0 : even 0
  | even_SS : forall n. even n -> even (S (S n))
end

example (n : nat) [H : even (S (S n))] : even n`,
			"inversion H", "assumption"),
	}, {
		Name: "cases", Aliases: []string{"destr-list"}, Run: destruct,
		Params:  []tactics.Param{{Kind: tactics.ArgTerm}, {Kind: tactics.ArgAs, Optional: true}},
		Summary: "consider each constructor that a term may have",
		Details: "A variable is replaced everywhere. Another term is too, and its equation is kept. " +
			"`as` names the fields and then the equation; a variable whose equation is named stays, as in the paper. " +
			"On a formula it is `by-cases`, and also decides the test of a comparison. On a fact it is `destruct`.",
		Paper:   "DESTR-LIST",
		Rule:    inference("Ψ, l = [] ⊢ φ    Γ, h, t | Ψ, l = h :: t ⊢ φ", "Γ | Ψ ⊢ φ"),
		Example: script(`example (b : bool) : negb (negb b) = b`, "cases b; refl"),
	}, {
		Name: "induction", Run: inductive(induction),
		Params:  []tactics.Param{{Kind: tactics.ArgLocals}, using, {Kind: tactics.ArgGeneralizing, Optional: true}, {Kind: tactics.ArgAs, Optional: true}},
		Summary: "induction on a variable of any datatype, on a derivation of an inductive predicate, or by a principle",
		Details: "Hypotheses that mention the variable become premises of the induction hypothesis, which also holds " +
			"for every value of the variables after `generalizing`. A variable that is still quantified is introduced first. " +
			"There is a hypothesis for every child, such as `All P l` for a list of them. On an integer it goes from 0 in both directions. " +
			"`induction x y using f.induction` follows the recursion of `f`; any fact `forall P. CASES -> forall x y. P x y` will do.",
		Paper: "LIST",
		Rule:  inference("⊢ φ[[]/l]    Γ, h, t | Ψ, φ[t/l] ⊢ φ[h :: t/l]", "Γ, l | Ψ ⊢ φ"),
		Example: script(`example (l : list 'a) : l ++ [] = l`,
			"induction l", "{ refl }", "{ reduce; rewrite IH; refl }"),
	}, {
		Name: "mutual-induction", Run: mutualInduction,
		Params:  []tactics.Param{{Kind: tactics.ArgLocals, Optional: true}, using, {Kind: tactics.ArgGeneralizing, Optional: true}, {Kind: tactics.ArgAs, Optional: true}},
		Summary: "prove a conjunction about a group of datatypes, predicates or functions by one induction",
		Details: "Each part has a premise that is one of the predicates, or else a variable of one of the datatypes, or else a call of one of the functions. " +
			"The parts may stand in any order, and members may be left out. The hypotheses hold for every value of a part's other quantifiers. " +
			"The names choose the variables where there are several, and `using f.induction` chooses the group.",
		Rule: inference("φ(x), ψ(y) ⊢ φ(C x y)    for each constructor C of the first type\nφ(x), ψ(y) ⊢ ψ(D x y)    for each D of the second", "⊢ (∀x. φ(x)) ∧ (∀y. ψ(y))"),
		Example: script(`mutual
  inductive even : nat -> prop where
    | even_0 : even 0
    | even_S : forall n. odd n -> even (S n)
  end
  inductive odd : nat -> prop where
    | odd_S : forall n. even n -> odd (S n)
  end
end

example : (forall n. even n -> n % 2 = 0) /\ (forall n. odd n -> n % 2 = 1)`, "mutual-induction; arith"),
	}, {
		Name: "strong-induction", Aliases: []string{"slist", "s-list"}, Run: inductive(strongInduction),
		Params:  []tactics.Param{{Kind: tactics.ArgLocal}, {Kind: tactics.ArgGeneralizing, Optional: true}, {Kind: tactics.ArgAs, Optional: true}},
		Summary: "assume the goal of every smaller value",
		Details: "The size is the number itself, the length of a list, or the number of constructors. " +
			"Followed by `cases` it is the paper's S-LIST.",
		Paper: "SLIST",
		Rule:  inference("Γ, t | Ψ, ∀u. |u| < |t| ⇒ φ[u/t] ⊢ φ", "Γ, t | Ψ ⊢ φ"),
		Example: script(`example (P : nat -> prop) (n : nat) [H : forall a. (forall b. b < a -> P b) -> P a] : P n`,
			"strong-induction n", "apply H", "exact IH"),
	}, {
		Name: "double-induction", Aliases: []string{"d-list"}, Run: inductive(doubleInduction),
		Params:  []tactics.Param{{Kind: tactics.ArgLocal}, {Kind: tactics.ArgLocal}, {Kind: tactics.ArgGeneralizing, Optional: true}, {Kind: tactics.ArgAs, Optional: true}},
		Summary: "induction on two variables in step: one goal a pair of constructors",
		Paper:   "D-LIST",
		Rule:    inference("⊢ φ([], [])    φ(t1, []) ⊢ φ(h1 :: t1, [])    φ([], t2) ⊢ φ([], h2 :: t2)\nφ(t1, t2) ⊢ φ(h1 :: t1, h2 :: t2)", "⊢ φ(l1, l2)"),
		Example: script(`example (a b : nat) : (a =? b) = (b =? a)`, "double-induction a b; trivial"),
	}, {
		Name: "strong-double-induction", Aliases: []string{"s-d-list"}, Run: inductive(strongDoubleInduction),
		Params:  []tactics.Param{{Kind: tactics.ArgLocal}, {Kind: tactics.ArgLocal}, {Kind: tactics.ArgGeneralizing, Optional: true}, {Kind: tactics.ArgAs, Optional: true}},
		Summary: "double induction that assumes the goal of every smaller pair",
		Paper:   "S-D-LIST",
		Rule:    inference("⊢ φ([], [])\n∀m1. |m1| ≤ |t1| ⇒ φ(m1, []) ⊢ φ(h1 :: t1, [])\n∀m2. |m2| ≤ |t2| ⇒ φ([], m2) ⊢ φ([], h2 :: t2)\n∀m1 m2. (|m1|, |m2|) ≺ (|h1 :: t1|, |h2 :: t2|) ⇒ φ(m1, m2) ⊢ φ(h1 :: t1, h2 :: t2)", "⊢ φ(l1, l2)"),
		Example: script(`example (a b : nat) : (a =? b) = (b =? a)`,
			"strong-double-induction a b; try refl", "reduce", "apply IH", "arith"),
	}}
}

package hol

import "github.com/rhol-prover/rhol/tactics"

func contextRows() []tactics.Tactic {
	return []tactics.Tactic{{
		Name: "intro", Run: intro,
		Params:  []tactics.Param{{Kind: tactics.ArgNames, Optional: true}},
		Summary: "move a quantified variable or a premise into the context",
		Details: "It takes one for each name, and looks through ¬ and definitions. " +
			"In a UHOL or RHOL goal it acts on the assertion.",
		Paper:   "⇒I, ∀I",
		Rule:    inference("Γ, x ⊢ φ        Ψ, ψ ⊢ φ", "Γ ⊢ ∀x. φ       Ψ ⊢ ψ ⇒ φ"),
		Example: script(`example : forall n : nat. n > 0 -> n > 0`, "intro n H", "exact H"),
	}, {
		Name: "intros", Run: intros,
		Params:  []tactics.Param{{Kind: tactics.ArgNames, Optional: true}},
		Summary: "introduce all the leading quantifiers and premises",
		Details: "With names it is `intro`.",
		Rule:    inference("Γ, x | Ψ, ψ ⊢ φ", "Γ | Ψ ⊢ ∀x. ψ ⇒ φ"),
		Example: script(`example : forall p q : prop. p -> q -> p`, "intros", "exact H1"),
	}, {
		Name: "revert", Run: revert,
		Params:  []tactics.Param{{Kind: tactics.ArgLocals}},
		Summary: "move variables or hypotheses back into the goal",
		Details: "A variable takes the hypotheses that mention it along.",
		Rule:    inference("Γ | Ψ ⊢ ∀x. ψ ⇒ φ", "Γ, x | Ψ, ψ ⊢ φ"),
		Example: script(`example (n : nat) [H : n > 0] : n > 0`, "revert n", "intro m Hm", "exact Hm"),
	}, {
		Name: "clear", Run: clearNames,
		Params:  []tactics.Param{{Kind: tactics.ArgLocals}},
		Summary: "forget hypotheses, or variables that nothing mentions",
		Rule:    inference("Ψ ⊢ φ", "Ψ, ψ ⊢ φ"),
		Example: script(`example (p q : prop) [Hp : p] [Hq : q] : p`, "clear Hq q", "assumption"),
	}, {
		Name: "rename", Run: rename,
		Params:  []tactics.Param{{Kind: tactics.ArgLocals, Label: "OLD NEW"}, {Kind: tactics.ArgAs, Optional: true}},
		Summary: "give a variable or hypothesis another name",
		Rule:    inference("Γ, y ⊢ φ[y/x]", "Γ, x ⊢ φ"),
		Example: script(`example (n : nat) [n > 0] : n > 0`,
			"rename H1 positive", "rename n m", "exact positive"),
	}, {
		Name: "generalize", Aliases: []string{"generalise"}, Run: generalize,
		Params:  []tactics.Param{{Kind: tactics.ArgTerm}, {Kind: tactics.ArgAs, Optional: true}},
		Summary: "prove the goal for every value in the place of a term",
		Details: "Given a fact, it makes that a premise of the goal.",
		Rule:    inference("⊢ ∀x. φ", "⊢ φ[t/x]"),
		Example: script(`example (a b : nat) : a * b = 0 + a * b`, "generalize a * b as n", "intro n", "refl"),
	}, {
		Name: "remember", Aliases: []string{"set"}, Run: remember,
		Params:  []tactics.Param{{Kind: tactics.ArgTerm}, {Kind: tactics.ArgAs, Optional: true}},
		Summary: "name a term by a new variable, with an equation",
		Rule:    inference("Γ, x | Ψ, x = t ⊢ φ", "Γ | Ψ[t/x] ⊢ φ[t/x]"),
		Example: script(`example (a b : nat) [H : a * b > 0] : a * b > 0`, "remember a * b as n E", "exact H"),
	}}
}

func factRows() []tactics.Tactic {
	return []tactics.Tactic{{
		Name: "assumption", Aliases: []string{"ax"}, Run: retrying(everywhere, assumption),
		Summary: "close a goal that is a hypothesis, up to computation",
		Paper:   "AX",
		Rule:    inference("φ ∈ Ψ", "Ψ ⊢ φ"),
		Example: script(`example (n : nat) [n > 0] : 0 + n > 0`, "assumption"),
	}, {
		Name: "exact", Run: retryingWithFact(exact),
		Params:  []tactics.Param{{Kind: tactics.ArgFact}},
		Summary: "close the goal with a fact that states it, or something more general",
		Paper:   "∀E",
		Rule:    inference("F : ∀x. φ", "⊢ φ[t/x]"),
		Example: script(`example (f : nat -> nat) [H : forall x. x > 0 -> f x = 1] [H3 : 3 > 0] : f 3 = 1`,
			"exact H 3 H3"),
	}, {
		Name: "apply", Aliases: []string{"eapply"}, Run: retryingWithFact(apply),
		Params:  []tactics.Param{{Kind: tactics.ArgFact}, {Kind: tactics.ArgBindings, Optional: true}, {Kind: tactics.ArgIn, Optional: true}},
		Summary: "reason backwards from a fact: its premises become the goals",
		Details: "It matches up to computation, and looks through ¬, ⇔, ∧ and definitions. A variable that " +
			"the goal does not determine is taken from a hypothesis that matches a premise, or from `with x := t`. " +
			"`apply F in H` reasons forwards: H becomes the conclusion, and other premises become later goals.",
		Paper: "⇒E",
		Rule:  inference("F : ∀x. ψ ⇒ φ    ⊢ ψ[t/x]", "⊢ φ[t/x]"),
		Example: script(`example (P Q : nat -> prop) [H : forall x. P x -> Q x] [P 3] : Q 3`,
			"apply H", "assumption"),
	}, {
		Name: "specialize", Aliases: []string{"specialise"}, Run: specialize,
		Params:  []tactics.Param{{Kind: tactics.ArgFact, Label: "(H ARGUMENTS)"}},
		Summary: "replace a hypothesis by an instance of it",
		Rule:    inference("Ψ, φ[t/x] ⊢ χ", "Ψ, ∀x. φ ⊢ χ"),
		Example: script(`example (P : nat -> prop) [H : forall x. P x] : P 3`, "specialize (H 3)", "assumption"),
	}, {
		Name: "trivial", Aliases: []string{"easy"}, Run: retrying(everywhere, trivial),
		Summary: "close a goal that is plain from the hypotheses and computation",
		Details: "It introduces, takes ∧ and ∨ apart, and tries `assumption`, `refl` and `contradiction`.",
		Paper:   "⊤I",
		Rule:    inference("", "Ψ ⊢ ⊤"),
		Example: script(`example (p q : prop) [p /\ q] : True /\ q /\ 1 + 1 = 2`, "trivial"),
	}, {
		Name: "have", Aliases: []string{"cut", "assert", "pose"}, Run: have,
		Params:  []tactics.Param{{Kind: tactics.ArgClaim}, {Kind: tactics.ArgAs, Optional: true}},
		Summary: "prove a claim on the way, or add a known fact as a hypothesis",
		Details: "Without `by`, the claim is the next goal.",
		Paper:   "CUT",
		Rule:    inference("Ψ ⊢ φ'    Ψ, φ' ⊢ φ", "Ψ ⊢ φ"),
		Example: script(`example (p q : prop) [Hp : p] [H : p -> q] : q`,
			"have Hq : q by apply H; exact Hp", "have Hq' := H Hp", "exact Hq"),
	}}
}

func connectiveRows() []tactics.Tactic {
	return []tactics.Tactic{{
		Name: "split", Run: retrying(only(theGoal), alsoOnBools(split)),
		Summary: "prove both halves of a conjunction or an equivalence",
		Details: "In a UHOL or RHOL goal it acts on the assertion.",
		Rule:    inference("⊢ φ    ⊢ ψ", "⊢ φ ∧ ψ"),
		Example: script(`example (p : prop) [p] : p /\ p`, "split; assumption"),
	}, {
		Name: "left", Run: retrying(only(theGoal), alsoOnBools(left)),
		Summary: "prove a disjunction by its left side",
		Rule:    inference("⊢ φ", "⊢ φ ∨ ψ"),
		Example: script(`example (p q : prop) [p] : p \/ q`, "left", "assumption"),
	}, {
		Name: "right", Run: retrying(only(theGoal), alsoOnBools(right)),
		Summary: "prove a disjunction by its right side",
		Rule:    inference("⊢ ψ", "⊢ φ ∨ ψ"),
		Example: script(`example (p q : prop) [q] : p \/ q`, "right", "assumption"),
	}, {
		Name: "exists", Aliases: []string{"use"}, Run: retrying(only(theGoal), exists),
		Params:  []tactics.Param{{Kind: tactics.ArgTerms}},
		Summary: "give witnesses for an existential goal",
		Rule:    inference("⊢ φ[t/x]", "⊢ ∃x. φ"),
		Example: script(`example : exists a b. a * b = 6`, "exists 2, 3", "refl"),
	}, {
		Name: "constructor", Aliases: []string{"econstructor"}, Run: retrying(only(theGoal), constructor),
		Params:  []tactics.Param{{Kind: tactics.ArgBindings, Optional: true}},
		Summary: "apply the first rule of an inductive predicate that concludes the goal",
		Details: "On ∧ and ⇔ it is `split`, and on ∨ `left`.",
		Rule:    inference("rule : ∀x. ψ ⇒ P u    ⊢ ψ[t/x]", "⊢ P u[t/x]"),
		Example: script(`inductive even : nat -> prop where
  | even_0 : even 0
  | even_SS : forall n. even n -> even (S (S n))
end

example : even 4`,
			"repeat constructor"),
	}, {
		Name: "destruct", Aliases: []string{"rcases"}, Run: destruct,
		Params:  []tactics.Param{{Kind: tactics.ArgTerm, Label: "FACT"}, {Kind: tactics.ArgAs, Optional: true}},
		Summary: "take a fact apart: ∧, ⇔, ∨, ∃, or an inductive predicate",
		Details: "It makes two parts, or as many as there are names. Premises of the fact become later goals. " +
			"On a term it is `cases`.",
		Rule: inference("Ψ, φ ⊢ χ    Ψ, ψ ⊢ χ", "Ψ, φ ∨ ψ ⊢ χ"),
		Example: script(`example (P Q : nat -> prop) [H : exists n. P n /\ Q n] : exists n. Q n`,
			"destruct H as n HP HQ", "exists n", "exact HQ"),
	}, {
		Name: "exfalso", Run: exfalso,
		Summary: "prove any goal by proving ⊥",
		Paper:   "⊥E",
		Rule:    inference("⊢ ⊥", "⊢ φ"),
		Example: script(`example (p q : prop) [Hp : p] [H : not p] : q`, "exfalso", "exact H Hp"),
	}, {
		Name: "contradiction", Run: retrying(everywhere, contradiction),
		Params:  []tactics.Param{{Kind: tactics.ArgFact, Optional: true}},
		Summary: "close a goal whose hypotheses are absurd or deny one another",
		Rule:    inference("", "Ψ, ψ, ¬ψ ⊢ φ"),
		Example: script(`example (p q : prop) [p] [not p] : q`, "contradiction"),
	}, {
		Name: "by-cases", Run: byCases,
		Params:  []tactics.Param{{Kind: tactics.ArgClaim, Label: "FORMULA"}, {Kind: tactics.ArgAs, Optional: true}},
		Summary: "assume a formula, and then its negation",
		Rule:    inference("Ψ, ψ ⊢ φ    Ψ, ¬ψ ⊢ φ", "Ψ ⊢ φ"),
		Example: script(`example (p : prop) : p \/ not p`,
			"by-cases p as H", "{ left; exact H }", "{ right; exact H }"),
	}, {
		Name: "by-contra", Aliases: []string{"by-contradiction"}, Run: byContra,
		Params:  []tactics.Param{{Kind: tactics.ArgName, Optional: true}, {Kind: tactics.ArgAs, Optional: true}},
		Summary: "assume the goal's negation, and prove ⊥",
		Rule:    inference("Ψ, ¬φ ⊢ ⊥", "Ψ ⊢ φ"),
		Example: script(`example (p : prop) [H : not not p] : p`, "by-contra N", "exact H N"),
	}}
}

package program

import (
	"slices"

	"github.com/rhol-prover/rhol/internal/lang/match"
	"github.com/rhol-prover/rhol/kernel"
	"github.com/rhol-prover/rhol/tactics"
	"github.com/rhol-prover/rhol/tactics/logic"
	"github.com/rhol-prover/rhol/tactics/rules"
)

func structuralRules() []family {
	equal := func(assertion, args string) example {
		return example{context: "(a b : nat) [a = b]", left: "a", right: "b", assertion: assertion, args: args}
	}
	formula := func(args string) example {
		return example{context: "(a b : nat) [a = b]", assertion: "S a = S b", args: args}
	}
	redex := func(args string) example {
		return example{context: "(a : nat)", left: "fst (a, 0)", right: "a", assertion: "r1 = r2", args: args}
	}
	term := []tactics.Param{{Kind: tactics.ArgTerm}}
	naming := []tactics.Param{{Kind: tactics.ArgName, Optional: true}, asParam}
	const conversion = "Γ | Ψ ⊢ {u#} | φ    where «t# and u#|» are convertible\nΓ | Ψ ⊢ t1 ∼ t2 | φ"
	all := []family{{
		name: "sub", params: []tactics.Param{phiParam}, run: sub,
		help: help{
			summary: "prove another assertion, and that it implies this one",
			details: "An omitted φ' says that each program is what it is.",
			rule:    "Γ | Ψ ⊢ {t#} | φ'\nΓ | Ψ ⊢ φ'‹t#› ⇒ φ‹t#›\nΓ | Ψ ⊢ {t#} | φ", example: equal("r1 <= r2", "r1 = r2"),
		},
	}, {
		name: "and-i", run: whole(false, rules.AndIntro),
		help: help{
			summary: "split a conjunction in the assertion", paper: "∧I",
			rule: "Γ | Ψ ⊢ {t#} | φ\nΓ | Ψ ⊢ {t#} | φ'\nΓ | Ψ ⊢ {t#} | φ ∧ φ'", example: equal("r1 <= r2 /\\ r2 <= r1", ""),
		},
	}, {
		name: "imp-i", params: naming, run: whole(false, rules.ImpIntro),
		help: help{
			summary: "assume the premise of the assertion", paper: "⇒I",
			rule: "Γ | Ψ, φ'‹t#› ⊢ {t#} | φ\nΓ | Ψ ⊢ {t#} | φ' ⇒ φ", example: equal("r1 > 0 -> r2 > 0", ""),
		},
	}, {
		name: "all-i", params: naming,
		run: func(u *use) tactics.Step {
			return whole(false, func(j logic.Judgment) rules.Inference { return rules.ForallIntro(j, u.variable) })(u)
		},
		help: help{
			summary: "fix the quantified variable of the assertion", paper: "∀I",
			rule: "Γ, x | Ψ ⊢ {t#} | φ\nΓ | Ψ ⊢ {t#} | ∀x. φ", example: equal("forall k. r1 <= r2 + k", ""),
		},
	}, {
		name: "uhol", sides: eitherSide,
		run: func(u *use) tactics.Step {
			return whole(true, func(j logic.Judgment) rules.Inference { return rules.Unary(j, u.on) })(u)
		},
		help: help{
			summary: "fall back to UHOL for one program",
			rule:    "Γ | Ψ ⊢ «t#|» | φ‹r|t#›\nΓ | Ψ ⊢ t1 ∼ t2 | φ", left: equal("r1 = r2", ""),
		},
	}, {
		name: "embed", run: whole(true, rules.Embed),
		help: help{
			summary: "prove what the assertion says of each side in UHOL", paper: "Embedding lemma", relational: true,
			details: "The conjuncts may be many and in any order, so long as none is about both sides.",
			rule:    "Γ | Ψ ⊢ t1 | φ\nΓ | Ψ ⊢ t2 | φ'\nΓ | Ψ ⊢ t1 ∼ t2 | φ[r1/r] ∧ φ'[r2/r]",
			example: example{context: "(a b : nat)", left: "S a", right: "b * 0", assertion: "r1 > 0 /\\ r2 = 0"},
		},
	}, {
		name: "hol", run: toHOL,
		help: help{
			summary: "restate a judgment as a formula of HOL", paper: "Equivalence with HOL",
			details: "A goal that is a formula already stays as it is.",
			rule:    "Γ | Ψ ⊢ φ‹t#›\nΓ | Ψ ⊢ {t#} | φ", example: equal("r1 = r2", ""),
		},
	}, {
		name: "rhol", params: []tactics.Param{{Kind: tactics.ArgPrograms}}, run: fromHOL(2),
		help: help{
			summary: "restate a formula as a judgment about two of its terms", paper: "Equivalence with HOL", relational: true,
			rule: "Γ | Ψ ⊢ t1 ∼ t2 | φ\nΓ | Ψ ⊢ φ‹t#›", example: formula("S a ~ S b"),
		},
	}, {
		name: "uhol", params: term, run: fromHOL(1),
		help: help{
			summary: "restate a formula as a judgment about one of its terms", paper: "Equivalence with HOL", relational: true,
			rule: "Γ | Ψ ⊢ t | φ\nΓ | Ψ ⊢ φ[t/r]", example: formula("S a"),
		},
	}, {
		name: "reduce", sides: eitherSide, run: reduce,
		help: help{
			summary: "compute in the program", paper: "Subject conversion", rule: conversion, left: redex(""),
			details: "If nothing else computes, it unfolds a name at the head that is not recursive.",
		},
	}, {
		name: "change", sides: eitherSide, params: term, run: change,
		help: help{summary: "replace the program by a convertible one", paper: "Subject conversion", rule: conversion, left: redex("a")},
	}, {
		name: "trans", params: []tactics.Param{{Kind: tactics.ArgTerms, Label: "t, φ, φ'"}}, run: trans,
		help: help{
			summary: "relate each program to a third", paper: "Transitivity", relational: true,
			details: "An omitted assertion says that each program is what it is.",
			rule:    "Γ | Ψ ⊢ t1 ∼ t | φ\nΓ | Ψ ⊢ t ∼ t2 | φ'\nΓ | Ψ ⊢ φ[t1/r1][t/r2] ∧ φ'[t/r1][t2/r2] ⇒ ψ‹t#›\nΓ | Ψ ⊢ t1 ∼ t2 | ψ",
			example: example{context: "(a b c : nat) [a <= b] [b < c]", left: "a", right: "c", assertion: "r1 < r2", args: "b, r1 <= r2, r1 < r2"},
		},
	}, {
		name: "sym", run: whole(true, rules.Sym),
		help: help{
			summary: "swap the two programs", paper: "-", relational: true,
			rule: "Γ | Ψ ⊢ t2 ∼ t1 | φ[r2/r1, r1/r2]\nΓ | Ψ ⊢ t1 ∼ t2 | φ", example: equal("r1 <= r2", ""),
		},
	}}
	for i := range all {
		all[i].group = tactics.GroupStructural
	}
	return all
}

// whole is a rule that takes the programs as they are.
func whole(relational bool, rule func(logic.Judgment) rules.Inference) func(*use) tactics.Step {
	return func(u *use) tactics.Step {
		u.requireJudgment(relational)
		return u.infer(func() rules.Inference { return rule(u.goal.Judgment) })
	}
}

func sub(u *use) tactics.Step {
	u.requireJudgment(false)
	stronger := u.assertion(0, u.goal.Programs...)
	return u.infer(func() rules.Inference { return rules.Sub(u.goal.Judgment, stronger) })
}

func toHOL(u *use) tactics.Step {
	if len(u.goal.Programs) == 0 {
		return tactics.Keep(u.goal)
	}
	return whole(false, rules.Var)(u)
}

func fromHOL(count int) func(*use) tactics.Step {
	return func(u *use) tactics.Step {
		formula, programs := u.goal.Formula(), make([]kernel.Term, count)
		for n := range programs {
			programs[n] = u.term(n, kernel.Type{})
			if !logic.Occurs(programs[n], formula) {
				u.call.Refuse("`%s` takes its programs from the goal, but `%s` does not occur there\n"+
					"Write the term as the goal shows it; one that mentions a quantified variable needs `intro` first.", u.name, u.call.Show(programs[n]))
			}
		}
		return u.infer(func() rules.Inference { return rules.Abstract(formula, programs...) })
	}
}

// convertTo is subject conversion of the one program that the rule looks at.
func (u *use) convertTo(program kernel.Term) tactics.Step {
	programs := slices.Clone(u.goal.Programs)
	programs[u.positions()[0]] = program
	return u.infer(func() rules.Inference { return rules.Change(u.goal.Judgment, programs...) })
}

func reduce(u *use) tactics.Step {
	program := u.goal.Programs[u.positions()[0]]
	reduced := match.Reduce(u.call.Context(), u.call.Scope(), program)
	if reduced.Equal(program) {
		reduced = match.Enter(u.call.Context(), u.call.Scope(), program)
	}
	if reduced.Equal(program) {
		u.refuse("finds nothing to compute in `%s`", u.call.Show(program))
	}
	return u.convertTo(reduced)
}

func change(u *use) tactics.Step {
	program := u.goal.Programs[u.positions()[0]]
	wanted := u.term(0, program.Type())
	if !kernel.Convertible(u.call.Context(), program, wanted, conversionSteps) {
		u.call.Refuse("`%s` needs a convertible program, but `%s` and `%s` do not compute to the same term\n"+
			"If they are equal for another reason, go through one with `trans`, or `rewrite`.", u.fullName(), u.call.Show(program), u.call.Show(wanted))
	}
	return u.convertTo(wanted)
}

func trans(u *use) tactics.Step {
	u.requireJudgment(true)
	if len(u.written.Terms) > 3 {
		u.call.Refuse("`trans` takes a program and two assertions: `trans t, r1 <= r2, r1 < r2`")
	}
	middle := u.term(0, kernel.Type{})
	first, second := u.assertion(1, u.goal.Programs[0], middle), u.assertion(2, middle, u.goal.Programs[1])
	return u.infer(func() rules.Inference { return rules.Trans(u.goal.Judgment, middle, first, second) })
}

package program

import (
	"slices"

	"github.com/rhol-prover/rhol/kernel"
	"github.com/rhol-prover/rhol/tactics"
	"github.com/rhol-prover/rhol/tactics/logic"
	"github.com/rhol-prover/rhol/tactics/rules"
)

// conversionSteps bounds the check that two terms which the user says are the same are.
const conversionSteps = 10_000_000

var (
	asParam  = tactics.Param{Kind: tactics.ArgAs, Optional: true}
	phiParam = tactics.Param{Kind: tactics.ArgTerm, Optional: true, Label: "φ'"}
)

func functionRules() []family {
	appParams := []tactics.Param{phiParam, asParam, {Kind: tactics.ArgWith, Optional: true, Label: "φ"}}
	const (
		appDetails = "An omitted φ' says that each argument is what it is. φ is the assertion with the new variables " +
			"for the occurrences of the arguments, numerals and bare constructors aside; `with φ` gives it outright, " +
			"over the names from `as`. For one side, φ' may say r or that side's r1 or r2."
		calls     = "(f g : nat -> nat) (a b : nat) [f = g] [a = b]"
		countdown = "def countdown (n : nat) : nat = case n of 0 => 0 | S k => countdown k end\n"
	)
	return []family{{
		name: "var", sides: everySide, group: tactics.GroupProgram, run: variable,
		help: help{
			summary: "pass from a variable to HOL",
			details: "On one side it closes the goal if the formula is an assumption.",
			rule:    "Γ | Ψ ⊢ φ‹x#|t#›\nΓ | Ψ ⊢ {x#} | φ",
			example: example{context: "(a b : nat) [a < b]", left: "a", right: "b", assertion: "r1 <= r2"},
			left:    example{context: "(a b : nat) [a < b]", left: "a", right: "b + 1", assertion: "r1 <= r2"},
		},
	}, {
		name: "abs", sides: everySide, group: tactics.GroupProgram, params: []tactics.Param{asParam}, run: behindPredicate(abs),
		help: help{
			summary: "enter the body of a function",
			details: "The quantifiers may stand in any order and behind premises. φ' is every premise that needs " +
				"no other quantified variable. A recursive function keeps its name, applied to the new variable.",
			rule:    "Γ, «x#|, » | Ψ, φ' ⊢ {t#} | φ\nΓ | Ψ ⊢ {λx#. t#} | ∀«x#| ». φ' ⇒ φ‹r# x#›",
			example: example{left: "(fun x => x + 1)", right: "(fun y => y + 2)", assertion: "forall a b. a = b -> r1 a < r2 b"},
			left:    example{context: "(k : nat)", left: "(fun x => x + k)", right: "k", assertion: "forall x. x > 0 -> r1 x > r2"},
		},
	}, {
		name: "app", sides: everySide, group: tactics.GroupProgram, params: appParams, run: app,
		help: help{
			summary: "split an application into the function and its argument", details: appDetails,
			rule:     "Γ | Ψ ⊢ {t#} | ∀«x#| ». φ'‹x#› ⇒ φ‹r# x#›\nΓ | Ψ ⊢ {u#} | φ'\nΓ | Ψ ⊢ {t# u#} | φ«[u#/x#]|»",
			oneSided: "Γ | Ψ ⊢ {t#} | ∀«x#|». φ'[«x#|»/r] ⇒ φ‹r# x#›\nΓ | Ψ ⊢ «u#|» | φ'\nΓ | Ψ ⊢ {t# u#} | φ«[u#/x#]|»",
			example:  example{context: calls, left: "f a", right: "g b", assertion: "r1 = r2", args: "r1 = r2"},
			left:     example{context: "(a : nat) [a > 2]", left: "(fun x => x + 1) a", right: "3", assertion: "r1 > r2", args: "r > 2"},
		},
	}, {
		name: "app-fun", group: tactics.GroupProgram, run: focus("an application", rules.Function, isApplication),
		help: help{
			summary: "keep the functions, and move the arguments into the assertion",
			rule:    "Γ | Ψ ⊢ {t#} | φ‹r# u#›\nΓ | Ψ ⊢ {t# u#} | φ",
			example: example{context: calls, left: "f a", right: "g b", assertion: "r1 = r2"},
		},
	}, {
		name: "app-arg", group: tactics.GroupProgram, run: focus("an application", rules.Argument, isApplication),
		help: help{
			summary: "keep the arguments, and move the functions into the assertion",
			rule:    "Γ | Ψ ⊢ {u#} | φ‹t# r#›\nΓ | Ψ ⊢ {t# u#} | φ",
			example: example{context: calls, left: "f a", right: "g b", assertion: "r1 = r2"},
		},
	}, {
		name: "let", sides: everySide, group: tactics.GroupProgram, params: appParams, run: let,
		help: help{
			summary: "split a `let` into the bound term and the body", paper: "-",
			details:  "This is APP and then ABS. " + appDetails + " On `let (x, y) = …` it is `case*` and then `abs` twice.",
			rule:     "Γ | Ψ ⊢ {u#} | φ'\nΓ, «x#|, » | Ψ, φ'‹x#› ⊢ {t#} | φ\nΓ | Ψ ⊢ {let x# = u# in t#} | φ«[u#/x#]|»",
			oneSided: "Γ | Ψ ⊢ «u#|» | φ'\nΓ, «x#|» | Ψ, φ'[«x#|»/r] ⊢ {t#} | φ\nΓ | Ψ ⊢ {let x# = u# in t#} | φ«[u#/x#]|»",
			example:  example{context: "(a : nat)", left: "(let x = a + 1 in x + x)", right: "(let y = a + 2 in 2 * y)", assertion: "r1 < r2", args: "r1 < r2"},
			left:     example{context: "(a : nat)", left: "(let x = a + 1 in x + x)", right: "1", assertion: "r1 > r2", args: "r > 0"},
		},
	}, {
		name: "letrec", sides: everySide, group: tactics.GroupProgram, params: []tactics.Param{asParam}, run: behindPredicate(letrec),
		help: help{
			summary: "enter the body of a recursive function, with an induction hypothesis",
			details: "It takes the parameters not yet supplied, up to the one that decreases, and all of them for a " +
				"function with a measure. The assertion is matched as by `abs`. |x| is a natural itself, the length of " +
				"a list, NAME.size for a datatype, or the measure, which for a tuple is ordered lexicographically. A named function keeps its name in place of f. " +
				"Where both sides decrease one and the same variable, the order is plain <.\n\n" + mutualDetails,
			rule:     "IH is ∀m1 m2. (|m1|, |m2|) ≺ (|x1|, |x2|) ⇒ (φ' ⇒ φ)«[m#/x#]|»‹f# m#›\n" + letrecRule,
			oneSided: "IH is ∀m. |m| < |«x#|»| ⇒ (φ' ⇒ φ)«[m/x#]|»‹f# m|t#›\n" + letrecRule,
			unary:    "IH is ∀m. |m| < |x| ⇒ (φ' ⇒ φ)[m/x][f m/r]\n" + letrecRule,
			example:  example{prelude: countdown, left: "countdown", right: "countdown", assertion: "forall a b. a = b -> r1 a = r2 b", args: "; natcase"},
			left:     example{prelude: countdown, left: "countdown", right: "0", assertion: "forall n. r1 n = r2", args: "; cases n"},
		},
	}}
}

const letrecRule = "Γ, «x#|, », «f#|, » | Ψ, φ', IH ⊢ {e#} | φ\nΓ | Ψ ⊢ {letrec f# x# = e#} | ∀«x#| ». φ' ⇒ φ‹r# x#›"

func variable(u *use) tactics.Step {
	j := u.unfoldUntil("a variable", func(t kernel.Term) bool {
		return t.Kind() == kernel.KindVar || t.Kind() == kernel.KindConst && u.is(formVariable, formLetrec)(t)
	})
	return u.infer(func() rules.Inference { return rules.Var(j) }).Then(func(_ int, g tactics.Goal) tactics.Step {
		if u.on != rules.Both && slices.ContainsFunc(g.Assumptions(), g.Assertion.Equal) {
			return tactics.Done(kernel.Assume(g.Assertion))
		}
		return tactics.Keep(g)
	})
}

// behindPredicate first unfolds an assertion such as `monotone r`, which hides the quantifiers that the rule needs.
func behindPredicate(rule func(*use) tactics.Step) func(*use) tactics.Step {
	return func(u *use) tactics.Step {
		results := u.goal.Results()
		formula := u.goal.Assertion.Instantiate(results...)
		_, args := logic.Spine(formula)
		if !slices.ContainsFunc(u.positions(), func(i int) bool { return slices.ContainsFunc(args, results[i].Equal) }) {
			return rule(u)
		}
		equation, ok := unfold(u.call.Scope(), formula)
		if _, recursive := arity(u.call.Scope(), formula); !ok || recursive {
			return rule(u)
		}
		_, unfolded := logic.Sides(equation)
		folding := kernel.ForallElim(kernel.ForallIntro(kernel.Sym(equation), results...), u.goal.Programs...)
		u.goal = u.goal.WithJudgment(kernel.Lambdas(results, unfolded), u.goal.Programs...)
		return tactics.Replace(u.goal, func(h kernel.HOL) kernel.HOL { return kernel.Transport(folding, h) }).
			Then(func(int, tactics.Goal) tactics.Step { return behindPredicate(rule)(u) })
	}
}

func abs(u *use) tactics.Step {
	j := u.unfoldUntil("a function", func(t kernel.Term) bool {
		head, _ := logic.Head(t)
		return u.is(formLambda, formLetrec)(t) || logic.HasRole(head, kernel.RoleConstructor) && t.Type().Kind() == kernel.KindArrow
	})
	return u.infer(func() rules.Inference { return rules.Abs(j, u.on, u.variable) })
}

func letrec(u *use) tactics.Step {
	s := u.call.Scope()
	j := u.unfoldUntil("a recursive function", func(t kernel.Term) bool { return awaitsArgument(s, t) || isGroup(s, t) })
	if slices.ContainsFunc(u.positions(), func(i int) bool { return isGroup(s, j.Programs[i]) }) {
		return u.mutual(j)
	}
	var recursions []rules.Recursion
	for _, i := range u.positions() {
		recursion := recursionOf(s, j.Programs[i])
		recursion.Measure = withoutRanks(recursion.Measure)
		recursions = append(recursions, recursion)
	}
	return u.adviseTuple(j, u.infer(func() rules.Inference { return rules.Letrec(j, u.on, u.variable, recursions...) }))
}

// isApplication leaves out a case, which the kernel too keeps as an application.
func isApplication(t kernel.Term) bool {
	_, _, extra, isCase := logic.AsCase(t)
	return t.Kind() == kernel.KindApp && (!isCase || len(extra) > 0)
}

func app(u *use) tactics.Step {
	return u.application(u.unfoldUntil("an application", isApplication), rules.App)
}

func let(u *use) tactics.Step {
	takesPair := func(t kernel.Term) bool {
		head, _ := logic.Head(t)
		return logic.HasRole(head, kernel.RoleCase) && head.Style() == logic.StyleLet
	}
	pairs := true
	for _, i := range u.positions() {
		pairs = pairs && takesPair(shapeOf(u.call.Scope(), u.goal.Programs[i]).term)
	}
	if pairs {
		return u.letPair()
	}
	if u.on == rules.Both && len(u.goal.Programs) == 2 && slices.ContainsFunc(u.goal.Programs, takesPair) {
		u.refuse("needs the same kind of `let` on both sides, but only one takes a pair apart")
	}
	return u.application(u.unfoldUntil("a `let`", u.is(formLet)), rules.Let)
}

// letPair is the rule for `let (x, y) = …`, which is a case.
func (u *use) letPair() tactics.Step {
	names, perField := u.names, len(u.positions())
	enter := func(g tactics.Goal, first bool) tactics.Step {
		inner := &use{variant: u.variant, call: u.call, goal: g, names: names[min(perField, len(names)):]}
		if first {
			inner.names = names[:min(perField, len(names))]
		}
		return abs(inner)
	}
	u.names = nil
	return starred(logic.PairData)(u).Then(func(i int, g tactics.Goal) tactics.Step {
		if i == 0 {
			return tactics.Keep(g)
		}
		return enter(g, true).Then(func(_ int, g tactics.Goal) tactics.Step { return enter(g, false) })
	})
}

// application runs rules.App or rules.Let.
func (u *use) application(j logic.Judgment, rule func(logic.Judgment, rules.Sides, kernel.Term, kernel.Term, rules.Namer) rules.Inference) tactics.Step {
	var args []kernel.Term
	for _, i := range u.positions() {
		_, arg, _ := j.Programs[i].AsApp()
		args = append(args, arg)
	}
	pre, post := u.assertion(0, args...), kernel.Term{}
	if u.written.With != nil {
		u.instance(func() rules.Inference { return rule(j, u.on, pre, post, u.variable) }) // to learn the names
		bound := slices.Concat(u.introduced, j.Results())
		post, u.introduced = kernel.Lambdas(bound, u.call.Formula(u.goal, u.written.With, bound...)), nil
	}
	if !post.IsZero() {
		if got := post.Instantiate(args...); !kernel.Convertible(u.call.Context(), got, j.Assertion, conversionSteps) {
			u.call.Refuse("the formula after `with` must become the assertion at the arguments, but it becomes `%s`",
				u.call.Show(got.Instantiate(j.Results()...)))
		}
	}
	return u.infer(func() rules.Inference { return rule(j, u.on, pre, post, u.variable) })
}

// focus is a rule that moves all but one part of a program into the assertion.
func focus(needed string, part rules.Part, fits func(kernel.Term) bool) func(*use) tactics.Step {
	return func(u *use) tactics.Step {
		j := u.unfoldUntil(needed, fits)
		return u.infer(func() rules.Inference { return rules.Focus(j, u.on, part) })
	}
}

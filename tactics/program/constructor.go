package program

import (
	"slices"
	"strings"

	"github.com/rhol-prover/rhol/internal/lang/literal"
	"github.com/rhol-prover/rhol/internal/lang/number"
	"github.com/rhol-prover/rhol/internal/lang/scope"
	"github.com/rhol-prover/rhol/kernel"
	"github.com/rhol-prover/rhol/tactics"
	"github.com/rhol-prover/rhol/tactics/logic"
	"github.com/rhol-prover/rhol/tactics/rules"
)

// constructorName is the rule for a program that is a constructor.
func constructorName(t kernel.Term) string {
	index, _, _ := logic.AsConstructed(t)
	switch t.Type().Datatype() {
	case kernel.Nat().Datatype():
		return [...]string{"zero", "succ"}[index]
	case kernel.Bool().Datatype():
		return [...]string{"true", "false"}[index]
	case logic.ListData:
		return [...]string{"nil", "cons"}[index]
	case logic.PairData:
		return "pair"
	}
	return "constr"
}

// builtBy tells whether a program is a constructor that the named rule takes.
func builtBy(rule string) func(kernel.Term) bool {
	return func(t kernel.Term) bool {
		_, _, ok := logic.AsConstructed(t)
		return ok && (rule == "constr" || rule == constructorName(t))
	}
}

func constructorRules() []family {
	constant := func(name, shown, written string) family {
		return family{name: name, sides: everySide, group: tactics.GroupProgram, run: constructor("`" + shown + "`"), help: help{
			summary: "pass from `" + shown + "` to HOL",
			rule:    "Γ | Ψ ⊢ φ‹" + shown + "|t#›\nΓ | Ψ ⊢ {" + shown + "} | φ",
			example: example{left: written, right: written, assertion: "r1 = r2"},
			left:    example{context: "(n : nat)", left: written, right: "n + 1", assertion: "r1 = " + shown + " /\\ r2 > 0"},
		}}
	}
	const details = "An omitted assertion says that each part is what it is."
	compound := func(name, needed, label, rule string, both, left example) family {
		return family{
			name: name, sides: everySide, group: tactics.GroupProgram, run: constructor(needed),
			params: []tactics.Param{{Kind: tactics.ArgTerms, Optional: true, Label: label}},
			help:   help{summary: "split " + needed + " into its parts", details: details, rule: rule, example: both, left: left},
		}
	}
	binary := func(form string) string {
		at := func(a, b string) string { return strings.Replace(strings.Replace(form, "A", a, 1), "B", b, 1) }
		return "Γ | Ψ ⊢ {u#} | φ'\nΓ | Ψ ⊢ {v#} | φ''\nΓ | Ψ ⊢ ∀⟦x#|x#⟧ «y#| ». φ'‹x#|x#› ⇒ φ''‹y#|x#› ⇒\n          φ‹" +
			at("x#", "y#") + "|x#›\nΓ | Ψ ⊢ {" + at("u#", "v#") + "} | φ"
	}
	const naturals, lists = "(a b : nat) [a < b]", "(a b : nat) (l m : list nat) [length l = length m]"
	general := compound("constr", "a constructor", "φ', …", binary("C A B"),
		example{context: naturals, left: "Some a", right: "Some b", assertion: "r1 <> r2", args: "r1 < r2"},
		example{context: naturals, left: "Some a", right: "b", assertion: "r1 <> Some r2", args: "r1 < r2"})
	general.paper, general.details = "-", "It takes one assertion for each argument of the constructor. "+details+
		" An integer, a fraction or a string that is written out has no parts, and passes to HOL."

	isPair := builtBy("pair")
	sums := example{context: "(a b c d : nat) [a + b = c + d]", left: "(a, b)", right: "(c, d)", assertion: "fst r1 + snd r1 = fst r2 + snd r2"}
	return []family{
		constant("zero", "0", "0"), constant("true", "tt", "tt"), constant("false", "ff", "ff"), constant("nil", "[]", "([] : list nat)"),
		compound("succ", "a successor", "φ'", "Γ | Ψ ⊢ {u#} | φ'\nΓ | Ψ ⊢ ∀⟦x#|x#⟧. φ'‹x#|x#› ⇒ φ‹S x#|x#›\nΓ | Ψ ⊢ {S u#} | φ",
			example{context: naturals, left: "S a", right: "S b", assertion: "r1 < r2", args: "r1 < r2"},
			example{context: naturals, left: "S a", right: "b", assertion: "r1 <= r2", args: "r1 < r2"}),
		compound("cons", "a list `h :: t`", "φ', φ''", binary("A :: B"),
			example{context: lists, left: "a :: l", right: "b :: m", assertion: "length r1 = length r2", args: "True, length r1 = length r2"},
			example{context: lists, left: "a :: l", right: "m", assertion: "length r1 > length r2", args: "True, length r1 = length r2"}),
		compound("pair", "a pair", "φ', φ''", binary("(A, B)"),
			example{context: naturals, left: "(a, 0)", right: "(b, 0)", assertion: "fst r1 + snd r1 < fst r2 + snd r2", args: "r1 < r2, r1 = r2"},
			example{context: naturals, left: "(a, 0)", right: "b", assertion: "fst r1 + snd r1 < r2", args: "r1 < r2, r1 = 0"}),
		general,
		{
			name: "pair-fst", group: tactics.GroupProgram, run: focus("a pair", rules.Operand, isPair),
			help: help{
				summary: "keep the first parts of pairs, and move the second into the assertion",
				rule:    "Γ | Ψ ⊢ {t#} | φ‹(r#, u#)›\nΓ | Ψ ⊢ {(t#, u#)} | φ", example: sums,
			},
		}, {
			name: "pair-snd", group: tactics.GroupProgram, run: focus("a pair", rules.Argument, isPair),
			help: help{
				summary: "keep the second parts of pairs, and move the first into the assertion",
				rule:    "Γ | Ψ ⊢ {u#} | φ‹(t#, r#)›\nΓ | Ψ ⊢ {(t#, u#)} | φ", example: sums,
			},
		}, {
			name: "proj", sides: everySide, group: tactics.GroupProgram, aliases: []string{"proj1", "proj2", "proj-1", "proj-2"},
			run: func(u *use) tactics.Step {
				return focus("a projection", rules.Argument, func(t kernel.Term) bool {
					f, _, ok := t.AsApp()
					return ok && projects(u.call.Scope(), f)
				})(u)
			},
			help: help{
				summary: "move `fst`, `snd` or the field of a record into the assertion",
				rule:    "Γ | Ψ ⊢ {t#} | φ‹fst r#›\nΓ | Ψ ⊢ {fst t#} | φ",
				example: example{context: "(p q : nat * nat) [p = q]", left: "fst p", right: "fst q", assertion: "r1 = r2"},
				left:    example{context: "(a b : nat)", left: "snd (a, b)", right: "b", assertion: "r1 = r2"},
			},
		}}
}

// projects tells `fst`, `snd` and the fields of records.
func projects(s *scope.Scope, f kernel.Term) bool {
	if f.Kind() != kernel.KindConst {
		return false
	}
	record, _ := s.Projection(f.Constant())
	return record != nil || f.Constant() == logic.FstConst || f.Constant() == logic.SndConst
}

// isPrimitive tells the library's operations on integers, fractions and strings, which are operators like those on naturals.
func isPrimitive(s *scope.Scope, c kernel.Constant) bool {
	return number.IsAbstract(s, c) || c == s.LibraryConstant("string_append")
}

// isLiteral tells an integer, a fraction or a string that is written out. It is a constant, whatever it is made of.
func isLiteral(t kernel.Term) bool {
	_, isInt := literal.AsInt(t)
	_, isRat := literal.AsRat(t)
	_, isString := literal.AsString(t)
	return isInt || isRat || isString
}

func constructor(needed string) func(*use) tactics.Step {
	return func(u *use) tactics.Step {
		j, at := u.unfoldUntil(needed, builtBy(u.name)), u.positions()
		if slices.ContainsFunc(at, func(i int) bool { return isLiteral(j.Programs[i]) }) && len(u.written.Terms) == 0 {
			return u.infer(func() rules.Inference { return rules.Var(j) })
		}
		fields := make([][]kernel.Term, len(j.Programs))
		for _, i := range at {
			_, fields[i], _ = logic.AsConstructed(j.Programs[i])
		}
		arity := min(len(fields[at[0]]), len(fields[at[len(at)-1]]))
		if len(fields[at[0]]) == len(fields[at[len(at)-1]]) && len(u.written.Terms) > arity {
			u.call.Refuse("`%s` takes one assertion for each argument of the constructor, which has %s", u.fullName(), count(arity, "argument"))
		}
		assertions := make([]kernel.Term, arity)
		for n := range assertions {
			parts := slices.Clone(j.Programs)
			for _, i := range at {
				parts[i] = fields[i][n]
			}
			assertions[n] = u.assertion(n, parts...)
		}
		return u.infer(func() rules.Inference { return rules.Constructor(j, u.on, u.bound, assertions...) })
	}
}

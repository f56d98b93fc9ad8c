package program

import (
	"slices"
	"strings"

	"github.com/rhol-prover/rhol/kernel"
	"github.com/rhol-prover/rhol/tactics"
	"github.com/rhol-prover/rhol/tactics/logic"
	"github.com/rhol-prover/rhol/tactics/rules"
)

// An analysis is a datatype that has case rules under its own name, with what their help needs.
type analysis struct {
	data   kernel.Datatype // the zero handle stands for any
	prefix string
	// The two constructors as drawn, the fields of the second, and "same branch".
	first, second, fields, same string
	// The type in examples, and a case on X that gives 0 or 1.
	typ, program string
}

// analyses end with the one for any datatype.
var analyses = []analysis{
	{kernel.Bool().Datatype(), "bool", "tt", "ff", "", "(r1 = tt ∧ r2 = tt) ∨ (r1 = ff ∧ r2 = ff)", "bool", "(if X then 0 else 1)"},
	{kernel.Nat().Datatype(), "nat", "0", "S x#", "x#", "r1 = 0 ⇔ r2 = 0", "nat", "case X of 0 => 0 | S k => 1 end"},
	{logic.ListData, "list", "[]", "h# :: l#", "h# l#", "r1 = [] ⇔ r2 = []", "list nat", "case X of [] => 0 | h :: t => 1 end"},
	{kernel.Datatype{}, "", "A", "B x#", "x#", "r1 = A ⇔ r2 = A", "option nat", "case X of None => 0 | Some n => 1 end"},
}

func analysisOf(d kernel.Datatype) analysis {
	return analyses[slices.IndexFunc(analyses, func(a analysis) bool { return a.data == d || a.data.IsZero() })]
}

func asyncName(left, right kernel.Datatype) string {
	l, r := analysisOf(left).prefix, analysisOf(right).prefix
	if l == "" || r == "" {
		return "case-a"
	}
	return l[:1] + r[:1] + "case-a"
}

func caseRules() (all []family) {
	for _, a := range analyses {
		all = append(all, family{name: a.prefix + "case", sides: everySide, params: []tactics.Param{asParam}, run: plain(a.data), help: a.plainHelp()})
	}
	named, general := analyses[:3], analyses[3]
	for _, left := range named {
		for _, right := range named {
			all = append(all, asynchronous(left, right))
		}
	}
	all = append(all, asynchronous(general, general))
	for _, a := range analyses {
		all = append(all, family{name: a.prefix + "case*", sides: everySide, params: []tactics.Param{phiParam, asParam}, run: starred(a.data), help: a.starredHelp()})
	}
	for i := range all {
		all[i].group = tactics.GroupCase
	}
	return all
}

// isCaseOn reports whether t is a case on the datatype, or on any for the zero handle.
func isCaseOn(d kernel.Datatype, t kernel.Term) bool {
	scrutinee, _, _, ok := logic.AsCase(t)
	return ok && (d.IsZero() || scrutinee.Type().Datatype() == d)
}

func (u *use) unfoldToCases(d kernel.Datatype) logic.Judgment {
	return u.unfoldUntil(u.caseOn(d), func(t kernel.Term) bool { return isCaseOn(d, t) })
}

func plain(d kernel.Datatype) func(*use) tactics.Step {
	return func(u *use) tactics.Step {
		j := u.unfoldToCases(d)
		return u.infer(func() rules.Inference { return rules.Case(j, u.on, u.bound) })
	}
}

func starred(d kernel.Datatype) func(*use) tactics.Step {
	return func(u *use) tactics.Step {
		j := u.unfoldToCases(d)
		scrutinees := slices.Clone(j.Programs)
		for _, i := range u.positions() {
			scrutinees[i], _, _, _ = logic.AsCase(j.Programs[i])
		}
		known := u.assertion(0, scrutinees...)
		return u.infer(func() rules.Inference { return rules.CaseStar(j, u.on, known, u.bound) })
	}
}

func asynchronous(left, right analysis) family {
	data := [...]kernel.Datatype{left.data, right.data}
	return family{name: asyncName(left.data, right.data), params: []tactics.Param{asParam}, help: asyncHelp(left, right), run: func(u *use) tactics.Step {
		u.requireJudgment(true)
		needed := u.onSides(u.caseOn(left.data))
		if left.data != right.data {
			needed = u.caseOn(left.data) + " on the left and " + u.caseOn(right.data) + " on the right"
		}
		j := u.unfoldEachUntil(needed, func(i int, t kernel.Term) bool { return isCaseOn(data[i], t) })
		return u.infer(func() rules.Inference { return rules.CaseAsync(j, u.bound) })
	}}
}

func (a analysis) subject() string {
	if a.data.IsZero() {
		return "any datatype"
	}
	return "`" + a.prefix + "`"
}

// drawn is the case as the paper writes it.
func (a analysis) drawn() string {
	second := a.second
	for _, field := range []string{" x#", "h# ", " l#"} { // a Replacer would cost more to build, at every start
		second = strings.Replace(second, field, "", 1)
	}
	return "case s# of " + a.first + " ↦ u#; " + second + " ↦ v#"
}

func (a analysis) on(x string) string { return strings.Replace(a.program, "X", x, 1) }

// helpWith is what the plain and the starred rule share.
func (a analysis) helpWith(summary, details, args string) help {
	h := help{
		summary: summary, details: details,
		example: example{context: "(a b : " + a.typ + ") [a = b]", left: a.on("a"), right: a.on("b"), assertion: "r1 = r2", args: args},
		left:    example{context: "(a : " + a.typ + ")", left: a.on("a"), right: "1", assertion: "r1 <= r2"},
	}
	if a.data.IsZero() {
		h.paper = "-"
		h.details += " There is one goal a constructor. \"Same branch\" is one ⇔ for each constructor but the last."
	}
	return h
}

func (a analysis) plainHelp() help {
	h := a.helpWith("take the branches of a `case` on "+a.subject(), "With two sides, the first goal is that they take the same branch.", "")
	second := "Γ | Ψ, «s# = ff|, » ⊢ {v#} | φ"
	if a.fields != "" {
		second = "Γ | Ψ ⊢ {v#} | ∀" + a.quantified() + ". «s# = " + a.second + "| ⇒ » ⇒ φ‹r# " + a.fields + "›"
	}
	h.unary = "Γ | Ψ, «s# = " + a.first + "|, » ⊢ {u#} | φ\n" + second + "\nΓ | Ψ ⊢ {" + a.drawn() + "} | φ"
	h.oneSided, h.rule = h.unary, "Γ | Ψ ⊢ s1 ∼ s2 | "+a.same+"\n"+h.unary
	return h
}

// quantified are the fields, from the sides in turn.
func (a analysis) quantified() string {
	return "«" + strings.ReplaceAll(a.fields, " ", "| » «") + "| »"
}

func (a analysis) starredHelp() help {
	h := a.helpWith("take the branches of a `case` on "+a.subject()+", knowing φ' of what it examines",
		"An omitted φ' says that each scrutinee is what it is.", "r1 = r2")
	if a.data == kernel.Bool().Datatype() {
		h.paper = "-"
	}
	second := "Γ | Ψ, φ'‹ff|t#› ⊢ {v#} | φ"
	if a.fields != "" {
		second = "Γ | Ψ ⊢ {v#} | ∀" + a.quantified() + ". φ'‹" + a.second + "› ⇒ φ‹r# " + a.fields + "›"
	}
	rest := "\nΓ | Ψ, φ'‹" + a.first + "|t#› ⊢ {u#} | φ\n" + second + "\nΓ | Ψ ⊢ {" + a.drawn() + "} | φ"
	h.unary = "Γ | Ψ ⊢ {s#} | φ'" + rest
	h.oneSided, h.rule = h.unary, "Γ | Ψ ⊢ s1 ∼ s2 | φ' ∧ ("+a.same+")"+rest
	return h
}

func asyncHelp(left, right analysis) help {
	number := func(text string, side int) string { return strings.ReplaceAll(text, "#", "12"[side:side+1]) }
	var lines []string
	for choice := range 4 {
		var hyps, fields, guards, results string
		var programs [2]string
		for side, a := range []analysis{left, right} {
			programs[side] = number("v#", side)
			switch {
			case choice>>side&1 == 0:
				programs[side], hyps = number("u#", side), hyps+number(", s# = "+a.first, side)
			case a.fields == "":
				hyps += number(", s# ≠ tt", side)
			default:
				fields, guards = fields+number(" "+a.fields, side), guards+number("s# = "+a.second+" ⇒ ", side)
				results += number("[r# "+a.fields+"/r#]", side)
			}
		}
		if fields != "" {
			guards = "∀" + fields[1:] + ". " + guards
		}
		lines = append(lines, "Γ | Ψ"+hyps+" ⊢ "+programs[0]+" ∼ "+programs[1]+" | "+guards+"φ"+results)
	}
	h := help{
		summary: "take every pair of branches of a `case` on " + left.subject() + " and one on " + right.subject(), relational: true,
		details: "The left branch varies fastest. The paper's premise about ⊤ needs no proof, and is left out.",
		rule:    strings.Join(lines, "\n") + "\nΓ | Ψ ⊢ " + number(left.drawn(), 0) + " ∼ " + number(right.drawn(), 1) + " | φ",
		example: example{context: "(a : " + left.typ + ") (b : " + right.typ + ")", left: left.on("a"), right: right.on("b"), assertion: "r1 + r2 <= 2"},
	}
	if left.data.IsZero() {
		h.summary, h.paper = "take every pair of branches of two cases, on any datatypes", "-"
	}
	return h
}

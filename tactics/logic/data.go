package logic

import (
	"context"

	"github.com/rhol-prover/rhol/kernel"
)

// The facts about datatypes, all derived from induction and conversion.

// Branch proves one case of Cases: the goal, from scrutinee = C fields if it wants.
type Branch struct {
	Fields []kernel.Term // variables that occur nowhere else
	Proof  kernel.HOL
}

// Cases is DESTR-LIST for any datatype: it derives φ from one proof of it for each constructor.
//
//	Ψ, t = [] ⊢ φ    Ψ, t = h :: l ⊢ φ
//	──────────────────────────────────
//	Ψ ⊢ φ
func Cases(scrutinee kernel.Term, branches ...Branch) kernel.HOL {
	constructors := scrutinee.Type().Constructors()
	Require(len(branches) == len(constructors), "a case analysis needs one branch a constructor")
	x := kernel.Fresh("x", scrutinee.Type())
	motive := kernel.Lambda(x, Implies(Eq(scrutinee, x), branches[0].Proof.Concl()))
	steps := make([]Branch, len(branches))
	for i, branch := range branches {
		steps[i] = Branch{branch.Fields, kernel.ImpIntro(Eq(scrutinee, kernel.Apply(constructors[i], branch.Fields...)), branch.Proof)}
	}
	return kernel.ImpElim(kernel.ForallElim(Induct(motive, steps...), scrutinee), kernel.Refl(scrutinee))
}

// Induct derives ∀x. φ, for the motive λx. φ, from a proof of φ[C fields/x] for each constructor
// that may assume φ of the recursive fields.
func Induct(motive kernel.Term, branches ...Branch) kernel.HOL {
	principle := kernel.Induction(motive)
	from, _, _ := motive.Type().AsArrow()
	constructors := from.Datatype().Constructors()
	Require(len(branches) == len(constructors), "an induction needs one branch a constructor")
	for i, branch := range branches {
		recurs := constructors[i].Recurs()
		Require(len(branch.Fields) == len(recurs), "a branch needs one variable a field")
		var hypotheses []kernel.Term
		for j, field := range branch.Fields {
			if recurs[j] {
				hypotheses = append(hypotheses, motive.Instantiate(field))
			}
		}
		principle = kernel.ImpElim(principle, kernel.ForallIntro(Discharge(branch.Proof, hypotheses...), branch.Fields...))
	}
	return principle
}

// selector is λx. case x of the constructor at index => chosen(its fields) | _ => otherwise.
func selector(t kernel.Type, index int, chosen func(fields []kernel.Term) kernel.Term, otherwise kernel.Term) kernel.Term {
	var branches []kernel.Term
	for i, constructor := range t.Constructors() {
		fields, result := FreshFields(constructor), otherwise
		if i == index {
			result = chosen(fields)
		}
		branches = append(branches, kernel.Lambdas(fields, result))
	}
	x := kernel.Fresh("x", t)
	return kernel.Lambda(x, Case(x, branches...))
}

// Distinct is NC: it derives ⊥ from an equation between different constructors.
func Distinct(eq kernel.HOL) kernel.HOL {
	left, _ := Sides(eq)
	index, _, ok := AsConstructed(left)
	Require(ok, "a side of the equation is not a constructor")
	is := selector(left.Type(), index, func([]kernel.Term) kernel.Term { return True() }, False())
	return Reshape(kernel.Subst(is, eq, Reshape(kernel.TrueIntro(), is.Instantiate(left))), False())
}

// Injective is CONSᵢ: from C a₁ … aₙ = C b₁ … bₙ it derives each aᵢ = bᵢ.
func Injective(eq kernel.HOL) []kernel.HOL {
	left, right := Sides(eq)
	index, as, okLeft := AsConstructed(left)
	other, bs, okRight := AsConstructed(right)
	Require(okLeft && okRight && index == other, "the sides of the equation are not the same constructor")
	parts := make([]kernel.HOL, len(as))
	for i, a := range as {
		field := selector(left.Type(), index, func(fields []kernel.Term) kernel.Term { return fields[i] }, a)
		parts[i] = Reshape(CongArg(field, eq), Eq(a, bs[i]))
	}
	return parts
}

// Reflected derives a = b from the test of equality of a and b being tt, and a ≠ b from its being ff.
// It gives back a theorem that says neither.
func Reflected(h kernel.HOL) kernel.HOL {
	test, value, ok := AsEq(h.Concl())
	if !ok {
		return h
	}
	a, b, ok := AsOp(kernel.EqTest, test)
	switch {
	case ok && value.Constant() == TTConst:
		return kernel.Transport(kernel.Reflect(a, b), h)
	case ok && value.Constant() == FFConst:
		passes := kernel.Transport(kernel.Sym(kernel.Reflect(a, b)), kernel.Assume(Eq(a, b)))
		return NotIntro(Eq(a, b), Distinct(kernel.Trans(kernel.Sym(passes), h)))
	}
	return h
}

// Unfold is ⊢ t = t', where t is a defined constant or a letrec, applied to any arguments, and t' is
// its body at them. Recursive calls keep t's own head. Unlike conversion it needs no constructor in
// the decreasing position, only an argument there. It reports false if t is nothing of the kind.
func Unfold(t kernel.Term) (kernel.HOL, bool) {
	self, args := Spine(t)
	body, defined := self.Definition()
	if !defined {
		body = self
		if self.Kind() != kernel.KindLetrec {
			return kernel.HOL{}, false
		}
	}
	// A letrec may stand under parameters that it passes on unchanged: λx. letrec f l = ….
	inner, fixed := body, 0
	for ; inner.Kind() == kernel.KindLambda && fixed < len(args); fixed++ {
		inner = inner.Body()
	}
	if inner.Kind() != kernel.KindLetrec {
		return kernel.Conv(context.Background(), t, body.Instantiate(args...)), true
	}
	position := fixed + inner.Index()
	if position >= len(args) {
		return kernel.HOL{}, false
	}
	// With variables for the arguments, each case is one short conversion whatever the arguments are.
	params := make([]kernel.Term, len(args))
	for i, arg := range args {
		params[i] = kernel.Fresh("x", arg.Type())
	}
	unrolled := body.Instantiate(params[:fixed]...).Unroll(kernel.Apply(self, params[:fixed]...))
	motive := kernel.Lambda(params[position], Eq(kernel.Apply(self, params...), unrolled.Instantiate(params[fixed:]...)))
	var branches []Branch
	for _, constructor := range args[position].Type().Constructors() {
		fields := FreshFields(constructor)
		left, right, _ := AsEq(motive.Instantiate(kernel.Apply(constructor, fields...)))
		branches = append(branches, Branch{fields, kernel.Conv(context.Background(), left, right)})
	}
	general := kernel.ForallIntro(kernel.ForallElim(Induct(motive, branches...), params[position]), params...)
	return kernel.ForallElim(general, args...), true
}

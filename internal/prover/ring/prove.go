package ring

import (
	"github.com/rhol-prover/rhol/internal/base/budget"
	"github.com/rhol-prover/rhol/internal/lang/number"
	"github.com/rhol-prover/rhol/internal/prover/lemma"
	"github.com/rhol-prover/rhol/internal/prover/linear"
	"github.com/rhol-prover/rhol/kernel"
	"github.com/rhol-prover/rhol/tactics/logic"
)

// longSum is the size from which a sum is added up in balanced parts, since adding its summands one
// by one would take quadratic time.
const longSum = 100

// A prover proves polynomial identities at one type, by bringing both sides to one normal form.
type prover struct {
	table      *Table
	kind       number.Kind
	plus, star kernel.HOL // ⊢ (+) = (+) and ⊢ (*) = (*)
	zero       *normal
	atoms      map[linear.Var]normalized
	computed   logic.TermMap[normalized] // closed terms, unless they are naturals, on which the kernel is quick
}

// A normal form is c * m + rest, in the table's order of monomials, and ends in a numeral. Every
// coefficient is written, even 1, so that a few lemmas cover all cases.
type normal struct {
	term     kernel.Term
	coef     linear.Fraction
	monomial linear.Var
	rest     *normal // nil for the numeral
	length   int
}

// normalized is a normal form, with the proof that some term equals it.
type normalized struct {
	*normal
	proof kernel.HOL
}

// Equal proves a = b, for terms that read as the same polynomial.
func (t *Table) Equal(a, b kernel.Term) kernel.HOL {
	if a.Equal(b) {
		return kernel.Refl(a)
	}
	p := t.prover(number.Of(a))
	return kernel.Trans(p.normalize(a).proof, kernel.Sym(p.normalize(b).proof))
}

func (t *Table) prover(kind number.Kind) *prover {
	if t.provers[kind] == nil {
		operator := func(op number.Op) kernel.HOL { return kernel.Refl(logic.Call(kind.Constant(t.scope, op))) }
		t.provers[kind] = &prover{
			table: t, kind: kind, plus: operator(number.Add), star: operator(number.Mul),
			zero: &normal{term: Literal(kind, linear.Fraction{})}, atoms: map[linear.Var]normalized{},
		}
	}
	return t.provers[kind]
}

// lemma is the law of that name at the prover's type.
func (p *prover) lemma(name string, args ...kernel.Term) kernel.HOL {
	budget.StopIfCancelled(p.table.steps.Context())
	return lemma.Prove(p.table.scope, p.kind.Named(name), args...)
}

// constant normalizes a closed term, whose value is known.
func (p *prover) constant(term kernel.Term, value linear.Fraction) normalized {
	result, ok := p.computed.Get(term)
	if !ok {
		literal := Literal(p.kind, value)
		result = normalized{&normal{term: literal, coef: value}, kernel.Conv(p.table.steps.Context(), term, literal)}
		if p.kind != number.Nat {
			p.computed.Set(term, result)
		}
	}
	return result
}

// numerals works out an operator on two numerals.
func (p *prover) numerals(operator kernel.HOL, a, b kernel.Term, result linear.Fraction) normalized {
	return p.constant(apply(operator, a, b), result)
}

func apply(operator kernel.HOL, a, b kernel.Term) kernel.Term {
	f, _ := logic.Sides(operator)
	return kernel.Apply(f, a, b)
}

func operands(t kernel.Term) (a, b kernel.Term) {
	f, b, _ := t.AsApp()
	_, a, _ = f.AsApp()
	return a, b
}

func (n *normal) isZero() bool { return n.rest == nil && n.coef.Sign() == 0 }

// first is the c * m of a normal form that is no numeral, and its c and m.
func (n *normal) first() (summand, coef, monomial kernel.Term) {
	summand, _ = operands(n.term)
	coef, monomial = operands(summand)
	return summand, coef, monomial
}

// ending is the normal form in which a proof ends.
func ending(proof kernel.HOL, coef linear.Fraction, monomial linear.Var, rest *normal) normalized {
	_, term := logic.Sides(proof)
	return normalized{&normal{term, coef, monomial, rest, rest.length + 1}, proof}
}

// after puts an equation in front of the proof.
func (n normalized) after(eq kernel.HOL) normalized {
	return normalized{n.normal, kernel.Trans(eq, n.proof)}
}

func both(operator, left, right kernel.HOL) kernel.HOL {
	return kernel.Cong(kernel.Cong(operator, left), right)
}

// onRight continues ⊢ t = a op b with ⊢ b = c.
func onRight(eq, right kernel.HOL) kernel.HOL {
	_, term := logic.Sides(eq)
	f, _, _ := term.AsApp()
	return kernel.Trans(eq, logic.CongArg(f, right))
}

func (p *prover) normalize(term kernel.Term) normalized {
	switch v := p.table.view(term); v.form {
	case formConstant:
		return p.constant(term, v.value)
	case formSucc:
		eq := p.lemma("add_1_l", v.left)
		sum, _ := logic.Sides(eq)
		return p.normalize(sum).after(kernel.Sym(eq))
	case formSum, formDifference:
		if term.Size() >= longSum {
			return p.normalizeLong(term)
		}
		if v.form == formDifference {
			return p.rewrite(p.lemma("sub_spec", v.left, v.right))
		}
		return p.addUp(p.normalize(v.left), p.normalize(v.right))
	case formProduct:
		a, b := p.normalize(v.left), p.normalize(v.right)
		return p.multiply(a.normal, b.normal).after(both(p.star, a.proof, b.proof))
	case formNegation:
		return p.rewrite(p.lemma("neg_spec", v.left))
	case formLaw:
		return p.rewrite(v.law())
	case formEmbedded:
		if eq := p.table.inwards(term); !eq.IsZero() {
			return p.rewrite(eq)
		}
	}
	atom := p.table.atom(p.table.bare(term))
	if _, ok := p.atoms[atom]; !ok {
		p.atoms[atom] = ending(p.lemma("poly_atom", term), one, atom, p.zero)
	}
	return p.atoms[atom]
}

// rewrite normalizes the left side of an equation by way of the right.
func (p *prover) rewrite(eq kernel.HOL) normalized {
	_, right := logic.Sides(eq)
	return p.normalize(right).after(eq)
}

// addUp normalizes the sum of the terms that a and b normalize.
func (p *prover) addUp(a, b normalized) normalized {
	return p.add(a.normal, b.normal).after(both(p.plus, a.proof, b.proof))
}

// add normalizes a + b.
func (p *prover) add(a, b *normal) normalized {
	switch {
	case a.isZero():
		return normalized{b, p.lemma("add_0_l", b.term)}
	case b.isZero():
		return normalized{a, p.lemma("add_0_r", a.term)}
	case a.rest == nil && b.rest == nil:
		return p.numerals(p.plus, a.term, b.term, a.coef.Add(b.coef))
	}
	switch order := p.table.compare(a.monomial, b.monomial); {
	case order < 0:
		first, _, _ := a.first()
		rest := p.add(a.rest, b)
		rule := p.lemma("poly_add_l", first, a.rest.term, b.term, rest.term)
		return ending(kernel.ImpElim(rule, rest.proof), a.coef, a.monomial, rest.normal)
	case order > 0:
		first, _, _ := b.first()
		rest := p.add(a, b.rest)
		rule := p.lemma("poly_add_r", first, a.term, b.rest.term, rest.term)
		return ending(kernel.ImpElim(rule, rest.proof), b.coef, b.monomial, rest.normal)
	}
	_, c, m := a.first()
	_, d, _ := b.first()
	coef, rest := p.numerals(p.plus, c, d, a.coef.Add(b.coef)), p.add(a.rest, b.rest)
	rule := p.lemma("poly_add", c, d, coef.term, m, a.rest.term, b.rest.term, rest.term)
	sum := logic.MP(rule, coef.proof, rest.proof)
	if coef.isZero() {
		vanishes := both(p.plus, p.lemma("mul_0_l", m), kernel.Refl(rest.term))
		return normalized{rest.normal, kernel.Trans(sum, kernel.Trans(vanishes, p.lemma("add_0_l", rest.term)))}
	}
	return ending(sum, coef.coef, a.monomial, rest.normal)
}

// multiply normalizes a * b.
func (p *prover) multiply(a, b *normal) normalized {
	switch {
	case a.isZero():
		return normalized{a, p.lemma("mul_0_l", b.term)}
	case a.rest == nil && b.rest == nil:
		return p.numerals(p.star, a.term, b.term, a.coef.Mul(b.coef))
	case a.rest == nil:
		_, c, m := b.first()
		coef, rest := p.numerals(p.star, a.term, c, a.coef.Mul(b.coef)), p.multiply(a, b.rest)
		rule := p.lemma("poly_scale", a.term, c, coef.term, m, b.rest.term, rest.term)
		return ending(logic.MP(rule, coef.proof, rest.proof), coef.coef, b.monomial, rest.normal)
	case b.length < a.length:
		return p.multiply(b, a).after(p.lemma("mul_comm", a.term, b.term))
	}
	first, _, _ := a.first()
	return p.addUp(p.multiplyFirst(a, b), p.multiply(a.rest, b)).after(p.lemma("mul_add_distr_r", first, a.rest.term, b.term))
}

// multiplyFirst normalizes (c * m) * b, for the first summand of a.
func (p *prover) multiplyFirst(a, b *normal) normalized {
	first, c, m := a.first()
	if b.isZero() {
		return normalized{b, p.lemma("mul_0_r", first)}
	}
	if b.rest == nil {
		coef := p.numerals(p.star, c, b.term, a.coef.Mul(b.coef))
		return ending(logic.MP(p.lemma("poly_mul_const", c, b.term, coef.term, m), coef.proof), coef.coef, a.monomial, p.zero)
	}
	_, d, n := b.first()
	coef, rest := p.numerals(p.star, c, d, a.coef.Mul(b.coef)), p.multiplyFirst(a, b.rest)
	merged := p.merge(a.monomial, b.monomial, m, n)
	_, product := logic.Sides(merged)
	rule := p.lemma("poly_mul", c, d, coef.term, m, n, product, b.rest.term, rest.term)
	return ending(logic.MP(rule, coef.proof, merged, rest.proof), coef.coef, p.table.times(a.monomial, b.monomial), rest.normal)
}

// merge proves that the product of two monomials, each written x * (y * z) in order, is another such.
func (p *prover) merge(a, b linear.Var, m, n kernel.Term) kernel.HOL {
	left, right := p.table.monomials[a], p.table.monomials[b]
	if right.first < left.first {
		return kernel.Trans(p.lemma("mul_comm", m, n), p.merge(b, a, n, m))
	}
	if left.degree == 1 {
		return kernel.Refl(apply(p.star, m, n))
	}
	first, rest := operands(m)
	return onRight(kernel.Sym(p.lemma("mul_assoc", first, rest, n)), p.merge(left.rest, b, rest, n))
}

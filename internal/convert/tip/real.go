package tip

import (
	"cmp"

	"github.com/rhol-prover/rhol/internal/base/diag"
)

// realUses finds out whether `rat` can stand for Real. It can if the problem is linear and its goals are
// universal: a counterexample is then a solution of finitely many linear constraints, and one of those is rational.
type realUses struct {
	use      diag.Span
	obstacle *diag.Error
	products []*term
}

func (r *realUses) noteUse(at diag.Span) { r.use = cmp.Or(r.use, at) }

func (r *realUses) note(at diag.Span, what string) {
	if r.obstacle == nil {
		r.obstacle = inexpressibleWithReals(at, what)
	}
}

func inexpressibleWithReals(at diag.Span, what string) *diag.Error {
	return diag.Errorf(diag.Type, at, "%s cannot be expressed in a problem that has `Real`\n"+
		"There are only the rationals, which agree with the reals on universal statements of linear arithmetic.", what)
}

// noteFunction is there because an equation of functions is a quantifier in disguise.
func (r *realUses) noteFunction(at diag.Span) { r.note(at, "a function as a value") }

func (r *realUses) noteQuantifiers(t *term) {
	t.each(func(part *term) {
		if part.op == "forall" || part.op == "exists" {
			r.note(part.at, "an inner or existential quantifier")
		}
	})
}

func (r *realUses) noteClaim(c *claim) {
	_, body := c.formula.universal()
	r.noteQuantifiers(body)
}

func (r *realUses) check() {
	for _, t := range r.products {
		isLinear := t.args[1].isNumber() || t.op == "*" && t.args[0].isNumber()
		if t.sort.resolved() == real && !isLinear {
			panic(inexpressibleWithReals(t.at, "a product or quotient of unknowns"))
		}
	}
	if !r.use.IsZero() && r.obstacle != nil {
		panic(r.obstacle)
	}
}

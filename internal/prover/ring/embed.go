package ring

import (
	"github.com/rhol-prover/rhol/internal/lang/number"
	"github.com/rhol-prover/rhol/internal/prover/lemma"
	"github.com/rhol-prover/rhol/kernel"
	"github.com/rhol-prover/rhol/tactics/logic"
)

// inwards moves the conversion at the top of a term one step down, as in of_nat (a + b) = of_nat a + of_nat b.
// It gives zero if there is only an atom below.
func (t *Table) inwards(term kernel.Term) kernel.HOL {
	convert, inner, _ := term.AsApp()
	law := func(name string, args ...kernel.Term) kernel.HOL {
		return lemma.Prove(t.scope, number.Of(term).Embedding()+"_"+name, args...)
	}
	switch v := t.view(inner); v.form {
	case formConstant:
		return kernel.Conv(t.steps.Context(), term, Literal(number.Of(term), v.value))
	case formSucc:
		return law("succ", v.left)
	case formSum:
		return law("add", v.left, v.right)
	case formProduct:
		return law("mul", v.left, v.right)
	case formDifference:
		return law("sub", v.left, v.right)
	case formNegation:
		return law("neg", v.left)
	case formLaw:
		return logic.CongArg(convert, v.law())
	case formEmbedded:
		if eq := t.inwards(inner); !eq.IsZero() {
			return logic.CongArg(convert, eq)
		}
	}
	return kernel.HOL{}
}

// bare is a term without the conversions around it.
func (t *Table) bare(term kernel.Term) kernel.Term {
	if inner, ok := number.AsEmbedded(t.scope, term); ok {
		return t.bare(inner)
	}
	return term
}

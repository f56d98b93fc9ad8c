package simp

import (
	"slices"

	"github.com/rhol-prover/rhol/internal/lang/scope"
	"github.com/rhol-prover/rhol/kernel"
	"github.com/rhol-prover/rhol/tactics/logic"
)

// A record is its fields, as a pair is its components.

// byFields goes from r to { f := r.f, g := r.g }.
func byFields(record *scope.Record, r kernel.Term) Result {
	return byConstructors(r, func(x kernel.Term) (left, right kernel.Term) {
		right = x.Type().Constructors()[0]
		for _, projection := range record.Projections {
			right = kernel.Apply(right, logic.Call(projection, x))
		}
		return x, right
	})
}

// rebuiltRecord rewrites { f := r.f, g := r.g } to r.
func rebuiltRecord(s *Simplifier, _ *Context, t kernel.Term) (Result, bool) {
	record := s.scope.RecordOf(t.Type().Datatype())
	_, last, _ := t.AsApp()
	r, ok := logic.AsUnary(record.Projections[len(record.Projections)-1], last)
	if !ok || !r.Type().Equal(t.Type()) {
		return Result{}, false
	}
	expanded := byFields(record, r)
	return proved(t, r, func() kernel.HOL { return kernel.Sym(expanded.proof.Force()) }), expanded.To.Equal(t)
}

// fieldWitnesses rewrites ∃r. P r to ∃f g. P { f := f, g := g }, so that a search finds each field by itself.
func fieldWitnesses(record *scope.Record, t, predicate kernel.Term) Result {
	r, body := logic.Open(predicate)
	constructor := r.Type().Constructors()[0]
	fields := logic.FreshFields(constructor)
	for i, field := range fields {
		fields[i] = kernel.Fresh(record.Fields[i], field.Type())
	}
	built := kernel.Apply(constructor, fields...)
	// claims[i] quantifies the fields from the i-th on.
	claims := make([]kernel.Term, len(fields)+1)
	claims[len(fields)] = predicate.Instantiate(built)
	for i, field := range slices.Backward(fields) {
		claims[i] = logic.Exists(field, claims[i+1])
	}
	return equivalence(t, claims[0], func(h kernel.HOL) kernel.HOL {
		found := kernel.Subst(predicate, kernel.Assume(logic.Eq(r, built)), kernel.Assume(body))
		for i, field := range slices.Backward(fields) {
			found = kernel.ExistsIntro(claims[i], field, found)
		}
		return kernel.ExistsElim(h, r, logic.Cases(r, logic.Branch{Fields: fields, Proof: found}))
	}, func(kernel.HOL) kernel.HOL {
		found := kernel.ExistsIntro(t, built, kernel.Assume(claims[len(fields)]))
		for i, field := range slices.Backward(fields) {
			found = kernel.ExistsElim(kernel.Assume(claims[i]), field, found)
		}
		return found
	})
}

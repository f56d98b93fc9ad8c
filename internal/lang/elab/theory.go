package elab

import (
	"strings"

	"github.com/rhol-prover/rhol/internal/base/diag"
	"github.com/rhol-prover/rhol/internal/lang/scope"
	"github.com/rhol-prover/rhol/kernel"
)

func lacking(theory scope.Theory) string { return "this needs `import " + theory.Module + "`" }

// Lacks reports whether a refusal is of syntax, such as a string, that has no meaning until the theory is loaded.
func Lacks(refusal *diag.Error, theory scope.Theory) bool {
	return strings.Contains(refusal.Message, lacking(theory))
}

// requireTheory refuses the syntax at a place unless the theory of the datatype is loaded.
func (e *elaborator) requireTheory(d kernel.Datatype, at diag.Span) {
	if scope.HasDatatype(e.Scope, d) {
		return
	}
	for _, theory := range scope.Theories() {
		if theory.Data == d {
			refuse(diag.Name, at, "%s", lacking(theory))
		}
	}
}

package stdlib_test

import (
	"testing"

	"github.com/rhol-prover/rhol/internal/engine/session/sessiontest"
	"github.com/rhol-prover/rhol/stdlib"
)

func TestModulesCheck(t *testing.T) {
	for _, module := range stdlib.Modules() {
		t.Run(module, func(t *testing.T) {
			text, _ := stdlib.Source(module)
			sessiontest.Script(t, sessiontest.Library().StartOf(module), text)
		})
	}
}

func TestEveryLemmaReplaysOnDemandWithNoAxiom(t *testing.T) {
	for _, module := range stdlib.Modules() {
		for name, fact := range sessiontest.Accept(t, "import "+module).Scope().Facts() {
			if theorem := fact.Theorem(); len(theorem.Axioms()) > 0 || !theorem.Concl().Equal(fact.Statement().Closed()) {
				t.Errorf("%s rests on an axiom, or is not its statement", name)
			}
		}
	}
}

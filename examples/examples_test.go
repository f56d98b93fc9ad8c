package examples_test

import (
	"path/filepath"
	"testing"

	"github.com/rhol-prover/rhol/internal/engine/session"
	"github.com/rhol-prover/rhol/internal/engine/session/sessiontest"
	"github.com/rhol-prover/rhol/internal/lang/syntax"
)

func TestEveryExampleIsProvedWithNoAxiom(t *testing.T) {
	files, _ := filepath.Glob("*/*.rhol")
	if len(files) == 0 {
		t.Fatal("there are no examples")
	}
	for _, file := range files {
		t.Run(file, func(t *testing.T) {
			text, err := syntax.ReadFile(file)
			if err != nil {
				t.Fatal(err)
			}
			report := sessiontest.Start(file).Check(t.Context(), text)
			for _, d := range report.Diagnostics {
				t.Error(d.Format(file, text, nil))
			}
			for _, theorem := range report.Final.Theorems() {
				if theorem.Status != session.Proved || len(theorem.Axioms) > 0 {
					t.Errorf("%s is %s, assuming %v", theorem.Title(), theorem.Status, theorem.Axioms)
				}
			}
		})
	}
}

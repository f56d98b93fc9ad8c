package hol_test

import (
	"testing"

	"github.com/rhol-prover/rhol/internal/engine/session/sessiontest"
	"github.com/rhol-prover/rhol/tactics/hol"
)

func TestScripts(t *testing.T) { sessiontest.Run(t, "testdata/*") }

func TestExamples(t *testing.T) {
	for _, row := range hol.Tactics() {
		t.Run(row.Name, func(t *testing.T) { sessiontest.Accept(t, row.Example) })
	}
}

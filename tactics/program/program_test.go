package program_test

import (
	"testing"

	"github.com/rhol-prover/rhol/internal/session/sessiontest"
)

// Each proof in a transcript ends `by sorry`, so that the kernel runs the justifications of its rules.
func TestScripts(t *testing.T) { sessiontest.Run(t, "testdata/*") }

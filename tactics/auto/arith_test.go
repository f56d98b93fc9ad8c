package auto_test

import (
	"testing"

	"github.com/rhol-prover/rhol/internal/engine/session/sessiontest"
)

func TestDecisionScripts(t *testing.T) { sessiontest.Run(t, "testdata/decide/*.rhol") }

package derive_test

import (
	"testing"

	"github.com/rhol-prover/rhol/internal/engine/session/sessiontest"
)

func TestScripts(t *testing.T) { sessiontest.Run(t, "testdata/*") }

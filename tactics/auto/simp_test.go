package auto_test

import (
	"testing"

	"github.com/rhol-prover/rhol/internal/engine/session/sessiontest"
)

func TestSimp(t *testing.T) { sessiontest.Run(t, "testdata/simp*") }

func TestAuto(t *testing.T) { sessiontest.Run(t, "testdata/auto*") }

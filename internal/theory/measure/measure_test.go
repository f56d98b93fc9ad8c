package measure_test

import (
	"testing"

	"github.com/rhol-prover/rhol/internal/engine/session/sessiontest"
)

func TestDefinitions(t *testing.T) { sessiontest.Run(t, "testdata/*.rhol") }

func TestMessages(t *testing.T) { sessiontest.Run(t, "testdata/*.txt") }

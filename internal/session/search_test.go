package session_test

import (
	"testing"

	"github.com/rhol-prover/rhol/internal/session/sessiontest"
)

func TestSearch(t *testing.T) { sessiontest.Run(t, "testdata/search.txt") }

package session

import (
	"context"

	"github.com/rhol-prover/rhol/internal/base/limit"
)

// ErrInterrupted is the reason given for a step that its client cancelled without one.
var ErrInterrupted = limit.ErrInterrupted

// Limited holds other work to the limits of one step, until release is called.
func (s *State) Limited(ctx context.Context) (limited context.Context, release func()) {
	return limit.Step(ctx, s.config.Timeout)
}

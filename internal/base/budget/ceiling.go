package budget

import (
	"context"
	"math"
)

type ceilingKey struct{}

// WithCeiling asks a search that tries harder and harder to leave out its stages of more than that many steps.
func WithCeiling(ctx context.Context, steps int) context.Context {
	return context.WithValue(ctx, ceilingKey{}, steps)
}

// Ceiling is the most steps that one stage of a search may take.
func Ceiling(ctx context.Context) int {
	if steps, ok := ctx.Value(ceilingKey{}).(int); ok {
		return steps
	}
	return math.MaxInt
}

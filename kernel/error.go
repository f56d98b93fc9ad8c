package kernel

import (
	"errors"
	"fmt"
)

// Limits keep every recursion within Go's stack, whose overflow cannot be recovered, and every
// traversal short. Sizes count nodes as if nothing were shared.
const (
	maxNestedTypes = 1_000
	maxTypeSize    = 100_000
	maxTermSize    = 5_000_000
	maxTermDepth   = 250_000
	maxNumeralBits = 1 << 20
	maxSteps       = 50_000_000
	maxSuccessors  = 2_000_000 // each stays in memory until their number is known
	maxNesting     = 500_000   // a level takes up to 750 bytes, and a stack cannot grow past 512 MiB
)

// ErrLimit is the cause of an Error that says that something is too large, not that it is wrong.
var ErrLimit = errors.New("limit exceeded")

// Error is a refusal. Cause is ErrLimit, the cause of a cancelled context, or nil.
type Error struct {
	Message string
	Cause   error
}

func (e *Error) Error() string { return e.Message }
func (e *Error) Unwrap() error { return e.Cause }

// Try runs f and returns the kernel's refusal, if there is one, as an error.
func Try[T any](f func() T) (result T, err error) {
	defer func() {
		switch caught := recover().(type) {
		case nil:
		case *Error:
			err = caught
		default:
			panic(caught)
		}
	}()
	return f(), nil
}

func require(holds bool, otherwise string) {
	if !holds {
		panic(&Error{Message: otherwise})
	}
}

func limit(amount, most int, what string) {
	if amount > most {
		exceeded(most, what)
	}
}

func exceeded(most int, what string) {
	panic(&Error{fmt.Sprintf("%s exceeds the limit of %d", what, most), ErrLimit})
}

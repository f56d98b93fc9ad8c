package tactics

import (
	"errors"
	"fmt"

	"github.com/rhol-prover/rhol/internal/base/diag"
	"github.com/rhol-prover/rhol/kernel"
)

// Failure is why a step was refused.
type Failure struct {
	Diagnostic *Diagnostic
	// Goal is the one that the failing tactic met, if it got that far.
	Goal *Goal
	// Fatal failures pass through Attempt, `try` and `first`: a limit, a cancellation, a bug, an
	// unknown or barred tactic.
	Fatal bool
}

func (f *Failure) Error() string { return f.Diagnostic.Message }
func (f *Failure) Unwrap() error { return f.Diagnostic }

func fatal(kind diag.Kind, at diag.Span, format string, args ...any) *Failure {
	return &Failure{Diagnostic: diag.Errorf(kind, at, format, args...), Fatal: true}
}

func bug(tactic, what string) *Failure {
	where := "rhol"
	if tactic != "" {
		where = "the tactic `" + tactic + "`"
	}
	return fatal(diag.Tactic, diag.Span{}, "bug in %s: %s\nNothing was proved or lost. Try another way, and please report this script.", where, what)
}

// classify makes a Failure of whatever was recovered while the named tactic ran.
func classify(tactic string, recovered any) *Failure {
	switch caught := recovered.(type) {
	case *Failure:
		return caught
	case *diag.Error:
		return &Failure{Diagnostic: caught, Fatal: caught.Kind == diag.Limit}
	case *kernel.Error:
		switch {
		case errors.Is(caught, kernel.ErrLimit):
			return fatal(diag.Limit, diag.Span{}, "%s", caught.Message)
		case caught.Cause != nil:
			return fatal(diag.Limit, diag.Span{}, "%s", caught.Cause)
		}
		return &Failure{Diagnostic: diag.Errorf(diag.Tactic, diag.Span{}, "the kernel refused this: %s", caught.Message)}
	}
	return bug(tactic, fmt.Sprint(recovered))
}

// Catch runs f and returns whatever stopped it, even a fatal failure or a panic.
//
// It is plumbing for rhol's own front ends. A tactic uses [Attempt], which lets Ctrl-C through.
func Catch(f func()) (failure *Failure) {
	defer func() {
		if recovered := recover(); recovered != nil {
			failure = classify("", recovered)
		}
	}()
	f()
	return nil
}

// Attempt runs f and returns its refusal, if it refuses. A fatal failure goes on unwinding.
func Attempt[T any](f func() T) (result T, failure *Failure) {
	failure = Catch(func() { result = f() })
	if failure != nil && failure.Fatal {
		panic(failure)
	}
	return result, failure
}

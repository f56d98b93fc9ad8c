// Package names is the record of what each name in a script means. The elaborator and the tactics write
// it as they resolve names, but only for a client that has asked, so checking a file pays nothing for it.
package names

import (
	"context"

	"github.com/rhol-prover/rhol/internal/base/diag"
	"github.com/rhol-prover/rhol/internal/lang/scope"
	"github.com/rhol-prover/rhol/kernel"
)

// Kind is what a name stands for.
type Kind int

const (
	Variable Kind = iota + 1
	Hypothesis
	Constant
	Type
	Fact
	Tactic
	Module
)

// Use is a name in one place, with what it means there.
type Use struct {
	Span diag.Span
	Kind Kind
	// Name is without the qualifier of a module. That of an imported file is its path.
	Name string
	// Declares says that this is where the name is declared or bound.
	Declares bool
	// Declaration is nil for a variable, a hypothesis, a module and a tactic of the table.
	Declaration scope.Declaration
	// Binder is where a term binds the variable. It is zero for one of a goal.
	Binder diag.Span
	// Type is that of a variable, or of a constant as it is used here. It is zero if inference failed.
	Type kernel.Type
	// Formula is what a hypothesis says.
	Formula kernel.Term
}

// Of is the use of a declaration.
func Of(d scope.Declaration, at diag.Span) Use {
	use := Use{Span: at, Declaration: d}
	switch d := d.(type) {
	case *scope.Constant:
		use.Kind, use.Name, use.Type = Constant, d.Const.Name(), d.Const.Type()
	case *scope.Datatype:
		use.Kind, use.Name = Type, d.Data.Name()
	case *scope.Abbreviation:
		use.Kind, use.Name = Type, d.Name
	case *scope.Fact:
		use.Kind, use.Name = Fact, d.Name
	case *scope.Tactic:
		use.Kind, use.Name = Tactic, d.Name
	}
	return use
}

// A Recorder is told of each use, perhaps more than once and in any order. Nil records nothing.
type Recorder func(Use)

// Record tells of a use.
func (r Recorder) Record(use Use) {
	if r != nil {
		r(use)
	}
}

type key struct{}

// WithRecorder is for running the sentences of one text. Work on another text takes the recorder away with nil.
func WithRecorder(ctx context.Context, r Recorder) context.Context {
	return context.WithValue(ctx, key{}, r)
}

// RecorderOf may be nil, and so may the context.
func RecorderOf(ctx context.Context) Recorder {
	if ctx == nil {
		return nil
	}
	r, _ := ctx.Value(key{}).(Recorder)
	return r
}

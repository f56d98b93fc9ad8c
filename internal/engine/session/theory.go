package session

import (
	"strings"

	"github.com/rhol-prover/rhol/internal/base/diag"
	"github.com/rhol-prover/rhol/internal/lang/elab"
	"github.com/rhol-prover/rhol/internal/lang/scope"
	"github.com/rhol-prover/rhol/internal/lang/syntax"
)

// withTheoryFor is s with a theory for want of which the sentence was refused, or nil. Since only a refusal
// loads one, a script that needs none pays for none.
func (s *State) withTheoryFor(sentence syntax.Sentence, refusal *diag.Error) *State {
	if refusal.Kind != diag.Name || s.scope.Module().Library {
		return nil
	}
	for _, theory := range scope.Theories() {
		if !scope.HasDatatype(s.scope, theory.Data) && (elab.Lacks(refusal, theory) || s.findsIn(theory, sentence, refusal.Span)) {
			return s.withModule(s.config.Library.scopes[theory.Module]().Module())
		}
	}
	return nil
}

// findsIn reports whether a theory gives a meaning that s has not to the name at a place in the sentence.
func (s *State) findsIn(theory scope.Theory, sentence syntax.Sentence, at diag.Span) bool {
	from, to := at.Start.Offset-sentence.Span.Start.Offset, at.End.Offset-sentence.Span.Start.Offset
	if from < 0 || from >= to || to > len(sentence.Text) {
		return false
	}
	name := syntax.Canonical(strings.Trim(sentence.Text[from:to], "() \t\n"))
	here, there := s.Scope(), s.config.Library.scopes[theory.Module]()
	return there.HasType(name) && !here.HasType(name) || has(there.Constant, name) && !has(here.Constant, name) ||
		has(there.Fact, name) && !has(here.Fact, name)
}

func has[T any](lookup func(string) (T, bool), name string) bool {
	_, ok := lookup(name)
	return ok
}

// withModule imports a module, also into the proof that is open.
func (s *State) withModule(module *scope.Module) *State {
	next := *s
	next.scope = s.scope.With(module)
	if s.open == nil {
		return &next
	}
	return next.withProof(func(o *openProof) { o.Scope = o.Scope.With(module) })
}

// WithTheories is s with every theory loaded, for a client that offers their names.
func (s *State) WithTheories() *State {
	for _, theory := range scope.Theories() {
		if !scope.HasDatatype(s.scope, theory.Data) && !s.scope.Module().Library {
			s = s.withModule(s.config.Library.scopes[theory.Module]().Module())
		}
	}
	return s
}

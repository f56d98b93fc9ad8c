package session

import (
	"slices"

	"github.com/rhol-prover/rhol/internal/lang/names"
	"github.com/rhol-prover/rhol/internal/lang/scope"
	"github.com/rhol-prover/rhol/internal/lang/syntax"
	"github.com/rhol-prover/rhol/tactics/logic"
)

// located gives new declarations their origins in the sentence that made them.
func (s *State) located(sentence syntax.Sentence, declarations ...scope.Declaration) []scope.Declaration {
	declared := syntax.DeclaredNames(sentence)
	if len(declared) == 0 {
		return declarations
	}
	doc, parts := syntax.Doc(sentence.Comments, sentence.Span.Start), declared[1:]
	for _, d := range declarations {
		scope.Locate(d, func(name string) scope.Origin {
			if i := slices.IndexFunc(parts, func(part syntax.Name) bool { return part.Text == name }); i >= 0 {
				return s.originAt(parts[i], "")
			}
			return s.originAt(declared[0], doc)
		})
	}
	return declarations
}

func (s *State) originAt(name syntax.Name, doc string) scope.Origin {
	return scope.Origin{Place: scope.Place{File: s.file, Library: s.scope.Module().Library, Span: name.Span}, Doc: doc}
}

// recordName notes what a query names.
func (r *run) recordName(name syntax.Name) {
	record := names.RecorderOf(r.ctx)
	if record == nil {
		return
	}
	if c, ok := r.Scope().Constant(name.Text); ok {
		record(names.Of(c, name.Span))
	} else if fact, ok := r.Scope().Fact(name.Text); ok {
		record(names.Of(fact, name.Span))
	} else if d, ok := r.Scope().Datatype(name.Text); ok {
		record(names.Of(d, name.Span))
	}
}

// recordHypotheses notes the names that a statement gives its assumptions.
func (r *run) recordHypotheses(written syntax.Statement, statement logic.Statement) {
	record, hyps := names.RecorderOf(r.ctx), statement.Hyps
	for _, item := range written.Context {
		if item.Formula != nil {
			record.Record(names.Use{Span: item.Name.Span, Kind: names.Hypothesis, Name: hyps[0].Name, Formula: hyps[0].Formula, Declares: true})
			hyps = hyps[1:]
		}
	}
}

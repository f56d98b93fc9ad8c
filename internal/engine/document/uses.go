package document

import (
	"cmp"
	"slices"

	"github.com/rhol-prover/rhol/internal/base/diag"
	"github.com/rhol-prover/rhol/internal/engine/session"
	"github.com/rhol-prover/rhol/internal/lang/names"
	"github.com/rhol-prover/rhol/internal/lang/syntax"
)

// usesIn puts in order what was recorded while a sentence ran, and adds the names that it declares. A
// tactic that ran on several goals is taken as it was on the first.
func usesIn(event session.Event, recorded []names.Use) []names.Use {
	declared := declarationsIn(event)
	uses := slices.Clone(declared)
	for _, use := range recorded {
		// In its own body a function is a variable, which is bound at its name.
		if i := slices.IndexFunc(declared, func(d names.Use) bool { return d.Span == use.Binder && d.Kind == names.Constant }); i >= 0 {
			use.Kind, use.Declaration, use.Binder = names.Constant, declared[i].Declaration, diag.Span{}
		}
		if isWritten(event.Sentence, use) {
			uses = append(uses, use)
		}
	}
	slices.SortStableFunc(uses, func(a, b names.Use) int { return cmp.Compare(a.Span.Start.Offset, b.Span.Start.Offset) })
	return slices.Clip(slices.CompactFunc(uses, func(a, b names.Use) bool { return a.Span.Start == b.Span.Start }))
}

// isWritten is false of the names that the parser or a type system puts for other syntax, such as `skip` for an empty branch.
func isWritten(sentence syntax.Sentence, use names.Use) bool {
	from, to := use.Span.Start.Offset-sentence.Span.Start.Offset, use.Span.End.Offset-sentence.Span.Start.Offset
	if from < 0 || to <= from || to > len(sentence.Text) {
		return false
	}
	return use.Kind == names.Module || syntax.IsOneName(sentence.Text[from:to]) && syntax.IsOneName(use.Name)
}

// declarationsIn gives a name that is in no scope yet, as a theorem's is until its proof ends, no Declaration.
func declarationsIn(event session.Event) (uses []names.Use) {
	if event.Refusal != nil || event.Skipped {
		return nil
	}
	in := event.After.Scope()
	for i, name := range syntax.DeclaredNames(event.Sentence) {
		use := names.Use{Span: name.Span, Name: name.Text, Kind: kindDeclared(event.Sentence.Command, i)}
		switch use.Kind {
		case names.Type:
			d, _ := in.Datatype(name.Text)
			use = names.Of(d, name.Span)
		case names.Tactic:
			d, _ := in.Tactic(name.Text)
			use = names.Of(d, name.Span)
		case names.Constant:
			if d, ok := in.Constant(name.Text); ok && in.Declares(name.Text) {
				use = names.Of(d, name.Span)
			}
		case names.Fact:
			if d, ok := in.Fact(name.Text); ok && in.Declares(name.Text) {
				use = names.Of(d, name.Span)
			}
		default:
			continue
		}
		use.Declares = true
		uses = append(uses, use)
	}
	return uses
}

// kindDeclared is that of the i-th name of a declaration, or 0.
func kindDeclared(command syntax.Command, i int) names.Kind {
	switch command.(type) {
	case *syntax.Def, *syntax.Const, *syntax.Typed:
		return names.Constant
	case *syntax.Axiom, *syntax.Theorem:
		return names.Fact
	case *syntax.TacticDef:
		return names.Tactic
	case *syntax.Datatype:
		return []names.Kind{names.Type, names.Constant}[min(i, 1)]
	case *syntax.Inductive:
		return []names.Kind{names.Constant, names.Fact}[min(i, 1)]
	}
	return 0
}

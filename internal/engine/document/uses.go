package document

import (
	"cmp"
	"slices"
	"strings"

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
	for _, use := range slices.Concat(recorded, unresolvedIn(event)) {
		// In its own body a function is a variable, which is bound at its name.
		if i := slices.IndexFunc(declared, func(d names.Use) bool { return d.Span == use.Binder && d.Kind == names.Constant }); i >= 0 {
			use.Kind, use.Declaration, use.Binder = names.Constant, declared[i].Declaration, diag.Span{}
		}
		if isWritten(event.Sentence, use) {
			uses = append(uses, use)
		}
	}
	if _, typed := event.Sentence.Command.(*syntax.Typed); typed {
		uses = withAnnotationBinders(event.Sentence, ordered(uses))
	}
	return ordered(uses)
}

// ordered keeps the first use of each place.
func ordered(uses []names.Use) []names.Use {
	slices.SortStableFunc(uses, func(a, b names.Use) int { return cmp.Compare(a.Span.Start.Offset, b.Span.Start.Offset) })
	return slices.Clip(slices.CompactFunc(uses, func(a, b names.Use) bool { return a.Span.Start == b.Span.Start }))
}

// unresolvedIn looks up the tactics and facts of a sentence by their names alone. That serves for those which did
// not run: in a named tactic, in an alternative that was not needed, or after an error.
func unresolvedIn(event session.Event) (uses []names.Use) {
	var tactic syntax.Tactic
	switch c := event.Sentence.Command.(type) {
	case *syntax.Step:
		tactic = c.Tactic
	case *syntax.By:
		tactic = c.Tactic
	case *syntax.TacticDef:
		tactic = c.Body
	}
	in := event.Before.Scope()
	for _, call := range syntax.Calls(tactic) {
		if named, ok := in.Tactic(call.Name); ok {
			uses = append(uses, names.Of(named, call.NameSpan))
		} else if row, ok := event.Before.Table().Find(call.Name); ok {
			uses = append(uses, names.Use{Span: call.NameSpan, Kind: names.Tactic, Name: row.Name})
		}
		for _, fact := range call.Facts {
			uses = append(uses, lookUp(event.Before, fact.Term)...)
		}
	}
	return uses
}

// lookUp takes the head of a fact and its arguments, as far as they are names that no goal hides.
func lookUp(state *session.State, t syntax.Term) (uses []names.Use) {
	switch t := t.(type) {
	case *syntax.App:
		for _, part := range append([]syntax.Term{t.Fn}, t.Args...) {
			uses = append(uses, lookUp(state, part)...)
		}
	case *syntax.Var:
		if goal := state.FirstGoal(); goal != nil && goal.Has(t.Name) {
			return nil
		}
		if fact, ok := state.Scope().Fact(t.Name); ok {
			uses = append(uses, names.Of(fact, t.Span))
		} else if c, ok := state.Scope().Constant(t.Name); ok {
			uses = append(uses, names.Of(c, t.Span))
		}
	}
	return uses
}

// withAnnotationBinders binds the variables of an annotated type, such as `m` in `{m : nat | m > 0}`, which the
// type system resolves by itself. The binder is the nearest word above of that name that is no use of one. The
// copies `m1` and `m2` for the two runs have the binder of `m`.
func withAnnotationBinders(sentence syntax.Sentence, uses []names.Use) []names.Use {
	latest := map[string]syntax.Name{}
	var binders []names.Use
	next := 0
	for word := range syntax.WordsOf(sentence) {
		for next < len(uses) && uses[next].Span.End.Offset <= word.Span.Start.Offset {
			next++
		}
		if next == len(uses) || uses[next].Span.Start.Offset > word.Span.Start.Offset || uses[next].Declares {
			latest[word.Text] = word
			continue
		}
		binder, bound := latest[word.Text]
		if !bound {
			binder, bound = latest[strings.TrimRight(word.Text, "12")]
		}
		if use := &uses[next]; bound && use.Kind == names.Variable && use.Binder.IsZero() {
			use.Name, use.Binder = binder.Text, binder.Span
			binders = append(binders, names.Use{Span: binder.Span, Kind: names.Variable, Name: binder.Text, Declares: true, Binder: binder.Span, Type: use.Type})
		}
	}
	return append(uses, binders...)
}

// isWritten is false of the names that the parser or a type system puts for other syntax, such as `skip` for an empty branch.
func isWritten(sentence syntax.Sentence, use names.Use) bool {
	from, to := use.Span.Start.Offset-sentence.Span.Start.Offset, use.Span.End.Offset-sentence.Span.Start.Offset
	if from < 0 || to <= from || to > len(sentence.Text) {
		return false
	}
	written := sentence.Text[from:to]
	return use.Kind == names.Module || (syntax.IsOneName(written) || syntax.IsSymbol(written)) && syntax.IsOneName(use.Name)
}

// declarationsIn gives a name that is in no scope yet, as a theorem's is until its proof ends, no Declaration.
func declarationsIn(event session.Event) (uses []names.Use) {
	if event.Refusal != nil || event.Skipped {
		return nil
	}
	in := event.After.Scope()
	kinds := kindsDeclared(event.Sentence.Command)
	for i, name := range syntax.DeclaredNames(event.Sentence) {
		use := names.Use{Span: name.Span, Name: name.Text, Kind: kinds[i]}
		switch use.Kind {
		case names.Type:
			if d, ok := in.Datatype(name.Text); ok {
				use = names.Of(d, name.Span)
			} else if a, ok := in.Abbreviation(name.Text); ok {
				use = names.Of(a, name.Span)
			}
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
	if record, ok := event.Sentence.Command.(*syntax.Record); ok {
		for _, field := range record.Fields {
			if projection, ok := in.Constant(record.Name.Text + "." + field.Name.Text); ok {
				use := names.Of(projection, field.Name.Span)
				use.Declares = true
				uses = append(uses, use)
			}
		}
	}
	return uses
}

// kindsDeclared has the kind of each of a command's names.
func kindsDeclared(command syntax.Command) (kinds []names.Kind) {
	switch c := command.(type) {
	case *syntax.Mutual:
		for _, member := range c.Members() {
			kinds = append(kinds, kindsDeclared(member)...)
		}
	case syntax.Declaration:
		for i := range c.Names() {
			kinds = append(kinds, kindDeclared(c, i))
		}
	}
	return kinds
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
	case *syntax.Datatype, *syntax.Record, *syntax.Abbreviation:
		return []names.Kind{names.Type, names.Constant}[min(i, 1)]
	case *syntax.Inductive:
		return []names.Kind{names.Constant, names.Fact}[min(i, 1)]
	}
	return 0
}

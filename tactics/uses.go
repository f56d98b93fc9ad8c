package tactics

import (
	"slices"

	"github.com/rhol-prover/rhol/internal/lang/names"
	"github.com/rhol-prover/rhol/internal/lang/syntax"
)

// recorder is nil while a text runs that is not the user's sentence, since the places there mean nothing in it.
func (e *Engine) recorder() names.Recorder {
	if !e.source.within.IsZero() || e.author != nil {
		return nil
	}
	return names.RecorderOf(e.Context)
}

// recordTactic notes the head of a call.
func (e *Engine) recordTactic(args *syntax.Call) {
	record := e.recorder()
	if record == nil {
		return
	}
	if named, ok := e.Scope.Tactic(args.Name); ok {
		record(names.Of(named, args.NameSpan))
	} else if row, ok := e.Table.Find(args.Name); ok {
		record(names.Use{Span: args.NameSpan, Kind: names.Tactic, Name: row.Name})
	}
}

// recordNames notes the arguments of a call that are bare names: of the goal, of one that the step leaves, or of a constant.
func (e *Engine) recordNames(row *Tactic, args *syntax.Call, g Goal, step *Step) {
	record := e.recorder()
	if record == nil {
		return
	}
	takesConstants := slices.ContainsFunc(row.Params, func(p Param) bool { return p.Kind == ArgConstants })
	for _, name := range slices.Concat(args.Names, args.Generalizing, []Name{args.In}, args.As) {
		c, isConstant := e.Scope.Constant(name.Text)
		use, isLocal := localUse(g, name)
		switch {
		case takesConstants && isConstant && name != args.In:
			record(names.Of(c, name.Span))
		case isLocal && !slices.Contains(args.As, name):
			record(use)
		default:
			for _, left := range step.Goals() {
				if use, ok := localUse(left, name); ok {
					use.Declares = true
					record(use)
					break
				}
			}
		}
	}
}

func localUse(g Goal, name Name) (names.Use, bool) {
	if x, ok := g.Var(name.Text); ok {
		return names.Use{Span: name.Span, Kind: names.Variable, Name: name.Text, Type: x.Type()}, true
	}
	formula, ok := g.Hyp(name.Text)
	return names.Use{Span: name.Span, Kind: names.Hypothesis, Name: name.Text, Formula: formula}, ok
}

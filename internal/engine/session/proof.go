package session

import (
	"fmt"
	"slices"
	"time"

	"github.com/rhol-prover/rhol/internal/base/diag"
	"github.com/rhol-prover/rhol/internal/base/wording"
	"github.com/rhol-prover/rhol/internal/engine/display"
	"github.com/rhol-prover/rhol/internal/lang/scope"
	"github.com/rhol-prover/rhol/internal/lang/syntax"
	"github.com/rhol-prover/rhol/tactics"
)

// inProof obeys the sentences that belong to a proof.
func (r *run) inProof() *State {
	if r.open == nil {
		panic(r.noProof())
	}
	if r.open.older != nil && r.open.fault == nil {
		return r.inProofOrOlder()
	}
	return r.proceed(*r.open)
}

// inProofOrOlder replays a proof that fails on the goals that an earlier release gave. If it holds there, it goes on with those.
func (r *run) inProofOrOlder() (next *State) {
	o := *r.open
	o.steps = o.steps.Push(r.sentence)
	failure := tactics.Catch(func() { next = r.proceed(o) })
	if failure == nil {
		return next
	}
	next = (&run{State: r.aborted(), sentence: o.sentence, started: r.started}).begin(o.older())
	var outcome Outcome
	for _, step := range o.steps.Oldest() {
		next, outcome = next.runWithin(r.outer, r.ctx, step)
		if outcome.Refusal != nil {
			panic(failure)
		}
	}
	r.outcome = outcome
	r.warn(diag.Warningf(diag.Tactic, diag.Span{}, "this step fits the goals that earlier releases gave for %s, so the proof goes on with those\n"+
		"A call under `map` or the like now knows more of its argument.", o.quoted()))
	return next
}

func (r *run) proceed(o openProof) *State {
	switch c := r.sentence.Command.(type) {
	case *syntax.Abort:
		r.remark("the proof of %s is dropped", o.quoted())
		return r.aborted()
	case *syntax.Qed:
		return r.qed(&o)
	case *syntax.By:
		r.step(&o, &syntax.All{Node: syntax.Node{Span: c.Tactic.At()}, Body: c.Tactic})
		return r.qed(&o)
	case *syntax.Step:
		if o.proof.Focused() == 0 {
			r.refuseUnknownCommand()
		}
		r.requireGoal()
		r.step(&o, c.Tactic)
	case *syntax.Open:
		r.requireGoal()
		if o.proof.Depth() >= syntax.MaxNesting {
			refuse(diag.Limit, diag.Span{}, "these braces are nested deeper than the limit of %d levels", syntax.MaxNesting)
		}
		o.proof = o.proof.Focus()
	case *syntax.Close:
		if o.proof.Depth() == 0 {
			refuse(diag.Syntax, diag.Span{}, "this `}` has no `{`")
		}
		if left := o.proof.Focused(); left > 0 {
			panic(unfinished(o.proof, "the braces must close their goal, but %s\nProve what is left, or give it up with `sorry`.", goalsLeft(left)))
		}
		o.proof = o.proof.Unfocus()
	}
	o.elapsed += time.Since(r.started)
	next := *r.State
	next.open = &o
	return &next
}

func (r *run) noProof() *diag.Error {
	r.refuseUnknownCommand()
	return diag.Errorf(diag.Tactic, diag.Span{}, "no proof is open\nState something first, as in `example : 1 + 1 = 2`.")
}

// refuseUnknownCommand is for a step with no goal to work on, whose first word was more likely meant for a command.
func (r *run) refuseUnknownCommand() {
	step, ok := r.sentence.Command.(*syntax.Step)
	if !ok {
		return
	}
	if call := r.unknownCommand(step); call != nil {
		refuse(diag.Syntax, call.NameSpan, "there is no command `%s`%s\nTo compute a term, write `eval` before it. `help` lists the commands.",
			call.Name, diag.DidYouMean(call.Name, slices.Values(syntax.Commands())))
	}
}

// unknownCommand is the step as one call of something that is no tactic, or nil.
func (s *State) unknownCommand(step *syntax.Step) *syntax.Call {
	call, ok := step.Tactic.(*syntax.Call)
	if !ok {
		return nil
	}
	if _, known := s.Grammar()(call.Name); known {
		return nil
	}
	return call
}

func (r *run) requireGoal() {
	switch p := r.open.proof; {
	case p.Focused() > 0:
	case p.Depth() > 0:
		refuse(diag.Tactic, diag.Span{}, "the goal in these braces is proved already\nClose them with `}`.")
	default:
		refuse(diag.Tactic, diag.Span{}, "no goal is left\nEnd the proof with `qed`.")
	}
}

func goalsLeft(count int) string {
	if count == 1 {
		return "1 goal is left"
	}
	return fmt.Sprintf("%d goals are left", count)
}

func unfinished(p *tactics.Proof, format string, args ...any) *tactics.Failure {
	return &tactics.Failure{Diagnostic: diag.Errorf(diag.Unfinished, diag.Span{}, format, args...), Goal: &p.First(1)[0]}
}

func (r *run) step(o *openProof, t syntax.Tactic) {
	e := r.engine()
	proof, failure := e.Run(o.proof, t, r.sentence)
	if failure != nil {
		r.remindOfBars(failure)
		panic(failure)
	}
	if why := o.barredBehind(e.Used); why != "" {
		refuse(diag.Tactic, t.At(), "%s", why)
	}
	for _, fact := range e.Used {
		o.behind = merged(o.behind, fact.Tactics)
	}
	for _, warning := range e.Warnings {
		r.warn(warning)
	}
	r.warnOfGaps(o, e.Gaps)
	o.proof, o.called = proof, merged(o.called, e.Called)
	r.outcome.Answers, r.outcome.Found = e.Notes, e.Found
}

// warnOfGaps gives one warning for each `sorry` that a step met, with the first goal that it gave up.
func (r *run) warnOfGaps(o *openProof, gaps []tactics.Failure) {
	goals := map[diag.Span]int{}
	for _, gap := range gaps {
		goals[gap.Diagnostic.Span]++
	}
	for _, gap := range gaps {
		at := gap.Diagnostic.Span
		if goals[at] == 0 {
			continue
		}
		warning := diag.Warningf(diag.Unfinished, at, "%s is admitted: its proof has a `sorry`", o.quoted())
		if goals[at] > 1 {
			warning.Message += fmt.Sprintf("\nIt gives up %d goals. The first:", goals[at])
		}
		r.outcome.Warnings = append(r.outcome.Warnings, r.diagnostic(warning, gap.Goal))
		o.gaveUp, goals[at] = true, 0
	}
}

// remindOfBars is for the refusal of a tactic, whose way forward may be one that the exercise bars.
func (r *run) remindOfBars(failure *tactics.Failure) {
	refusal := failure.Diagnostic
	if len(r.open.Barred) > 0 && refusal.Kind == diag.Tactic && !failure.Fatal && refusal.HasAdvice() {
		refusal.Message += "\nThis exercise is to be done without " + wording.Quoted(r.open.Barred) + "; `hint` knows other ways."
	}
}

// barredBehind says why an exercise may not use one of the facts, or is empty.
func (o *openProof) barredBehind(facts []*scope.Fact) string {
	for _, fact := range facts {
		for _, name := range fact.Tactics {
			if slices.Contains(o.Barred, name) {
				return fmt.Sprintf("this exercise is to be done without `%s`, which the proof of `%s` calls\nA lemma that a sheet gives may call anything if it stands in an imported file.", name, fact.Name)
			}
		}
	}
	return ""
}

func (r *run) qed(o *openProof) *State {
	// After an error, braces that are still open are most likely a part of it.
	if o.fault != nil && (o.proof.Open() == 0 || o.proof.Depth() > 0) {
		next, failed := r.withProof(func(open *openProof) { *open = *o }).giveUp()
		r.outcome.Ended = failed
		return next
	}
	if left := o.proof.Open(); left > 0 {
		var advice string
		if o.proof.Depth() > 0 && o.proof.Focused() == 0 {
			advice = "\nThe goal in these braces is proved: close them with `}` to go on."
		}
		panic(unfinished(o.proof, "the proof is not finished: %s%s", goalsLeft(left), advice))
	}
	if o.proof.Depth() > 0 {
		refuse(diag.Unfinished, diag.Span{}, "a `{` is still open\nClose it with `}`.")
	}
	theorems, trees := r.closed(o)
	o.elapsed += time.Since(r.started)
	next, ended := r.end(o, theorems, trees)
	trust := display.TrustOf(theorems...)
	r.outcome.Ended, r.outcome.Admits = ended, len(trust.Gaps) > 0
	switch {
	case len(trust.Gaps) > 0 && o.gaveUp: // its warning stands at the `sorry`
		if r.open.gaveUp { // which was an earlier sentence
			r.remark("%s is admitted, not proved", o.title())
		}
	case len(trust.Gaps) > 0:
		r.warn(diag.Warningf(diag.Unfinished, diag.Span{}, "%s is admitted: it rests on the unproved %s", o.quoted(), wording.Quoted(trust.Gaps)))
	case len(trust.Axioms) > 0:
		r.remark("%s is proved, assuming %s", o.title(), wording.Quoted(trust.Axioms))
	default:
		r.remark("%s is proved", o.title())
	}
	return next
}

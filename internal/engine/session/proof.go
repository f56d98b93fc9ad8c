package session

import (
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/rhol-prover/rhol/internal/base/diag"
	"github.com/rhol-prover/rhol/internal/lang/scope"
	"github.com/rhol-prover/rhol/internal/lang/syntax"
	"github.com/rhol-prover/rhol/tactics"
)

// inProof obeys the sentences that belong to a proof.
func (r *run) inProof() *State {
	if r.open == nil {
		panic(r.noProof())
	}
	o := *r.open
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
	if step, ok := r.sentence.Command.(*syntax.Step); ok {
		if call, ok := step.Tactic.(*syntax.Call); ok {
			if _, known := r.Grammar()(call.Name); !known {
				refuse(diag.Syntax, call.NameSpan, "there is no command `%s`%s\nTo compute a term, write `eval` before it. `help` lists the commands.",
					call.Name, diag.DidYouMean(call.Name, slices.Values(syntax.Commands())))
			}
		}
	}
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
		r.advise(failure.Diagnostic)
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
	o.proof, o.called = proof, merged(o.called, e.Called)
	r.outcome.Answers, r.outcome.Found = e.Notes, e.Found
}

// advise adds what the session knows and the tactic that refused does not.
func (r *run) advise(refusal *diag.Error) {
	if name, ok := strings.CutPrefix(refusal.Message, "there is no tactic `"); ok {
		name, _, _ = strings.Cut(name, "`")
		if _, isTerm := r.Scope().Constant(name); isTerm {
			refusal.Message += "\nTo compute a term, write `eval` before it."
		}
	}
	_, advice, _ := strings.Cut(refusal.Message, "\n")
	barred := slices.DeleteFunc(slices.Clone(r.open.Barred), func(name string) bool {
		return !strings.Contains(advice, "`"+name+"`") && !strings.Contains(advice, "`"+name+" ")
	})
	if len(barred) > 0 {
		refusal.Message += "\nThis exercise is to be done without " + listed(barred) + ", though; `hint` knows other ways."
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
	next, ended := r.end(o, theorems, trees, r.sentence.Span.End)
	r.outcome.Ended = ended

	var gaps, axioms []string
	for _, theorem := range theorems {
		for _, axiom := range theorem.Axioms() {
			if axiom.IsSorry() {
				gaps = merged(gaps, []string{axiom.Name()})
			} else {
				axioms = merged(axioms, []string{axiom.Name()})
			}
		}
	}
	switch {
	case slices.Contains(o.called, "sorry") && len(gaps) > 0:
		r.warn(diag.Warningf(diag.Unfinished, diag.Span{}, "%s is admitted: its proof has a `sorry`", o.quoted()))
	case len(gaps) > 0:
		r.warn(diag.Warningf(diag.Unfinished, diag.Span{}, "%s is admitted: it rests on the unproved %s", o.quoted(), listed(gaps)))
	case len(axioms) > 0:
		r.remark("%s is proved, assuming %s", o.title(), listed(axioms))
	default:
		r.remark("%s is proved", o.title())
	}
	return next
}

// listed quotes some names for a message.
func listed(names []string) string {
	const most = 8
	if len(names) > most {
		return fmt.Sprintf("%s and %d more", listed(names[:most]), len(names)-most)
	}
	return "`" + strings.Join(names, "`, `") + "`"
}

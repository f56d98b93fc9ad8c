package session

import (
	"cmp"
	"slices"
	"time"

	"github.com/rhol-prover/rhol/internal/base/persist"
	"github.com/rhol-prover/rhol/internal/engine/display"
	"github.com/rhol-prover/rhol/internal/lang/scope"
	"github.com/rhol-prover/rhol/internal/lang/syntax"
	"github.com/rhol-prover/rhol/kernel"
	"github.com/rhol-prover/rhol/tactics"
	"github.com/rhol-prover/rhol/tactics/logic"
)

// Task is a declaration that needs a proof: a theorem, a `decreasing` definition or a typed program.
type Task struct {
	// Title names it at the prompt, if the first claim's name does not.
	Title string
	// Scope is the state's scope with what the proof may use besides. It stays when the proof ends.
	Scope  *scope.Scope
	Claims []Claim
	// Finish, if not nil, makes more declarations from the closed theorems of the claims.
	Finish func(theorems []kernel.HOL) []scope.Declaration
	Barred []string
	// older, if not nil, is the task with the goals that an earlier release gave, for a proof that needs those.
	older func() Task
	// given marks a statement of the sheet's, which an exercise may use however it was proved.
	given bool
}

// Claim is one statement that a task must prove.
type Claim struct {
	// Name, unless it is empty, is the fact that the claim becomes.
	Name      string
	Statement logic.Statement
	Simp      bool
	// Listed puts it among the script's theorems.
	Listed bool
	// Start, if not nil, is the part of the proof that is made for the user.
	Start func(tactics.Goal) tactics.Step
}

// Status says how a proof ended. The values are those of `check --json`.
type Status string

const (
	Proved   Status = "proved"
	Admitted Status = "admitted" // it rests on a `sorry`, or on a theorem that failed
	Failed   Status = "failed"
)

// Theorem is the record of a claim whose proof has ended.
type Theorem struct {
	Name   string // empty for an example
	Logic  string
	Status Status
	// Sentence is the declaration.
	Sentence syntax.Sentence
	// Fault is the first error of one that failed.
	Fault *display.Diagnostic
	// Axioms are the names of the declared axioms on which it rests.
	Axioms []string
	// Tactics are those that the proof called, in order of first use.
	Tactics []string
	Elapsed time.Duration
	// Fact is nil if the statement itself was refused, and Derivation if the proof failed or none is kept.
	Fact       *scope.Fact
	Derivation *tactics.Derivation
}

// Title is the theorem's name, or "example".
func (t *Theorem) Title() string { return cmp.Or(t.Name, "example") }

type openProof struct {
	Task
	sentence syntax.Sentence
	steps    *persist.Stack[syntax.Sentence] // kept only if there is an older task
	proof    *tactics.Proof
	called   []string
	behind   []string // the tactics behind the user's lemmas that the proof has used
	elapsed  time.Duration
	gaveUp   bool                // a goal, with `sorry`
	fault    *display.Diagnostic // the first error, if a replay has gone on past one
	hints    []string            // the sheet's
	hinted   int                 // how many of them have been shown
}

func (o *openProof) title() string {
	if o.Title == "" && len(o.Claims) > 0 {
		return cmp.Or(o.Claims[0].Name, "example")
	}
	return o.Title
}

func (o *openProof) quoted() string {
	if o.Title == "" && o.Claims[0].Name == "" {
		return "the example"
	}
	return "`" + o.title() + "`"
}

// firstGoal is nil if none is left.
func (o *openProof) firstGoal() *tactics.Goal {
	if o.proof.Open() == 0 {
		return nil
	}
	return &o.proof.First(1)[0]
}

// dropFocused takes the goals in focus away from a proof that has failed, and so is never checked.
func (o *openProof) dropFocused() {
	o.proof = o.proof.Apply(slices.Repeat([]tactics.Step{tactics.Done(kernel.HOL{})}, o.proof.Focused())...)
}

// begin opens the proof of a task. Several claims are proved as one conjunction.
func (r *run) begin(task Task) *State {
	if task.Scope == nil {
		task.Scope = r.scope
	}
	goals, formulas := make([]tactics.Goal, len(task.Claims)), make([]kernel.Term, len(task.Claims))
	for i, claim := range task.Claims {
		goals[i], formulas[i] = tactics.NewGoal(claim.Statement), claim.Statement.Closed()
	}
	start := func(i int, g tactics.Goal) tactics.Step {
		if task.Claims[i].Start == nil {
			return tactics.Keep(g)
		}
		return task.Claims[i].Start(g)
	}
	var proof *tactics.Proof
	if len(goals) == 1 {
		proof = tactics.Start(goals[0]).Apply(start(0, goals[0]))
	} else {
		split := tactics.Refine(func(theorems []kernel.HOL) kernel.HOL {
			all := kernel.TrueIntro()
			for i, theorem := range slices.Backward(theorems) {
				all = kernel.AndIntro(task.Claims[i].Statement.Close(theorem), all)
			}
			return all
		}, goals...)
		root := tactics.Goal{}.WithFormula(logic.Conjunction(append(formulas, logic.True())...))
		proof = tactics.Start(root).Apply(split.Named("split", "split").Then(start))
	}
	next := *r.State
	next.open = &openProof{Task: task, sentence: r.sentence, proof: proof, elapsed: time.Since(r.started)}
	return &next
}

// closed has the kernel check the finished proof, and gives each claim's closed theorem and derivation.
func (r *run) closed(o *openProof) (theorems []kernel.HOL, trees []*tactics.Derivation) {
	all := must(o.proof.Qed(r.ctx))
	switch {
	case r.config.Treeless:
		trees = make([]*tactics.Derivation, len(o.Claims))
	case len(o.Claims) == 1:
		trees = []*tactics.Derivation{o.proof.Derivation()}
	default:
		trees = o.proof.Derivation().Premises
	}
	if len(o.Claims) == 1 {
		return []kernel.HOL{o.Claims[0].Statement.Close(all)}, trees
	}
	theorems = make([]kernel.HOL, len(o.Claims))
	for i := range theorems {
		theorems[i], all = kernel.AndElim(all)
	}
	return theorems, trees
}

// end declares what the open proof was for. Without derivations, it has failed.
func (s *State) end(o *openProof, theorems []kernel.HOL, trees []*tactics.Derivation) (*State, []*Theorem) {
	next := *s
	next.open, next.scope = nil, o.Scope
	var ended []*Theorem
	theorems = slices.Clone(theorems)
	for i, claim := range o.Claims {
		own := theorems[i]
		logic.Require(len(own.Hyps()) == 0 && own.Concl().Equal(claim.Statement.Closed()), "the theorem is not the statement")
		if examiner := s.config.Examiner; examiner != nil {
			theorems[i] = examiner.Review(Result{cmp.Or(claim.Name, o.Title), claim.Listed, claim.Statement, own, o.called, o.fault})
		}
		fact := scope.Proved(claim.Name, claim.Statement, theorems[i])
		fact.Simp = claim.Simp
		if !o.given && !s.gives(claim.Name) {
			fact.Tactics = merged(o.called, o.behind)
		}
		if claim.Listed {
			record := &Theorem{Name: claim.Name, Logic: claim.Statement.Logic(), Status: Failed, Sentence: o.sentence, Fault: o.fault,
				Tactics: o.called, Elapsed: o.elapsed, Fact: fact}
			if trees != nil {
				record.Status, record.Axioms = audit(own)
				record.Derivation = trees[i]
			}
			next.theorems, ended = next.theorems.Push(record), append(ended, record)
		}
		if claim.Name != "" {
			next.scope = next.scope.With(s.located(o.sentence, fact)...)
		}
	}
	if o.Finish != nil {
		next.scope = next.scope.With(s.located(o.sentence, o.Finish(theorems)...)...)
	}
	return &next, ended
}

// gives reports whether no step is refused for the tactics behind the theorem of that name.
func (s *State) gives(name string) bool {
	return s.importer != nil || s.config.Examiner != nil || s.config.Given != nil && s.config.Given(name)
}

// audit reads what a theorem rests on from the theorem itself.
func audit(theorem kernel.HOL) (status Status, axioms []string) {
	trust := display.TrustOf(theorem)
	if len(trust.Gaps) > 0 {
		return Admitted, trust.Axioms
	}
	return Proved, trust.Axioms
}

// giveUp ends the open proof as failed. Its claims count as admitted from here on.
func (s *State) giveUp() (next *State, ended []*Theorem) {
	gaps := make([]kernel.HOL, len(s.open.Claims))
	for i, claim := range s.open.Claims {
		gaps[i] = kernel.Sorry(s.open.title(), claim.Statement.Closed())
	}
	if tactics.Catch(func() { next, ended = s.end(s.open, gaps, nil) }) != nil {
		return s.aborted(), nil
	}
	return next, ended
}

func (s *State) aborted() *State {
	next := *s
	next.open = nil
	return &next
}

// merged is a followed by what only b has.
func merged(a, b []string) []string {
	for _, name := range b {
		if !slices.Contains(a, name) {
			a = append(slices.Clip(a), name)
		}
	}
	return a
}

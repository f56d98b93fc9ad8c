package solve

import (
	"slices"

	"github.com/rhol-prover/rhol/internal/base/walk"
	"github.com/rhol-prover/rhol/kernel"
	"github.com/rhol-prover/rhol/tactics/logic"
)

// A goal about a loop at its start, such as `fib n = loop n 0 1`, is too weak for an induction. What holds
// is the same goal after i rounds: `fib (n + i) = loop n (fib i) (fib (S i))`. The state after i rounds
// is found by running the loop and looking for a term in i that has its values.

// A loop is a call of a recursive function. An argument is autonomous if its next value depends only on
// such arguments, and not on the one that decreases: a and b are, in loop (S n) a b = loop n b (a + b).
type loop struct {
	call, head kernel.Term
	args       []kernel.Term
	decreasing int           // the position of the argument that decreases
	params     []kernel.Term // stand for the arguments
	autonomous []int         // their positions
	next       []kernel.Term // that value for each, over params
}

// advanceLoops proves the goal after any number of rounds of its loops, and so after none.
func (s *solver) advanceLoops(q sequent, depth int) bool {
	var loops []loop
	var banned []nesting
	for call := range walk.Calls(q.goal) {
		if l, ok := s.loopOf(call); ok {
			loops, banned = append(loops, l), append(banned, nesting{outer: l.head.Constant()})
		}
	}
	if len(loops) == 0 || s.exhausted() {
		return false
	}
	rounds := kernel.Fresh("i", kernel.Nat())
	var later, standIns []kernel.Term
	around := q
	for _, l := range loops {
		args := slices.Clone(l.args)
		for _, position := range l.autonomous {
			state := l.stateAfter(rounds, position)
			found, ok := s.synthesise(state, equalTo, s.symbols(state, banned, thorough), banned, thorough)
			if !ok {
				return false
			}
			args[position] = found
		}
		later, standIns = append(later, kernel.Apply(l.head, args...)), append(standIns, freshFor(l.call))
		around = around.replace(l.call, standIns[len(standIns)-1])
	}
	// The rounds that are done count towards a number that the rest of the goal speaks of.
	if fuel := loops[0].args[loops[0].decreasing]; fuel.Type().Equal(kernel.Nat()) {
		around = around.replace(fuel, logic.Op(kernel.Add, fuel, rounds))
	}
	for i, standIn := range standIns {
		around = around.replace(standIn, later[i])
	}
	if !s.plausible(around, finalTestSteps) {
		return false
	}
	invariant := around.closed(func(x kernel.Term) bool { return x.Equal(rounds) || s.isParameter(x) })
	if !s.establish(logic.Forall(rounds, invariant), depth) {
		return false
	}
	general := s.lemmas[len(s.lemmas)-1].name
	s.add(invariant.Subst([]kernel.Term{rounds}, []kernel.Term{logic.Num(0)}), &plan{step: "exact (" + general + " 0)"})
	return true
}

// loopOf matches a call of a user's function that starts an autonomous argument at something other than a variable.
func (s *solver) loopOf(call kernel.Term) (l loop, ok bool) {
	l.call = call
	l.head, l.args = logic.Spine(call)
	if call.IsLoose() || !s.isRecursiveCall(call) || s.scope.FromLibrary(l.head.Constant()) || s.scope.About(l.head.Constant()).Measured != nil {
		return l, false
	}
	l.decreasing, _ = s.decreasing(l.head.Constant())
	if l.decreasing >= len(l.args) || l.args[l.decreasing].Kind() != kernel.KindVar {
		return l, false
	}
	for _, arg := range l.args {
		l.params = append(l.params, freshFor(arg))
	}
	next, ok := l.nextArgs()
	if !ok {
		return l, false
	}
	// What depends on the decreasing argument is unknown, and so is what depends on that.
	unknown := []kernel.Term{l.params[l.decreasing]}
	for range l.params {
		for i, value := range next {
			if value.IsZero() || slices.ContainsFunc(unknown, value.Mentions) {
				unknown = walk.AddNew(unknown, l.params[i])
			}
		}
	}
	for i, param := range l.params {
		if !slices.ContainsFunc(unknown, param.Equal) && !next[i].Equal(param) {
			l.autonomous, l.next = append(l.autonomous, i), append(l.next, next[i])
		}
	}
	return l, slices.ContainsFunc(l.autonomous, func(i int) bool { return l.args[i].Kind() != kernel.KindVar })
}

// nextArgs are the arguments of the recursive calls, over params. One is zero where the calls differ, or
// where it depends on what a case binds.
func (l loop) nextArgs() (next []kernel.Term, ok bool) {
	unfolded, ok := logic.Unfold(kernel.Apply(l.head, l.params...))
	if !ok {
		return nil, false
	}
	_, body := logic.Sides(unfolded)
	for call := range walk.Calls(body) {
		head, args := logic.Spine(call)
		if !head.Equal(l.head) || len(args) != len(l.params) {
			continue
		}
		if next == nil {
			next = args
		}
		for i, arg := range args {
			if next[i].IsZero() || arg.IsLoose() || !arg.Equal(next[i]) {
				next[i] = kernel.Term{}
			}
		}
	}
	return next, next != nil
}

// stateAfter is a program for the argument at an autonomous position after that many rounds.
func (l loop) stateAfter(rounds kernel.Term, position int) kernel.Term {
	left, fewer := kernel.Fresh("n", kernel.Nat()), kernel.Fresh("k", kernel.Nat())
	state, start, types := []kernel.Term{left}, []kernel.Term{rounds}, []kernel.Type{kernel.Nat()}
	for _, i := range l.autonomous {
		state, start, types = append(state, l.params[i]), append(start, l.args[i]), append(types, l.params[i].Type())
	}
	run := kernel.Fresh("run", logic.Arrows(types, l.params[position].Type()))
	again := kernel.Apply(kernel.Apply(run, fewer), l.next...)
	body := kernel.Lambdas(state, logic.Case(left, l.params[position], kernel.Lambda(fewer, again)))
	return kernel.Apply(kernel.Letrec(run, 0, body.Subst(l.params, l.args)), start...)
}

// Package sample draws values that satisfy some hypotheses, and measures terms on them. A search
// looks at the numbers to guess what is worth proving.
//
// The values are pseudo-random from a fixed seed, so a search ends alike on every machine.
package sample

import (
	"context"
	"math"
	"slices"

	"github.com/rhol-prover/rhol/internal/lang/number"
	"github.com/rhol-prover/rhol/internal/lang/scope"
	"github.com/rhol-prover/rhol/internal/prover/eval"
	"github.com/rhol-prover/rhol/kernel"
	"github.com/rhol-prover/rhol/tactics/logic"
)

// Unknown stands for a value that is too large, or whose evaluation does not end.
const Unknown = math.MinInt64

const (
	stepsPerRun    = 4000
	triesPerSample = 12
	// maxFailures is how many evaluations of one term may be abandoned before the rest are not tried.
	maxFailures = 24
	maxValue    = 1 << 40
)

// Sampler serves one goroutine.
type Sampler struct {
	scope   *scope.Scope
	machine *eval.Machine
	dice    *dice
}

// New is a sampler for terms of the scope.
func New(ctx context.Context, s *scope.Scope) *Sampler {
	sampler := &Sampler{scope: s, machine: eval.New(ctx, s), dice: &dice{}}
	sampler.machine.Chooser = sampler.dice
	return sampler
}

// Steps is how many steps of evaluation have been spent.
func (s *Sampler) Steps() int { return s.machine.Steps() }

// Set is some rows of values, with a column for each variable.
type Set struct {
	sampler *Sampler
	vars    []kernel.Term
	rows    [][]eval.Value
	numbers logic.TermMap[[]int64]
}

// A stage makes a row satisfy a hypothesis by setting a column or, if that is negative, checks that it does.
type stage struct {
	column  int
	program eval.Program
}

// Draw makes at most count rows that satisfy the hypotheses. Some of their numbers lie near the landmarks.
func (s *Sampler) Draw(vars, hyps []kernel.Term, landmarks []uint64, count int) *Set {
	set := &Set{sampler: s, vars: append(slices.Clip(vars), kernel.Fresh("place", kernel.Nat()))}
	stages := set.stages(hyps)
	holes := s.machine.Holes(set.vars)
	*s.dice = dice{landmarks: landmarks}
	for try, failures := 0, 0; try < count*triesPerSample && len(set.rows) < count && failures < maxFailures+len(set.rows); try++ {
		row, holds := holes(), true
		s.dice.start(try)
		ended := s.machine.Try(stepsPerRun, func() {
			for i, x := range set.vars {
				s.dice.refuel()
				s.machine.Hash(x.Type(), row[i]) // gives every hole its form
			}
			for i := 0; holds && i < len(stages); i++ {
				if stage := stages[i]; stage.column >= 0 {
					row[stage.column] = stage.program.Run(row)
				} else {
					holds = stage.program.Holds(row) >= eval.LikelyTrue
				}
			}
		})
		if !ended {
			failures++
		} else if holds {
			set.rows = append(set.rows, row)
		}
	}
	return set
}

// stages solves each hypothesis for the variables that no earlier one mentions, where chance would seldom satisfy it.
func (set *Set) stages(hyps []kernel.Term) (stages []stage) {
	compile := func(t kernel.Term) eval.Program { return set.sampler.machine.Compile(t, set.vars) }
	for i, hyp := range hyps {
		define := func(x, value, source kernel.Term) bool {
			column := slices.IndexFunc(set.vars, x.Equal)
			if column < 0 || source.Mentions(x) || slices.ContainsFunc(hyps[:i], func(h kernel.Term) bool { return h.Mentions(x) }) {
				return false
			}
			stages = append(stages, stage{column, compile(value)})
			return true
		}
		if a, b, ok := logic.AsEq(hyp); ok && !define(a, b, b) && !define(b, a, a) {
			solve(b, a, func(x, value kernel.Term) { define(x, value, a) })
		} else if x, list, ok := logic.AsBinary(set.sampler.scope.LibraryConstant("In"), hyp); ok {
			solve(x, set.element(list, x), func(x, value kernel.Term) { define(x, value, list) })
		}
		stages = append(stages, stage{-1, compile(hyp)})
	}
	return stages
}

// element is some element of the list, if it has one.
func (set *Set) element(list, otherwise kernel.Term) kernel.Term {
	place := logic.Op(kernel.Mod, set.vars[len(set.vars)-1], logic.Call(logic.LengthConst, list))
	return logic.Call(set.sampler.scope.LibraryConstant("nth"), place, list, otherwise)
}

// solve gives each variable of a pattern its part of the value. It keeps its own if the value has another form.
func solve(pattern, value kernel.Term, define func(x, value kernel.Term)) {
	if pattern.Kind() == kernel.KindVar {
		define(pattern, value)
		return
	}
	index, parts, ok := logic.AsConstructed(pattern)
	if !ok || !pattern.HasVars() {
		return
	}
	for i, part := range parts {
		var branches []kernel.Term
		for k, constructor := range value.Type().Constructors() {
			fields, body := logic.FreshFields(constructor), part
			if k == index {
				body = fields[i]
			}
			branches = append(branches, kernel.Lambdas(fields, body))
		}
		solve(part, logic.Case(value, branches...), define)
	}
}

// Len is the number of rows.
func (set *Set) Len() int { return len(set.rows) }

// Numbers are the values of a nat or an int in each row, or Unknown. For a formula they are 1 where it holds, and else 0.
func (set *Set) Numbers(t kernel.Term) []int64 {
	numbers, ok := set.numbers.Get(t)
	if ok {
		return numbers
	}
	machine := set.sampler.machine
	program, failures := machine.Compile(t, set.vars), 0
	numbers = slices.Repeat([]int64{Unknown}, len(set.rows))
	for i := 0; i < len(set.rows) && failures < maxFailures; i++ {
		set.sampler.dice.refuel()
		var value eval.Value
		var holds bool
		ended := machine.Try(stepsPerRun, func() {
			if logic.IsFormula(t) {
				holds = program.Holds(set.rows[i]) >= eval.LikelyTrue
			} else {
				value = program.Run(set.rows[i])
			}
		})
		switch {
		case !ended:
			failures++
		case !logic.IsFormula(t):
			numbers[i] = set.small(t.Type(), value)
		case holds:
			numbers[i] = 1
		default:
			numbers[i] = 0
		}
	}
	set.numbers.Set(t, numbers)
	return numbers
}

func (set *Set) small(t kernel.Type, v eval.Value) int64 {
	literal, ok := set.sampler.machine.Term(t, v)
	if !ok {
		return Unknown
	}
	n, ok := literal.AsNumeral()
	if !ok {
		q, isNumber := number.Value(literal)
		if !isNumber {
			return Unknown
		}
		n = q.Num()
	}
	if !n.IsInt64() || n.Int64() > maxValue || n.Int64() < -maxValue {
		return Unknown
	}
	return n.Int64()
}

// Value is what a term is in a row, with nat for its type variables. It reports false if that cannot be written.
func (set *Set) Value(row int, t kernel.Term) (kernel.Term, bool) {
	machine := set.sampler.machine
	program := machine.Compile(t, set.vars)
	var value eval.Value
	if !machine.Try(stepsPerRun, func() { value = program.Run(set.rows[row]) }) {
		return kernel.Term{}, false
	}
	return machine.Term(t.Type(), value)
}

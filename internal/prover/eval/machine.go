package eval

import (
	"context"
	"math"

	"github.com/rhol-prover/rhol/internal/base/budget"
	"github.com/rhol-prover/rhol/internal/lang/scope"
	"github.com/rhol-prover/rhol/kernel"
	"github.com/rhol-prover/rhol/tactics/logic"
)

// maxDepth bounds the calls in progress during one test.
const maxDepth = 5000

// Machine compiles terms and runs them. It keeps what it has compiled, and serves one goroutine.
type Machine struct {
	// Chooser fills the holes.
	Chooser Chooser
	// Flat makes up functions that are constant past the numbers on which a quantifier is tried.
	Flat bool

	budget      budget.Budget // has no limit of its own: each test brings one
	scope       *scope.Scope
	shapes      logic.TermMap[*shape]
	definitions logic.TermMap[*definition]
	mentioned   []string // the string literals in what has been compiled
	stepsLeft   int      // of the test in progress
	depth       int
	stack       []Value // frames, which nothing keeps after their call
}

// abandon unwinds a test that can tell nothing: it is too long, or needs a value that has no definition.
type abandon struct{}

// New is a machine for terms of the scope.
func New(ctx context.Context, s *scope.Scope) *Machine {
	return &Machine{budget: *budget.New(ctx, math.MaxInt), scope: s}
}

// Try runs one test of at most that many steps, and reports whether it came to its end.
// Everything that runs a program must be inside it.
func (m *Machine) Try(steps int, test func()) (ended bool) {
	ended = m.run(steps, test)
	m.budget.Charge(1 + steps - m.stepsLeft)
	return ended
}

func (m *Machine) run(steps int, test func()) (ended bool) {
	m.stepsLeft, m.depth, m.stack = steps, 0, m.stack[:0]
	defer func() {
		if !ended {
			if caught := recover(); caught != (abandon{}) {
				panic(caught)
			}
		}
	}()
	test()
	return true
}

// Steps is how many have been spent on all tests.
func (m *Machine) Steps() int { return m.budget.Spent() }

// spend is the innermost loop, and small enough to be inlined. The budget is charged once a test.
func (m *Machine) spend() {
	m.stepsLeft--
	if m.stepsLeft < 0 {
		panic(abandon{})
	}
}

// charge spends several steps.
func (m *Machine) charge(steps int) {
	m.stepsLeft -= steps - 1
	m.spend()
}

func (m *Machine) enter() {
	m.depth++
	if m.depth > maxDepth {
		panic(abandon{})
	}
}

// A frame holds the values of the variables in scope, outermost first.
type frame = []Value

func (m *Machine) push(size int) frame {
	top := len(m.stack)
	if top+size > cap(m.stack) { // frames in use stay where they are
		m.stack = make([]Value, top, 2*(top+size)+256)
	}
	m.stack = m.stack[:top+size]
	return m.stack[top:]
}

// call runs code in a frame from push, and frees the frame.
func (m *Machine) call(body code, f frame) Value {
	m.spend()
	m.enter()
	result := body(f)
	m.depth--
	m.stack = m.stack[:len(m.stack)-len(f)]
	return result
}

// Program is a compiled term.
type Program struct {
	machine *Machine
	unit    *unit
	body    code
}

// Compile prepares a term whose free variables are among vars.
func (m *Machine) Compile(t kernel.Term, vars []kernel.Term) Program {
	u := &unit{Machine: m, vars: vars, size: len(vars)}
	return Program{m, u, u.compile(t, len(vars))}
}

// Run gives the value of the program for those of its variables.
func (p Program) Run(inputs []Value) Value {
	f := p.machine.push(p.unit.size)
	copy(f, inputs)
	return p.machine.call(p.body, f)
}

// Holds is Run for a formula.
func (p Program) Holds(inputs []Value) Truth { return Truth(p.machine.force(p.Run(inputs)).n) }

package solve

import (
	"slices"

	"github.com/rhol-prover/rhol/internal/base/walk"
	"github.com/rhol-prover/rhol/internal/prover/eval"
	"github.com/rhol-prover/rhol/internal/prover/refute"
	"github.com/rhol-prover/rhol/kernel"
	"github.com/rhol-prover/rhol/tactics/logic"
)

// An effort bounds one search for an equal term. Sizes count symbols.
type effort struct {
	rank                 int // 0 for the first, cheap search, which uses only the library
	maxPartSize, maxSize int // the sizes up to which terms are kept as parts, and tried as wholes
	tries                int
	tests                int // steps for a term that fits the samples
}

var (
	shallow  = effort{rank: 0, maxPartSize: 3, maxSize: 5, tries: 1500, tests: testSteps / 2}
	thorough = effort{rank: 1, maxPartSize: 5, maxSize: 9, tries: 40_000, tests: finalTestSteps}
	relating = effort{rank: 1, maxPartSize: 4, maxSize: 7, tries: 8000, tests: finalTestSteps}
	bounding = effort{rank: 1, maxPartSize: 4, maxSize: 6, tries: 4000, tests: finalTestSteps}
)

// A specification is a claim with a hole for the term that is sought, such as cost l ≤ hole. The zero one says
// that the term equals the target.
type specification struct {
	hole, claim kernel.Term
}

var equalTo specification

func (a specification) of(target, found kernel.Term) kernel.Term {
	if a.hole.IsZero() {
		return logic.Eq(target, found)
	}
	return a.claim.Replace(a.hole, found)
}

const (
	samples  = 24
	maxParts = 600 // of one type
)

// A part is a term with its value on each sample. Of terms with the same values only the smallest is kept.
type part struct {
	term   kernel.Term
	values [samples]eval.Value
}

// A termBank holds the parts of one type, by size.
type termBank struct {
	typ    kernel.Type
	bySize [][]*part
	known  map[uint64]bool
}

// A symbol builds a term from parts.
type symbol struct {
	head    kernel.Term
	args    []*termBank
	result  *termBank
	program eval.Program // over the variables, then the arguments
}

type synthesis struct {
	*solver
	effort
	target           kernel.Term
	spec             specification
	banned           []nesting
	inputs           [samples][]eval.Value
	choosers         [samples]eval.Chooser
	wanted           [samples]uint64 // the target's hashes
	sought           kernel.Type
	claimed          eval.Program // the specification, over the variables and then the hole
	banks            []*termBank
	scratch          []eval.Value
	found            kernel.Term
	until            int // the machine's step at which to stop
	falseMatchesLeft int // how many more terms may fit the samples and then fail the tests
}

// synthesise enumerates terms over the variables of the target, smallest first, until one meets the specification.
func (s *solver) synthesise(target kernel.Term, spec specification, heads []kernel.Term, banned []nesting, effort effort) (kernel.Term, bool) {
	y := &synthesis{solver: s, effort: effort, target: target, spec: spec, sought: target.Type(), banned: banned, falseMatchesLeft: 12, until: s.machine.Steps() + 500_000}
	vars := logic.FreeVars(target)
	program, holes := s.machine.Compile(target, vars), s.machine.Holes(vars)
	for i := range samples {
		y.choosers[i] = refute.Random(i)
		y.inputs[i] = holes()
		var ok bool
		_, y.wanted[i], ok = y.run(i, program, nil, target.Type())
		if !ok { // too costly a sample
			y.inputs[i], y.choosers[i], y.wanted[i] = y.inputs[0], y.choosers[0], y.wanted[0]
		}
	}
	if !spec.hole.IsZero() {
		y.sought, y.claimed = spec.hole.Type(), s.machine.Compile(spec.claim, append(slices.Clip(vars), spec.hole))
	}
	var symbols []*symbol
	for _, x := range vars {
		if x.Type().Kind() == kernel.KindArrow {
			symbols = append(symbols, y.symbolFor(x, nil, vars))
		}
	}
	if slices.ContainsFunc(heads, func(f kernel.Term) bool { return f.Constant() == logic.SuccConst }) {
		heads = append(heads, logic.Num(1), logic.Num(2), logic.Call(kernel.Div.Constant()), logic.Call(kernel.Mod.Constant()))
	} else if len(vars) == 1 && vars[0].Type().Equal(kernel.Nat()) {
		heads = append(heads, logic.Num(1), logic.Num(2))
	}
	for _, head := range append(slices.Clip(vars), heads...) {
		types, _ := logic.SplitArrows(head.Type())
		symbols = append(symbols, y.symbolFor(head, types, vars))
	}
	for size := 1; size <= effort.maxSize && y.searching(); size++ {
		for _, f := range symbols {
			if size <= effort.maxPartSize || f.result.typ.Equal(y.sought) {
				y.combine(f, nil, size-1, size)
			}
		}
	}
	return y.found, !y.found.IsZero()
}

func (y *synthesis) searching() bool {
	return y.found.IsZero() && y.tries > 0 && y.falseMatchesLeft > 0 && y.machine.Steps() < y.until
}

func (y *synthesis) bankOf(t kernel.Type) *termBank {
	if at := slices.IndexFunc(y.banks, func(s *termBank) bool { return s.typ.Equal(t) }); at >= 0 {
		return y.banks[at]
	}
	y.banks = append(y.banks, &termBank{typ: t, bySize: make([][]*part, y.maxSize+1), known: map[uint64]bool{}})
	return y.banks[len(y.banks)-1]
}

func (y *synthesis) symbolFor(head kernel.Term, types []kernel.Type, vars []kernel.Term) *symbol {
	f, call := &symbol{head: head}, head
	for _, t := range types {
		x := kernel.Fresh("x", t)
		f.args, vars, call = append(f.args, y.bankOf(t)), append(slices.Clip(vars), x), kernel.Apply(call, x)
	}
	f.result, f.program = y.bankOf(call.Type()), y.machine.Compile(call, vars)
	return f
}

// combine tries f on all ways to fill its remaining arguments with parts whose sizes add up to left.
func (y *synthesis) combine(f *symbol, args []*part, left, size int) {
	if len(args) == len(f.args) {
		if left == 0 {
			y.consider(f, args, size)
		}
		return
	}
	for n := 1; n <= left; n++ {
		if len(args) == len(f.args)-1 {
			n = left
		}
		for _, p := range f.args[len(args)].bySize[n] {
			if !y.searching() {
				return
			}
			if y.allowed(f, len(args), p.term) {
				y.combine(f, append(args, p), left-n, size)
			}
		}
	}
}

func (y *synthesis) allowed(f *symbol, position int, arg kernel.Term) bool {
	if c := f.head.Constant(); position == 1 && (c == kernel.Div.Constant() || c == kernel.Mod.Constant()) {
		return arg.Kind() == kernel.KindNumeral // all that `arith` can use
	}
	if head, args := logic.Spine(y.target); f.head.Equal(head) && position < len(args) && args[position].Kind() != kernel.KindVar {
		for part := range walk.Calls(arg) { // f (g x) = f (h x) would only exchange one nesting for another
			if g, _ := logic.Head(part); logic.HasRole(g, kernel.RoleDefined) && !y.scope.About(g.Constant()).Operator && arg.Size() >= args[position].Size() {
				return false
			}
		}
	}
	inner, _ := projected(arg)
	return inner.Kind() != kernel.KindConst || !slices.Contains(y.banned, nesting{f.head.Constant(), inner.Constant()})
}

// consider keeps the term as a part if it is small and new, and as the answer if it meets the specification.
func (y *synthesis) consider(f *symbol, args []*part, size int) {
	y.tries--
	keep := size <= y.maxPartSize && len(f.result.known) < maxParts
	fits := f.result.typ.Equal(y.sought)
	var made part
	var sum uint64
	for i := 0; i < samples && (keep || fits); i++ {
		value, hash, ok := y.run(i, f.program, args, f.result.typ)
		if !ok {
			return
		}
		made.values[i], sum, fits = value, sum*1_000_003+hash, fits && y.fits(i, value, hash)
	}
	keep = keep && (!f.result.known[sum] || size == 1)
	if !keep && !fits {
		return
	}
	made.term = f.head
	for _, arg := range args {
		made.term = kernel.Apply(made.term, arg.term)
	}
	if fits {
		y.falseMatchesLeft--
		if y.plausible(sequent{goal: y.spec.of(y.target, made.term)}, y.tests) {
			y.found = made.term
		}
	}
	if keep {
		f.result.known[sum] = true
		f.result.bySize[size] = append(f.result.bySize[size], new(made))
	}
}

func (y *synthesis) fits(sample int, value eval.Value, hash uint64) (fits bool) {
	if y.spec.hole.IsZero() {
		return hash == y.wanted[sample]
	}
	y.scratch = append(append(y.scratch[:0], y.inputs[sample]...), value)
	y.machine.Try(4000, func() { fits = y.claimed.Holds(y.scratch) == eval.True })
	return fits
}

func (y *synthesis) run(sample int, program eval.Program, args []*part, t kernel.Type) (value eval.Value, hash uint64, ok bool) {
	y.scratch = append(y.scratch[:0], y.inputs[sample]...)
	for _, arg := range args {
		y.scratch = append(y.scratch, arg.values[sample])
	}
	y.machine.Chooser = y.choosers[sample]
	ok = y.machine.Try(2000, func() {
		value = program.Run(y.scratch)
		hash = y.machine.Hash(t, value)
	})
	return value, hash, ok
}

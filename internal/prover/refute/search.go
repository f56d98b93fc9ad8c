package refute

import (
	"math/rand/v2"
	"slices"

	"github.com/rhol-prover/rhol/internal/prover/eval"
)

// A choice gave one hole its form.
type choice struct {
	value         uint64
	options, free uint64 // no options means a number
}

// cost is what the choice adds to the size of the input.
func (c choice) cost() int {
	switch {
	case c.options == 0:
		return int(min(c.value, 1<<20))
	case c.value == 0 || c.value < c.free:
		return 0
	}
	return 1
}

// A tape replays its choices, and past their end records new ones: random, or else the simplest.
type tape struct {
	choices []choice
	at      int
	random  *randomness
}

func (t *tape) rewind() { t.at = 0 }
func (t *tape) cut()    { t.choices = t.choices[:t.at] }

func (t *tape) next(options, free uint64, draw func(*randomness) uint64) uint64 {
	if t.at == len(t.choices) {
		t.choices = append(t.choices, choice{})
		if t.random != nil {
			t.choices[t.at].value = draw(t.random)
		}
	}
	c := &t.choices[t.at]
	t.at++
	c.options, c.free = options, free
	if options > 0 {
		c.value = min(c.value, options-1)
	}
	return c.value
}

func (t *tape) Number() uint64 { return t.next(0, 0, (*randomness).Number) }

func (t *tape) Option(o eval.Options) int {
	return int(t.next(uint64(o.All), uint64(o.Free), func(r *randomness) uint64 { return uint64(r.Option(o)) }))
}

// advance moves to the next sequence of choices within the size, as an odometer does. It reports
// whether there is one, and whether the size ruled any out.
func (t *tape) advance(size int) (more, limited bool) {
	spent := 0
	for _, c := range t.choices {
		spent += c.cost()
	}
	for i, c := range slices.Backward(t.choices) {
		spent -= c.cost()
		c.value++
		if c.value == c.options {
			continue
		}
		if spent+c.cost() <= size {
			t.choices = append(t.choices[:i], c)
			return true, limited
		}
		limited = true
	}
	return false, limited
}

// exhaust tries all inputs, size by size. Complete means that there are no more.
func (p *Problem) exhaust(until int) (found, complete bool) {
	for ; ; p.size++ {
		p.tape, complete = tape{choices: p.tape.choices[:0]}, true
		for more := true; more; {
			if p.machine.Steps() > until {
				return false, false
			}
			if p.test() == fails {
				return true, false
			}
			var limited bool
			more, limited = p.tape.advance(p.size)
			complete = complete && !limited
		}
		if complete {
			return false, true
		}
	}
}

// sample tries random inputs of varied sizes.
func (p *Problem) sample(until int) bool {
	r := &p.random
	r.numerals = p.numerals
	for p.machine.Steps() < until {
		r.restart()
		p.tape = tape{choices: p.tape.choices[:0], random: r}
		for retry := range 40 {
			result := p.test()
			if result == fails {
				return true
			}
			if result == holds || len(p.tape.choices) == 0 {
				break
			}
			// The latest choices broke a premise; the longer that goes on, the more are made anew.
			p.tape.choices = p.tape.choices[:max(len(p.tape.choices)-1-r.source.IntN(1+retry/3), 0)]
		}
	}
	return false
}

// shrink drops and lowers choices while the statement still fails, and leaves the last failure in p.inputs.
func (p *Problem) shrink() {
	best, until := slices.Clone(p.tape.choices), p.machine.Steps()+2_000_000
	weight := func(choices []choice) (sum float64) {
		for _, c := range choices {
			sum += 2 + float64(c.value)
		}
		return sum
	}
	try := func(candidate []choice) bool {
		p.tape = tape{choices: candidate}
		better := p.machine.Steps() < until && p.test() == fails && weight(p.tape.choices) < weight(best)
		if better {
			best = slices.Clone(p.tape.choices)
		}
		return better
	}
	for improved := true; improved; {
		improved = false
		for i := 0; i < len(best); i++ {
			for width := 1; width <= 4 && i+width <= len(best); width++ {
				improved = try(slices.Delete(slices.Clone(best), i, i+width)) || improved
			}
			for j := i + 1; j < len(best) && len(best) < 40; j++ { // a cell and its element are often chosen far apart
				improved = try(slices.Delete(slices.Delete(slices.Clone(best), j, j+1), i, i+1)) || improved
			}
			for drop := ^uint64(0); i < len(best) && min(drop, best[i].value) > 0; drop /= 2 {
				drop = min(drop, best[i].value)
				lowered := slices.Clone(best)
				lowered[i].value -= drop
				improved = try(lowered) || improved
			}
		}
	}
	p.tape = tape{choices: best}
	p.test()
}

// randomness makes random choices for one test after another.
type randomness struct {
	source   *rand.Rand
	numerals []uint64
	spread   int // most numbers are below it
	cells    int // how many more recursive constructors this test may have
	growth   int // the odds, in tenths, that a value goes on
	// without has a bit for each constructor left out of this test. With few of them in play, values
	// repeat and overlap, as many counterexamples need.
	without uint64
}

func newRandomness() randomness { return randomness{source: rand.New(rand.NewPCG(1, 2))} }

// Random is a chooser of small values for tests that only have to tell terms apart. Each seed gives other values.
func Random(seed int) eval.Chooser {
	return &randomness{source: rand.New(rand.NewPCG(uint64(seed), 3)), spread: 2 + seed%5, cells: 4 + seed%11, growth: 6 + seed%3}
}

func (r *randomness) restart() {
	r.spread = []int{2, 3, 3, 4, 4, 6, 10, 20, 120}[r.source.IntN(9)]
	r.cells, r.growth, r.without = 2+r.source.IntN(30), 4+r.source.IntN(6), 0
	if r.source.IntN(3) > 0 {
		r.without = r.source.Uint64()
	}
	if len(r.numerals) > 0 && r.source.IntN(8) == 0 { // a bound in the statement may be a bound on a length
		r.cells, r.growth = int(min(r.numeral(), 500)), 10
	}
}

func (r *randomness) numeral() uint64 {
	return r.numerals[r.source.IntN(len(r.numerals))] + r.source.Uint64N(3) - 1
}

func (r *randomness) Number() uint64 {
	switch {
	case len(r.numerals) == 0 || r.source.IntN(3) > 0:
		return r.source.Uint64N(uint64(r.spread))
	case r.source.IntN(3) == 0:
		return r.source.Uint64N(2 * r.numeral())
	}
	return r.numeral()
}

func (r *randomness) Option(o eval.Options) int {
	if o.Leaves == o.All || r.cells <= 0 || r.source.IntN(10) >= r.growth {
		return r.among(0, o.Leaves, o.All)
	}
	r.cells--
	return r.among(o.Leaves, o.All, o.All)
}

// among picks an option from low up to high, passing over those that this test does without.
func (r *randomness) among(low, high, all int) int {
	var option int
	for range 2 * (high - low) {
		option = low + r.source.IntN(high-low)
		if r.without>>((7*all+option)%64)&1 == 0 {
			break
		}
	}
	return option
}

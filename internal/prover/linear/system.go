package linear

import "slices"

// A row says that its sum is at least 0. It is an equation if it has a proof of the reverse too.
type row struct {
	sum            Sum
	proof, reverse *Step
	dead           bool
}

// A variable knows the rows that mention it.
type variable struct {
	rows []*row // some may be dead
	// bounds counts the live rows that bound it from below and from above, and coarse those among them
	// in which its coefficient is not ±1.
	bounds, nonUnit [2]int
	queued          bool
	// origin is what it stands for in the caller's variables, if that has changed.
	origin Sum
}

// A system is a conjunction of rows, from which variables are removed one by one.
type system struct {
	*search
	variables  []variable
	rows       []*row
	equations  []*row          // still to be eliminated
	directions map[uint64]*row // the strongest inequality for the hash of each left side
	queue      []Var           // whose rows have changed
	history    []removal
	depth      int
	refutation *Step
}

func newSystem(shared *search, rows int) *system {
	count := len(shared.values)
	shared.steps.Spend(8 + 2*count)
	return &system{search: shared, variables: make([]variable, count), directions: make(map[uint64]*row, rows+count)}
}

// add divides a row by what its coefficients share, and keeps it unless a parallel one is as strong.
func (s *system) add(r row) {
	s.steps.Spend(8 + 2*r.sum.Cost())
	if s.refutation != nil {
		return
	}
	if len(r.sum.Variables()) == 0 {
		if sign := r.sum.Coef(Unit).Sign(); sign < 0 {
			s.refutation = r.proof
		} else if sign > 0 {
			s.refutation = r.reverse
		}
		return
	}
	divisor := r.sum.Variables().content()
	if s.rational {
		divisor = divisor.gcd(r.sum.Coef(Unit))
	}
	if !divisor.IsUnit() {
		exact := divisor.divides(r.sum.Coef(Unit))
		r.sum, r.proof = r.sum.Floor(divisor), derive(Rounded, Part{divisor, r.proof})
		if r.reverse != nil {
			r.reverse = derive(Rounded, Part{divisor, r.reverse})
			if !exact {
				s.refutation = derive(Added, Part{One(), r.proof}, Part{One(), r.reverse})
				return
			}
		}
	}
	if r.reverse == nil && !s.compare(&r) {
		return
	}
	if r.reverse != nil {
		s.equations = append(s.equations, &r)
	} else {
		s.directions[r.sum.Variables().hash()] = &r
	}
	s.rows = append(s.rows, &r)
	s.count(&r, 1)
}

// blockLength is how many entries of a long row one new variable stands for.
const blockLength = 16

// addInBlocks adds a long row as a tree of short ones, so that eliminating each of its variables does
// not copy all of it. A block's row is 0 ≥ 0 in the caller's variables, and so needs no premise.
func (s *system) addInBlocks(r row) {
	for len(r.sum) > blockLength {
		outer := Single(Unit, r.sum.Coef(Unit))
		for block := range slices.Chunk(r.sum.Variables(), blockLength) {
			v, divisor := Var(len(s.variables)), block.content()
			block = block.Floor(divisor)
			s.variables, s.values = append(s.variables, variable{origin: s.origin(block)}), append(s.values, Int{})
			inner := row{sum: append(block, Entry{v, NewInt(-1)}), proof: derive(Added)}
			if r.reverse != nil {
				inner.reverse = inner.proof
			}
			s.add(inner)
			outer = append(outer, Entry{v, divisor})
		}
		r.sum = outer
	}
	s.add(r)
}

// compare sets an inequality against those parallel to it, and reports whether it is still needed.
// It becomes an equation if it leaves no room.
func (s *system) compare(r *row) bool {
	direction := r.sum.Variables()
	if same := s.directions[direction.hash()]; same != nil && !same.dead && same.sum.Variables().Equal(direction) {
		if same.sum.Coef(Unit).Cmp(r.sum.Coef(Unit)) <= 0 {
			return false
		}
		s.remove(same)
	}
	if other, room := s.oppositeBound(r); other != nil && room.Sign() < 0 {
		s.refutation = derive(Added, Part{One(), r.proof}, Part{One(), other.proof})
		return false
	} else if other != nil && room.Sign() == 0 {
		r.reverse = other.proof
		s.remove(other)
	}
	return true
}

// oppositeBound is the row, if any, that bounds r's sum from above, with that bound.
func (s *system) oppositeBound(r *row) (*row, Int) {
	other := s.directions[-r.sum.Variables().hash()]
	if other == nil || other.dead {
		return nil, Int{}
	}
	total := r.sum.Plus(One(), other.sum)
	if len(total.Variables()) > 0 {
		return nil, Int{}
	}
	return other, total.Coef(Unit)
}

func (s *system) remove(r *row) {
	r.dead = true
	s.count(r, -1)
}

// count tells the variables of a row that it has come or gone.
func (s *system) count(r *row, change int) {
	for _, e := range r.sum.Variables() {
		v, side := &s.variables[e.Var], (1-e.Coef.Sign())/2
		v.bounds[side] += change
		if !e.Coef.IsUnit() && !s.rational {
			v.nonUnit[side] += change
		}
		if change > 0 {
			v.rows = append(v.rows, r)
		}
		if !v.queued {
			v.queued, s.queue = true, append(s.queue, e.Var)
		}
	}
}

func isDead(r *row) bool { return r.dead }

func (s *system) liveRows() []*row {
	s.rows = slices.DeleteFunc(s.rows, isDead)
	return slices.Clone(s.rows)
}

// take removes the rows that mention v, and gives them.
func (s *system) take(v Var) []*row {
	rows := slices.DeleteFunc(s.variables[v].rows, isDead)
	s.variables[v].rows = nil
	for _, r := range rows {
		s.remove(r)
	}
	return rows
}

// origin is a sum in the caller's variables.
func (s *system) origin(sum Sum) Sum {
	var total Sum
	for _, e := range sum {
		meaning := s.variables[e.Var].origin
		if meaning == nil {
			meaning = Single(s.names[e.Var], One())
		}
		total = total.Plus(e.Coef, meaning)
	}
	return total
}

// rename lets v stand from now on for v + shift, where shift does not mention v. That maps integer
// solutions one to one, and only rewrites the rows: their proofs stay as they are.
func (s *system) rename(v Var, shift Sum) {
	s.history = append(s.history, removal{v: v, shift: shift})
	s.variables[v].origin = s.origin(shift.Plus(One(), Single(v, One())))
	for _, r := range s.take(v) {
		s.add(row{sum: r.sum.Plus(r.sum.Coef(v).Neg(), shift), proof: r.proof, reverse: r.reverse})
	}
}

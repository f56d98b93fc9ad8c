package kernel

import (
	"cmp"
	"slices"
	"sync/atomic"
)

// HOL is a theorem Ψ ⊢ φ. The paper's Γ is its free variables.
type HOL struct{ sequent *sequent }

type sequent struct {
	hyps      []*term // distinct, in order of hash
	concl     *term
	axioms    []*axiom
	inference *Inference
}

// Axiom is a closed formula that was accepted without proof.
type Axiom struct{ axiom *axiom }

type axiom struct {
	name    string
	formula *term
	sorry   bool
}

// Inference is how a theorem was made: the name of the rule's function, and what that was given.
type Inference struct {
	Rule     string
	Premises []HOL
	Terms    []Term
	Types    map[string]Type
}

var recording atomic.Bool

// StartRecording makes every theorem from now on remember its Inference. No rule reads a record,
// so this changes nothing that can be proved.
func StartRecording() { recording.Store(true) }

func (h HOL) node() *sequent {
	require(h.sequent != nil, "the zero HOL is no theorem")
	return h.sequent
}

// infer is the one place where a theorem is made. It rests on all the axioms of its premises.
func infer(rule string, hyps []*term, concl *term, premises []HOL, terms ...*term) HOL {
	s := &sequent{hyps: hyps, concl: concl}
	for _, premise := range premises {
		if len(s.axioms) == 0 || slices.Equal(s.axioms, premise.sequent.axioms) {
			s.axioms = premise.sequent.axioms
			continue
		}
		for _, a := range premise.sequent.axioms {
			if !slices.Contains(s.axioms, a) {
				s.axioms = append(slices.Clip(s.axioms), a)
			}
		}
	}
	if recording.Load() {
		s.inference = &Inference{Rule: rule, Premises: slices.Clone(premises), Terms: mapped(terms, handle)}
	}
	return HOL{s}
}

// derive infers concl from all the hypotheses of its premises.
func derive(rule string, concl *term, premises []HOL, terms ...*term) HOL {
	var hyps []*term
	for _, premise := range premises {
		hyps = union(hyps, premise.sequent.hyps)
	}
	return infer(rule, hyps, concl, premises, terms...)
}

// find is where t is, or would go, among hypotheses.
func find(hyps []*term, t *term) (at int, found bool) {
	at, _ = slices.BinarySearchFunc(hyps, t, func(a, b *term) int { return cmp.Compare(a.hash, b.hash) })
	for ; at < len(hyps) && hyps[at].hash == t.hash; at++ {
		if hyps[at].equal(t) {
			return at, true
		}
	}
	return at, false
}

func union(a, b []*term) []*term {
	if len(a) < len(b) {
		a, b = b, a
	}
	var merged []*term
	done := 0 // how much of a is in merged
	for _, t := range b {
		if at, found := find(a, t); !found {
			if merged == nil {
				merged = make([]*term, 0, len(a)+len(b))
			}
			merged, done = append(append(merged, a[done:at]...), t), at
		}
	}
	if merged == nil {
		return a
	}
	return append(merged, a[done:]...)
}

func without(hyps []*term, t *term) []*term {
	if at, found := find(hyps, t); found {
		return slices.Concat(hyps[:at], hyps[at+1:])
	}
	return hyps
}

// requireFresh refuses a variable that occurs in one of the terms.
func requireFresh(x *term, terms ...*term) {
	for _, t := range terms {
		require(!t.mentions(x), "a variable that must be arbitrary is constrained by a hypothesis or escapes its scope")
	}
}

// IsZero reports whether h is the zero handle, which is no theorem.
func (h HOL) IsZero() bool { return h.sequent == nil }

// Concl is φ.
func (h HOL) Concl() Term { return Term{h.node().concl} }

// Hyps is Ψ.
func (h HOL) Hyps() []Term { return mapped(h.node().hyps, handle) }

// Assumes reports whether the formula is in Ψ.
func (h HOL) Assumes(formula Term) bool {
	_, found := find(h.node().hyps, formula.node())
	return found
}

// Axioms are the axioms and sorries on which h rests.
func (h HOL) Axioms() []Axiom {
	return mapped(h.node().axioms, func(a *axiom) Axiom { return Axiom{a} })
}

// Inference is how h was made, if that was after StartRecording.
func (h HOL) Inference() (Inference, bool) {
	record := h.node().inference
	if record == nil {
		return Inference{}, false
	}
	return Inference{record.Rule, slices.Clone(record.Premises), slices.Clone(record.Terms), copyTypes(record.Types)}, true
}

func (a Axiom) node() *axiom {
	require(a.axiom != nil, "the zero Axiom is no axiom")
	return a.axiom
}

// Name is the axiom's name, or that of the theorem in which the sorry stands.
func (a Axiom) Name() string { return a.node().name }

// Formula is what was accepted.
func (a Axiom) Formula() Term { return Term{a.node().formula} }

// IsSorry tells a gap in a proof from an axiom that was declared.
func (a Axiom) IsSorry() bool { return a.node().sorry }

// Postulate is ⊢ φ for a closed φ, resting on a new axiom that every consequence will show.
func Postulate(name string, formula Term) HOL { return accept(&axiom{name, formula.formula(), false}) }

// Sorry is Postulate for a gap in a proof.
func Sorry(name string, formula Term) HOL { return accept(&axiom{name, formula.formula(), true}) }

func accept(a *axiom) HOL {
	require(a.formula.free == 0, "an axiom has a free variable")
	h := infer("Axiom", nil, a.formula, nil)
	h.sequent.axioms = []*axiom{a}
	return h
}

package export

import (
	"crypto/sha256"
	"slices"

	"github.com/rhol-prover/rhol/internal/lang/scope"
	"github.com/rhol-prover/rhol/kernel"
	"github.com/rhol-prover/rhol/tactics/logic"
)

// The most that a proof weighs, beyond its parameters, without getting a name: if it is used once, and if more often.
const (
	maxProofWeight  = 2000
	maxSharedWeight = 40
)

// A prover turns recorded inferences into proof terms.
type prover struct {
	facts      logic.TermMap[[]*scope.Fact] // by statement, since to ask for a library's theorem is to replay it
	stated     map[*scope.Fact]bool
	uses       map[kernel.HOL]int
	proofs     map[kernel.HOL]phrase // those that are used again
	lemmas     map[kernel.HOL]lemma  // of closed theorems
	inductions map[kernel.Datatype]lemma
	worded     map[wording]*phrase // nil for one that has been written once, without a name
	computed   map[kernel.HOL]bool
}

// A wording is the text of a proof, with what it proves.
type wording struct {
	digest  [sha256.Size]byte
	formula *phrase
}

func newProver() prover {
	return prover{stated: map[*scope.Fact]bool{}, uses: map[kernel.HOL]int{}, proofs: map[kernel.HOL]phrase{},
		lemmas: map[kernel.HOL]lemma{}, inductions: map[kernel.Datatype]lemma{}, worded: map[wording]*phrase{}, computed: map[kernel.HOL]bool{}}
}

func inferenceOf(h kernel.HOL) kernel.Inference {
	inference, ok := h.Inference()
	if !ok {
		panic(refusal("a part of its proof was made before recording started"))
	}
	return inference
}

func (e *exporter) countUses(h kernel.HOL) {
	for pending := []kernel.HOL{h}; len(pending) > 0; {
		h, pending = pending[len(pending)-1], pending[:len(pending)-1]
		if e.uses[h]++; e.uses[h] == 1 {
			pending = append(pending, inferenceOf(h).Premises...)
		}
	}
}

// isCut reports whether h is proved by assuming something, and then proving that.
func isCut(h kernel.HOL) bool {
	inference := inferenceOf(h)
	return inference.Rule == "ImpElim" && inferenceOf(inference.Premises[0]).Rule == "ImpIntro"
}

func isClosed(h kernel.HOL) bool { return !h.Concl().HasVars() && len(h.Hyps()) == 0 }

func (e *exporter) proof(h kernel.HOL) phrase {
	if p, ok := e.proofs[h]; ok {
		return p
	}
	if _, named := e.lemmas[h]; named || isClosed(h) && (e.factOf(h) != nil || inferenceOf(h).Rule == "Axiom") {
		return e.lemma(h).phrase()
	}
	p := e.infer(h)
	if p.weight > maxSharedWeight+4*len(p.needs) {
		// Automation also proves one thing many times over, in the same way.
		key := wording{sha256.Sum256([]byte(p.text)), e.shared(h.Concl())}
		named, again := e.worded[key]
		if named == nil && (again || e.uses[h] > 1 || p.weight > maxProofWeight+4*len(p.needs)) {
			p.needs = p.needs.union(key.formula.needs)
			named = new(e.define("_p", p, key.formula.text).phrase())
		}
		if e.worded[key] = named; named != nil {
			p = *named
		}
	}
	if e.uses[h] > 1 {
		e.proofs[h] = p
	}
	return p
}

// sealed defines the proof of a closed theorem over just its types and evidence about them. A variable or
// a type that occurs only inside the proof could be anything, and is given a value.
func (e *exporter) sealed(h kernel.HOL) lemma {
	for sub := range logic.Subterms(h.Concl()) {
		e.noteCodePoints(sub)
	}
	p, formula := e.infer(h), e.phrase(h.Concl())
	for _, x := range p.needs {
		if x.kind == kindVariable {
			p = letIn(x, e.phrase(inhabitant(x.variable.Type())), p)
		}
	}
	for _, x := range slices.Backward(p.needs) {
		if !formula.needs.has(e.typeParam(x.typeVar)) {
			p = letIn(x, e.evidence(x.kind, kernel.Nat()), p)
		}
	}
	p.needs = p.needs.union(formula.needs)
	return e.define("_p", p, formula.text)
}

// instance is a closed theorem at other types.
func (e *exporter) instance(l lemma, types map[string]kernel.Type) phrase {
	args := make([]phrase, len(l.params))
	for i, p := range l.params {
		args[i] = e.evidence(p.kind, kernel.TypeVar(p.typeVar).Subst(types))
	}
	return apply(word(l.name), args...)
}

// infer is the last inference of h, over the proofs of its premises.
func (e *exporter) infer(h kernel.HOL) phrase {
	e.enter()
	defer e.leave()
	inference, formula := inferenceOf(h), h.Concl()
	premise := func(i int) phrase { return e.proof(inference.Premises[i]) }
	// The last two arguments of a formula are the operands of its connective.
	right := func(t kernel.Term) kernel.Term { _, arg, _ := t.AsApp(); return arg }
	left := func(t kernel.Term) kernel.Term { f, _, _ := t.AsApp(); return right(f) }
	var first kernel.Term
	if len(inference.Premises) > 0 {
		first = inference.Premises[0].Concl()
	}
	term, typeOf := e.phrase, func(t kernel.Term) phrase { return e.typePhrase(t.Type()) }
	domain := func(f kernel.Term) phrase { return e.typePhrase(f.Type().Args()[0]) }

	if e.isComputed(h) {
		return e.conversion(formula)
	}
	switch inference.Rule {
	case "Assume":
		return e.hypothesis(formula).phrase()
	case "ImpIntro":
		return abstract(e.hypothesis(left(formula)), premise(0))
	case "ImpElim":
		if isCut(h) && isCut(inferenceOf(inference.Premises[0]).Premises[0]) {
			// The type that Coq infers holds the arguments of the cuts inside, and grows exponentially along a chain of them.
			return e.cast(apply(premise(0), premise(1)), formula)
		}
		return apply(premise(0), premise(1))
	case "ForallIntro":
		p := premise(0)
		for _, x := range slices.Backward(inference.Terms) {
			p = abstract(e.variableParam(x), p)
		}
		return p
	case "ForallElim":
		args := make([]phrase, len(inference.Terms))
		for i, t := range inference.Terms {
			args[i] = term(t)
		}
		return apply(premise(0), args...)
	case "ExistsIntro":
		return apply(word("_witness"), domain(right(formula)), term(right(formula)), term(inference.Terms[0]), premise(0))
	case "ExistsElim":
		x, predicate := inference.Terms[0], right(first)
		body := abstract(e.variableParam(x), abstract(e.hypothesis(predicate.Instantiate(x)), premise(1)))
		return apply(word("_choose"), typeOf(x), term(predicate), term(formula), body, premise(0))
	case "TrueIntro":
		return word("_I")
	case "FalseElim":
		return apply(word("_absurd"), term(formula), premise(0))
	case "AndIntro":
		return apply(word("_conj"), term(left(formula)), term(right(formula)), premise(0), premise(1))
	case "AndLeft":
		return apply(word("_proj1"), term(left(first)), term(right(first)), premise(0))
	case "AndRight":
		return apply(word("_proj2"), term(left(first)), term(right(first)), premise(0))
	case "OrLeft":
		return apply(word("_left"), term(left(formula)), term(right(formula)), premise(0))
	case "OrRight":
		return apply(word("_right"), term(left(formula)), term(right(formula)), premise(0))
	case "OrElim":
		p, q := left(first), right(first)
		return apply(word("_cases"), term(p), term(q), term(formula),
			abstract(e.hypothesis(p), premise(1)), abstract(e.hypothesis(q), premise(2)), premise(0))
	case "ExcludedMiddle":
		return apply(word("_classic"), term(left(formula)))
	case "Induction":
		motive, types := inference.Terms[0], map[string]kernel.Type{}
		of := motive.Type().Args()[0]
		for i, name := range of.Datatype().Params() {
			types[name] = of.Args()[i]
		}
		return apply(e.instance(e.induction(of.Datatype()), types), term(motive))
	case "InstTypes":
		return e.instance(e.lemma(inference.Premises[0]), inference.Types)
	case "Reflect":
		a, b := left(right(formula)), right(right(formula))
		return apply(word("_reflect"), typeOf(a), e.evidence(kindTest, a.Type()), e.evidence(kindLaw, a.Type()), term(a), term(b))
	case "Sym":
		return apply(word("_sym"), premise(0))
	case "Trans":
		if i := slices.IndexFunc(inference.Premises, e.isComputed); i >= 0 {
			return e.converted(inference.Premises[1-i], formula)
		}
		return apply(word("_trans"), premise(0), premise(1))
	case "Cong":
		f, g, a, b := left(first), right(first), right(left(formula)), right(right(formula))
		if f.Equal(g) && e.isComputed(inference.Premises[0]) {
			return apply(word("_argument"), term(f), premise(1))
		}
		if a.Equal(b) && e.isComputed(inference.Premises[1]) {
			return apply(word("_function"), term(a), premise(0))
		}
		return apply(word("_cong"), premise(0), premise(1))
	case "FunExt":
		x := inference.Terms[0]
		return apply(word("_funext"), typeOf(x), typeOf(left(first)), term(left(formula)), term(right(formula)), abstract(e.variableParam(x), premise(0)))
	case "PropExt":
		return apply(word("_propext"), term(left(formula)), term(right(formula)), premise(0), premise(1))
	case "Transport":
		if e.isComputed(inference.Premises[0]) {
			return e.converted(inference.Premises[1], formula)
		}
		return apply(word("_transport"), premise(0), premise(1))
	case "Subst":
		return apply(word("_subst"), typeOf(left(first)), term(left(first)), term(inference.Terms[0]), premise(1), term(right(first)), premise(0))
	}
	panic(refusal("its proof uses the rule " + inference.Rule + ", which has no translation"))
}

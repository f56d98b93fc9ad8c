package export

import (
	"slices"
	"strings"

	"github.com/rhol-prover/rhol/internal/lang/scope"
	"github.com/rhol-prover/rhol/kernel"
	"github.com/rhol-prover/rhol/tactics/logic"
)

// know lets a proof that uses the fact refer to it by name.
func (e *exporter) know(fact *scope.Fact) *scope.Fact {
	formula := fact.Statement().Closed()
	alike, _ := e.facts.Get(formula)
	e.facts.Set(formula, append(alike, fact))
	return fact
}

func (e *exporter) factOf(h kernel.HOL) *scope.Fact {
	alike, _ := e.facts.Get(h.Concl())
	for _, fact := range alike {
		if fact.Theorem() == h {
			return fact
		}
	}
	return nil
}

// theorem states a fact under its own name, even if its proof is that of another.
func (e *exporter) theorem(fact *scope.Fact) {
	h := fact.Theorem()
	e.countUses(h)
	if _, done := e.lemmas[h]; !done {
		e.name(h, fact)
	} else if !e.stated[fact] {
		e.state(fact, e.lemmas[h])
	}
}

// lemma names the proof of a closed theorem.
func (e *exporter) lemma(h kernel.HOL) lemma {
	if _, done := e.lemmas[h]; !done {
		e.name(h, e.factOf(h))
	}
	return e.lemmas[h]
}

// name writes a closed theorem, as the given fact if there is one.
func (e *exporter) name(h kernel.HOL, fact *scope.Fact) {
	if inferenceOf(h).Rule == "Axiom" {
		e.lemmas[h] = e.assume(h.Axioms()[0], fact)
		return
	}
	e.lemmas[h] = e.sealed(h)
	if fact != nil {
		e.state(fact, e.lemmas[h])
	}
}

func (e *exporter) state(fact *scope.Fact, proof lemma) {
	formula := fact.Statement().Closed()
	e.declareAll(formula)
	keyword := "Lemma"
	if _, own := e.promised[owner{fact: fact}]; own {
		keyword = "Theorem"
	}
	p, params := e.supplyTests(proof, formula)
	p = e.cross(formula, p, true)
	for _, x := range slices.Backward(params) {
		p = abstract(x, p)
	}
	e.emit("\n%s %s :\n  %s.\nProof. exact %s. Qed.\n", keyword, e.global(owner{fact: fact}, fact.Name), e.statement(formula, params), p.text)
	e.stated[fact] = true
}

// assume declares an axiom or a sorry. It speaks of inhabited types and right tests alone: of others it may be false.
func (e *exporter) assume(axiom kernel.Axiom, fact *scope.Fact) lemma {
	formula := axiom.Formula()
	e.declareAll(formula)
	var params needs
	for _, v := range logic.TypeVars(formula) {
		params = params.union(e.evidenceParam(kindInhabitant, v).needs)
	}
	for _, p := range e.phrase(formula).needs {
		if p.kind == kindTest {
			params = params.union(e.evidenceParam(kindLaw, p.typeVar).needs)
		}
	}
	name := axiom.Name()
	if axiom.IsSorry() {
		name = strings.TrimPrefix(name+"_sorry", "_")
	}
	name = e.global(owner{fact: fact}, name)
	e.emit("\nAxiom %s :\n  %s.\n", name, e.statement(formula, params))
	e.stated[fact] = true
	return e.define("_p", e.cross(formula, lemma{name, params}.phrase(), false), e.phrase(formula).text)
}

// statement writes a closed formula for people, over its types and evidence about them.
func (e *exporter) statement(formula kernel.Term, params needs) string {
	var types []string
	var evidence []*param
	for _, p := range params {
		if p.kind == kindType {
			types = append(types, p.typeVar)
		} else {
			evidence = append(evidence, p)
		}
	}
	w := e.forPeople(types)
	w.inStatement, w.indent = true, 2
	text := w.term(formula, levelTop, true)
	if len(types) == 0 {
		return text
	}
	rest, quantified := strings.CutPrefix(text, "forall (")
	if quantified {
		return "forall" + w.header("()", types, evidence) + " (" + rest
	}
	return "forall" + w.header("()", types, evidence) + ", " + text
}

// cross carries the proof of a formula from our <=, <, / and % to Coq's, or back.
func (e *exporter) cross(formula kernel.Term, proof phrase, toCoq bool) phrase {
	var (
		used     []kernel.Constant
		vars     []kernel.Term
		from, to []phrase
	)
	for _, c := range bridged {
		if ours := c.At(c.Type()); logic.Occurs(ours, formula) {
			x := kernel.Fresh("op", c.Type())
			formula, used, vars = formula.Replace(ours, x), append(used, c), append(vars, x)
			from, to = append(from, word("_"+c.Name())), append(to, word("_coq_"+c.Name()))
		}
	}
	if used == nil {
		return proof
	}
	if !toCoq {
		from, to = to, from
	}
	general := e.phrase(kernel.Lambdas(vars, formula))
	for i, c := range used {
		x, typ, equal := e.variableParam(vars[i]), e.typePhrase(c.Type()), word("_Agreement."+c.Name()+"_eq")
		if !toCoq {
			equal = apply(word("_sym"), equal)
		}
		motive := abstract(x, apply(general, slices.Concat(to[:i], []phrase{x.phrase()}, from[i+1:])...))
		proof = apply(word("_subst"), typ, from[i], motive, proof, to[i], equal)
	}
	return proof
}

package hol

import (
	"slices"

	"github.com/rhol-prover/rhol/internal/lang/literal"
	"github.com/rhol-prover/rhol/internal/lang/nest"
	"github.com/rhol-prover/rhol/internal/lang/syntax"
	"github.com/rhol-prover/rhol/kernel"
	"github.com/rhol-prover/rhol/tactics"
	"github.com/rhol-prover/rhol/tactics/logic"
)

// variant is one constructor with variables for its fields.
type variant struct {
	value     term
	fields    []term
	recursive []term // the fields of the datatype itself
}

// newVariant adds the fields to g. A predecessor takes over the name of the subject, and the
// others get their customary names with the suffix.
func newVariant(g *goal, names *namer, subject, constructor term, suffix string) (v variant) {
	for _, field := range names.c.Scope().FreshFields(constructor) {
		name := field.Name() + suffix
		if subject.Type().Equal(kernel.Nat()) && subject.Kind() == kernel.KindVar {
			name = subject.Name()
		}
		x := names.variable(g, name, field.Type())
		v.fields = append(v.fields, x)
		if x.Type().Equal(subject.Type()) {
			v.recursive = append(v.recursive, x)
		}
	}
	v.value = kernel.Apply(constructor, v.fields...)
	return v
}

func requireData(c *call, t term) {
	if t.Type().Kind() != kernel.KindData {
		advice := "Only a value of a datatype has constructors."
		if logic.IsFormula(t) {
			advice = "`by-cases` splits on a formula."
		}
		c.Refuse("`%s` has the type `%s`, which is no datatype\n%s", c.Show(t), c.Printer().Type(t.Type()), advice)
	}
}

// refuseStorage keeps to the library the constructors that only say how a value is stored.
func refuseStorage(c *call, t term) {
	advice := "`cases %[1]s = \"\"` splits on a test."
	if t.Type().Datatype() == literal.RatData {
		advice = "`cases %[1]s < 0` splits on a comparison, and `arith` reasons about fractions."
	} else if t.Type().Datatype() != literal.StringData {
		return
	}
	if !c.Scope().Module().Library {
		c.Refuse("`%[1]s` is a `%[2]s`, which has no cases to consider\n"+advice, c.Show(t), c.Printer().Type(t.Type()))
	}
}

func cases(c *call, g goal) step {
	arg := c.Args.Terms[0]
	return each(introduceUpTo(c, g, syntax.Name{Text: headName(arg)}), func(g goal) step {
		t := c.Term(g, arg, kernel.Type{})
		if a, b, isTest := logic.AsOp(kernel.EqTest, t); isTest && !a.Type().Equal(kernel.Nat()) && !b.Equal(logic.Bool(true)) {
			t = logic.Eq(a, b)
		}
		if logic.IsFormula(t) {
			return decide(c, g, t, c.Args.As)
		}
		requireData(c, t)
		refuseStorage(c, t)
		if t.Kind() == kernel.KindVar && len(c.Args.As) <= fieldCount(t.Type()) {
			return structural(c, newFrame(g, []term{t}, nil), false)
		}
		return casesWithEquation(c, g, t)
	})
}

func fieldCount(data kernel.Type) (count int) {
	for _, constructor := range data.Constructors() {
		count += len(logic.FreshFields(constructor))
	}
	return count
}

// casesWithEquation is DESTR-LIST as the paper has it. A term that is no variable is also replaced.
func casesWithEquation(c *call, g goal, t term) step {
	names := &namer{c: c, names: c.Args.As}
	if fields := fieldCount(t.Type()); len(c.Args.As) == fields+1 { // one name for the equation of every goal
		names.names = slices.Concat(c.Args.As[:fields], slices.Repeat(c.Args.As[fields:], len(t.Type().Constructors())))
	}
	var goals []goal
	var variants []variant
	var equations []string
	for _, constructor := range t.Type().Constructors() {
		next := g
		v := newVariant(&next, names, t, constructor, "")
		variants, goals = append(variants, v), append(goals, next)
	}
	for i, v := range variants { // named last, so that `as h t` means the same here as for a variable
		equations = append(equations, names.next(goals[i], ""))
		goals[i] = goals[i].WithHyp(equations[i], logic.Eq(t, v.value))
	}
	names.finish()
	s := tactics.Refine(func(proofs []kernel.HOL) kernel.HOL {
		branches := make([]logic.Branch, len(proofs))
		for i, v := range variants {
			branches[i] = logic.Branch{Fields: v.fields, Proof: proofs[i]}
		}
		return logic.Cases(t, branches...)
	}, goals...)
	if t.Kind() == kernel.KindVar {
		return s
	}
	return s.Then(func(i int, g goal) step {
		return replaceEverywhere(c, g, equations[i], kernel.Assume(logic.Eq(t, variants[i].value)))
	})
}

// inductive makes a tactic that first finds the variables to do induction on, and those to generalise.
func inductive(run func(*call, frame) step) func(*call, goal) step {
	return func(c *call, g goal) step {
		return each(introduceUpTo(c, g, c.Args.Names...), func(g goal) step {
			var subjects, general []term
			for _, name := range c.Args.Generalizing {
				if _, quantified := quantifierOf(focusOn(g).body, name.Text); quantified && !g.Has(name.Text) {
					continue
				}
				if y := variableNamed(c, g, name); !slices.ContainsFunc(general, y.Equal) {
					general = append(general, y)
				}
			}
			if c.Name == "induction" && len(c.Args.Facts) == 0 && len(c.Args.Names) > 1 {
				c.RefuseAt(c.Args.Names[1].Span, "an induction on several variables needs a principle\n"+
					"Add `using f.induction` to follow the recursion of a function `f`, or use `double-induction` or `generalizing`.")
			}
			if _, isHyp := g.Hyp(c.Args.Names[0].Text); isHyp && c.Name == "induction" && len(c.Args.Facts) == 0 {
				return ruleInduction(c, g, c.Args.Names[0].Text, general)
			}
			for _, name := range c.Args.Names {
				x := variableNamed(c, g, name)
				if len(c.Args.Facts) == 0 {
					requireData(c, x)
				}
				if mentioned(x, slices.Concat(subjects, general)...) {
					c.RefuseAt(name.Span, "`%s` is named twice\nAn induction is on different variables, and generalises others.", name.Text)
				}
				subjects = append(subjects, x)
			}
			if len(c.Args.Facts) > 0 {
				return inductionUsing(c, g, subjects, general)
			}
			return run(c, newFrame(g, subjects, general))
		})
	}
}

func induction(c *call, f frame) step {
	t := f.vars[0].Type()
	switch t.Datatype() {
	case literal.IntData: // its constructors do not recur
		p := newPrinciple(1, c.Scope().Lemma("int_ind"))
		p.variable = f.vars[0].Name()
		return p.on(c, &f).step()
	case literal.RatData, literal.StringData:
		c.Refuse("there is no induction on `%s`\n`induction … using FACT` takes a principle of your own.", c.Printer().Type(t))
	}
	n := nest.Of(c.Scope(), t)
	if n == nil {
		return structural(c, f, true)
	}
	full := n.Induction([]kernel.Type{t}, c.Scope().FreshFields)
	in := newPrinciple(1, full.Principle).on(c, &f)
	for i, constructor := range t.Constructors() {
		if slices.ContainsFunc(logic.FreshFields(constructor), func(field term) bool { return nest.Holds(field.Type(), full.Opaque) }) {
			in.goals[i].Label = lacksHypothesis
		}
	}
	return in.step()
}

func withIH(g goal, names *namer, formula term) goal {
	return g.WithHyp(names.next(g, g.FreshIHName()), formula)
}

// structural leaves one goal a constructor, with or without the induction hypotheses.
func structural(c *call, f frame, hypotheses bool) step {
	x, motive := f.vars[0], f.motive()
	names := &namer{c: c, names: c.Args.As}
	var goals []goal
	var variants []variant
	for _, constructor := range x.Type().Constructors() {
		g := f.base
		v := newVariant(&g, names, x, constructor, "")
		for _, field := range v.recursive {
			if hypotheses {
				g = withIH(g, names, motive.Instantiate(field))
			}
		}
		variants, goals = append(variants, v), append(goals, f.goalAt(g, v.value))
	}
	names.finish()
	return tactics.Refine(func(proofs []kernel.HOL) kernel.HOL {
		branches := make([]logic.Branch, len(proofs))
		for i, v := range variants {
			branches[i] = logic.Branch{Fields: v.fields, Proof: f.close(proofs[i], v.value)}
		}
		return f.open(kernel.ForallElim(logic.Induct(motive, branches...), x))
	}, goals...)
}

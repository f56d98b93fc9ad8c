package export

import (
	"fmt"
	"slices"
	"strings"

	"github.com/rhol-prover/rhol/internal/lang/nest"
	"github.com/rhol-prover/rhol/kernel"
	"github.com/rhol-prover/rhol/tactics/logic"
)

// datatype writes the whole group of d.
func (e *exporter) datatype(d kernel.Datatype) string {
	if name, ok := e.types[d]; ok {
		return name
	}
	group := d.Group()
	for _, t := range nestedTypes(group) {
		if inner := t.Datatype(); len(inner.Group()) > 1 && !slices.Contains(group, inner) {
			panic(refusal(fmt.Sprintf("the datatype `%s` nests in `%s`, and Coq lets nothing nest in mutual datatypes", d.Name(), inner.Name())))
		}
		for _, field := range fieldsOf(t) {
			e.declareOthers(field, group)
		}
	}
	for _, member := range group {
		e.types[member] = e.global(owner{datatype: member}, member.Name())
		for _, c := range member.Constructors() {
			e.constants[c] = &global{name: e.global(owner{constant: c}, c.Name()), types: d.Params()}
		}
	}
	w := e.forPeople(d.Params())
	var members []string
	var arguments strings.Builder
	for _, member := range group {
		var constructors strings.Builder
		for _, c := range member.Constructors() {
			fmt.Fprintf(&constructors, "\n  | %s : %s", e.constants[c].name, w.typ(c.Type(), levelTop))
			if len(d.Params()) > 0 {
				fmt.Fprintf(&arguments, "\nArguments %s {%s}.", e.constants[c].name, w.typeNames(d.Params()))
			}
		}
		members = append(members, fmt.Sprintf("%s%s : Type :=%s", e.types[member], w.header("()", d.Params(), nil), &constructors))
	}
	e.emit("\nInductive %s.%s", strings.Join(members, "\nwith "), &arguments)
	return e.types[d]
}

func (e *exporter) declareType(t kernel.Type) { e.declareOthers(t, nil) }

// declareOthers writes the datatypes in t that are not of the group.
func (e *exporter) declareOthers(t kernel.Type, group []kernel.Datatype) {
	if d := t.Datatype(); !d.IsZero() && !slices.Contains(group, d) {
		e.datatype(d)
	}
	for _, arg := range t.Args() {
		e.declareOthers(arg, group)
	}
}

func atOwnParameters(d kernel.Datatype) kernel.Type {
	var params []kernel.Type
	for _, name := range d.Params() {
		params = append(params, kernel.TypeVar(name))
	}
	return d.At(params...)
}

func fieldsOfConstructor(c kernel.Term) []kernel.Type {
	fields, _ := logic.SplitArrows(c.Type())
	return fields
}

func fieldsOf(t kernel.Type) (fields []kernel.Type) {
	for _, c := range t.Constructors() {
		fields = append(fields, fieldsOfConstructor(c)...)
	}
	return fields
}

// nestedTypes are the members of a group at their own parameters, and then the types through which they nest.
func nestedTypes(group []kernel.Datatype) (types []kernel.Type) {
	for _, member := range group {
		types = append(types, atOwnParameters(member))
	}
	for i := 0; i < len(types); i++ {
		for _, t := range append(fieldsOf(types[i]), types[i].Args()...) {
			if nest.Holds(t, group) && !slices.ContainsFunc(types, t.Equal) {
				types = append(types, t)
			}
		}
	}
	return types
}

// inhabitant is a value of type t, with `arbitrary` only at type variables. Choosing it commutes
// with the substitution of types, so `arbitrary` means the same in a theorem and in its instances.
func inhabitant(t kernel.Type) kernel.Term {
	if from, to, ok := t.AsArrow(); ok {
		return kernel.Lambda(kernel.Fresh("x", from), inhabitant(to))
	}
	switch t.Kind() {
	case kernel.KindTypeVar:
		return logic.ArbitraryConst.At(t)
	case kernel.KindProp:
		return logic.True()
	}
	types := nestedTypes(t.Datatype().Group())
	choices := simplestConstructors(types)
	// The choices are made at the datatype's own parameters, so that they are the same for all its instances.
	var build func(generic, actual kernel.Type) kernel.Term
	build = func(generic, actual kernel.Type) kernel.Term {
		i := slices.IndexFunc(types, generic.Equal)
		if i < 0 {
			return inhabitant(actual)
		}
		value := actual.Constructors()[choices[i]]
		for _, field := range fieldsOfConstructor(generic.Constructors()[choices[i]]) {
			wanted, _, _ := value.Type().AsArrow()
			value = kernel.Apply(value, build(field, wanted))
		}
		return value
	}
	return build(atOwnParameters(t.Datatype()), t)
}

// simplestConstructors has, for each nested type, the constructor with fewest fields among those that make its lowest values.
func simplestConstructors(types []kernel.Type) map[int]int {
	choices := map[int]int{}
	for len(choices) < len(types) {
		lacksValue := func(field kernel.Type) bool {
			i := slices.IndexFunc(types, field.Equal)
			_, chosen := choices[i]
			return i >= 0 && !chosen
		}
		next := map[int]int{}
		for i, t := range types {
			fewest := -1
			for j, c := range t.Constructors() {
				if fields := fieldsOfConstructor(c); !slices.ContainsFunc(fields, lacksValue) && (fewest < 0 || len(fields) < fewest) {
					next[i], fewest = j, len(fields)
				}
			}
			if earlier, chosen := choices[i]; chosen {
				next[i] = earlier
			}
		}
		choices = next
	}
	return choices
}

// induction names the induction principle of d, in the form that the kernel states it.
func (e *exporter) induction(d kernel.Datatype) lemma {
	if l, ok := e.inductions[d]; ok {
		return l
	}
	motive := kernel.Fresh("P", kernel.Arrow(atOwnParameters(d), kernel.Prop()))
	principle := e.phrase(kernel.ForallIntro(kernel.Induction(motive), motive).Concl())
	var steps, arms strings.Builder
	for i, c := range d.Constructors() {
		var fields, below string
		for j, recurs := range c.Recurs() {
			fields += fmt.Sprint(" _f", j)
			if recurs {
				below += fmt.Sprintf(" (_self _f%d)", j)
			}
		}
		fmt.Fprint(&steps, " _step", i)
		fmt.Fprintf(&arms, " | %s%s => _step%d%[2]s%[4]s", e.constant(c).name, fields, i, below)
	}
	proof := fmt.Sprintf("fun _P%s => fix _self _x {struct _x} : _P _x := match _x return _P _x with%s end", &steps, &arms)
	e.inductions[d] = e.define("_p", phrase{text: proof, needs: principle.needs}, principle.text)
	return e.inductions[d]
}

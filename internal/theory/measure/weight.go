package measure

import (
	"slices"
	"strconv"

	"github.com/rhol-prover/rhol/internal/lang/nest"
	"github.com/rhol-prover/rhol/internal/lang/number"
	"github.com/rhol-prover/rhol/kernel"
	"github.com/rhol-prover/rhol/tactics/logic"
)

// weights are norms that no script has, for functions that rearrange a value and keep its size.
// Each is defined here, and is declared with the group if a measure uses it.
func (s *search) weights(t kernel.Term, depth int) (found []kernel.Term) {
	const maxConstructors = 12
	typ := t.Type()
	if typ.Datatype() == logic.ListData {
		x := kernel.Fresh("x", typ.Args()[0])
		if kindOf(x) == number.Nat {
			found = append(found, logic.Call(s.scope.LibraryConstant("sum"), t))
		}
		if kindOf(x) != 0 {
			return append(found, kernel.Apply(s.inversions(x, true), t), kernel.Apply(s.inversions(x, false), t))
		}
		for _, leaf := range s.leaves(x) {
			if kindOf(leaf) == number.Nat {
				found = append(found, s.sumOver(x, leaf, t))
			} else if depth > 0 {
				for _, weight := range s.weights(leaf, depth-1) {
					found = append(found, s.sumOver(x, weight, t))
				}
			}
		}
		return found
	}
	if !isTree(typ) || nest.Of(s.scope, typ) != nil || len(typ.Constructors()) > maxConstructors {
		return nil
	}
	found = append(found, kernel.Apply(s.numbers(typ), t))
	for index, constructor := range typ.Constructors() {
		recurs := constructor.Constant().Recurs()
		found = append(found, kernel.Apply(s.count(typ, index), t))
		for field := range recurs {
			if recurs[field] {
				found = append(found, kernel.Apply(s.weight(typ, index, field), t))
			}
		}
	}
	return found
}

// invent defines a function on a type by recursion, once. The case gives its value for each constructor.
func (s *search) invent(name string, fixed []kernel.Term, typ kernel.Type, value func(self kernel.Term, index int, fields []kernel.Term) kernel.Term) kernel.Term {
	self, x := kernel.Fresh(name, kernel.Arrow(typ, kernel.Nat())), kernel.Fresh(logic.NameFor(typ), typ)
	body := kernel.Lambdas(fixed, kernel.Letrec(self, 0, kernel.Lambda(x, caseOf(x, func(index int, fields []kernel.Term) kernel.Term {
		return value(self, index, fields)
	}))))
	for _, known := range s.invented {
		if definition, _ := known.Definition(); definition.Equal(body) {
			return known
		}
	}
	name = s.functions[0].Name.Text + "." + name
	for slices.ContainsFunc(s.invented, func(known kernel.Term) bool { return known.Name() == name }) {
		name += "'"
	}
	constant := kernel.Define(name, body)
	s.invented = append(s.invented, constant.At(constant.Type()))
	return s.invented[len(s.invented)-1]
}

// children applies a function to the fields that have its type.
func children(self kernel.Term, fields []kernel.Term) (calls []kernel.Term) {
	from, _, _ := self.Type().AsArrow()
	for _, field := range fields {
		if field.Type().Equal(from) {
			calls = append(calls, kernel.Apply(self, field))
		}
	}
	return calls
}

// count is the number of times that one constructor occurs. A pass that removes the constructor decreases it.
func (s *search) count(typ kernel.Type, counted int) kernel.Term {
	return s.invent("count_"+typ.Constructors()[counted].Name(), nil, typ, func(self kernel.Term, index int, fields []kernel.Term) kernel.Term {
		if index == counted {
			return s.total(number.Nat, children(self, fields), 1)
		}
		return s.total(number.Nat, children(self, fields), 0)
	})
}

// numbers adds up the naturals in a value, such as the count of a loop that is being unrolled.
func (s *search) numbers(typ kernel.Type) kernel.Term {
	return s.invent("numbers", nil, typ, func(self kernel.Term, _ int, fields []kernel.Term) kernel.Term {
		own := slices.DeleteFunc(slices.Clone(fields), func(field kernel.Term) bool { return kindOf(field) != number.Nat })
		return s.total(number.Nat, append(own, children(self, fields)...), 0)
	})
}

// weight counts inner nodes, and one field of one constructor twice. A rotation away from that field decreases it.
func (s *search) weight(typ kernel.Type, constructor, field int) kernel.Term {
	name := "weight_" + typ.Constructors()[constructor].Name() + strconv.Itoa(field+1)
	return s.invent(name, nil, typ, func(self kernel.Term, index int, fields []kernel.Term) kernel.Term {
		below := children(self, fields)
		if index == constructor {
			heavy := slices.IndexFunc(below, kernel.Apply(self, fields[field]).Equal)
			below[heavy] = s.op(number.Mul, logic.Num(2), below[heavy])
		}
		return s.total(number.Nat, below, int64(min(len(below), 1)))
	})
}

// inversions counts the pairs of a list's elements that are out of order. Each exchange of a sort decreases it.
func (s *search) inversions(x kernel.Term, ascending bool) kernel.Term {
	list, name, others := logic.ListOf(x.Type()), "inversions", "below"
	if !ascending {
		name, others = "ascents", "above"
	}
	misplaced := s.invent(others, []kernel.Term{x}, list, func(self kernel.Term, index int, fields []kernel.Term) kernel.Term {
		if index == 0 {
			return logic.Num(0)
		}
		test := s.op(number.Ltb, fields[0], x)
		if !ascending {
			test = s.op(number.Ltb, x, fields[0])
		}
		return s.op(number.Add, logic.If(test, logic.Num(1), logic.Num(0)), kernel.Apply(self, fields[1]))
	})
	return s.invent(name, nil, list, func(self kernel.Term, index int, fields []kernel.Term) kernel.Term {
		if index == 0 {
			return logic.Num(0)
		}
		return s.op(number.Add, kernel.Apply(misplaced, fields...), kernel.Apply(self, fields[1]))
	})
}

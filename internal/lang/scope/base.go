package scope

import (
	"github.com/rhol-prover/rhol/internal/lang/literal"
	"github.com/rhol-prover/rhol/internal/lang/syntax"
	"github.com/rhol-prover/rhol/kernel"
	"github.com/rhol-prover/rhol/tactics/logic"
)

// Base holds what is built in rather than declared by a script, under the library modules it belongs to.
func Base() *Scope {
	sized := func(d kernel.Datatype) *Datatype { return &Datatype{Data: d, Size: logic.DefineSize(d)} }
	named := func(constants ...kernel.Constant) (all []Declaration) {
		for _, c := range constants {
			all = append(all, &Constant{Const: c})
		}
		return all
	}
	// operators are the module's infix ones, and the constants of those that stand in front.
	operators := func(module string, constants ...kernel.Constant) (all []Declaration) {
		for o := range syntax.Operators() {
			if o.Module == module {
				constants = append(constants, o.Constant)
			}
		}
		for _, c := range constants {
			all = append(all, &Constant{Const: c, Operator: true})
		}
		return all
	}
	return new(Scope).
		Begin("Logic", true).
		With(sized(kernel.Bool().Datatype()), sized(logic.OptionData), sized(logic.PairData)).
		With(named(kernel.True.Constant(), kernel.False.Constant(), logic.ArbitraryConst,
			logic.FstConst, logic.SndConst, logic.AndbConst, logic.OrbConst)...).
		With(operators("Logic", kernel.Forall.Constant(), kernel.Exists.Constant(), logic.NotConst)...).
		Begin("Nat", true).
		With(&Datatype{Data: kernel.Nat().Datatype()}).
		With(operators("Nat")...).
		Begin("List", true).
		With(sized(logic.ListData)).
		With(named(logic.LengthConst, logic.AppendConst)...).
		Begin("", false)
}

// hasSyntax reports whether a constructor is written without its name.
func hasSyntax(c kernel.Constant) bool {
	d := c.Datatype()
	return d == logic.ListData || d == literal.UnitData || d == logic.PairData || d == kernel.Nat().Datatype() && c != logic.SuccConst
}

package pretty

import (
	"github.com/rhol-prover/rhol/internal/lang/literal"
	"github.com/rhol-prover/rhol/internal/lang/syntax"
	"github.com/rhol-prover/rhol/kernel"
	"github.com/rhol-prover/rhol/tactics/logic"
)

func typeLevel(t kernel.Type) syntax.Level {
	switch {
	case t.Kind() == kernel.KindArrow:
		return syntax.LevelImplies
	case t.Datatype() == logic.PairData:
		return syntax.LevelProduct
	case t.Datatype() == literal.SumData:
		return syntax.LevelSum
	case len(t.Args()) > 0:
		return syntax.LevelApp
	}
	return syntax.LevelAtom
}

func (w *writer) typ(t kernel.Type, least syntax.Level) {
	if w.full() {
		return
	}
	level := typeLevel(t)
	if level < least {
		w.text("(")
		defer w.text(")")
	}
	switch {
	case level <= syntax.LevelProduct:
		symbol := w.either("→ ", "-> ")
		if level == syntax.LevelProduct {
			symbol = w.either("× ", "* ")
		} else if level == syntax.LevelSum {
			symbol = "+ "
		}
		w.begin(0)
		for ; typeLevel(t) == level && !w.full(); t = t.Args()[1] {
			w.typ(t.Args()[0], level+1)
			w.fill()
			w.text(symbol)
		}
		w.typ(t, level)
		w.end()
	case t.Kind() == kernel.KindProp:
		w.name("prop")
	case t.Kind() == kernel.KindTypeVar && logic.IsUnknown(t.Name()):
		w.name(t.Name())
	case t.Kind() == kernel.KindTypeVar:
		w.name("'" + t.Name())
	default:
		w.name(w.Scope.NameOfData(t.Datatype()))
		for _, arg := range t.Args() {
			w.text(" ")
			w.typ(arg, syntax.LevelAtom)
		}
	}
}

func (w *writer) ofType(t kernel.Type) {
	w.text(" : ")
	w.typ(t, syntax.LevelBinder)
}

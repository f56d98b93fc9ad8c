package tip

import (
	"slices"
	"strings"

	"github.com/rhol-prover/rhol/internal/base/slice"
	"github.com/rhol-prover/rhol/internal/lang/syntax"
)

// A phrase is a written term, type or pattern, and how tightly it binds.
type phrase struct {
	*doc
	level syntax.Level
}

func atom(name string) phrase { return phrase{text(name), syntax.LevelAtom} }

func (p phrase) at(level syntax.Level) *doc {
	if p.level >= level {
		return p.doc
	}
	return bracketed(p.doc).doc
}

func bracketed(inside ...*doc) phrase {
	return phrase{enclosed(text("("), join(inside...), text(")")), syntax.LevelAtom}
}

func application(f phrase, args ...phrase) phrase {
	if len(args) == 0 {
		return f
	}
	parts := []*doc{f.at(syntax.LevelApp)}
	for _, arg := range args {
		if arg.level < syntax.LevelAtom { // a line that starts with a bracket cannot be taken for a command
			parts = append(parts, group(indented(argumentSpace, arg.at(syntax.LevelAtom))))
		} else {
			parts = append(parts, text(" "), arg.doc)
		}
	}
	return phrase{join(parts...), syntax.LevelApp}
}

func infix(left phrase, op string, right phrase, level syntax.Level, side syntax.Assoc) phrase {
	leftLevel, rightLevel := level+1, level+1
	switch side {
	case syntax.AssocLeft:
		leftLevel = level
	case syntax.AssocRight:
		rightLevel = level
	}
	return phrase{group(left.at(leftLevel), text(" "+op), space, right.at(rightLevel)), level}
}

func docs(phrases []phrase) []*doc { return slice.Map(phrases, func(p phrase) *doc { return p.doc }) }

// typeOf writes a sort as a type.
func (w *writer) typeOf(s *sort) phrase {
	w.steps.Spend(10)
	s = s.resolved()
	switch s.kind {
	case boolSort:
		return atom("bool")
	case intSort:
		return atom("int")
	case realSort:
		return atom("rat")
	case arrowSort:
		return typeOperator(w.typeOf(s.args[0]).at(syntax.LevelProduct), " -> ", w.typeOf(s.args[1]).doc, syntax.LevelImplies)
	case dataSort:
		return w.datatypeAt(s.data, slice.Map(s.args, w.typeOf))
	}
	if w.typeVariables[s] == "" {
		w.typeVariables[s] = w.typeVariableNames.fresh(strings.ToLower(s.name))
	}
	return atom("'" + w.typeVariables[s])
}

func typeOperator(left *doc, op string, right *doc, level syntax.Level) phrase {
	return phrase{join(left, text(op), right), level}
}

func (w *writer) datatypeAt(d *datatype, args []phrase) phrase {
	name := w.typeNames[d]
	switch d.native {
	case nativeNat:
		name = "nat"
	case nativeOption:
		name = "option"
	case nativeList:
		name = "list"
		if len(args) == 0 {
			args = []phrase{w.typeOf(d.fields()[0])}
		}
	case nativePair:
		return typeOperator(args[0].at(syntax.LevelApp), " * ", args[1].at(syntax.LevelApp), syntax.LevelProduct)
	default:
		args = append(args, slice.Map(d.abstracts, w.typeOf)...)
	}
	return typeApplication(name, args)
}

func typeApplication(name string, args []phrase) phrase {
	applied := atom(name)
	for _, arg := range args {
		applied = phrase{join(applied.doc, text(" "), arg.at(syntax.LevelAtom)), syntax.LevelApp}
	}
	return applied
}

// construct writes a constructor with its fields, in a term or a pattern.
func (w *writer) construct(c *symbol, fields []phrase) phrase {
	switch kind := c.data.native; {
	case kind == notNative:
		return application(atom(w.names[c]), fields...)
	case kind == nativePair:
		return bracketed(group(fields[0].doc, text(","), space, fields[1].doc))
	case len(fields) == 0:
		return atom([...]string{nativeNat: "0", nativeList: "[]", nativeOption: "None"}[kind])
	case kind == nativeList:
		return infix(fields[0], "::", fields[1], syntax.LevelCons, syntax.AssocRight)
	case kind == nativeOption:
		return application(atom("Some"), fields...)
	}
	return application(atom("S"), fields...)
}

// bind names variables. No name hides another, so nothing is captured and the values of a `let` can be given one by one.
func (w *writer) bind(vars []*variable) {
	for _, v := range vars {
		w.locals[v] = w.values.fresh(v.name)
	}
}

func (w *writer) unbind(vars []*variable) {
	for _, v := range slices.Backward(vars) {
		w.values.release(w.locals[v])
	}
}

// binders writes variables with their types, as in ` (x y : nat) (l : list nat)`.
func (w *writer) binders(vars []*variable) *doc {
	var groups []*doc
	var names []string
	for i, v := range vars {
		names = append(names, w.locals[v])
		if i+1 == len(vars) || w.show(v.sort) != w.show(vars[i+1].sort) || !w.unify(v.sort, vars[i+1].sort) {
			groups = append(groups, text(" ("+strings.Join(names, " ")+" : "), w.typeOf(v.sort).doc, text(")"))
			names = nil
		}
	}
	return join(groups...)
}

func (w *writer) patternOf(p pattern) *doc {
	vars := slice.Map(p.vars, func(v *variable) phrase {
		if !v.used {
			return atom("_")
		}
		return atom(w.locals[v])
	})
	if p.constructor == nil {
		return vars[0].doc
	}
	return w.construct(p.constructor, vars).doc
}

// caseOf lays out a `case`, whose branches are made by branch.
func caseOf(subject *doc, branches ...*doc) phrase {
	parts := []*doc{text("case "), indented(subject), text(" of")}
	for i, branch := range branches {
		bar := text("| ")
		if i == 0 {
			bar = &doc{text: "| ", onlyBroken: true}
		}
		parts = append(parts, space, bar, branch)
	}
	return phrase{group(append(parts, space, text("end"))...), syntax.LevelApp}
}

func branch(pattern, body *doc) *doc {
	return group(pattern, text(" =>"), indented(space, body))
}

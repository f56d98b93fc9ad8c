package ide

import (
	"slices"
	"strings"

	"github.com/rhol-prover/rhol/internal/base/slice"
	"github.com/rhol-prover/rhol/internal/lang/elab"
	"github.com/rhol-prover/rhol/internal/lang/scope"
	"github.com/rhol-prover/rhol/internal/lang/syntax"
	"github.com/rhol-prover/rhol/kernel"
	"github.com/rhol-prover/rhol/tactics"
)

func takesUsing(table *tactics.Table, tactic string) bool {
	row, ok := table.Find(tactic)
	return ok && slices.ContainsFunc(row.Params, func(p tactics.Param) bool { return p.Kind == syntax.ArgUsing })
}

// principles are the names `f.induction`, which no table lists since each is derived when it is first used.
func principles(s *scope.Scope) source {
	var names []string
	for name, c := range s.Constants() {
		body, defined := c.Const.At(c.Const.Type()).Definition()
		if c.Measured != nil && c.Measured.Recursion != nil || c.Measured == nil && defined && body.Kind() == kernel.KindLetrec {
			names = append(names, name+".induction")
		}
	}
	return listOf(Fact, names)
}

// endsBinder reports whether a text ends among the variables of a binder, so that a dot after the next word is the binder's.
func endsBinder(text string) bool {
	for _, token := range slices.Backward(syntax.Highlight(text, nil)) {
		if token.Class != syntax.ClassName {
			word := text[token.Span.Start.Offset:token.Span.End.Offset]
			return slices.Contains(strings.Fields("forall exists fun ∀ ∃ λ"), word)
		}
	}
	return false
}

// fields are the ways to end `r.`: the fields of r's record or, if its type is not known here, those of every record.
func (c completer) fields(word string) source {
	s, path := c.state.Scope(), word[:strings.LastIndexByte(word, '.')]
	fields := slices.Collect(s.FieldNames())
	if _, isType := s.Datatype(path); isType && !c.goal.Has(path) {
		fields = nil
	} else if parsed, err := syntax.ParseTerm(path); err == nil {
		if t, err := (elab.Env{Scope: s, Local: c.goal.Var}).Term(parsed, kernel.Type{}); err == nil {
			fields = nil
			if record := s.RecordOf(t.Type().Datatype()); record != nil {
				fields = record.Fields
			}
		}
	}
	return listOf(Constant, slice.Map(fields, func(field string) string { return path + "." + field }))
}

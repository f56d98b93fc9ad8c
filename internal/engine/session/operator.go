package session

import (
	"context"

	"github.com/rhol-prover/rhol/internal/base/diag"
	"github.com/rhol-prover/rhol/internal/lang/scope"
	"github.com/rhol-prover/rhol/internal/lang/syntax"
	"github.com/rhol-prover/rhol/kernel"
	"github.com/rhol-prover/rhol/tactics/logic"
)

// Dialect is how the next sentence is to be read: its tactics, and the operators that the script has declared.
func (s *State) Dialect() syntax.Dialect {
	isField := func(name string) bool { return s.scope.RecordsWith(name) != nil }
	return syntax.Dialect{Tactics: s.Grammar(), Operators: scope.NotationOf(s.scope), IsField: isField}
}

// DialectFor is for a client that reads a script from s without running it. The reader learns the script's own
// operators. Only if a sentence cannot be read without them are its imports run, for theirs.
func (s *State) DialectFor(ctx context.Context, text string) syntax.Dialect {
	var imports []syntax.Sentence
	reader := syntax.NewReader(text, s.Dialect())
	for sentence, more := reader.Next(); more; sentence, more = reader.Next() {
		switch sentence.Command.(type) {
		case *syntax.Import:
			imports = append(imports, sentence)
		case *syntax.Broken:
			for _, imported := range imports {
				s, _ = s.Run(ctx, imported)
			}
			imports = nil
		}
	}
	return s.Dialect()
}

func (r *run) infix(c *syntax.Infix) *State {
	if scope.DeclaresOperator(r.scope, c.Symbol.Text) {
		refuse(diag.Name, c.Symbol.Span, "`%s` is declared already in this file\nChoose another symbol.", c.Symbol.Text)
	}
	meaning := must(r.env().Term(&syntax.Var{Node: syntax.Node{Span: c.Name.Span}, Name: c.Name.Text}, kernel.Type{})).Constant()
	if meaning.IsZero() {
		refuse(diag.Name, c.Name.Span, "`%s` is not the name of a function or a constructor\nDefine one with `def`, and give that the symbol.", c.Name.Text)
	}
	if operands, _ := logic.SplitArrows(meaning.Type()); len(operands) < 2 {
		refuse(diag.Type, c.Name.Span, "`%s` has type `%s`, but an operator takes two arguments", c.Name.Text, r.Printer().Type(meaning.Type()))
	}
	r.remark("a %s b is %s a b", c.Symbol.Text, c.Name.Text)
	return r.declare(&scope.Operator{Fixity: c.Fixity(), Const: meaning})
}

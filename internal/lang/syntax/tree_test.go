package syntax

import (
	"fmt"
	"math/big"
	"reflect"
	"strings"

	"github.com/rhol-prover/rhol/internal/base/diag"
)

// testGrammar has a tactic for each kind of argument.
var testGrammar Grammar = func(name string) ([]Param, bool) {
	params, known := testTactics[name]
	return params, known
}

func optional(kind Kind) Param { return Param{Kind: kind, Optional: true} }

var testTactics = map[string][]Param{
	"auto": {optional(ArgFactList)}, "simp": {optional(ArgFactList), optional(ArgIn)},
	"intro": {optional(ArgNames)}, "intros": {optional(ArgNames)}, "unfold": {{Kind: ArgConstants}, optional(ArgIn)},
	"exact": {{Kind: ArgFact}}, "apply": {{Kind: ArgFact}, optional(ArgBindings), optional(ArgIn)},
	"rewrite": {{Kind: ArgFacts}, optional(ArgIn)}, "have": {{Kind: ArgClaim}}, "calc": {{Kind: ArgChain}},
	"induction": {{Kind: ArgLocal}, optional(ArgGeneralizing), optional(ArgAs)}, "destruct": {{Kind: ArgFact}, optional(ArgAs)},
	"rename": {{Kind: ArgLocal}, {Kind: ArgName}}, "exists": {{Kind: ArgTerms}}, "by-cases": {{Kind: ArgTerm}},
	"app":  {{Kind: ArgTerm, Optional: true, Label: "φ'"}, optional(ArgAs), optional(ArgWith)},
	"pair": {optional(ArgTerm), optional(ArgTerm)}, "rhol": {{Kind: ArgPrograms}},
	"let": {optional(ArgTerm)}, "natcase*": {optional(ArgTerm)}, "natcase*-l": {optional(ArgTerm)},
	"abs-l": nil, "llcase-a": nil, "all-i": nil, "case": nil, "letrec": nil, "true": nil,
	"left": nil, "split": nil, "var": nil, "refl": nil, "skip": nil, "sorry": nil,
}

// show writes a tree as an S-expression, without places and absent parts.
func show[T any](tree T) string { return showValue(reflect.ValueOf(tree)) }

func showValue(v reflect.Value) string {
	switch node := v.Interface().(type) {
	case Node, diag.Span:
		return ""
	case Name:
		return node.Text
	case Var:
		return node.Name
	case *big.Int:
		return node.String()
	case Numeral:
		return node.Value.String()
	case Binary:
		return fmt.Sprintf("(%s %s %s)", show(node.Left), node.Op, show(node.Right))
	case Sentence:
		return show(node.Command)
	case Broken:
		return strings.Join(strings.Fields(fmt.Sprint("<broken ", node.Keyword, " ", node.Name.Text)), " ") + ">"
	}
	var parts []string
	switch v.Kind() {
	case reflect.Pointer, reflect.Interface:
		return showValue(v.Elem())
	case reflect.Slice:
		for i := range v.Len() {
			parts = append(parts, showValue(v.Index(i)))
		}
		return "[" + strings.Join(parts, " ") + "]"
	case reflect.Struct:
		for i := range v.NumField() {
			if field := v.Field(i); field.Kind() == reflect.Bool && field.Bool() {
				parts = append(parts, v.Type().Field(i).Name)
			} else if !field.IsZero() {
				if part := showValue(field); part != "" {
					parts = append(parts, part)
				}
			}
		}
		switch name := v.Type().Name(); name {
		case "TypeName", "PatternName", "Call", "Binder", "Fact", "ContextItem", "Step", "Statement", "Arm", "Constructor":
			if len(parts) == 1 {
				return parts[0]
			}
		default:
			parts = append([]string{name}, parts...)
		}
		return "(" + strings.Join(parts, " ") + ")"
	}
	return fmt.Sprint(v.Interface())
}

func readAll(text string) []Sentence { return readAfter(nil, text) }

// dialectAfter has the operators that some sentences declare.
func dialectAfter(earlier []Sentence) Dialect {
	dialect := Dialect{Tactics: testGrammar}
	for _, sentence := range earlier {
		if infix, ok := sentence.Command.(*Infix); ok {
			dialect.Operators = dialect.Operators.With(infix.Fixity())
		}
	}
	return dialect
}

func readAfter(earlier []Sentence, text string) (sentences []Sentence) {
	reader := NewReader(text, dialectAfter(earlier))
	for sentence, ok := reader.Next(); ok; sentence, ok = reader.Next() {
		sentences = append(sentences, sentence)
	}
	return sentences
}

package syntax

import "strings"

// Grammar tells what the tactic of a lower-case name takes. A tactic named by the user is known and
// takes nothing. A nil Grammar knows no tactic.
type Grammar func(name string) (params []Param, known bool)

// Language is what a reader must be told of a script: a [Grammar] alone, a [Dialect], or one that is [Changing].
type Language interface{ dialect() Dialect }

// Dialect is the tactics and the operators at one place in a script.
type Dialect struct {
	Tactics   Grammar
	Operators Notation
	// IsField, if not nil, reports whether a record has a field of that name.
	IsField func(name string) bool
}

// Changing is asked anew for each sentence.
type Changing func() Dialect

func (g Grammar) dialect() Dialect  { return Dialect{Tactics: g} }
func (d Dialect) dialect() Dialect  { return d }
func (c Changing) dialect() Dialect { return c() }

func dialectOf(language Language) Dialect {
	if language == nil {
		return Dialect{}
	}
	return language.dialect()
}

// Param is one argument of a tactic. Those that start with a keyword may be written in any order,
// after the others.
type Param struct {
	Kind     Kind
	Optional bool
	Label    string // replaces the kind's placeholder in Usage: "φ'"
}

// Kind is the form of an argument. Each says which field of a [Call] it appends to.
type Kind int

const (
	ArgTerm         Kind = iota // Terms: one term
	ArgTerms                    // Terms: `t, u`
	ArgName                     // Names: one new name
	ArgNames                    // Names: `x y _`, new names
	ArgLocal                    // Names: one variable or hypothesis of the goal
	ArgLocals                   // Names: several of those
	ArgConstants                // Names: defined names, which may be qualified
	ArgFact                     // Facts: one fact
	ArgFacts                    // Facts: `F, <- G`
	ArgFactList                 // Facts: `[F, <- G]`
	ArgPrograms                 // Terms: `t1 ~ t2`
	ArgClaim                    // `[H :] φ [by t]` in Names, Terms and By, or `[H] := F` in Names and Facts
	ArgChain                    // Chain: the links of `calc`
	ArgIn                       // In: `in H` or `in *`
	ArgAs                       // As: `as x y`
	ArgWith                     // With: `with t`
	ArgBindings                 // Bindings: `with x := t, y := u`
	ArgGeneralizing             // Generalizing: `generalizing x y`
	ArgUsing                    // Facts: `using F`
)

var kindForms = [...]struct{ keyword, placeholder string }{
	ArgTerm:         {"", "TERM"},
	ArgTerms:        {"", "TERM, …"},
	ArgName:         {"", "NAME"},
	ArgNames:        {"", "NAMES"},
	ArgLocal:        {"", "NAME"},
	ArgLocals:       {"", "NAMES"},
	ArgConstants:    {"", "NAMES"},
	ArgFact:         {"", "FACT"},
	ArgFacts:        {"", "[<-] FACT, …"},
	ArgFactList:     {"", "[FACT, …]"},
	ArgPrograms:     {"", "TERM ~ TERM"},
	ArgClaim:        {"", "[NAME :] FORMULA [by TACTIC]  or  NAME := FACT"},
	ArgChain:        {"", "a = b [by TACTIC]  _ <= c [by TACTIC] …"},
	ArgIn:           {"in", "HYPOTHESIS"},
	ArgAs:           {"as", "NAMES"},
	ArgWith:         {"with", "TERM"},
	ArgBindings:     {"with", "NAME := TERM, …"},
	ArgGeneralizing: {"generalizing", "NAMES"},
	ArgUsing:        {"using", "FACT"},
}

// Keyword is the word that starts an argument of this kind, if there is one.
func (k Kind) Keyword() string { return kindForms[k].keyword }

// Usage shows how the arguments are written, as in "FACT [in HYPOTHESIS]".
func Usage(params []Param) string {
	parts := make([]string, len(params))
	for i, param := range params {
		form := param.Label
		if form == "" {
			form = kindForms[param.Kind].placeholder
		}
		form = strings.TrimSpace(param.Kind.Keyword() + " " + form)
		if param.Optional && param.Kind != ArgFactList {
			form = "[" + form + "]"
		}
		parts[i] = form
	}
	return strings.Join(parts, " ")
}

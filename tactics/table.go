package tactics

import (
	"iter"
	"maps"
	"slices"
	"strings"

	"github.com/rhol-prover/rhol/internal/lang/syntax"
)

// Tactic is everything about one tactic, declared once.
type Tactic struct {
	// Name is in lower case. Aliases are other names for it, such as those it has in other provers.
	Name    string
	Aliases []string
	Group   Group
	Params  []Param
	// Summary says in one line what it does. Details, if any, say more in `help`.
	Summary, Details string
	// Paper is the name of the paper's rule, if it is one; Rule draws the inference.
	Paper, Rule string
	// Example is a whole script that uses it. A test runs it.
	Example string
	// Draw, if not nil, makes the Rule and the Example when they are asked for, and not at start-up.
	Draw func() (rule, example string)
	// Run refines the goal, or refuses through the call.
	Run func(c *Call, g Goal) Step
}

// Shown are the rule and the example, from Draw if there is one.
func (t *Tactic) Shown() (rule, example string) {
	if t.Draw != nil {
		return t.Draw()
	}
	return t.Rule, t.Example
}

// Group is the heading under which help and the reference list a tactic.
type Group string

const (
	GroupProgram    Group = "Program rules"
	GroupCase       Group = "Case rules"
	GroupStructural Group = "Structural rules and meta-theory"
	GroupLogic      Group = "Logic"
	GroupEquality   Group = "Equality and computation"
	GroupData       Group = "Datatypes and induction"
	GroupAutomation Group = "Automation"
	GroupControl    Group = "Control"
)

// Groups are all the groups, in the order in which they are listed.
func Groups() []Group {
	return []Group{GroupProgram, GroupCase, GroupStructural, GroupLogic, GroupEquality, GroupData, GroupAutomation, GroupControl}
}

// Param is one argument of a tactic. Its Kind says which field of [Call.Args] it fills.
type Param = syntax.Param

// The kinds of argument.
const (
	ArgTerm         = syntax.ArgTerm         // Terms: one term
	ArgTerms        = syntax.ArgTerms        // Terms: t, u
	ArgName         = syntax.ArgName         // Names: one new name
	ArgNames        = syntax.ArgNames        // Names: new names
	ArgLocal        = syntax.ArgLocal        // Names: a variable or hypothesis
	ArgLocals       = syntax.ArgLocals       // Names: several of those
	ArgConstants    = syntax.ArgConstants    // Names: defined names
	ArgFact         = syntax.ArgFact         // Facts: one fact
	ArgFacts        = syntax.ArgFacts        // Facts: F, <- G
	ArgFactList     = syntax.ArgFactList     // Facts: [F, <- G]
	ArgPrograms     = syntax.ArgPrograms     // Terms: t1 ~ t2
	ArgClaim        = syntax.ArgClaim        // Names, Terms and By, or Names and Facts: as for `have`
	ArgChain        = syntax.ArgChain        // Chain: as for `calc`
	ArgIn           = syntax.ArgIn           // In: in H
	ArgAs           = syntax.ArgAs           // As: as x y
	ArgWith         = syntax.ArgWith         // With: with t
	ArgBindings     = syntax.ArgBindings     // Bindings: with x := t
	ArgGeneralizing = syntax.ArgGeneralizing // Generalizing: generalizing x y
)

// Usage is the tactic's name with the form of its arguments.
func (t *Tactic) Usage() string { return strings.TrimSpace(t.Name + " " + syntax.Usage(t.Params)) }

// Table finds tactics by name.
type Table struct {
	rows   []*Tactic
	byName map[string]*Tactic
}

// NewTable holds `skip`, `sorry` and the given tactics. It panics if two share a name.
func NewTable(groups ...[]Tactic) *Table {
	rows := slices.Concat(append(slices.Clip(groups), controlTactics())...)
	table := &Table{rows: make([]*Tactic, len(rows)), byName: make(map[string]*Tactic, 2*len(rows))}
	for i := range rows {
		row := &rows[i]
		table.rows[i] = row
		for _, name := range append([]string{row.Name}, row.Aliases...) {
			if table.byName[dashed(name)] != nil {
				panic("tactics: two tactics are named " + name)
			}
			table.byName[dashed(name)] = row
		}
	}
	return table
}

func dashed(name string) string { return strings.ReplaceAll(name, "_", "-") }

// Find is the tactic with that lower-case name or alias, in which _ may stand for -.
func (t *Table) Find(name string) (*Tactic, bool) {
	row, ok := t.byName[dashed(name)]
	return row, ok
}

// All yields the tactics in the order in which they were declared.
func (t *Table) All() iter.Seq[*Tactic] { return slices.Values(t.rows) }

// Names are all names and aliases, sorted.
func (t *Table) Names() []string { return slices.Sorted(maps.Keys(t.byName)) }

func (t *Table) grammar(name string) ([]Param, bool) {
	row, ok := t.Find(name)
	if !ok {
		return nil, false
	}
	return row.Params, true
}

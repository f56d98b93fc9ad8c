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
//
// It is plumbing for rhol's own front ends. A program adds its tactics through repl.Options.
type Table struct {
	rows []*Tactic
	// byName has the tactics of each name in the order of their groups, and groups the number of each one's.
	byName map[string][]*Tactic
	groups map[*Tactic]int
}

// NewTable holds `skip`, `sorry` and the given tactics. A name that several groups have means the last
// one's tactic, so a program's own keeps its name when rhol later takes that. It panics if two of one
// group share a name.
func NewTable(groups ...[]Tactic) *Table {
	table := &Table{byName: make(map[string][]*Tactic, 256), groups: make(map[*Tactic]int, 128)}
	control := table.add(controlTactics(), 0)
	for i, group := range groups {
		table.rows = append(table.rows, table.add(slices.Clone(group), i+1)...)
	}
	table.rows = slices.DeleteFunc(append(table.rows, control...), func(row *Tactic) bool {
		owner, _ := table.Find(row.Name)
		return owner != row
	})
	return table
}

func (t *Table) add(group []Tactic, number int) (rows []*Tactic) {
	for i := range group {
		row := &group[i]
		rows, t.groups[row] = append(rows, row), number
		for _, name := range append([]string{row.Name}, row.Aliases...) {
			if other, taken := t.Find(name); taken && t.groups[other] == number {
				panic("tactics: two tactics are named " + name)
			}
			t.byName[dashed(name)] = append(t.byName[dashed(name)], row)
		}
	}
	return rows
}

func dashed(name string) string { return strings.ReplaceAll(name, "_", "-") }

// Find is the tactic with that lower-case name or alias, in which _ may stand for -.
func (t *Table) Find(name string) (*Tactic, bool) { return t.findFor(nil, name) }

// findFor is Find in a script that a tactic wrote, or the user if that is nil. A group after the
// author's cannot take a name from it: `solve` still means rhol's `simp`.
func (t *Table) findFor(author *Tactic, name string) (*Tactic, bool) {
	rows := t.byName[dashed(name)]
	if len(rows) == 0 {
		return nil, false
	}
	last := len(rows) - 1
	for author != nil && last > 0 && t.groups[rows[last]] > t.groups[author] {
		last--
	}
	return rows[last], true
}

// All yields the tactics in the order in which they were declared.
func (t *Table) All() iter.Seq[*Tactic] { return slices.Values(t.rows) }

// Names are all names and aliases, sorted.
func (t *Table) Names() []string { return slices.Sorted(maps.Keys(t.byName)) }

func paramsOf(row *Tactic, known bool) ([]Param, bool) {
	if !known {
		return nil, false
	}
	return row.Params, true
}

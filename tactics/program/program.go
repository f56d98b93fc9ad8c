// Package program has the paper's rules as tactics. Package rules states each one; here it gets its
// name and help, sees through defined names, names what it introduces, and explains a refusal.
package program

import (
	"slices"
	"strings"
	"sync"

	"github.com/rhol-prover/rhol/tactics"
	"github.com/rhol-prover/rhol/tactics/rules"
)

// Tactics are the program, case and structural rules.
func Tactics() []tactics.Tactic {
	rows := make([]tactics.Tactic, 0, len(table().all))
	for _, v := range table().all {
		row := v.row()
		row.Run = func(c *tactics.Call, g tactics.Goal) tactics.Step {
			if strings.HasPrefix(g.Label, tupleAdvice) { // said once is enough
				g.Label = ""
			}
			return v.run(&use{variant: v, call: c, goal: g, written: c.Args, names: slices.Concat(c.Args.Names, c.Args.As)})
		}
		rows = append(rows, row)
	}
	return rows
}

// A family is one rule, for all the sides that it has a tactic for.
type family struct {
	name    string
	sides   []rules.Sides // nil means Both alone
	group   tactics.Group
	params  []tactics.Param
	run     func(*use) tactics.Step
	aliases []string
	help
}

var (
	everySide  = []rules.Sides{rules.Both, rules.Left, rules.Right}
	eitherSide = everySide[1:]
)

// A variant is one tactic: a family on some sides.
type variant struct {
	*family
	on rules.Sides
}

func suffix(on rules.Sides) string {
	return [...]string{rules.Left: "-l", rules.Right: "-r", rules.Both: ""}[on]
}

func (v variant) fullName() string { return v.name + suffix(v.on) }

type index struct {
	all    []variant
	byName map[string]variant
}

// The rules look one another up to suggest a way out, so their table cannot be a variable's initializer.
var (
	tableOnce sync.Once
	variants  index
)

func table() *index {
	tableOnce.Do(func() {
		variants.byName = map[string]variant{}
		for _, f := range slices.Concat(functionRules(), constructorRules(), caseRules(), structuralRules()) {
			if f.sides == nil {
				f.sides = everySide[:1]
			}
			for _, on := range f.sides {
				v := variant{&f, on}
				variants.all, variants.byName[v.fullName()] = append(variants.all, v), v
			}
		}
	})
	return &variants
}

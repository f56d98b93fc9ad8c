package display

import (
	"github.com/rhol-prover/rhol/kernel"
	"github.com/rhol-prover/rhol/tactics"
	"github.com/rhol-prover/rhol/tactics/logic"
)

// A Member is an entry of Γ or Ψ, for a client that lays goals out itself.
type Member struct {
	// Names are those of one hypothesis, or of neighbouring variables of one type.
	Names string
	// Lines are the type or the formula, broken to stand beside the names.
	Lines []string
	// Mark is + for what is new since the Previous goal, * for what has changed, and otherwise a space.
	Mark string
}

// IsNew reports whether the last step added or changed m.
func (m Member) IsNew() bool { return m.Mark != unchanged }

// Vars are the members of g's Γ.
func (l Layout) Vars(g tactics.Goal) (vars []Member) {
	for _, xs := range l.varGroups(g) {
		vars = append(vars, Member{xs.names, Wrap(oneLine(l.Printer.Type(xs.of)), l.room(xs.names)), xs.mark})
	}
	return vars
}

// Hyps are some members of g's Ψ.
func (l Layout) Hyps(g tactics.Goal, some []logic.Hyp) (hyps []Member) {
	l.Printer.Local = g.Var
	for _, h := range some {
		hyps = append(hyps, Member{h.Name, l.term(h.Formula, l.room(h.Name)), l.markOfHyp(h)})
	}
	return hyps
}

func (l Layout) room(name string) int { return max(l.width()-columns(name+" : "), l.width()/2) }

// A varGroup is neighbours in Γ that have one type and one mark.
type varGroup struct {
	mark, names string
	of          kernel.Type
}

func (l Layout) varGroups(g tactics.Goal) (groups []varGroup) {
	for _, x := range g.Vars() {
		mark, last := l.markOfVar(x), len(groups)-1
		if last >= 0 && groups[last].mark == mark && groups[last].of.Equal(x.Type()) && columns(groups[last].names+x.Name()) < l.width()/2 {
			groups[last].names += " " + x.Name()
		} else {
			groups = append(groups, varGroup{mark, x.Name(), x.Type()})
		}
	}
	return groups
}

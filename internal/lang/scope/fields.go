package scope

import (
	"github.com/rhol-prover/rhol/internal/lang/literal"
	"github.com/rhol-prover/rhol/kernel"
	"github.com/rhol-prover/rhol/tactics/logic"
)

// customary are the names of variables whose types the prelude does not have.
var customary = map[kernel.Datatype]string{
	literal.IntData: "i", literal.RatData: "q", literal.StringData: "s", literal.UnitData: "u", literal.SumData: "x",
}

// FreshFields is [logic.FreshFields] with the names that the datatype declares for the constructor's fields.
func (s *Scope) FreshFields(constructor kernel.Term) []kernel.Term {
	fields := logic.FreshFields(constructor)
	if len(fields) == 0 {
		return fields
	}
	c := constructor.Constant()
	declared := s.AboutData(c.Datatype()).Fields
	for i, field := range fields {
		name := customary[field.Type().Datatype()]
		if c.Datatype() == logic.ListData || c.Datatype() == logic.PairData {
			name = ""
		} else if declared != nil && declared[c.Index()][i] != "" {
			name = declared[c.Index()][i]
		}
		if name != "" {
			fields[i] = kernel.Fresh(name, field.Type())
		}
	}
	return fields
}

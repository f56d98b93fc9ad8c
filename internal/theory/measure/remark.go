package measure

import (
	"github.com/rhol-prover/rhol/internal/lang/pretty"
	"github.com/rhol-prover/rhol/internal/lang/scope"
	"github.com/rhol-prover/rhol/kernel"
)

// Describe writes a function's measure over its parameters, as it would stand after `decreasing`.
func Describe(printer pretty.Printer, m *scope.Measured) string {
	measure, names := m.Measure, map[string]bool{}
	for range m.Arity {
		name := measure.Name()
		for names[name] {
			name += "'"
		}
		names[name] = true
		from, _, _ := measure.Type().AsArrow()
		measure = measure.Instantiate(kernel.Var(name, from))
	}
	printer.Width = 0
	return printer.Term(measure)
}

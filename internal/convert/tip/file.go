package tip

import (
	"context"
	"fmt"

	"github.com/rhol-prover/rhol/internal/engine/check"
)

// File is `rhol import`. It returns the exit status.
func File(ctx context.Context, file string, definitionsOnly bool, options check.Options) int {
	options.Config.Treeless = true
	report, status := check.Open(options.Config, file)
	var script string
	switch {
	case status != check.Success:
	case definitionsOnly:
		script, report.Diagnostics = Definitions(ctx, report.Text)
	default:
		script, report.Diagnostics = Import(ctx, report.Final, report.Text)
	}
	if ctx.Err() != nil {
		fmt.Fprintln(options.Stderr, "rhol: interrupted")
		return check.Refused
	}
	fmt.Fprint(options.Stderr, options.Diagnostics(file, report))
	fmt.Fprint(options.Stdout, script)
	if len(report.Errors()) > 0 {
		return max(status, check.Refused)
	}
	return status
}

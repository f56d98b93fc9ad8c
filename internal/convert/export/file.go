package export

import (
	"context"
	"fmt"
	"io"

	"github.com/rhol-prover/rhol/internal/engine/check"
	"github.com/rhol-prover/rhol/internal/engine/display"
	"github.com/rhol-prover/rhol/kernel"
)

// File is `rhol export --coq`: it checks a script, prints its Coq source and returns the exit status.
// A script with an error prints nothing. The options' library must not have proved anything yet.
func File(ctx context.Context, file string, options check.Options) int {
	kernel.StartRecording()
	report, _, status := options.Replay(ctx, file)
	tell := func(d *display.Diagnostic) { fmt.Fprint(options.Stderr, d.Format(file, report.Text, options.Paint)) }
	for _, d := range report.Diagnostics {
		tell(d)
	}
	if status != check.Success {
		return status
	}
	source, refused := Coq(ctx, report.Final)
	if ctx.Err() != nil {
		fmt.Fprintln(options.Stderr, "rhol: interrupted")
		return check.Refused
	}
	if _, err := io.WriteString(options.Stdout, source); err != nil {
		fmt.Fprintln(options.Stderr, "rhol: cannot write the export:", err)
		return check.Unreadable
	}
	for _, fault := range refused {
		tell(&display.Diagnostic{Error: fault})
	}
	if len(refused) > 0 {
		return check.Refused
	}
	return check.Success
}

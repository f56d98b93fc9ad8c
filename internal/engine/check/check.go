// Package check is `rhol check`: it replays many scripts at once and reports on them in order.
package check

import (
	"context"
	"fmt"
	"io"
	"path/filepath"
	"sync/atomic"
	"time"

	"github.com/rhol-prover/rhol/internal/engine/session"
	"github.com/rhol-prover/rhol/internal/lang/syntax"
)

// The exit statuses.
const (
	Success    = 0
	Refused    = 1 // an error, or a `sorry` that is not allowed
	Unreadable = 2 // also wrong usage
)

// Options say how to check and where to report.
type Options struct {
	Config         session.Config
	JSON           bool
	AllowSorry     bool
	Jobs           int
	Stdout, Stderr io.Writer
	// Paint colours the marks in diagnostics, if it is not nil.
	Paint func(string) string
	// Progress, if not nil, is told how far a long run has got, and "" before anything is written.
	Progress func(string)
	// Foreign, if not nil, reads the files of another format.
	Foreign *Format
}

// Files checks each file and returns the exit status.
func Files(ctx context.Context, files []string, options Options) int {
	options.Config.Treeless = true
	results := make([]chan result, len(files))
	for i := range results {
		results[i] = make(chan result, 1)
	}
	var next atomic.Int64
	for range min(max(options.Jobs, 1), len(files)) {
		go func() {
			for i := next.Add(1) - 1; int(i) < len(files); i = next.Add(1) - 1 {
				results[i] <- options.file(ctx, files[i])
			}
		}()
	}

	status, started := Success, time.Now()
	ticker := time.NewTicker(500 * time.Millisecond)
	defer ticker.Stop()
	for i := 0; i < len(files); {
		select {
		case r := <-results[i]:
			options.progress("")
			if ctx.Err() != nil {
				fmt.Fprintln(options.Stderr, "rhol: interrupted")
				return max(status, Refused)
			}
			fmt.Fprint(options.Stderr, r.diagnostics)
			fmt.Fprint(options.Stdout, r.summary)
			status = max(status, r.status)
			i++
		case <-ticker.C:
			options.progress(fmt.Sprintf("checking %s (%d of %d, %.0f s)", syntax.Printable(filepath.Base(files[i])), i+1, len(files), time.Since(started).Seconds()))
		}
	}
	return status
}

func (o Options) progress(text string) {
	if o.Progress != nil {
		o.Progress(text)
	}
}

// A result is kept as text, so that a file's proofs are freed while it waits its turn.
type result struct {
	summary, diagnostics string
	status               int
}

func (o Options) file(ctx context.Context, file string) result {
	report, theorems, status := o.Replay(ctx, file)
	if report.HasGaps() && !o.AllowSorry {
		status = max(status, Refused)
	}
	if o.JSON {
		return result{summary: asJSON(file, report, theorems), status: status}
	}
	r := result{diagnostics: o.Diagnostics(file, report), status: status}
	if status != Unreadable {
		r.summary = o.summary(file, report, theorems)
	}
	return r
}

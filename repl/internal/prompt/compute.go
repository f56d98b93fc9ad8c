package prompt

import (
	"context"
	"fmt"
	"time"

	"github.com/rhol-prover/rhol/internal/engine/session"
	"github.com/rhol-prover/rhol/internal/lang/syntax"
	"github.com/rhol-prover/rhol/tactics"
)

// patience is how long something may run before the prompt shows that it is running.
const patience = 400 * time.Millisecond

// compute runs f aside, showing its progress, and reports whether it finished. On Ctrl-C it does not
// wait for f to notice: states never change, so what f still does can touch nothing.
func compute[T any](ctx context.Context, p *Prompt, f func() T) (result T, finished bool) {
	type answer struct {
		value T
		bug   *tactics.Failure
	}
	p.progress.Store(nil)
	done, started := make(chan answer, 1), time.Now()
	go func() {
		var a answer
		a.bug = tactics.Catch(func() { a.value = f() })
		done <- a
	}()
	tick := time.NewTimer(patience)
	defer tick.Stop()
	defer p.console.Out.Status("")
	for {
		select {
		case a := <-done:
			if ctx.Err() != nil {
				continue
			}
			if a.bug != nil {
				p.refuse("%v", a.bug)
			}
			return a.value, a.bug == nil
		case <-ctx.Done():
			p.refuse("%v", session.ErrInterrupted)
			return result, false
		case <-tick.C:
			status := fmt.Sprintf("%.1f s, Ctrl-C stops", time.Since(started).Seconds())
			if news := p.progress.Load(); news != nil {
				status += ": " + syntax.Printable(firstLine(*news))
			}
			p.console.Out.Status(status)
			tick.Reset(100 * time.Millisecond)
		}
	}
}

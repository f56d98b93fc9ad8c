package screen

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

// Compute runs f aside, showing its progress, and reports whether it finished. On Ctrl-C it does not
// wait for f to notice: states never change, so what f still does can touch nothing.
func Compute[T any](ctx context.Context, s *Screen, f func() T) (result T, finished bool) {
	type answer struct {
		value T
		bug   *tactics.Failure
	}
	s.progress.Store(nil)
	done, started := make(chan answer, 1), time.Now()
	go func() {
		var a answer
		a.bug = tactics.Catch(func() { a.value = f() })
		done <- a
	}()
	tick := time.NewTimer(patience)
	defer tick.Stop()
	defer s.Console.Out.Status("")
	for {
		select {
		case a := <-done:
			if ctx.Err() != nil {
				continue
			}
			if a.bug != nil {
				s.Refuse("%v", a.bug)
			}
			return a.value, a.bug == nil
		case <-ctx.Done():
			s.Refuse("%v", session.ErrInterrupted)
			return result, false
		case <-tick.C:
			status := fmt.Sprintf("%.1f s, Ctrl-C stops", time.Since(started).Seconds())
			if news := s.progress.Load(); news != nil {
				status += ": " + syntax.Printable(FirstLine(*news))
			}
			s.Console.Out.Status(status)
			tick.Reset(100 * time.Millisecond)
		}
	}
}

// Interruptibly is Compute with a context of its own, which Ctrl-C cancels.
func Interruptibly[T any](s *Screen, f func(context.Context) T) (T, bool) {
	ctx, release := s.Console.Interruptible()
	defer release()
	return Compute(ctx, s, func() T { return f(ctx) })
}

// SetProgress says what is being computed. Any goroutine may call it.
func (s *Screen) SetProgress(text string) { s.progress.Store(&text) }

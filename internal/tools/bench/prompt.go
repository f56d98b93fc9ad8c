package main

import (
	"context"
	"slices"
	"time"

	"github.com/rhol-prover/rhol/internal/base/disk"
	"github.com/rhol-prover/rhol/internal/engine/check"
	"github.com/rhol-prover/rhol/internal/engine/display"
	"github.com/rhol-prover/rhol/internal/engine/session"
	"github.com/rhol-prover/rhol/internal/lang/syntax"
	"github.com/rhol-prover/rhol/tactics"
)

// ruleTimes are the times, sorted, that the prompt's work takes on each step of the scripts that is
// a single tactic other than automation: running it, and drawing the goal that it leaves.
func ruleTimes(folder string) (times []time.Duration) {
	ctx := context.Background()
	config := session.Config{Library: session.NewLibrary(), Files: disk.FS{}}
	for _, file := range must(check.Scripts([]string{folder})) {
		for event := range session.New(config, file).Replay(ctx, must(syntax.ReadFile(file))) {
			if !isRule(event) {
				continue
			}
			for range 20 * *runs {
				start := time.Now()
				next, _ := event.Before.Run(ctx, event.Sentence)
				for _, g := range next.Proof().First(1) {
					display.Layout{Printer: next.Printer()}.Goal(g)
				}
				times = append(times, time.Since(start))
			}
		}
	}
	slices.Sort(times)
	return times
}

func isRule(event session.Event) bool {
	step, _ := event.Sentence.Command.(*syntax.Step)
	if step == nil {
		return false
	}
	call, _ := step.Tactic.(*syntax.Call)
	if call == nil {
		return false
	}
	row, ok := event.Before.Table().Find(call.Name)
	return ok && row.Group != tactics.GroupAutomation && call.By == nil
}

package grade

import (
	"bufio"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"os/exec"
	"sync"
	"sync/atomic"
	"time"

	"github.com/rhol-prover/rhol/internal/lang/syntax"
)

// A worker is another process that has read the sheet. It is sent one script a line, as the JSON of its
// bytes, and answers each with a line of marks.

// Serve is the worker's side.
func (s *Sheet) Serve(ctx context.Context, in io.Reader, out io.Writer) error {
	requests, answers := json.NewDecoder(in), json.NewEncoder(out)
	for {
		var script []byte
		if err := requests.Decode(&script); errors.Is(err, io.EOF) {
			return nil
		} else if err != nil {
			return err
		}
		if err := answers.Encode(s.markBytes(ctx, script)); err != nil {
			return err
		}
	}
}

func (s *Sheet) markBytes(ctx context.Context, script []byte) Marks {
	text, err := syntax.Decode(script)
	if err != nil {
		return s.unreadable(err)
	}
	ctx, cancel := context.WithTimeoutCause(ctx, s.timeLimit(), fmt.Errorf("the file ran past its time limit of %v", s.timeLimit()))
	defer cancel()
	return s.Mark(ctx, text)
}

// timeLimit is for a whole submission: enough for several steps to run to their own limit.
func (s *Sheet) timeLimit() time.Duration {
	if s.config.Timeout == 0 {
		return 24 * time.Hour
	}
	return max(5*s.config.Timeout, 5*time.Second)
}

// MarkAll fills in the marks of the submissions, with that many workers made by the command.
// Progress is told how many are done.
func (s *Sheet) MarkAll(ctx context.Context, submissions []Submission, jobs int, command func() *exec.Cmd, progress func(done int)) error {
	done := 0
	// The system may kill a worker for the memory that another took, so its submission gets a second run, alone.
	for _, jobs := range []int{jobs, 1} {
		var waiting []*Submission
		for i := range submissions {
			if submissions[i].Marks == nil {
				waiting = append(waiting, &submissions[i])
			}
		}
		err := s.markWith(ctx, waiting, jobs, command, func() {
			done++
			progress(done)
		})
		if err != nil {
			return err
		}
	}
	for i := range submissions {
		if submissions[i].Marks == nil {
			submissions[i].Marks = s.lose("checking the file ran out of memory, twice")
		}
	}
	return nil
}

// markWith leaves a submission unmarked if its worker dies.
func (s *Sheet) markWith(ctx context.Context, submissions []*Submission, jobs int, command func() *exec.Cmd, marked func()) error {
	var next atomic.Int64
	var group sync.WaitGroup
	var mu sync.Mutex
	var failure error
	for range min(jobs, len(submissions)) {
		group.Go(func() {
			w := &worker{command: command}
			defer w.stop()
			for i := next.Add(1) - 1; int(i) < len(submissions) && ctx.Err() == nil; i = next.Add(1) - 1 {
				marks, err := w.mark(ctx, s, submissions[i])
				mu.Lock()
				submissions[i].Marks, failure = marks, errors.Join(failure, err)
				if marks != nil {
					marked()
				}
				mu.Unlock()
				if err != nil {
					return
				}
			}
		})
	}
	group.Wait()
	return errors.Join(failure, ctx.Err())
}

type worker struct {
	command func() *exec.Cmd
	process *exec.Cmd
	in      io.Writer
	out     *bufio.Reader
}

// mark fails only if no worker can be started. It gives no marks if the worker dies.
func (w *worker) mark(ctx context.Context, s *Sheet, submission *Submission) (Marks, error) {
	script, err := submission.read()
	if err != nil {
		return s.unreadable(err), nil
	}
	if w.process == nil {
		if err := w.start(); err != nil {
			return nil, fmt.Errorf("cannot start a process to grade in: %w", err)
		}
	}
	limited, cancel := context.WithTimeout(ctx, s.timeLimit()+10*time.Second)
	defer cancel()
	process := w.process.Process
	defer context.AfterFunc(limited, func() { _ = process.Kill() })()

	var marks Marks
	_ = json.NewEncoder(w.in).Encode(script) // a worker that is gone shows in the answer
	line, _ := w.out.ReadBytes('\n')
	if json.Unmarshal(line, &marks) == nil && len(marks) == len(s.Exercises) {
		return marks, nil
	}
	w.stop()
	if limited.Err() != nil {
		return s.lose("checking the file ran out of time"), nil
	}
	return nil, nil
}

func (w *worker) start() error {
	process := w.command()
	in, inErr := process.StdinPipe()
	out, outErr := process.StdoutPipe()
	if err := errors.Join(inErr, outErr); err != nil {
		return err
	}
	if err := process.Start(); err != nil {
		return err
	}
	w.process, w.in, w.out = process, in, bufio.NewReader(out)
	return nil
}

func (w *worker) stop() {
	if w.process != nil {
		_ = w.process.Process.Kill()
		_ = w.process.Wait()
		w.process = nil
	}
}

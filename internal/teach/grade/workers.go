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
)

// A worker is another process that has read the sheet. It is sent one path a line, as the JSON of its
// bytes since a path need not be UTF-8, and answers each with a line of marks.

// Serve is the worker's side.
func (s *Sheet) Serve(ctx context.Context, in io.Reader, out io.Writer) error {
	requests, answers := json.NewDecoder(in), json.NewEncoder(out)
	for {
		var file []byte
		if err := requests.Decode(&file); errors.Is(err, io.EOF) {
			return nil
		} else if err != nil {
			return err
		}
		limited, cancel := context.WithTimeoutCause(ctx, s.timeLimit(), fmt.Errorf("the file ran past its time limit of %v", s.timeLimit()))
		err := answers.Encode(s.Mark(limited, string(file)))
		cancel()
		if err != nil {
			return err
		}
	}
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
	var next atomic.Int64
	var group sync.WaitGroup
	var mu sync.Mutex
	var failure error
	done := 0
	for range min(jobs, len(submissions)) {
		group.Go(func() {
			w := &worker{command: command}
			defer w.stop()
			for i := next.Add(1) - 1; int(i) < len(submissions) && ctx.Err() == nil; i = next.Add(1) - 1 {
				var err error
				if submissions[i].File == "" {
					submissions[i].Marks = s.lose("the folder has no .rhol file")
				} else {
					submissions[i].Marks, err = w.mark(ctx, s, submissions[i].File)
				}
				mu.Lock()
				failure, done = errors.Join(failure, err), done+1
				progress(done)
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

// mark fails only if no worker can be started. One that dies or hangs costs just this submission.
func (w *worker) mark(ctx context.Context, s *Sheet, file string) (Marks, error) {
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
	_ = json.NewEncoder(w.in).Encode([]byte(file)) // a worker that is gone shows in the answer
	line, _ := w.out.ReadBytes('\n')
	if json.Unmarshal(line, &marks) != nil || len(marks) != len(s.Exercises) {
		w.stop()
		return s.lose("checking the file ran out of time or memory"), nil
	}
	return marks, nil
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

package command

import (
	"io"
	"sync"
)

// output is standard output for every command. It keeps the first failure to itself, so that Run reports
// it once and no command can forget to.
type output struct {
	to      io.Writer
	mu      sync.Mutex
	failure error
}

func (o *output) Write(data []byte) (int, error) {
	if len(data) > 0 {
		_, err := o.to.Write(data)
		o.fail(err)
	}
	return len(data), nil
}

func (o *output) fail(err error) {
	o.mu.Lock()
	defer o.mu.Unlock()
	if o.failure == nil {
		o.failure = err
	}
}

package limit

import (
	"runtime"
	"strings"
	"testing"
)

// hoard holds that many MiB, in pieces.
func hoard(mebibytes int) (pieces [][]byte) {
	for range mebibytes / 4 {
		pieces = append(pieces, make([]byte, 4<<20))
	}
	return pieces
}

func TestAStepIsChargedForWhatItAdds(t *testing.T) {
	const step, process = "this step needs more than the limit of 1024 MiB", "the open scripts need more than the limit of 1100 MiB"
	for _, c := range []struct {
		name                           string
		process, kept, dropped, adding int // MiB
		want                           string
	}{
		{name: "a command holds 1 GiB in all", process: 1024, kept: 800, adding: 600, want: step},
		{name: "a server's documents are free", process: 4000, kept: 800, adding: 600},
		{name: "a server's step has its limit", process: 4000, kept: 100, adding: 1400, want: step},
		{name: "an earlier step's garbage is no credit", process: 4000, dropped: 1000, adding: 1400, want: step},
		{name: "a server has its own limit", process: 1100, kept: 800, adding: 600, want: process},
	} {
		t.Run(c.name, func(t *testing.T) {
			defer SetProcessMemory(SetProcessMemory(uint64(c.process) << 20))
			runtime.GC()
			held()
			kept, dropped := hoard(c.kept), hoard(c.dropped)
			runtime.GC()
			runtime.KeepAlive(dropped)

			var m meter
			if err := m.check(); err != nil {
				t.Fatal(err)
			}
			added := hoard(c.adding)
			if err := m.check(); (err == nil) != (c.want == "") || err != nil && !strings.Contains(err.Error(), c.want) {
				t.Errorf("got %v", err)
			}
			runtime.KeepAlive(kept)
			runtime.KeepAlive(added)
		})
	}
}

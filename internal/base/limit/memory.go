package limit

import (
	"fmt"
	"runtime"
	"runtime/metrics"
	"sync/atomic"
)

// maxStepMemory is how much one step may add to the heap.
const maxStepMemory = 1 << 30

var (
	// maxMemory is how much the process may hold in all.
	maxMemory atomic.Uint64
	// lastHeld is what the process held when a step last began.
	lastHeld atomic.Uint64
)

func init() { maxMemory.Store(defaultMaxMemory) }

// SetProcessMemory sets how much the process may hold in all, and returns the limit that it replaces.
// A server that keeps many documents raises it. Each step is still held to what one step may add.
func SetProcessMemory(bytes uint64) (previous uint64) { return maxMemory.Swap(bytes) }

// A meter watches the memory of one step.
type meter struct {
	begun bool
	held  uint64 // before the step, and so not charged to it
}

// check says why the step must stop, if it must.
func (m *meter) check() error {
	total := maxMemory.Load()
	if !m.begun && total > maxStepMemory {
		m.begun, m.held = true, held()
	}
	allowed := min(m.held+maxStepMemory, total)
	// The margin keeps a step that is near the limit from collecting all the time.
	if inUse() <= allowed+maxStepMemory/4 {
		return nil
	}
	runtime.GC() // much of it may be garbage
	switch used := inUse(); {
	case used > m.held+maxStepMemory:
		return fmt.Errorf("this step needs more than the limit of %d MiB of memory", maxStepMemory>>20)
	case used > total:
		return fmt.Errorf("this step and the open scripts need more than the limit of %d MiB of memory\nClose a script that you do not need", total>>20)
	}
	return nil
}

// held is what survived the last collection. If that has grown much, it may be the garbage of a
// step that has ended since, so it is measured again.
func held() uint64 {
	const live, much = "/gc/heap/live:bytes", maxStepMemory / 16
	if read(live) > lastHeld.Load()+much {
		runtime.GC()
		lastHeld.Store(read(live))
	}
	now := read(live)
	lastHeld.Store(min(lastHeld.Load(), now))
	return now
}

func inUse() uint64 {
	return read("/memory/classes/heap/objects:bytes") + read("/memory/classes/heap/stacks:bytes")
}

func read(metric string) uint64 {
	sample := []metrics.Sample{{Name: metric}}
	metrics.Read(sample)
	return sample[0].Value.Uint64()
}

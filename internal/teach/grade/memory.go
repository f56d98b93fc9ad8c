package grade

import "runtime"

// workerMemory is what a worker may come to hold before a step of its own is stopped.
const workerMemory = 1536 << 20

// DefaultJobs is how many workers the machine's processors and memory can bear.
func DefaultJobs() int { return jobsFor(runtime.GOMAXPROCS(0), availableMemory()) }

// jobsFor takes 0 bytes for not known. Two workers share even one processor, so that one which loops holds nobody up.
func jobsFor(processors int, memory uint64) int {
	jobs := max(processors, 2)
	if memory == 0 {
		return jobs
	}
	return int(max(min(uint64(jobs), memory/workerMemory), 1))
}

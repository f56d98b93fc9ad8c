package grade

import (
	"testing"
	"testing/fstest"
)

func TestWorkersFitTheSmallestLimit(t *testing.T) {
	root := fstest.MapFS{
		"proc/meminfo":                       {Data: []byte("MemTotal: 99999999 kB\nMemAvailable: 8388608 kB\n")},
		"proc/self/cgroup":                   {Data: []byte("0::/class/job\n")},
		"sys/fs/cgroup/class/job/memory.max": {Data: []byte("max\n")},
	}
	if jobs := jobsFor(64, memoryIn(root)); jobs != 5 {
		t.Errorf("%d workers in 8 GiB", jobs)
	}
	root["sys/fs/cgroup/class/memory.max"] = &fstest.MapFile{Data: []byte("805306368\n")}
	if jobs := jobsFor(64, memoryIn(root)); jobs != 1 {
		t.Errorf("%d workers in 768 MiB", jobs)
	}
	if jobs := jobsFor(3, memoryIn(fstest.MapFS{})); jobs != 3 {
		t.Errorf("%d workers on 3 processors", jobs)
	}
}

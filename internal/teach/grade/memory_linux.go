package grade

import (
	"io/fs"
	"os"
	"path"
	"strconv"
	"strings"
)

func availableMemory() uint64 { return memoryIn(os.DirFS("/")) }

// memoryIn is the least of what the machine has free and what each control group around the process
// allows. In a container, as on Gradescope, that is much less than the machine's.
func memoryIn(root fs.FS) (least uint64) {
	allow := func(number string, unit uint64) {
		if n, err := strconv.ParseUint(strings.TrimSpace(number), 10, 64); err == nil && (least == 0 || n*unit < least) {
			least = n * unit
		}
	}
	read := func(file string) string {
		text, _ := fs.ReadFile(root, file) // a limit that is not there allows anything
		return string(text)
	}
	for line := range strings.Lines(read("proc/meminfo")) {
		if fields := strings.Fields(line); len(fields) > 1 && fields[0] == "MemAvailable:" {
			allow(fields[1], 1<<10)
		}
	}
	for line := range strings.Lines(read("proc/self/cgroup")) {
		group := path.Clean("/" + strings.TrimSpace(line[strings.LastIndexByte(line, ':')+1:]))
		for done := false; !done; group = path.Dir(group) {
			allow(read(path.Join("sys/fs/cgroup", group, "memory.max")), 1)
			allow(read(path.Join("sys/fs/cgroup/memory", group, "memory.limit_in_bytes")), 1)
			done = group == "/"
		}
	}
	return least
}

package console

import (
	"bytes"
	"io"
)

// maxBlock is where a line is cut. It is more than a script may be, so the reader of the text refuses it.
const maxBlock = 1 << 26

// readLines queues the whole lines of each read as one block, so that a file that is piped in is
// read as a file, and a program that waits for each answer gets it.
func readLines(from io.Reader, to *queue) {
	var pending []byte
	buffer := make([]byte, 1<<20)
	wide, afterReturn := false, false
	for first := true; ; first = false {
		to.awaitRoom(maxQueuedBlocks)
		n, err := from.Read(buffer)
		data := buffer[:n]
		if first {
			wide = isWide(data)
		}
		if afterReturn {
			data = bytes.TrimPrefix(data, []byte("\n"))
		}
		afterReturn = !wide && bytes.HasSuffix(data, []byte("\r"))
		if end := bytes.LastIndexAny(data, "\r\n"); end >= 0 && !wide {
			block := append(pending, data[:end]...)
			if data[end] == '\n' {
				block = bytes.TrimSuffix(block, []byte("\r"))
			}
			to.push(key{keyLines, string(block)})
			pending, data = nil, data[end+1:]
		}
		pending = append(pending, data...)
		if len(pending) > maxBlock || err != nil && len(pending) > 0 {
			to.push(key{keyLines, string(pending)})
			pending = nil
		}
		if err != nil {
			to.finish(io.EOF)
			return
		}
	}
}

// isWide reports whether text starts as UTF-16 does, whose lines cannot be found byte by byte.
func isWide(data []byte) bool {
	return bytes.HasPrefix(data, []byte("\xff\xfe")) || bytes.HasPrefix(data, []byte("\xfe\xff")) ||
		len(data) >= 4 && (data[0] == 0) != (data[1] == 0) && (data[0] == 0) == (data[2] == 0) && (data[1] == 0) == (data[3] == 0)
}

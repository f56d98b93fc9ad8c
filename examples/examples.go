// Package examples embeds the course, so that `rhol tutorial` needs no file beside the binary.
package examples

import (
	"embed"
	"io/fs"
)

//go:embed course/*.rhol
var files embed.FS

// Course is the sheets of the course, as one folder.
func Course() fs.FS {
	sheets, _ := fs.Sub(files, "course") // the name is valid
	return sheets
}

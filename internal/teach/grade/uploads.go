package grade

import (
	"archive/zip"
	"bytes"
	"errors"
	"io"
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding/charmap"

	"github.com/rhol-prover/rhol/internal/base/disk"
	"github.com/rhol-prover/rhol/internal/lang/syntax"
)

// maxInnerArchive is the size of the largest archive that is opened inside a folder or another archive.
const maxInnerArchive = 256 << 20

// An upload is a file or folder among those that were handed in.
type upload struct {
	path   string // slash-separated, from the folder or archive that was given
	folder bool
	// read gives at most that many bytes. It is nil for a link, which could lead to the sheet or to a neighbour.
	read func(most int64) ([]byte, error)
}

func (u upload) isScript() bool {
	name := strings.TrimSuffix(strings.ToLower(u.path), ".txt") // as some editors and platforms rename it
	return u.read != nil && strings.HasSuffix(name, ".rhol")
}

func isArchive(name string) bool { return strings.EqualFold(path.Ext(name), ".zip") }

// script is the content, as far as a script may go and one byte more.
func (u upload) script() ([]byte, error) { return u.read(syntax.MaxFileSize + 1) }

func onDisk(name, file string) upload {
	return upload{path: name, read: func(most int64) ([]byte, error) { return disk.Read(disk.FS{}, file, most) }}
}

// listFolder leaves out the sheet itself.
func listFolder(root string, sheet fs.FileInfo) (uploads []upload, err error) {
	root += string(filepath.Separator) // follows a link to a folder
	err = filepath.WalkDir(root, func(file string, entry fs.DirEntry, err error) error {
		if file == root {
			return err
		}
		name, _ := filepath.Rel(root, file)
		u := upload{path: filepath.ToSlash(name), folder: entry.IsDir()}
		if info, err := entry.Info(); err == nil && os.SameFile(info, sheet) {
			return nil
		}
		if entry.Type().IsRegular() {
			u = onDisk(u.path, file)
		}
		if err == nil { // a folder that cannot be read is met twice
			uploads = append(uploads, u)
		}
		return nil
	})
	return uploads, err
}

func listArchive(archive *zip.Reader) (uploads []upload) {
	for _, member := range archive.File {
		name := member.Name
		if !utf8.ValidString(name) {
			name, _ = charmap.CodePage437.NewDecoder().String(name) // the format's own encoding has every byte
		}
		name = path.Clean("/" + strings.ReplaceAll(name, `\`, "/"))[1:]
		u := upload{path: name, folder: member.Mode().IsDir()}
		if member.Mode().IsRegular() {
			u.read = func(most int64) ([]byte, error) {
				content, err := member.Open()
				if err != nil {
					return nil, err
				}
				defer content.Close()
				return io.ReadAll(io.LimitReader(content, most))
			}
		}
		if name != "" {
			uploads = append(uploads, u)
		}
	}
	slices.SortStableFunc(uploads, func(a, b upload) int {
		return slices.Compare(strings.Split(a.path, "/"), strings.Split(b.path, "/"))
	})
	return uploads
}

// unpack lists an archive that was handed in. Nothing is written to the disk.
func (u upload) unpack(most int64) ([]upload, error) {
	data, err := u.read(most)
	if err != nil {
		return nil, err
	}
	archive, err := zip.NewReader(bytes.NewReader(data), int64(len(data)))
	if err != nil && !errors.Is(err, zip.ErrInsecurePath) {
		return nil, err
	}
	return listArchive(archive), nil
}

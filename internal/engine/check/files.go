package check

import (
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"strings"

	"github.com/rhol-prover/rhol/internal/lang/syntax"
)

// Scripts replaces each folder among the paths by the scripts below it, hidden ones aside.
// A path that cannot be read is kept, so that it is reported in its turn.
func Scripts(paths []string) ([]string, error) {
	var files []string
	for _, path := range paths {
		if info, err := os.Stat(path); err != nil || !info.IsDir() {
			files = append(files, path)
			continue
		}
		before := len(files)
		root := path + string(filepath.Separator) // follows a link to a folder
		err := filepath.WalkDir(root, func(file string, entry fs.DirEntry, err error) error {
			switch {
			case err != nil:
				return err
			case file != root && strings.HasPrefix(entry.Name(), ".") && entry.IsDir():
				return filepath.SkipDir
			case !entry.IsDir() && !strings.HasPrefix(entry.Name(), ".") && syntax.IsScriptName(file):
				files = append(files, file)
			}
			return nil
		})
		if err != nil {
			return nil, err
		}
		if len(files) == before {
			return nil, fmt.Errorf("there is no .rhol file in %s", path)
		}
	}
	return files, nil
}

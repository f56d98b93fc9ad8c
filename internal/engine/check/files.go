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
func Scripts(paths []string) ([]string, error) { return Options{}.Inputs(paths) }

// Inputs is Scripts, except that a folder with no script stands for its files of the foreign format.
func (o Options) Inputs(paths []string) ([]string, error) {
	var files []string
	for _, path := range paths {
		if info, err := os.Stat(path); err != nil || !info.IsDir() {
			files = append(files, path)
			continue
		}
		found, err := below(path, syntax.IsScriptName)
		if err == nil && len(found) == 0 && o.Foreign != nil {
			found, err = below(path, o.Foreign.Has)
		}
		if err != nil {
			return nil, err
		}
		if len(found) == 0 {
			return nil, fmt.Errorf("there is no .rhol file in %s", path)
		}
		files = append(files, found...)
	}
	return files, nil
}

func below(folder string, wanted func(name string) bool) (files []string, err error) {
	root := folder + string(filepath.Separator) // follows a link to a folder
	err = filepath.WalkDir(root, func(file string, entry fs.DirEntry, err error) error {
		switch {
		case err != nil:
			return err
		case file != root && strings.HasPrefix(entry.Name(), ".") && entry.IsDir():
			return filepath.SkipDir
		case !entry.IsDir() && !strings.HasPrefix(entry.Name(), ".") && wanted(file):
			files = append(files, file)
		}
		return nil
	})
	return files, err
}

package main

import (
	"archive/zip"
	"bytes"
	"fmt"
	"io/fs"
	"os"
	"os/exec"
	"path"
	"path/filepath"
	"strings"
)

// checkOut writes the files of a commit into an empty folder.
func checkOut(commit, folder string) error {
	git := exec.Command("git", "archive", "--format=zip", commit)
	git.Stderr = os.Stderr
	data, err := git.Output()
	if err != nil {
		return fmt.Errorf("cannot check out %s: %w", commit, err)
	}
	archive, err := zip.NewReader(bytes.NewReader(data), int64(len(data)))
	if err != nil {
		return err
	}
	return os.CopyFS(folder, archive)
}

// sources are the Go files of a module, tests aside, by slash-separated paths from its root.
func sources(root string) (files []string, err error) {
	err = fs.WalkDir(os.DirFS(root), ".", func(file string, entry fs.DirEntry, err error) error {
		switch {
		case err != nil:
			return err
		case entry.IsDir() && (entry.Name() == "testdata" || entry.Name() == "node_modules"):
			return fs.SkipDir
		case strings.HasSuffix(file, ".go") && !strings.HasSuffix(file, "_test.go"):
			files = append(files, file)
		}
		return nil
	})
	return files, err
}

// followMoves puts each package below the release's internal/ where today's package of that name is.
func followMoves(released, today string) error {
	old, err := sources(released)
	if err != nil {
		return err
	}
	current, err := sources(today)
	if err != nil {
		return err
	}
	homes := map[string]string{}
	for _, file := range current {
		if folder := path.Dir(file); strings.HasPrefix(folder, "internal/") {
			homes[path.Base(folder)] = folder
		}
	}
	moved := map[string]string{}
	var imports []string
	for _, file := range old {
		from := path.Dir(file)
		to, stays := homes[path.Base(from)]
		if strings.HasPrefix(from, "internal/") && stays && moved[from] == "" {
			moved[from] = to
			imports = append(imports, "/"+from+`"`, "/"+to+`"`)
		}
	}
	rewrite := strings.NewReplacer(imports...)
	for _, file := range old {
		text, err := os.ReadFile(filepath.Join(released, file))
		if err != nil {
			return err
		}
		if to, ok := moved[path.Dir(file)]; ok {
			file = path.Join(to, path.Base(file))
		}
		file = filepath.Join(released, file)
		if err := os.MkdirAll(filepath.Dir(file), 0o777); err != nil {
			return err
		}
		if err := os.WriteFile(file, []byte(rewrite.Replace(string(text))), 0o666); err != nil {
			return err
		}
	}
	return nil
}

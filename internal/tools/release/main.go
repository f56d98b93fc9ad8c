// Release builds an archive of rhol for each supported system, from the root of the repository:
//
//	go run ./internal/tools/release [-version V] [-o dist]
package main

import (
	"archive/tar"
	"archive/zip"
	"bytes"
	"compress/gzip"
	"crypto/sha256"
	"errors"
	"flag"
	"fmt"
	"io"
	"log"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
)

func main() {
	log.SetFlags(0)
	version := flag.String("version", describe(), "what rhol --version says")
	folder := flag.String("o", "dist", "where the archives go")
	flag.Parse()
	if err := release(*version, *folder); err != nil {
		log.Fatal(err)
	}
}

func describe() string {
	out, err := exec.Command("git", "describe", "--tags", "--always", "--dirty").Output()
	if err != nil {
		return "devel"
	}
	return strings.TrimSpace(string(out))
}

func release(version, folder string) error {
	if err := os.MkdirAll(folder, 0o755); err != nil {
		return err
	}
	var sums strings.Builder
	for _, system := range []string{"linux", "darwin", "windows"} {
		for _, arch := range []string{"amd64", "arm64"} {
			program, name, pack := "rhol", fmt.Sprintf("rhol-%s-%s.tar.gz", system, arch), packTar
			if system == "windows" {
				program, name, pack = "rhol.exe", fmt.Sprintf("rhol-%s-%s.zip", system, arch), packZip
			}
			binary, err := build(version, system, arch, filepath.Join(folder, program))
			if err != nil {
				return fmt.Errorf("%s/%s: %w", system, arch, err)
			}
			var archive bytes.Buffer
			if err := errors.Join(pack(&archive, program, binary), os.WriteFile(filepath.Join(folder, name), archive.Bytes(), 0o644)); err != nil {
				return err
			}
			fmt.Fprintf(&sums, "%x  %s\n", sha256.Sum256(archive.Bytes()), name)
			fmt.Println(filepath.Join(folder, name))
		}
	}
	return os.WriteFile(filepath.Join(folder, "SHA256SUMS"), []byte(sums.String()), 0o644)
}

func build(version, system, arch, file string) ([]byte, error) {
	command := exec.Command("go", "build", "-trimpath", "-ldflags", "-s -w -X main.version="+version, "-o", file, "./cmd/rhol")
	command.Env, command.Stderr = append(os.Environ(), "CGO_ENABLED=0", "GOOS="+system, "GOARCH="+arch), os.Stderr
	if err := command.Run(); err != nil {
		return nil, err
	}
	defer os.Remove(file)
	return os.ReadFile(file)
}

func packTar(w io.Writer, name string, binary []byte) error {
	compressed := gzip.NewWriter(w)
	archive := tar.NewWriter(compressed)
	if err := archive.WriteHeader(&tar.Header{Name: name, Mode: 0o755, Size: int64(len(binary))}); err != nil {
		return err
	}
	_, err := archive.Write(binary)
	return errors.Join(err, archive.Close(), compressed.Close())
}

func packZip(w io.Writer, name string, binary []byte) error {
	archive := zip.NewWriter(w)
	entry, err := archive.Create(name)
	if err != nil {
		return err
	}
	_, err = entry.Write(binary)
	return errors.Join(err, archive.Close())
}

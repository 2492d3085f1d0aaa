// The benchmark runner times seqtile and its peers in turn, and prints Markdown tables.
//
//	go run ./benchmarks [-runs N] [-public FOLDER] [SUITE...]
//
// Run it from the top of the repository, on Debian or Ubuntu, with the peers installed.
package main

import (
	"errors"
	"flag"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
)

func main() {
	runs := flag.Int("runs", 5, "runs of each command; the median counts")
	public := flag.String("public", "", "`FOLDER` of the genomes that Debian does not ship, as docs/benchmarks.md lists them")
	flag.Parse()
	if err := run(max(1, *runs), *public, flag.Args()); err != nil {
		fmt.Fprintln(os.Stderr, "benchmarks:", err)
		os.Exit(1)
	}
}

func run(runs int, public string, chosen []string) error {
	var names []string
	for _, s := range suites {
		names = append(names, s.name)
	}
	for _, name := range chosen {
		if !slices.Contains(names, name) {
			return fmt.Errorf("there is no suite %q; choose from %s", name, strings.Join(names, ", "))
		}
	}
	work, err := os.MkdirTemp("", "seqtile-benchmarks")
	if err != nil {
		return err
	}
	defer os.RemoveAll(work)
	if err := prepare(work); err != nil {
		return err
	}
	if err := unpack(public, work); err != nil {
		return err
	}
	b := &bench{dir: work, runs: runs}
	for _, s := range suites {
		if len(chosen) == 0 || slices.Contains(chosen, s.name) {
			fmt.Printf("\n### %s\n\n", s.title)
			if s.run(b); b.err != nil {
				return b.err
			}
		}
	}
	return nil
}

// prepare fills the folder in which all commands run with the programs and links to the data.
func prepare(work string) error {
	build := exec.Command("go", "build", "-o", work, "./cmd/seqtile", "./benchmarks/generate")
	build.Env, build.Stderr = append(os.Environ(), "CGO_ENABLED=0"), os.Stderr
	if err := build.Run(); err != nil {
		return fmt.Errorf("building: %w", err)
	}
	fetch := exec.Command("benchmarks/get-data")
	fetch.Stderr = os.Stderr
	data, err := fetch.Output()
	if err != nil {
		return fmt.Errorf("fetching the data (has apt-get update been run?): %w", err)
	}
	files, err := filepath.Glob(filepath.Join(strings.TrimSpace(string(data)), "*.fa"))
	for _, file := range files {
		err = errors.Join(err, os.Symlink(file, filepath.Join(work, filepath.Base(file))))
	}
	return errors.Join(err, os.Setenv("PATH", work+string(os.PathListSeparator)+os.Getenv("PATH")))
}

// unpack puts a plain copy of each file of the public folder, if there is one, beside the other data.
func unpack(public, work string) error {
	if public == "" {
		return nil
	}
	entries, err := os.ReadDir(public)
	for _, entry := range slices.DeleteFunc(entries, os.DirEntry.IsDir) {
		plain, failure := exec.Command("gzip", "-dcf", filepath.Join(public, entry.Name())).Output()
		err = errors.Join(err, failure, os.WriteFile(filepath.Join(work, strings.TrimSuffix(entry.Name(), ".gz")), plain, 0o600))
	}
	return err
}

//go:build integration

package integration

import (
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"testing"
)

// TestEachWayOfInstalling works on a tagged repository of the files as they are now.
func TestEachWayOfInstalling(t *testing.T) {
	dir := t.TempDir()
	top, err := filepath.Abs("..")
	if err != nil {
		t.Fatal(err)
	}
	t.Setenv("TOP", top)
	t.Setenv("TARGET", runtime.GOOS+"/"+runtime.GOARCH)
	commit, _ := run(t, dir, "bash", "-euo", "pipefail", "-c", `
		mkdir origin
		(cd "$TOP" && git ls-files --cached --others --exclude-standard | tar -cf - --ignore-failed-read -T -) | tar -xf - -C origin
		git -C origin init -q
		git -C origin add -A
		git -C origin -c user.name=test -c user.email=test@example.invalid commit -qm test
		git -C origin tag v0.0.1
		git clone -q "file://$PWD/origin" clone
		export CGO_ENABLED=0 GOFLAGS=-trimpath

		GOBIN=$PWD/from-clone go install -C clone ./cmd/seqtile

		# The module cache is the test's own, so that its v0.0.1 is never taken for a real one. Dependencies come from the usual cache.
		GOPROXY=file://$(go env GOMODCACHE)/cache/download,$(go env GOPROXY) GOMODCACHE=$PWD/modules GOFLAGS="-trimpath -modcacherw" \
			GOPRIVATE=github.com/seqtile GOSUMDB=off GOBIN=$PWD/from-module GIT_CONFIG_COUNT=1 \
			GIT_CONFIG_KEY_0="url.file://$PWD/origin.insteadOf" GIT_CONFIG_VALUE_0=https://github.com/seqtile/seqtile \
			go install github.com/seqtile/seqtile/cmd/seqtile@v0.0.1

		clone/scripts/release dist "$TARGET" >/dev/null
		(cd dist && sha256sum --check --quiet SHA256SUMS)
		mkdir from-archive
		tar -xzf dist/seqtile-v0.0.1-*.tar.gz -C from-archive --strip-components 1
		git -C origin rev-parse HEAD`)
	commit = "v0.0.1 (commit " + strings.TrimSpace(commit) + ")"
	for way, version := range map[string]string{"from-clone": commit, "from-module": "v0.0.1 (module h1:", "from-archive": commit} {
		binary := filepath.Join(dir, way, "seqtile")
		if got, _ := run(t, dir, binary, "--version"); !strings.Contains(got, version) {
			t.Errorf("%s: got %q, want %q", way, got, version)
		}
		checkMainCommands(t, binary)
	}
	for _, name := range []string{"man/man1/seqtile-compare.1", "completions/seqtile.bash", "configs/cluster/Snakefile", "licenses/github.com_spf13_cobra.txt"} {
		if info, err := os.Stat(filepath.Join(dir, "from-archive", name)); err != nil || info.Size() == 0 {
			t.Errorf("the archive lacks %s", name)
		}
	}

	// The program that docs/architecture.md shows, outside the module.
	_, program, _ := strings.Cut(readFile(t, top, "docs", "architecture.md"), "```go\n")
	program, _, _ = strings.Cut(program, "```")
	writeFile(t, dir, "main.go", program)
	got, _ := run(t, dir, "bash", "-ec", `
		mkdir user && mv main.go user && cd user && cp ../clone/go.sum ../clone/testdata/* .
		go mod init example.invalid/user
		go mod edit -require github.com/seqtile/seqtile@v0.0.1 -replace github.com/seqtile/seqtile=../clone
		CGO_ENABLED=0 GOFLAGS="-trimpath -mod=mod" go run .`)
	if want, _ := run(t, dir, filepath.Join(dir, "from-clone", "seqtile"), "call", "user/ref.gbk.gz", "user/isolate.fa"); got != want || !strings.Contains(got, "S83L") {
		t.Errorf("the library's example prints %q, want %q", got, want)
	}
}

// checkMainCommands runs an installed program outside the checkout.
func checkMainCommands(t *testing.T, binary string) {
	t.Helper()
	elsewhere := t.TempDir()
	run(t, elsewhere, binary, "compare", "--preset", "genomes", genome(t, "hpylori_G27"), genome(t, "hpylori_Puno120"), "-o", "out")
	if !strings.Contains(readFile(t, elsewhere, "out", "report.html"), "24,249 tiles") {
		t.Errorf("%s: the report is wrong", binary)
	}
	viruses := []string{genome(t, "virus_dwv"), genome(t, "virus_vdv1")}
	if vcf, _ := run(t, elsewhere, binary, "call", viruses[0], viruses[1]); strings.Count(vcf, "\tPASS\t") < 1000 {
		t.Errorf("%s: call finds too little:\n%.300s", binary, vcf)
	}
	outbreak, err := filepath.Abs("../examples/outbreak")
	if err != nil {
		t.Fatal(err)
	}
	run(t, elsewhere, binary, "core", filepath.Join(outbreak, "reference.fa.gz"), outbreak, "-o", "core")
	if got := readFile(t, elsewhere, "core", "distances.tsv"); !strings.Contains(got, "\npatient1\t25\t0\t55\t2\t59\t56\t4\n") {
		t.Errorf("%s: core gives the distances\n%s", binary, got)
	}
}

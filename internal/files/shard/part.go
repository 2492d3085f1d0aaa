package shard

import (
	"crypto/sha256"
	"encoding/hex"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"os"
	"sort"
	"strconv"
	"strings"

	"github.com/seqtile/seqtile/internal/base/human"
	"github.com/seqtile/seqtile/internal/files/textio"
)

// A Part is shard K of N, as a flag's value. The zero value is the whole run, written as it is.
type Part struct{ K, N int }

const maxShards = 1_000_000

// Set parses K/N.
func (p *Part) Set(text string) error {
	k, n, _ := strings.Cut(text, "/")
	var errK, errN error
	p.K, errK = strconv.Atoi(k)
	p.N, errN = strconv.Atoi(n)
	if errK != nil || errN != nil || p.K < 1 || p.K > p.N || p.N > maxShards {
		return fmt.Errorf("want K/N, with K from 1 to N, and N up to %d", maxShards)
	}
	return nil
}

func (p *Part) String() string {
	if p.N == 0 {
		return ""
	}
	return fmt.Sprintf("%d/%d", p.K, p.N)
}

// Type names the value in help.
func (p *Part) Type() string { return "K/N" }

// Range returns the part's units, given the cost of all the units before each one, which must rise.
func (p *Part) Range(units int, costBefore func(unit int) int) (from, to int) {
	if p.N == 0 {
		return 0, units
	}
	// A unit goes to the shard in whose share of the cost its middle lies.
	total := costBefore(units)
	border := func(k int) int {
		share := total/p.N*k + total%p.N*k/p.N
		return sort.Search(units, func(unit int) bool { return (costBefore(unit)+costBefore(unit+1))/2 >= share })
	}
	return border(p.K - 1), border(p.K)
}

// rowsEdition rises whenever the same settings come to give other rows or columns. It
// keeps apart the work of two builds that have no version, such as those from an archive of the source.
const rowsEdition = 3

// Fingerprint identifies a run by seqtile's version and by all that its output depends on.
func Fingerprint(parts ...any) (string, error) {
	sum := sha256.New()
	err := json.NewEncoder(sum).Encode([]any{human.Version(), rowsEdition, parts})
	return hex.EncodeToString(sum.Sum(nil)[:16]), err
}

// Digest identifies a file's content. It refuses a pipe, which no other shard could read too.
func Digest(path string) (string, error) {
	if info, err := textio.Stat(path); path == textio.Stdin || err == nil && !info.Mode().IsRegular() {
		return "", textio.PathError(path, errors.New("--shard and --resume need files that can be read again"))
	}
	f, err := os.Open(path)
	if err != nil {
		return "", textio.PathError(path, err)
	}
	defer f.Close()
	sum := sha256.New()
	if _, err := io.Copy(sum, f); err != nil {
		return "", textio.PathError(path, err)
	}
	return hex.EncodeToString(sum.Sum(nil)[:16]), nil
}

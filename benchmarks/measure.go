package main

import (
	"bytes"
	"fmt"
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"runtime/debug"
	"slices"
	"strings"
	"syscall"
	"time"
)

// A bench runs commands in one folder. After the first failure it does nothing.
type bench struct {
	dir  string
	runs int
	err  error
}

// A cost is in seconds and megabytes.
type cost struct{ wall, cpu, memory float64 }

func (c cost) String() string { return fmt.Sprintf("%.3g s, %.3g s, %.0f MB", c.wall, c.cpu, c.memory) }

// outputFile receives the standard output of each command.
const outputFile = "stdout"

// once runs the programs of a command line, which " && " separates, without a shell.
func (b *bench) once(line string) (total cost) {
	for command := range strings.SplitSeq(line, " && ") {
		if b.err != nil {
			break
		}
		c, err := b.execute(strings.Fields(command))
		if err != nil {
			b.err = fmt.Errorf("%s: %w", command, err)
		}
		total = cost{total.wall + c.wall, total.cpu + c.cpu, max(total.memory, c.memory)}
	}
	return total
}

func (b *bench) execute(words []string) (cost, error) {
	out, err := os.Create(filepath.Join(b.dir, outputFile))
	if err != nil {
		return cost{}, err
	}
	defer out.Close()
	var messages bytes.Buffer
	cmd := exec.Command(words[0], words[1:]...)
	cmd.Dir, cmd.Stdout, cmd.Stderr = b.dir, out, &messages
	// A child starts with its parent's peak memory, so that is first brought down, where Linux allows it.
	debug.FreeOSMemory()
	_ = os.WriteFile("/proc/self/clear_refs", []byte("5"), 0)
	start := time.Now()
	if err := cmd.Run(); err != nil {
		return cost{}, fmt.Errorf("%w\n%s", err, messages.Bytes())
	}
	wall, state := time.Since(start), cmd.ProcessState
	usage, _ := state.SysUsage().(*syscall.Rusage)
	return cost{wall.Seconds(), (state.UserTime() + state.SystemTime()).Seconds(), float64(usage.Maxrss) * 1024 / 1e6}, nil
}

// medians runs the commands in turn, round after round, so that a noisy minute slows them all alike.
func (b *bench) medians(lines ...string) []cost {
	samples := make([][]cost, len(lines))
	for range b.runs {
		for i, line := range lines {
			samples[i] = append(samples[i], b.once(line))
		}
	}
	costs := make([]cost, len(lines))
	for i, all := range samples {
		median := func(of func(cost) float64) float64 {
			values := make([]float64, len(all))
			for j, c := range all {
				values[j] = of(c)
			}
			slices.Sort(values)
			return (values[len(values)/2] + values[(len(values)-1)/2]) / 2
		}
		costs[i] = cost{
			median(func(c cost) float64 { return c.wall }), median(func(c cost) float64 { return c.cpu }),
			median(func(c cost) float64 { return c.memory }),
		}
	}
	return costs
}

// has reports whether the files are there. If not, it says that a table is left out.
func (b *bench) has(files string) bool {
	for name := range strings.FieldsSeq(files) {
		if _, err := os.Stat(filepath.Join(b.dir, name)); err != nil {
			fmt.Printf("Left out: %s needs -public.\n\n", name)
			return false
		}
	}
	return true
}

func heading(columns ...string) {
	fmt.Println("| " + strings.Join(columns, " | ") + " |\n" + strings.Repeat("|---", len(columns)) + "|")
}

func (b *bench) row(cells ...any) {
	if b.err != nil {
		return
	}
	for _, cell := range cells {
		fmt.Print("| ", cell, " ")
	}
	fmt.Println("|")
}

// A ratio prints as "3.2×".
type ratio float64

func (r ratio) String() string {
	if r >= 100 {
		return fmt.Sprintf("%.0f×", float64(r))
	}
	return fmt.Sprintf("%.3g×", float64(r))
}

func speedup(ours, peer cost) ratio { return ratio(peer.wall / ours.wall) }

func geometricMean(ratios []ratio) ratio {
	sum := 0.0
	for _, r := range ratios {
		sum += math.Log(float64(r))
	}
	return ratio(math.Exp(sum / float64(len(ratios))))
}

package settings

import (
	"math"
	"testing"
	"testing/fstest"
)

func TestTheDefaultMemoryKeepsWithinTheJobsLimits(t *testing.T) {
	const membership, mount, limit = "proc/self/cgroup", "sys/fs/cgroup/", "1048576000\n"
	for _, c := range []struct {
		name         string
		files        map[string]string
		runtimeLimit int
		want         string
	}{
		{"no limit", nil, math.MaxInt, "4G"},
		{"GOMEMLIMIT", nil, 300 << 20, "300M"},
		{"a large job", map[string]string{membership: "0::/\n", mount + "memory.max": "68719476736\n"}, math.MaxInt, "4G"},
		{"Slurm, version 2", map[string]string{membership: "0::/job/step/task\n", mount + "job/step/task/memory.max": "max\n", mount + "job/memory.max": limit}, math.MaxInt, "750M"},
		{"Docker, version 1", map[string]string{membership: "5:cpu,cpuacct:/x\n4:memory:/docker/f00\n0::/\n", mount + "memory/memory.limit_in_bytes": limit}, math.MaxInt, "750M"},
		{"version 1, unlimited", map[string]string{membership: "4:memory:/\n", mount + "memory/memory.limit_in_bytes": "9223372036854771712\n"}, math.MaxInt, "4G"},
	} {
		root := fstest.MapFS{}
		for path, text := range c.files {
			root[path] = &fstest.MapFile{Data: []byte(text)}
		}
		if got := defaultMemory(root, c.runtimeLimit); got.String() != c.want {
			t.Errorf("%s: got %s, want %s", c.name, &got, c.want)
		}
	}
}

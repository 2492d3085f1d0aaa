package packed

import (
	"strings"
	"testing"
)

func TestAGenomePastTheLimitIsRefusedAsItArrives(t *testing.T) {
	defer func(saved int) { maxPositions = saved }(maxPositions)
	maxPositions = 10
	scheme := &Scheme{}
	scheme.Roles['a'] = Matchable
	b := NewBuilder(scheme, 1<<40)
	_ = b.StartRecord("r")
	if err := b.Append([]byte("aaaaaaaaaa")); err != nil {
		t.Fatal(err)
	}
	for _, err := range []error{b.Append([]byte("a")), b.StartRecord("s")} {
		if err == nil || !strings.Contains(err.Error(), "limit of 10 residues") {
			t.Errorf("got error %v", err)
		}
	}
}

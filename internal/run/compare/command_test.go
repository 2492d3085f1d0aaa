package compare

import (
	"strings"
	"testing"
)

func TestOnlyVeryLargePairsAreWarnedOf(t *testing.T) {
	if got := sizeWarnings(500e6); got != nil {
		t.Errorf("two chromosomes: got %q", got)
	}
	if got := sizeWarnings(6200e6); len(got) != 1 || !strings.Contains(got[0], "19 GB") {
		t.Errorf("two mammals: got %q", got)
	}
}

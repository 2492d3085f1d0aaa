// Package human words things for people: numbers, and which build this is.
package human

import (
	"fmt"
	"math"
	"strconv"
	"strings"
)

// Number returns n with commas between the thousands.
func Number(n int) string {
	s := strconv.Itoa(n)
	for i := len(s) - 3; i > 0 && s[i-1] != '-'; i -= 3 {
		s = s[:i] + "," + s[i:]
	}
	return s
}

// Count returns a number with its noun, such as "1 tile" or "2,000 matches".
func Count(n int, noun string) string {
	switch {
	case n == 1:
	case strings.HasSuffix(noun, "match"):
		noun += "es"
	case noun == "query":
		noun = "queries"
	default:
		noun += "s"
	}
	return Number(n) + " " + noun
}

// Percent returns a share with two decimals. Only all is 100%, and only none is 0%.
func Percent(share float64) string {
	hundredths := math.Round(share * 10000)
	if share > 0 && share < 1 {
		hundredths = min(max(hundredths, 1), 9999)
	}
	return fmt.Sprintf("%.2f%%", hundredths/100)
}

// Share returns part divided by whole, or 0 of nothing.
func Share(part, whole int) float64 {
	if whole == 0 {
		return 0
	}
	return float64(part) / float64(whole)
}

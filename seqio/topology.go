package seqio

import (
	"bytes"
	"net/url"
	"strings"
)

// circularMarks are how assemblers and NCBI's submission tools mark a circle. A key may end a longer one, as in Canu's suggestCircular=yes.
var circularMarks = []struct{ key, value []byte }{
	{[]byte("circular"), []byte("true")}, {[]byte("circular"), []byte("yes")}, {[]byte("topology"), []byte("circular")},
}

func headerSaysCircular(header []byte) bool {
	for {
		before, after, found := bytes.Cut(header, []byte{'='})
		if !found {
			return false
		}
		for _, mark := range circularMarks {
			key, value := before[max(0, len(before)-len(mark.key)):], after[:min(len(after), len(mark.value))]
			if bytes.EqualFold(key, mark.key) && bytes.EqualFold(value, mark.value) {
				return true
			}
		}
		header = after
	}
}

// noteCircularFeature remembers the record of a GFF3 feature that has Is_circular=true.
func (r *Reader) noteCircularFeature(line []byte) {
	const columns = 9
	if !bytes.Contains(line, []byte("ircular=")) {
		return
	}
	fields := strings.Split(string(line), "\t")
	if len(fields) < columns {
		return
	}
	for attribute := range strings.SplitSeq(fields[columns-1], ";") {
		if !strings.EqualFold(strings.TrimSpace(attribute), "Is_circular=true") {
			continue
		}
		r.circles[fields[0]] = true
		if id, err := url.PathUnescape(fields[0]); err == nil {
			r.circles[id] = true
		}
	}
}

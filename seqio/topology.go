package seqio

import (
	"bytes"
	"net/url"
	"regexp"
	"strings"
)

// circularMark is how assemblers and NCBI's submission tools mark a circle. It takes in Canu's suggestCircular=yes.
var circularMark = regexp.MustCompile(`(?i)(circular=(true|yes)|topology=circular)([^a-z]|$)`)

func headerSaysCircular(header []byte) bool {
	return bytes.IndexByte(header, '=') >= 0 && circularMark.Match(header)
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

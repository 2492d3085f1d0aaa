package format

import (
	"fmt"
	"io"

	"github.com/seqtile/seqtile/blockmove"
	"github.com/seqtile/seqtile/match"
	"github.com/seqtile/seqtile/sequence"
)

// WriteScript writes the edit script of each query record. Unless it is empty,
// against follows each record's name, to tell one record's scripts apart.
func WriteScript(w io.Writer, ref, query *sequence.Genome, moves []match.Match, against string) error {
	const flushFrom = 32 << 10
	if against != "" {
		against = "\t" + against
	}
	var b []byte
	for record := range query.Records() {
		b = fmt.Appendf(b, ">%s%s\n", query.ID(record), against)
		for edit := range blockmove.Script(query, record, moves) {
			if m := edit.Move; len(edit.Add) == 0 {
				b = append(append(append(b, "M\t"...), ref.ID(m.RefRecord)...), '\t')
				b = append(appendInts(b, m.RefStart, m.Length), StrandSign(m.Reverse), '\n')
			} else {
				b = append(appendEscaped(append(b, "A\t"...), edit.Add), '\n')
			}
			if len(b) >= flushFrom {
				if _, err := w.Write(b); err != nil {
					return err
				}
				b = b[:0]
			}
		}
	}
	_, err := w.Write(b)
	return err
}

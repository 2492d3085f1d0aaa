package format

import (
	"fmt"
	"hash/fnv"
	"io"
	"math"
	"strings"

	"github.com/biogo/hts/sam"

	"github.com/seqtile/seqtile/internal/aligner"
	"github.com/seqtile/seqtile/internal/base/human"
	"github.com/seqtile/seqtile/internal/base/locus"
	"github.com/seqtile/seqtile/internal/dp"
	"github.com/seqtile/seqtile/sequence"
)

// maxOpLength is the longest operation that BAM can hold. Tests lower it.
var maxOpLength = 1<<28 - 1

const maxQueryName = 254

type samWriter struct {
	w          io.Writer
	ref        *sequence.Genome
	references []*sam.Reference
	withCS     bool
	warn       func(...string) // nil once it has been used
}

// NewSAM writes the header, and returns a writer of SAM records. It warns once if it has to change names.
func NewSAM(w io.Writer, ref *sequence.Genome, withCS bool, warn func(...string)) (AlignmentWriter, error) {
	s := &samWriter{w: w, ref: ref, references: make([]*sam.Reference, ref.Records()), withCS: withCS, warn: warn}
	header, err := sam.NewHeader(nil, nil)
	if err != nil {
		return nil, err
	}
	header.Version, header.SortOrder, header.GroupOrder = "1.6", sam.Unsorted, sam.GroupQuery
	taken := map[string]bool{}
	for record := range ref.Records() {
		if ref.RecordLen(record) == 0 {
			continue // SAM has no empty references, and nothing aligns to one
		}
		name := s.name(ref.ID(record), forbiddenInRef)
		if taken[name] || ref.RecordLen(record) > math.MaxInt32 {
			return nil, fmt.Errorf("record %q: SAM needs references of distinct names and under 2^31 residues; use PAF", ref.ID(record))
		}
		taken[name] = true
		if s.references[record], err = sam.NewReference(name, "", "", ref.RecordLen(record), nil, nil); err != nil {
			return nil, err
		}
		if err := header.AddReference(s.references[record]); err != nil {
			return nil, err
		}
	}
	if err := header.AddProgram(sam.NewProgram("seqtile", "seqtile", "", "", human.Version())); err != nil {
		return nil, err
	}
	text, err := header.MarshalText()
	if err == nil {
		_, err = w.Write(text)
	}
	return s.write, err
}

func forbiddenInRef(c byte, first bool) bool {
	return strings.IndexByte("\\,\"`'()[]{}<>", c) >= 0 || first && (c == '*' || c == '=')
}

func forbiddenInQuery(c byte, first bool) bool { return c == '@' || first && c == '*' }

// name percent-encodes what SAM forbids.
func (s *samWriter) name(id string, forbidden func(c byte, first bool) bool) string {
	var b strings.Builder
	for i := range len(id) {
		if c := id[i]; c < '!' || c > '~' || forbidden(c, i == 0) {
			fmt.Fprintf(&b, "%%%02X", c)
		} else {
			b.WriteByte(c)
		}
	}
	s.renamed(id, b.String())
	return b.String()
}

func (s *samWriter) queryName(id string) string {
	name := s.name(id, forbiddenInQuery)
	if len(name) > maxQueryName {
		sum := fnv.New64a()
		_, _ = sum.Write([]byte(id)) // a hash never fails
		name = fmt.Sprintf("%s~%016x", name[:maxQueryName-17], sum.Sum64())
		s.renamed(id, name)
	}
	return name
}

func (s *samWriter) renamed(id, name string) {
	if name != id && s.warn != nil {
		s.warn(fmt.Sprintf("names that SAM forbids are percent-encoded or shortened: %.60q is written as %.60q", id, name))
		s.warn = nil
	}
}

func (s *samWriter) write(query *sequence.Genome, alignments []aligner.Alignment) error {
	for record := range query.Records() {
		var own []aligner.Alignment
		own, alignments = ofRecord(alignments, record)
		if err := s.writeRecord(query, record, own); err != nil {
			return err
		}
	}
	return nil
}

// writeRecord writes the primary line, which holds the whole query, and then the others.
func (s *samWriter) writeRecord(query *sequence.Genome, record int, alignments []aligner.Alignment) error {
	name, whole := s.queryName(query.ID(record)), locus.Range{Record: record, End: query.RecordLen(record)}
	if len(alignments) == 0 {
		return s.writeLine(&sam.Record{Name: name, Pos: -1, MatePos: -1, Flags: sam.Unmapped, Seq: sam.NewSeq(letters(query, whole, false))})
	}
	lines, primary := assignRoles(alignments)
	var parts []*samLine
	place := make([]int, len(lines)) // of each line among the parts
	for i := range lines {
		line := &lines[i]
		// For samtools an ambiguity code other than N equals itself.
		if line.edits = line.Counts.Edits() - sameAmbiguous(s.ref, query, line.Alignment, "NX"); line.role != sam.Secondary {
			line.summary, place[i], parts = s.summary(query, line), len(parts), append(parts, line)
		}
	}
	write := func(i int) error {
		var others []byte
		if lines[i].role != sam.Secondary {
			others = otherParts(parts, place[i], &lines[primary])
		}
		return s.writeAlignment(name, query, &lines[i], others)
	}
	err := write(primary)
	for i := 0; i < len(lines) && err == nil; i++ {
		if i != primary {
			err = write(i)
		}
	}
	return err
}

var samOps = map[dp.Kind]sam.CigarOpType{
	dp.Identical: sam.CigarEqual, dp.Different: sam.CigarMismatch,
	dp.Insertion: sam.CigarInsertion, dp.Deletion: sam.CigarDeletion,
}

// addOp adds n columns, if there are any, in operations that BAM can hold.
func addOp(c sam.Cigar, op sam.CigarOpType, n int) sam.Cigar {
	for ; n > 0; n -= maxOpLength {
		c = append(c, sam.NewCigarOp(op, min(n, maxOpLength)))
	}
	return c
}

// clips returns the residues of the query record before and after an alignment, on the strand that aligns.
func clips(query *sequence.Genome, a aligner.Alignment) (before, after int) {
	before = strandStart(query, a)
	return before, query.RecordLen(a.Query.Record) - before - a.Query.Len()
}

// summary returns a line's entry in SA tags. As in minimap2's, its CIGAR gives only the two spans.
func (s *samWriter) summary(query *sequence.Genome, line *samLine) []byte {
	before, after := clips(query, line.Alignment)
	paired := min(line.Ref.Len(), line.Query.Len())
	c := addOp(addOp(nil, sam.CigarSoftClipped, before), sam.CigarMatch, paired)
	c = addOp(addOp(c, sam.CigarInsertion, line.Query.Len()-paired), sam.CigarDeletion, line.Ref.Len()-paired)
	return fmt.Appendf(nil, "%s,%d,%c,%s,%d,%d;", s.references[line.Ref.Record].Name(), line.Ref.Start+1,
		StrandSign(line.Reverse), addOp(c, sam.CigarSoftClipped, after), line.Quality, line.edits)
}

func (s *samWriter) writeAlignment(name string, query *sequence.Genome, line *samLine, otherParts []byte) error {
	a := line.Alignment
	shown, clip := a.Query, sam.CigarHardClipped
	if line.role == 0 {
		shown.Start, shown.End, clip = 0, query.RecordLen(a.Query.Record), sam.CigarSoftClipped
	}
	r := &sam.Record{
		Name: name, Ref: s.references[a.Ref.Record], Pos: a.Ref.Start, MapQ: byte(a.Quality), MatePos: -1,
		Flags: line.role, Seq: sam.NewSeq(letters(query, shown, a.Reverse)),
	}
	if a.Reverse {
		r.Flags |= sam.Reverse
	}
	before, after := clips(query, a)
	r.Cigar = addOp(nil, clip, before)
	for _, op := range a.Cigar {
		r.Cigar = addOp(r.Cigar, samOps[op.Kind], int(op.Length))
	}
	r.Cigar = addOp(r.Cigar, clip, after)
	type tag struct {
		name  string
		value any
	}
	tags := []tag{{"NM", line.edits}, {"AS", min(a.Score, math.MaxInt32)}}
	if s.withCS {
		tags = append(tags, tag{"cs", string(appendDifferences(nil, s.ref, query, a))})
	}
	if len(otherParts) > 0 {
		tags = append(tags, tag{"SA", string(otherParts)})
	}
	for _, t := range tags {
		field, err := sam.NewAux(sam.NewTag(t.name), t.value)
		if err != nil {
			return err
		}
		r.AuxFields = append(r.AuxFields, field)
	}
	return s.writeLine(r)
}

func (s *samWriter) writeLine(r *sam.Record) error {
	line, err := r.MarshalSAM(sam.FlagDecimal)
	if err == nil {
		_, err = s.w.Write(append(line, '\n'))
	}
	return err
}

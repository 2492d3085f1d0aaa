package format

import (
	"fmt"
	"hash/fnv"
	"io"
	"math"
	"slices"
	"strings"

	"github.com/biogo/hts/sam"

	"github.com/seqtile/seqtile/internal/aligner"
	"github.com/seqtile/seqtile/internal/base/human"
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
	name, whole := s.queryName(query.ID(record)), aligner.Range{Record: record, End: query.RecordLen(record)}
	if len(alignments) == 0 {
		return s.writeLine(&sam.Record{Name: name, Pos: -1, MatePos: -1, Flags: sam.Unmapped, Seq: sam.NewSeq(letters(query, whole, false))})
	}
	primary := slices.MaxFunc(alignments, func(a, b aligner.Alignment) int { return a.Score - b.Score })
	if err := s.writeAlignment(name, query, primary, whole, 0); err != nil {
		return err
	}
	for _, a := range alignments {
		flags := sam.Supplementary
		if a.Query.Start < primary.Query.End && primary.Query.Start < a.Query.End {
			flags = sam.Secondary // only per record can two alignments share residues
		}
		if a.Query == primary.Query && a.Ref == primary.Ref {
			continue
		}
		if err := s.writeAlignment(name, query, a, a.Query, flags); err != nil {
			return err
		}
	}
	return nil
}

var samOps = map[dp.Kind]sam.CigarOpType{
	dp.Identical: sam.CigarEqual, dp.Different: sam.CigarMismatch,
	dp.Insertion: sam.CigarInsertion, dp.Deletion: sam.CigarDeletion,
}

// writeAlignment writes a line whose SEQ is the shown part of the query.
func (s *samWriter) writeAlignment(name string, query *sequence.Genome, a aligner.Alignment, shown aligner.Range, flags sam.Flags) error {
	r := &sam.Record{
		Name: name, Ref: s.references[a.Ref.Record], Pos: a.Ref.Start, MapQ: byte(a.Quality), MatePos: -1,
		Flags: flags, Seq: sam.NewSeq(letters(query, shown, a.Reverse)),
	}
	add := func(op sam.CigarOpType, n int) {
		for ; n > 0; n -= maxOpLength {
			r.Cigar = append(r.Cigar, sam.NewCigarOp(op, min(n, maxOpLength)))
		}
	}
	clip, before, after := sam.CigarSoftClipped, a.Query.Start, query.RecordLen(a.Query.Record)-a.Query.End
	if flags != 0 {
		clip = sam.CigarHardClipped
	}
	if a.Reverse {
		r.Flags, before, after = flags|sam.Reverse, after, before
	}
	add(clip, before)
	for _, op := range a.Cigar {
		add(samOps[op.Kind], int(op.Length))
	}
	add(clip, after)
	// For samtools an ambiguity code other than N equals itself.
	n := a.Counts
	tags := [][2]any{{"NM", n.Edits() - sameAmbiguous(s.ref, query, a, "NX")}, {"AS", min(a.Score, math.MaxInt32)}}
	if s.withCS {
		tags = append(tags, [2]any{"cs", string(appendDifferences(nil, s.ref, query, a))})
	}
	for _, tag := range tags {
		field, err := sam.NewAux(sam.NewTag(fmt.Sprint(tag[0])), tag[1])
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

// Package tables writes the tables of a comparison's events and genes.
package tables

import (
	"io"

	"github.com/seqtile/seqtile/internal/files/format"
	"github.com/seqtile/seqtile/internal/genes"
	"github.com/seqtile/seqtile/internal/synteny"
	"github.com/seqtile/seqtile/sequence"
)

// A Pair has the names of the records that rows give by number.
type Pair struct {
	Ref, Query *sequence.Genome
	// PerRecord is set if each pair of records was compared by itself.
	PerRecord bool
}

func write(w io.Writer, rows format.Row) error {
	_, err := w.Write(rows)
	return err
}

// WriteRearrangements writes rearrangements.tsv. There is a context for each event.
func (p Pair) WriteRearrangements(w io.Writer, events []synteny.Event, contexts []genes.Context) error {
	rows := format.Row(format.Header("type ref_name ref_start ref_end query_name query_start query_end strand homology genes broken site_name site"))
	for i, e := range events {
		c := contexts[i]
		rows = rows.Word(string(e.Type)).Name(p.Ref.ID(e.Ref.Record)).Ints(e.Ref.Start, e.Ref.End).
			Name(p.Query.ID(e.Query.Record)).Ints(e.Query.Start, e.Query.End).Strand(e.Reverse).Ints(e.Homology).List(c.Genes).List(c.Broken)
		if c.Landed {
			rows = rows.Text(p.Ref.ID(c.Site.Record)).Ints(c.Site.Start).End()
		} else {
			rows = rows.Word(format.Missing).Word(format.Missing).End()
		}
	}
	return write(w, rows)
}

// WriteGenes writes genes.tsv.
func (p Pair) WriteGenes(w io.Writer, fates []genes.Fate) error {
	rows := format.Row(format.Header("gene locus_tag ref_name ref_start ref_end strand query_name query_start query_end aligned status changes product"))
	for _, f := range fates {
		switch rows = rows.Text(f.Name).Text(f.LocusTag).Name(p.Ref.ID(f.Record)).Ints(f.Start, f.End).Strand(f.Reverse); {
		case f.Placed:
			rows = rows.Text(p.Query.ID(f.Query.Record)).Ints(f.Query.Start, f.Query.End)
		case p.PerRecord:
			rows = rows.Text(p.Query.ID(f.Query.Record)).Word(format.Missing).Word(format.Missing)
		default:
			rows = rows.Word(format.Missing).Word(format.Missing).Word(format.Missing)
		}
		rows = rows.Shares(f.Aligned).Word(string(f.Status)).List(f.Changes).Text(f.Product).End()
	}
	return write(w, rows)
}

// WriteGained writes gained.tsv.
func (p Pair) WriteGained(w io.Writer, gained []genes.Gained) error {
	rows := format.Row(format.Header("gene locus_tag query_name query_start query_end strand cause product"))
	for _, g := range gained {
		rows = rows.Text(g.Name).Text(g.LocusTag).Name(p.Query.ID(g.Record)).Ints(g.Start, g.End).Strand(g.Reverse).Word(string(g.Cause)).Text(g.Product).End()
	}
	return write(w, rows)
}

// WriteUnaligned writes unaligned.tsv.
func (p Pair) WriteUnaligned(w io.Writer, inRef, inQuery []synteny.Stretch) error {
	header := "genome name start end cause"
	if p.PerRecord {
		header += " partner"
	}
	rows := format.Row(format.Header(header))
	add := func(genome string, own, other *sequence.Genome, stretches []synteny.Stretch) {
		for _, s := range stretches {
			rows = rows.Word(genome).Name(own.ID(s.Record)).Ints(s.Start, s.End).Word(string(s.Cause))
			if p.PerRecord && s.Cause == synteny.WholeRecord {
				rows = rows.Word(format.Missing)
			} else if p.PerRecord {
				rows = rows.Text(other.ID(s.Partner))
			}
			rows = rows.End()
		}
	}
	add("ref", p.Ref, p.Query, inRef)
	add("query", p.Query, p.Ref, inQuery)
	return write(w, rows)
}

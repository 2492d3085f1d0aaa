package seqio

import (
	"bytes"
	"errors"
	"fmt"
	"regexp"
	"strconv"
	"strings"
)

const binaryCause = "unexpected binary data: the file is damaged, or parts of it differ in encoding or compression"

// foreignKind names what a line shows a file to be, if it is not one that holds sequences as we read them.
func foreignKind(line []byte) string {
	if len(line) == 0 {
		return ""
	}
	starts := func(prefixes ...string) bool {
		for _, p := range prefixes {
			if len(line) >= len(p) && strings.EqualFold(string(line[:len(p)]), p) {
				return true
			}
		}
		return false
	}
	switch {
	case line[0] == '>':
		if len(line) > 3 && line[3] == ';' && starts(">P1;", ">F1;", ">DL;", ">DC;", ">RL;", ">RC;") {
			return "PIR, not FASTA: the line after each header is a title; convert it first"
		}
	case line[0] == '@':
		if starts("@HD\t", "@SQ\t", "@RG\t", "@PG\t", "@CO\t") {
			return "SAM, not FASTQ; convert it with samtools fasta"
		}
	case starts("<!doctype html", "<html", "<head", "<body", "<pre", "<!--"):
		return "HTML, not FASTA; the download may have failed"
	case starts("<?xml"):
		return "XML, not FASTA"
	case starts(`{"`):
		return "JSON, not FASTA; the download may have failed"
	case starts("##fileformat=VCF", "#CHROM\t"):
		return "VCF, which holds variants, not sequences"
	case starts("version https://git-lfs"):
		return "a Git LFS pointer; run git lfs pull"
	case starts("CLUSTAL "):
		return "a Clustal alignment; convert it to FASTA"
	case starts("# STOCKHOLM"):
		return "a Stockholm alignment; convert it to FASTA"
	case starts("#NEXUS"):
		return "a NEXUS file; convert it to FASTA"
	case starts("##maf"):
		return "a MAF alignment; convert it to FASTA"
	case starts("H\tVN:Z:"):
		return "a GFA graph; give the assembler's FASTA output"
	}
	return ""
}

// titles are the lines of text before the first record.
type titles struct {
	first string
	count int
}

const (
	maxTitleLines = 1000
	// fewestStrayResidues in a row make a line a sequence rather than a title.
	fewestStrayResidues = 40
)

func (r *Reader) skipTitle(number int, line []byte) error {
	if r.titles.count++; r.titles.count == 1 {
		r.titles.first = string(line)
	}
	switch {
	case bytes.IndexByte(line, 0) >= 0:
		return r.errorAt(number, "%s", binaryCause)
	case r.records > 0:
		return r.errorAt(number, "expected the start of a record after %s, not %s", excerpt(r.record.id), excerpt(string(line)))
	case tableKind(r.titles.first) == "" && holdsResidues(line):
		return r.errorAt(number, "residues come before any header; add a line such as >name, or use --alphabet text")
	case r.titles.count > maxTitleLines:
		return r.errorAt(number, "%v", r.titles.withoutRecords())
	}
	r.warnings.add(title, number, excerpt(string(line)))
	return nil
}

func holdsResidues(line []byte) bool {
	run := 0
	for _, b := range line {
		if run++; !isLetter(b) {
			run = 0
		} else if run == fewestStrayResidues {
			return true
		}
	}
	return false
}

// withoutRecords explains a file in which no record was found.
func (t titles) withoutRecords() error {
	if t.count == 0 {
		return errors.New("there are no sequences in it")
	}
	if kind := tableKind(t.first); kind != "" {
		return fmt.Errorf("this is %s", kind)
	}
	if looksLikePath(t.first) {
		return fmt.Errorf("this looks like a list of paths, starting with %s; give it to matrix, core or cluster with --list, or name the files themselves", excerpt(t.first))
	}
	return fmt.Errorf("there are no sequences in it: it starts with %s, where FASTA has a line such as >name (for plain text, use --alphabet text)", excerpt(t.first))
}

func looksLikePath(line string) bool {
	return regexp.MustCompile(`(?i)^["']?(~|\.\.?)?/\w|\.(fa|fasta|fna|faa|fas|fsa|fq|fastq|gb|gbk|gbff|embl|gff3?)(\.\w{2,3})?["']?\s*$`).MatchString(line)
}

// tableKind names a tab-separated file from its first line.
func tableKind(line string) string {
	fields := strings.Split(line, "\t")
	numbers := func(columns ...int) bool {
		for _, c := range columns {
			if _, err := strconv.ParseUint(fields[c], 10, 64); err != nil {
				return false
			}
		}
		return true
	}
	switch n := len(fields); {
	case (n == 5 || n == 6) && numbers(1, 2, 3, 4):
		return "a FASTA index (.fai); give the FASTA file itself"
	case n >= 12 && numbers(1, 2, 3, 6, 7, 8):
		return "PAF, which holds coordinates, not sequences"
	case n >= 11 && numbers(1, 3, 4, 7):
		return "SAM; convert it with samtools fasta"
	case n == 9 && numbers(3, 4):
		return "GFF or GTF, which holds features, not sequences"
	case n >= 3 && fields[0] == "S":
		return "a GFA graph; give the assembler's FASTA output"
	case n >= 3 && numbers(1, 2):
		return "BED, which holds coordinates, not sequences"
	}
	return ""
}

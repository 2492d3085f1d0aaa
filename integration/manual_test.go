//go:build integration

package integration

import (
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
)

// manualFiles makes the inputs that the manual's commands name.
const manualFiles = `
	ln -s "$TOP/examples" examples
	mkdir genomes && ln -s genomes isolates
	cp "$SEQTILE_DATA"/virus_{vdv1,vdv1dwv5,vdv1dwv9}.fa genomes
	cp "$SEQTILE_DATA/virus_dwv.fa" ref.fa
	for name in query contigs new clone phage2; do cp genomes/virus_vdv1dwv5.fa $name.fa; done
	for name in old vector phage1; do cp ref.fa $name.fa; done
	gzip -k old.fa new.fa
	cat genomes/*.fa | gzip >viruses.fa.gz
	/usr/bin/python3 -c '
from Bio import SeqIO
record = SeqIO.read("ref.fa", "fasta")
record.id = record.name = "dwv"
record.annotations["molecule_type"] = "DNA"
SeqIO.write(record, "ref.gb", "genbank")
open("markers.faa", "w").write(">marker\n%s\n" % record.seq[1139:1739].translate())'
	cp ref.fa assembly.fna
	head -n 400 "$SEQTILE_DATA/proteins_db.fa" >proteins.faa
	head -n 4 proteins.faa >queries.faa`

var (
	shellBlock = regexp.MustCompile("(?s)```sh\n(.*?)```")
	// A table can answer a question with a whole command.
	commandCell = regexp.MustCompile("(?m)^\\|[^|]*\\? \\| `(seqtile [^`]*)`")
)

// The README's commands run with the unit tests, and those that need a scheduler in the tests of Slurm and Snakemake.
func TestTheCommandsOfTheManualRun(t *testing.T) {
	top, err := filepath.Abs("..")
	if err != nil {
		t.Fatal(err)
	}
	t.Setenv("TOP", top)
	pages, _ := filepath.Glob("../docs/*.md")
	commands := 0
	for _, page := range pages {
		text, err := os.ReadFile(page)
		if err != nil {
			t.Fatal(err)
		}
		var script []string
		for _, found := range append(shellBlock.FindAllSubmatch(text, -1), commandCell.FindAllSubmatch(text, -1)...) {
			if block := string(found[1]); strings.HasPrefix(block, "seqtile ") {
				script, commands = append(script, block), commands+strings.Count(block, "seqtile ")
			}
		}
		if len(script) > 0 {
			run(t, t.TempDir(), "bash", "-euo", "pipefail", "-c", manualFiles+"\n"+strings.Join(script, "\n"))
		}
	}
	if commands < 20 {
		t.Errorf("found only %d commands", commands)
	}
}

//go:build integration

package integration

import (
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"
)

// collection returns a folder to work in, with links to the matching genomes in its folder "my genomes".
func collection(t *testing.T, names ...string) string {
	t.Helper()
	dir := t.TempDir()
	if err := os.Mkdir(filepath.Join(dir, "my genomes"), 0o700); err != nil {
		t.Fatal(err)
	}
	for _, name := range names {
		if err := os.Symlink(genome(t, name), filepath.Join(dir, "my genomes", name+".fa")); err != nil {
			t.Fatal(err)
		}
	}
	return dir
}

func TestQuicktreePutsEachSpeciesInAClade(t *testing.T) {
	species := [][]string{
		{"ecoli_k12", "ecoli_536", "ecoli_dh1"},
		{"hpylori_ELS37", "hpylori_G27", "hpylori_Gambia94_24", "hpylori_Puno120", "hpylori_SJM180"},
		{"saureus_COL", "saureus_JKD6008", "saureus_N315", "saureus_RF122", "saureus_USA300_FPR3757"},
	}
	all := slices.Concat(species...)
	dir := collection(t, all...)
	for _, flag := range []string{"--ani", "--ani=false"} {
		run(t, dir, "seqtile", "matrix", "my genomes", flag, "-o", "d.phy")
		tree, _ := run(t, dir, "quicktree", "-in", "m", "d.phy")
		for _, strains := range species {
			if !hasClade(tree, len(all), strains) {
				t.Errorf("%s: %v is no clade in %s", flag, strains, regexp.MustCompile(`:[-.0-9]+|\n`).ReplaceAllString(tree, ""))
			}
		}
	}
}

const snakemake = `snakemake -s "$TOP/configs/cluster/Snakefile" --config "genomes=my genomes" shards=2 `

// clusterJob returns a folder with a small collection, and sets TOP to the repository.
func clusterJob(t *testing.T) string {
	t.Helper()
	top, err := filepath.Abs("..")
	if err != nil {
		t.Fatal(err)
	}
	t.Setenv("TOP", top)
	return collection(t, "hpylori_G27", "virus_dwv", "virus_vdv1", "virus_vdv1dwv5", "virus_vdv1dwv9")
}

func TestSlurmGivesTheResultOfOneRun(t *testing.T) {
	dir := clusterJob(t)
	run(t, dir, os.Getenv("TOP")+"/integration/with-slurm", "timeout", "300", "bash", "-ec", `
		echo MaxArraySize=3 >>"$SLURM_CONF"
		scontrol reconfigure
		submit() { bash "$TOP/configs/cluster/matrix.sbatch" "$@"; }
		refused() { ! submit 2 kept.tsv "my genomes" "${@:2}" 2>error && grep -q "$1" error; }
		refused "did you mean" --anni
		seqtile matrix "my genomes" --shard 1000000/1000000 -o kept.tsv.shards/.sample
		refused "other inputs or settings" --ani
		submit 3 "array pairs.tsv" "my genomes" --min-identity 0.9
		submit 1 array.phy "my genomes" --ani
		while [ -n "$(squeue --noheader)" ]; do sleep 0.5; done
		test -e "array pairs.tsv.shards/2+1.log"
		`+snakemake+`"flags=--against 'my genomes' --best 2" output=cluster.tsv --jobs 2 --cluster "sbatch --cpus-per-task={threads} --mem={resources.mem_mb}"`)
	for name, flags := range map[string][]string{
		"array pairs.tsv": {"--min-identity", "0.9"}, "array.phy": {"--ani", "--format", "phylip"}, "cluster.tsv": {"--against", "my genomes", "--best", "2"},
	} {
		if want, _ := run(t, dir, append([]string{"seqtile", "matrix", "my genomes"}, flags...)...); readFile(t, dir, name) != want {
			t.Errorf("%s:\n%s\nwant\n%s", name, readFile(t, dir, name), want)
		}
	}
}

func TestSnakemakeFollowsTheGenomes(t *testing.T) {
	dir := clusterJob(t)
	const workflow = snakemake + `"flags=--ani --keep-going" "output=my pairs.phy" --cores 2`
	last := ""
	for _, change := range []string{
		`cp -L virus_dwv.fa own.fa; echo "not a genome" >bad.fa`,
		// Neither the folder nor any file is then newer than the table.
		`cat virus_vdv1.fa >own.fa; touch -d 2001-01-01 own.fa`,
	} {
		run(t, filepath.Join(dir, "my genomes"), "bash", "-ec", change)
		run(t, dir, "bash", "-c", workflow)
		want, _ := run(t, dir, "bash", "-c", `seqtile matrix "my genomes" --ani --keep-going --format phylip; test $? = 1`)
		if got := readFile(t, dir, "my pairs.phy"); got != want || got == last {
			t.Errorf("after %s:\n%s\nwant\n%s", change, got, want)
		}
		last = want
	}
	if _, messages := run(t, dir, "bash", "-c", workflow); !strings.Contains(messages, "Nothing to be done") {
		t.Errorf("with no change, the workflow ran again:\n%s", messages)
	}
}

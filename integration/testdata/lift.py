"""Reads one set of alignments as MAF, with Biopython, and as chains.

    lift.py REF.fa QUERY.fa A.maf A.chain

Fails unless the MAF's rows are the genomes' residues, and every base that the
chains lift lands on the base that faces it there. Prints, for each strand,
how many bases were lifted and how many of them landed on the same letter.
"""
import sys
from collections import Counter, namedtuple

from Bio import AlignIO, SeqIO

Chain = namedtuple("Chain", "score tName tSize tStrand tStart tEnd qName qSize qStrand qStart qEnd id")


def strands(path):
    records = list(SeqIO.parse(path, "fasta"))
    return {
        "+": {r.id: str(r.seq).upper() for r in records},
        "-": {r.id: str(r.seq.reverse_complement()).upper() for r in records},
    }


def read_chain(text):
    header, *lines = text.split("\n")
    chain = Chain(*(int(word) if word.isdigit() else word for word in header.split()[1:]))
    lines[-1] += "\t0\t0"
    return chain, [tuple(map(int, line.split("\t"))) for line in lines]


def row_start(genome, row):
    a = row.annotations
    record = genome["+" if a["strand"] == 1 else "-"][row.id]
    assert a["srcSize"] == len(record), row.id
    assert str(row.seq).replace("-", "") == record[a["start"] : a["start"] + a["size"]], (row.id, a)
    return a["start"]


ref, query = strands(sys.argv[1]), strands(sys.argv[2])
blocks = list(AlignIO.parse(sys.argv[3], "maf"))
with open(sys.argv[4]) as file:
    chains = [read_chain(text) for text in file.read().split("\n\n")[:-1]]
assert len(blocks) == len(chains) == len({chain.id for chain, _ in chains})

lifted, same = Counter(), Counter()
for (top, bottom), (chain, steps) in zip(blocks, chains):
    r, q, facing = row_start(ref, top), row_start(query, bottom), []
    for x, y in zip(str(top.seq), str(bottom.seq)):
        if x != "-" and y != "-":
            facing.append((r, q))
        r, q = r + (x != "-"), q + (y != "-")
    r, q, pairs = chain.tStart, chain.qStart, []
    for size, ref_gap, query_gap in steps:
        pairs += zip(range(r, r + size), range(q, q + size))
        r, q = r + size + ref_gap, q + size + query_gap
    source, target = ref[chain.tStrand][chain.tName], query[chain.qStrand][chain.qName]
    assert (r, q, len(source), len(target)) == (chain.tEnd, chain.qEnd, chain.tSize, chain.qSize), chain
    assert pairs == facing, chain
    lifted[chain.qStrand] += len(pairs)
    same[chain.qStrand] += sum(source[r] == target[q] for r, q in pairs)
print(lifted["+"], same["+"], lifted["-"], same["-"])

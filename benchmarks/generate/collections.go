package main

import (
	"bufio"
	"fmt"
	"math/rand/v2"
)

// writeFamilies writes genomes of about 5,000 bases in families of five, whose members are about 98% identical.
func writeFamilies(w *bufio.Writer, random *rand.Rand, genomes int) {
	const members, length, changes = 5, 5000, 0.01
	var founder []byte
	for i := range genomes {
		if i%members == 0 {
			founder = randomDNA(random, length)
		}
		writeRecord(w, fmt.Sprintf("f%d.%d", i/members, i%members), mutate(random, founder, changes))
	}
}

// writeIsolates writes a bacterium of 2 million bases, and then copies that each have about 200 changes of their own.
func writeIsolates(w *bufio.Writer, random *rand.Rand, genomes int) {
	const length, changes = 2_000_000, 0.0001
	ancestor := randomDNA(random, length)
	for i, genome := 0, ancestor; i < genomes; i, genome = i+1, mutate(random, ancestor, changes) {
		writeRecord(w, fmt.Sprint("isolate", i), genome)
	}
}

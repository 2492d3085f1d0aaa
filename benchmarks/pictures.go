package main

func syntenyFigure(b *bench) {
	const a, middle, z = "yeast_S288C.fa", "yeast_UWOPS034614.fa", "yeast_CBS432.fa"
	if !b.has(a + " " + middle + " " + z) {
		return
	}
	all := a + " " + middle + " " + z
	c := b.medians(seqtile("align", a+" "+middle)+" && "+seqtile("align", middle+" "+z), seqtile("synteny", all+" -o s.png"), seqtile("synteny", all+" -o s.html"))
	heading("three yeasts", "cost", "time over that of the alignments")
	for i, name := range []string{"`align`, twice", "`synteny` as PNG", "`synteny` as HTML"} {
		b.row(name, c[i], speedup(c[0], c[i]))
	}
}

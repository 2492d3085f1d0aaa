package annotation

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"github.com/seqtile/seqtile/internal/genes"
)

// A familyKey is shared by the rows that may be parts of one feature.
type familyKey struct {
	on                *namedSequence
	kind              kind
	parent, id, label string
}

// addFeatures gathers the rows into features.
func (p *gffParser) addFeatures() {
	var keys []familyKey
	rowsOf := map[familyKey][]*row{}
	withChildren := map[featureID]bool{}
	for i, r := range p.rows {
		for _, key := range p.keysOf(r, i) {
			if rowsOf[key] == nil {
				keys = append(keys, key)
			}
			rowsOf[key] = append(rowsOf[key], r)
		}
		for _, parent := range r.parents {
			withChildren[featureID{r.on, parent}] = withChildren[featureID{r.on, parent}] || r.kind == rna
		}
	}
	hasCoding := slices.ContainsFunc(keys, func(k familyKey) bool { return k.kind == coding })
	for _, key := range keys {
		if key.kind == gene && (hasCoding || withChildren[rowsOf[key][0].featureID]) {
			continue
		}
		for _, rows := range p.separate(key, rowsOf[key]) {
			p.features = append(p.features, p.featuresOf(key, rows)...)
		}
	}
}

func (p *gffParser) keysOf(r *row, number int) (keys []familyKey) {
	for _, parent := range r.parents {
		// What hangs from a whole chromosome has nothing in common.
		if above := p.ancestors[featureID{r.on, parent}]; parent == "" || above != nil && above.kind == landmark {
			continue
		}
		key := familyKey{on: r.on, kind: r.kind, parent: parent, label: r.label}
		if r.kind != coding {
			key.id = cmp.Or(r.id, r.column)
		}
		keys = append(keys, key)
	}
	if keys != nil {
		return keys
	}
	a := r.attributes()
	key := familyKey{on: r.on, kind: r.kind, id: r.id, label: a.locusTag + "\t" + a.name}
	if r.id == "" {
		if key.label += "\t" + a.gene; r.kind == rna || a.locusTag+a.name+a.gene == "" {
			key.label = strconv.Itoa(number)
		}
	}
	return []familyKey{key}
}

// longestSlippage is more than a ribosome slips back. Rows that share more bases are different proteins.
const longestSlippage = 30

// separate tells the coding sequences of one parent apart, as far as the file does. Many files give each exon an id of its own.
func (p *gffParser) separate(key familyKey, rows []*row) [][]*row {
	if len(rows) == 1 {
		return [][]*row{rows}
	}
	type place struct {
		genes.Exon
		id string
	}
	seen := map[place]bool{}
	rows = slices.DeleteFunc(rows, func(r *row) (repeated bool) {
		repeated, seen[place{r.Exon, r.id}] = seen[place{r.Exon, r.id}], true
		return repeated
	})
	sorted := slices.SortedFunc(slices.Values(rows), func(a, b *row) int { return a.Start - b.Start })
	for i := 1; i < len(sorted); i++ {
		if sorted[i-1].End-sorted[i].Start > longestSlippage {
			return byID(rows)
		}
	}
	if above := p.ancestors[featureID{key.on, key.parent}]; above != nil && above.kind == gene {
		if proteins := byID(rows); areNamedApart(proteins) {
			return proteins
		}
	}
	return [][]*row{rows}
}

// byID groups rows. One without an id stands alone.
func byID(rows []*row) (groups [][]*row) {
	index := map[string]int{}
	for _, r := range rows {
		if i, ok := index[r.id]; ok && r.id != "" {
			groups[i] = append(groups[i], r)
		} else {
			index[r.id], groups = len(groups), append(groups, []*row{r})
		}
	}
	return groups
}

// areNamedApart reports whether each group is whole codons under a name of its own, as the proteins of a polyprotein are.
func areNamedApart(groups [][]*row) bool {
	names := map[string]bool{"": true}
	for _, rows := range groups {
		length, name := 0, rows[0].attributes().name
		for _, r := range rows {
			length += r.End - r.Start
		}
		if length%3 != 0 || names[name] {
			return false
		}
		names[name] = true
	}
	return true
}

// featuresOf returns the feature that rows are the parts of, or none if it is a pseudogene's or cannot be used.
func (p *gffParser) featuresOf(key familyKey, rows []*row) []feature {
	f, ok := p.describe(key, rows[0])
	if !ok {
		return nil
	}
	for _, r := range rows {
		if r.End == 0 {
			p.skip(cmp.Or(f.title(), r.column), "which has no range or no valid strand")
			return nil
		}
		f.parts = append(f.parts, r.part)
	}
	if exons := p.exons[rows[0].featureID]; f.kind == rna && len(exons) > 1 {
		f.parts = nil
		for _, e := range exons {
			f.parts = append(f.parts, part{Exon: e})
		}
	}
	if f.order(); f.kind == coding {
		p.addStop(&f, key.parent)
	}
	for _, e := range p.selenocysteines[featureID{f.on, key.parent}] {
		f.exceptions = append(f.exceptions, exception{e, 'U'})
	}
	if f.namesakes = key.parent+key.id == ""; len(rows) > 1 && (rows[0].id == "" || slices.ContainsFunc(rows, func(r *row) bool { return r.id != rows[0].id })) {
		f.apart = func() (all []feature) {
			for _, rows := range byID(rows) {
				all = append(all, p.featuresOf(key, rows)...)
			}
			return all
		}
	}
	return []feature{f}
}

// lineage returns a row and its ancestors up to the gene, and the id of the last, be that row missing.
func (p *gffParser) lineage(r *row, parent string) (rows []*row, id string) {
	const deepest = 8 // ends a loop of parents
	for rows, id = []*row{r}, r.id; parent != "" && r.kind != gene && len(rows) < deepest; {
		above := p.ancestors[featureID{r.on, parent}]
		if above != nil && above.kind == landmark {
			break
		}
		if id = parent; above == nil {
			break
		}
		r, rows, parent = above, append(rows, above), cmp.Or(above.parents...)
	}
	return rows, id
}

// describe returns all of a feature but its parts.
func (p *gffParser) describe(key familyKey, r *row) (f feature, ok bool) {
	lineage, id := p.lineage(r, key.parent)
	own := r.attributes()
	f = feature{on: r.on, kind: r.kind, typ: r.typ, ownName: own.givenName(), inTrans: strings.Contains(own.exception, "trans-splicing")}
	var geneID, geneName, transcriptName string
	for i, above := range lineage {
		a := own
		if i > 0 {
			a = above.attributes()
			geneName = cmp.Or(a.givenName(), geneName)
		}
		if a.isPseudo() || strings.HasPrefix(above.typ, "pseudogen") || r.kind == gene && isRNA(a.biotype) {
			return f, false
		}
		if i == 1 && above.kind != gene {
			transcriptName = cmp.Or(a.givenName(), a.transcriptID, above.id)
		}
		f.name, f.locusTag, f.product, f.code = cmp.Or(f.name, a.gene), cmp.Or(f.locusTag, a.locusTag), cmp.Or(f.product, a.product), cmp.Or(f.code, a.code)
		geneID = cmp.Or(geneID, a.geneID)
	}
	if f.id = strings.TrimSpace(cmp.Or(geneID, id)); key.parent != "" && r.kind != gene {
		f.gene = f.id + "\t" + f.name
	} else if f.locusTag != "" {
		f.gene = f.locusTag + "\t" + f.name
	}
	// NCBI gives the locus tag as the Name of a gene that has no other, and Bakta the product as that of a CDS.
	if geneName == f.locusTag {
		geneName = ""
	}
	standsForGene := key.parent == "" || r.kind == gene || f.locusTag != "" && own.key != "" || len(lineage) == 1 && own.group != ""
	if standsForGene && (f.ownName != f.product || f.locusTag == "") {
		geneName = cmp.Or(geneName, f.ownName)
	}
	f.name, f.otherNames = cmp.Or(f.name, geneName), [2]string{cmp.Or(transcriptName, own.transcriptID), cmp.Or(own.proteinID, own.id)}
	if r.kind == peptide {
		f.name = cmp.Or(own.product, f.ownName, own.gene, own.id)
	}
	for _, stated := range strings.Split(own.translExcept, "(pos:")[1:] {
		f.addException(strings.TrimRight(stated, ", "))
	}
	return f, true
}

// order puts the parts in the order of translation.
func (f *feature) order() {
	first := f.parts[0]
	switch {
	case len(f.parts) == 1:
	case first.number > 0:
		slices.SortStableFunc(f.parts, func(a, b part) int { return a.number - b.number })
	case f.inTrans, slices.ContainsFunc(f.parts, func(p part) bool { return p.Reverse != first.Reverse }):
	default:
		if slices.SortStableFunc(f.parts, func(a, b part) int { return a.Start - b.Start }); first.Reverse {
			slices.Reverse(f.parts)
		}
		f.unordered = true
	}
}

// placeOfStop names the place between two bases where a range starts, or where it ends.
func placeOfStop(e genes.Exon, start bool) string {
	position := e.End
	if start != e.Reverse {
		position = e.Start
	}
	return "\t" + strconv.FormatBool(e.Reverse) + strconv.Itoa(position)
}

// addStop adds a stop codon that follows the coding sequence, as in GTF. An intron may lie before it, or in it.
func (p *gffParser) addStop(f *feature, parent string) {
	if len(p.stops) == 0 {
		return
	}
	stops, missing := p.stops[featureID{f.on, parent}], 3
	if len(stops) == 0 || len(stops) > missing {
		stops = p.stops[featureID{f.on, placeOfStop(f.parts[len(f.parts)-1].Exon, false)}]
		stops = stops[:min(1, len(stops))]
	}
	if slices.SortFunc(stops, func(a, b genes.Exon) int { return a.Start - b.Start }); len(stops) > 0 && stops[0].Reverse {
		slices.Reverse(stops)
	}
	for _, stop := range stops {
		last := &f.parts[len(f.parts)-1]
		switch gap, ok := last.GapBefore(stop); {
		case !ok || stop.Len() > missing:
			continue
		case gap == 0:
			last.Start, last.End = min(last.Start, stop.Start), max(last.End, stop.End)
		default:
			f.parts = append(f.parts, part{Exon: stop})
		}
		missing -= stop.Len()
	}
}

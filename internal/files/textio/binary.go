package textio

import "bytes"

const (
	viaSamtools = "; convert it with samtools fasta"
	unpackFirst = "; unpack it first"
	saveAsText  = "; save it as plain text"
	giveSource  = "; give the FASTA file that it was made from"
)

var signatures = []struct {
	offset      int
	magic, kind string
}{
	{0, "BAM\x01", "a BAM file" + viaSamtools},
	{0, "CRAM\x02", "a CRAM file" + viaSamtools},
	{0, "CRAM\x03", "a CRAM file" + viaSamtools},
	{0, "BCF\x02", "a BCF file of variants"},
	{0, "BAI\x01", "a BAM index"},
	{0, "CSI\x01", "a CSI index"},
	{0, "TBI\x01", "a tabix index"},
	{0, "MMI\x02", "a minimap2 index" + giveSource},
	{0, "\x43\x27\x41\x1a", "a 2bit file; convert it with twoBitToFa"},
	{0, "\x1a\x41\x27\x43", "a 2bit file; convert it with twoBitToFa"},
	{0, "ABIF\x00", "an ABI trace; export its bases as FASTA"},
	{0, "NCBI.sra", "an SRA archive; convert it with fasterq-dump"},
	{5, "SnapGene\x00", "a SnapGene file; export it as FASTA or GenBank"},
	{0, "\x89HDF", "an HDF5 file"},
	{0, "\xd0\xcf\x11\xe0", "a Word or Excel file" + saveAsText},
	{0, "{\\rtf", "an RTF (Word or TextEdit) file" + saveAsText},
	{0, "%PDF-", "a PDF file"},
	{0, "\x89PNG", "a PNG picture"},
	{0, "7z\xbc\xaf", "a 7z archive" + unpackFirst},
	{0, "Rar!\x1a", "a RAR archive" + unpackFirst},
	{0, "\x04\x22\x4d\x18", "LZ4 data" + unpackFirst},
	{0, "\x1f\x9d", "the output of compress (.Z)" + unpackFirst},
	{257, "ustar\x00", "a tar archive" + unpackFirst},
	{257, "ustar  \x00", "a tar archive" + unpackFirst},
	{0, "\x00\x05\x16\x07", "a macOS resource file (._*), not the file that it belongs to"},
}

// binaryKind names the kind of a file that is not plain text, with what to do about it, or returns "".
func binaryKind(head []byte) string {
	if prefix("PK\x03\x04")(head) || prefix("PK\x05\x06")(head) {
		for _, part := range []string{"[Content_Types].xml", "_rels/", "word/", "xl/", "docProps/", "opendocument"} {
			if bytes.Contains(head, []byte(part)) {
				return "a Word or Excel file (a zip archive)" + saveAsText
			}
		}
		return "a zip archive" + unpackFirst
	}
	for _, s := range signatures {
		if len(head) > s.offset && prefix(s.magic)(head[s.offset:]) {
			return s.kind
		}
	}
	return ""
}

package genes

import "testing"

func TestTranslation(t *testing.T) {
	for _, c := range []struct {
		code           int
		bases, protein string
	}{
		{1, "ATGgcuTGGTAAAG", "MAW*"},
		{11, "NAAANAAANTTTTGA", "XXXF*"},
		{2, "AGAATATGA", "*MW"},
		{3, "CTGTGA", "TW"},
		{4, "TGATAG", "W*"},
		{6, "TAATAGTGA", "QQ*"},
		{25, "TGA", "G"},
	} {
		if got := string(CodeOf(c.code).AppendTranslation([]byte(">"), []byte(c.bases))); got != ">"+c.protein {
			t.Errorf("code %d, %s: got %s, want %s", c.code, c.bases, got, c.protein)
		}
	}
}

func TestStartsAndEnds(t *testing.T) {
	if gtg := []byte("GTG"); !CodeOf(11).Starts(gtg) || CodeOf(1).Starts(gtg) {
		t.Error("GTG starts a gene in code 11, and not in code 1")
	}
	if tga := []byte("TGA"); !CodeOf(28).Ends(tga) || CodeOf(28).Residue(tga) != 'W' || CodeOf(4).Ends(tga) {
		t.Error("TGA is both W and an end in code 28, and no end in code 4")
	}
	if CodeOf(7) != nil {
		t.Error("NCBI has no code 7")
	}
}

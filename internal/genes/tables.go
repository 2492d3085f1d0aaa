package genes

type ncbiTable struct {
	number int
	// residues are those of the codons in alphabetical order: AAA, AAC, AAG, AAT, ACA and so on.
	residues string
	starts   string
	// lastOnly are the codons that stop at the end of a gene, and are amino acids within it.
	lastOnly string
}

// ncbiTables are the genetic codes that Andrzej Elzanowski and Jim Ostell keep at NCBI.
var ncbiTables = []ncbiTable{
	{1, "KNKNTTTTRSRSIIMIQHQHPPPPRRRRLLLLEDEDAAAAGGGGVVVV*Y*YSSSS*CWCLFLF", "ATG CTG TTG", ""},                     // Standard
	{2, "KNKNTTTT*S*SMIMIQHQHPPPPRRRRLLLLEDEDAAAAGGGGVVVV*Y*YSSSSWCWCLFLF", "ATA ATC ATG ATT GTG", ""},             // Vertebrate Mitochondrial
	{3, "KNKNTTTTRSRSMIMIQHQHPPPPRRRRTTTTEDEDAAAAGGGGVVVV*Y*YSSSSWCWCLFLF", "ATA ATG GTG", ""},                     // Yeast Mitochondrial
	{4, "KNKNTTTTRSRSIIMIQHQHPPPPRRRRLLLLEDEDAAAAGGGGVVVV*Y*YSSSSWCWCLFLF", "ATA ATC ATG ATT CTG GTG TTA TTG", ""}, // Mold Mitochondrial
	{5, "KNKNTTTTSSSSMIMIQHQHPPPPRRRRLLLLEDEDAAAAGGGGVVVV*Y*YSSSSWCWCLFLF", "ATA ATC ATG ATT GTG TTG", ""},         // Invertebrate Mitochondrial
	{6, "KNKNTTTTRSRSIIMIQHQHPPPPRRRRLLLLEDEDAAAAGGGGVVVVQYQYSSSS*CWCLFLF", "ATG", ""},                             // Ciliate Nuclear
	{9, "NNKNTTTTSSSSIIMIQHQHPPPPRRRRLLLLEDEDAAAAGGGGVVVV*Y*YSSSSWCWCLFLF", "ATG GTG", ""},                         // Echinoderm Mitochondrial
	{10, "KNKNTTTTRSRSIIMIQHQHPPPPRRRRLLLLEDEDAAAAGGGGVVVV*Y*YSSSSCCWCLFLF", "ATG", ""},                            // Euplotid Nuclear
	{11, "KNKNTTTTRSRSIIMIQHQHPPPPRRRRLLLLEDEDAAAAGGGGVVVV*Y*YSSSS*CWCLFLF", "ATA ATC ATG ATT CTG GTG TTG", ""},    // Bacterial
	{12, "KNKNTTTTRSRSIIMIQHQHPPPPRRRRLLSLEDEDAAAAGGGGVVVV*Y*YSSSS*CWCLFLF", "ATG CTG", ""},                        // Alternative Yeast Nuclear
	{13, "KNKNTTTTGSGSMIMIQHQHPPPPRRRRLLLLEDEDAAAAGGGGVVVV*Y*YSSSSWCWCLFLF", "ATA ATG GTG TTG", ""},                // Ascidian Mitochondrial
	{14, "NNKNTTTTSSSSIIMIQHQHPPPPRRRRLLLLEDEDAAAAGGGGVVVVYY*YSSSSWCWCLFLF", "ATG", ""},                            // Alternative Flatworm Mitochondrial
	{15, "KNKNTTTTRSRSIIMIQHQHPPPPRRRRLLLLEDEDAAAAGGGGVVVV*YQYSSSS*CWCLFLF", "ATG", ""},                            // Blepharisma Macronuclear
	{16, "KNKNTTTTRSRSIIMIQHQHPPPPRRRRLLLLEDEDAAAAGGGGVVVV*YLYSSSS*CWCLFLF", "ATG", ""},                            // Chlorophycean Mitochondrial
	{21, "NNKNTTTTSSSSMIMIQHQHPPPPRRRRLLLLEDEDAAAAGGGGVVVV*Y*YSSSSWCWCLFLF", "ATG GTG", ""},                        // Trematode Mitochondrial
	{22, "KNKNTTTTRSRSIIMIQHQHPPPPRRRRLLLLEDEDAAAAGGGGVVVV*YLY*SSS*CWCLFLF", "ATG", ""},                            // Scenedesmus obliquus Mitochondrial
	{23, "KNKNTTTTRSRSIIMIQHQHPPPPRRRRLLLLEDEDAAAAGGGGVVVV*Y*YSSSS*CWC*FLF", "ATG ATT GTG", ""},                    // Thraustochytrium Mitochondrial
	{24, "KNKNTTTTSSKSIIMIQHQHPPPPRRRRLLLLEDEDAAAAGGGGVVVV*Y*YSSSSWCWCLFLF", "ATG CTG GTG TTG", ""},                // Pterobranchia Mitochondrial
	{25, "KNKNTTTTRSRSIIMIQHQHPPPPRRRRLLLLEDEDAAAAGGGGVVVV*Y*YSSSSGCWCLFLF", "ATG GTG TTG", ""},                    // Candidate Division SR1
	{26, "KNKNTTTTRSRSIIMIQHQHPPPPRRRRLLALEDEDAAAAGGGGVVVV*Y*YSSSS*CWCLFLF", "ATG CTG", ""},                        // Pachysolen tannophilus Nuclear
	{27, "KNKNTTTTRSRSIIMIQHQHPPPPRRRRLLLLEDEDAAAAGGGGVVVVQYQYSSSSWCWCLFLF", "ATG", "TGA"},                         // Karyorelict Nuclear
	{28, "KNKNTTTTRSRSIIMIQHQHPPPPRRRRLLLLEDEDAAAAGGGGVVVVQYQYSSSSWCWCLFLF", "ATG", "TAA TAG TGA"},                 // Condylostoma Nuclear
	{29, "KNKNTTTTRSRSIIMIQHQHPPPPRRRRLLLLEDEDAAAAGGGGVVVVYYYYSSSS*CWCLFLF", "ATG", ""},                            // Mesodinium Nuclear
	{30, "KNKNTTTTRSRSIIMIQHQHPPPPRRRRLLLLEDEDAAAAGGGGVVVVEYEYSSSS*CWCLFLF", "ATG", ""},                            // Peritrich Nuclear
	{31, "KNKNTTTTRSRSIIMIQHQHPPPPRRRRLLLLEDEDAAAAGGGGVVVVEYEYSSSSWCWCLFLF", "ATG", "TAA TAG"},                     // Blastocrithidia Nuclear
	{32, "KNKNTTTTRSRSIIMIQHQHPPPPRRRRLLLLEDEDAAAAGGGGVVVV*YWYSSSS*CWCLFLF", "ATA ATC ATG ATT CTG GTG TTG", ""},    // Balanophoraceae Plastid
	{33, "KNKNTTTTSSKSIIMIQHQHPPPPRRRRLLLLEDEDAAAAGGGGVVVVYY*YSSSSWCWCLFLF", "ATG CTG GTG TTG", ""},                // Cephalodiscidae Mitochondrial
}

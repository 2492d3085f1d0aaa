package collection

import (
	"github.com/seqtile/seqtile/internal/collection"
	"github.com/seqtile/seqtile/internal/files/store"
)

// Budget is the memory for comparisons.
type Budget = collection.Budget

// What core shares with these commands.
var (
	IsBadFile    = store.IsBadFile
	CanReadAgain = store.CanReadAgain
)

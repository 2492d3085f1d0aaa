package page

import (
	"bytes"
	"encoding/binary"
	"encoding/json"
	"errors"
	"slices"

	"github.com/klauspost/compress/gzip"
)

// Numbers holds a page's long lists of whole numbers, as signed varints.
type Numbers struct {
	bytes []byte
	count int
}

// A List says where some numbers are. It goes into the data, and numbers() in payload.js reads it.
type List struct {
	Start int `json:"start"`
	Count int `json:"count"`
}

// Add adds numbers to the list that is being made.
func (n *Numbers) Add(numbers ...int) {
	b := n.bytes
	if cap(b)-len(b) < binary.MaxVarintLen64*len(numbers) {
		b = slices.Grow(b, max(len(b), 1<<18)) // append alone would copy a long list many times
	}
	for _, number := range numbers {
		b = binary.AppendVarint(b, int64(number))
	}
	n.bytes, n.count = b, n.count+len(numbers)
}

// Len returns the bytes so far.
func (n *Numbers) Len() int { return len(n.bytes) }

// List returns the list of the numbers that fill adds.
func (n *Numbers) List(fill func()) List {
	start, before := len(n.bytes), n.count
	fill()
	return List{start, n.count - before}
}

// Pack returns a page's payload: a line of JSON and then the numbers, compressed.
func Pack(data any, numbers *Numbers) ([]byte, error) {
	var packed bytes.Buffer
	z, err := gzip.NewWriterLevel(&packed, gzip.BestSpeed)
	if err != nil {
		return nil, err
	}
	if err = json.NewEncoder(z).Encode(data); err == nil {
		_, err = z.Write(numbers.bytes)
	}
	err = errors.Join(err, z.Close())
	return packed.Bytes(), err
}

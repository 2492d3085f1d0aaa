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
	// Irregular is set if they repeat too little to repay a search for repeats.
	Irregular bool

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
	at := len(b)
	b = b[:cap(b)]
	for _, number := range numbers {
		at += binary.PutVarint(b[at:], int64(number))
	}
	n.bytes, n.count = b[:at], n.count+len(numbers)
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
	text, err := json.Marshal(data)
	if err != nil {
		return nil, err
	}
	level := gzip.BestSpeed
	if numbers.Irregular && 10*len(text) < len(numbers.bytes) {
		level = gzip.HuffmanOnly
	}
	packed := bytes.NewBuffer(make([]byte, 0, len(text)/2+len(numbers.bytes)))
	z, err := gzip.NewWriterLevel(packed, level)
	if err != nil {
		return nil, err
	}
	if _, err = z.Write(append(text, '\n')); err == nil {
		_, err = z.Write(numbers.bytes)
	}
	err = errors.Join(err, z.Close())
	return packed.Bytes(), err
}

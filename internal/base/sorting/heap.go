package sorting

// A Heap gives out its elements in the order of Less. Unlike container/heap, it allocates nothing for each.
type Heap[T any] struct {
	Less     func(a, b T) bool
	elements []T
}

// Len returns the number of elements.
func (h *Heap[T]) Len() int { return len(h.elements) }

// First returns the lowest element.
func (h *Heap[T]) First() T { return h.elements[0] }

// Push adds an element.
func (h *Heap[T]) Push(element T) {
	h.elements = append(h.elements, element)
	i := len(h.elements) - 1
	for ; i > 0 && h.Less(element, h.elements[(i-1)/2]); i = (i - 1) / 2 {
		h.elements[i] = h.elements[(i-1)/2]
	}
	h.elements[i] = element
}

// Pop removes and returns the lowest element.
func (h *Heap[T]) Pop() T {
	first, n := h.elements[0], len(h.elements)-1
	last := h.elements[n]
	if h.elements = h.elements[:n]; n > 0 {
		h.ReplaceFirst(last)
	}
	return first
}

// ReplaceFirst is Pop and then Push.
func (h *Heap[T]) ReplaceFirst(element T) {
	i := 0
	for child := 1; child < len(h.elements); i, child = child, 2*child+1 {
		if child+1 < len(h.elements) && h.Less(h.elements[child+1], h.elements[child]) {
			child++
		}
		if !h.Less(h.elements[child], element) {
			break
		}
		h.elements[i] = h.elements[child]
	}
	h.elements[i] = element
}

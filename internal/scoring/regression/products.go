package regression

import (
	"slices"

	"github.com/iris-gp/irisgp/internal/numeric/lists"
	"github.com/iris-gp/irisgp/internal/numeric/vector"
)

// A productTable remembers the dot products of recent pairs of columns, by the sum of their keys.
type productTable [1 << 14]struct {
	pair    uint64
	product float64
}

// multiply fills a matrix of zeros with the columns' products. It takes what it can from the table, unless that is nil.
func (f *weighing) multiply(table *productTable) {
	matrix, stride, columns := f.matrix, f.stride, f.columns
	// The columns whose products with one another are known come first. Those of zeros are left out.
	places, later := f.places[:0], f.later[:0]
	for i, c := range slices.Backward(columns) {
		switch {
		case c.squares == 0:
		case table == nil || c.key != 0 && f.recall(table, i, places):
			places = append(places, i)
		default:
			later = append(later, i)
		}
	}
	known := 0
	if table != nil {
		known, places = len(places), append(places, later...)
	}
	vectors := lists.Resize(f.vectors, len(places))
	for n, i := range places {
		vectors[n] = columns[i].centred
	}
	vector.Products(matrix, stride, vectors, places, known)
	for i, c := range columns {
		matrix[i*stride+i] = c.squares
	}
	for n := known; table != nil && n < len(places); n++ {
		if columns[places[n]].key != 0 {
			f.remember(table, places[n], places[:n])
		}
	}
	f.places, f.later, f.vectors = places, later, vectors
}

// recall copies the products of column i with some others from the table, and reports whether all were there.
func (f *weighing) recall(table *productTable, i int, others []int) bool {
	matrix, stride, columns, wrong := f.matrix, f.stride, f.columns, uint64(0)
	for _, j := range others {
		pair := columns[i].key + columns[j].key
		e := &table[pair%uint64(len(table))]
		matrix[i*stride+j], matrix[j*stride+i], wrong = e.product, e.product, wrong|(e.pair^pair)
	}
	return wrong == 0
}

// remember copies the products of column i with some others to the table.
func (f *weighing) remember(table *productTable, i int, others []int) {
	for _, j := range others {
		if other := f.columns[j].key; other != 0 {
			pair := f.columns[i].key + other
			e := &table[pair%uint64(len(table))]
			e.pair, e.product = pair, f.matrix[i*f.stride+j]
		}
	}
}

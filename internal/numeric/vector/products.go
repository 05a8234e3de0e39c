package vector

// Products fills a symmetric matrix with the dot products of different columns, summed as [Dots] does. The
// products of column i go to row and column places[i]. Those among the first known columns are left as they are.
func Products(matrix []float64, stride int, columns [][]float64, places []int, known int) {
	places, known = places[:len(columns)], max(known, 1)
	if known >= len(columns) {
		return
	}
	rows := len(columns[0])
	for i, column := range columns {
		_, _ = column[:rows], matrix[places[i]*stride:][places[i]]
	}
	if accelerated {
		products(matrix, stride, columns, places, known, &firstLanes[4-rows%4])
		return
	}
	for i := known; i < len(columns); i++ {
		for n, j := range places[:i] {
			at := places[i]*stride + j
			Dots(matrix[at:], columns[i][:rows], columns[n:n+1])
			matrix[j*stride+places[i]] = matrix[at]
		}
	}
}

package vector

// Centre sets dst to a less its mean. It returns that mean, and the sum of the squares of dst.
// Both sums are taken in the order of [Dot].
func Centre(dst, a []float64) (mean, squares float64) {
	a, n := a[:len(dst)], len(dst)&^(lanes-1)
	if accelerated {
		mean = sum(a[:n])
	} else {
		var s [lanes]float64
		for i, x := range a[:n] {
			s[i%lanes] += x
		}
		mean = fold(&s)
	}
	for _, x := range a[n:] {
		mean += x
	}
	mean /= float64(len(a))
	if !accelerated {
		for i, x := range a {
			dst[i] = x - mean
		}
		return mean, Dot(dst, dst)
	}
	squares = centre(dst[:n], a, mean)
	for i := n; i < len(a); i++ {
		dst[i] = a[i] - mean
		squares += float64(dst[i] * dst[i])
	}
	return mean, squares
}

// GroupSquares fills out with the sums of squares of groups of rows, which follow one another in a
// and have the given sizes. It sums in the order of [Dots].
func GroupSquares(out, a []float64, sizes []int) {
	out, rest := out[:len(sizes)], a
	for i, size := range sizes {
		if !accelerated {
			Dots(out[i:], rest[:size], [][]float64{rest})
		}
		rest = rest[size:]
	}
	if accelerated && len(sizes) > 0 {
		groupSquares(out, a, sizes, &firstLanes[4])
	}
}

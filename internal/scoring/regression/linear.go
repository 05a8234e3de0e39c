package regression

import (
	"slices"

	"github.com/iris-gp/irisgp/internal/formula/fit"
	"github.com/iris-gp/irisgp/internal/numeric/vector"
)

const (
	// mostSwept is the most inputs that a linear fit is solved for directly, which
	// takes time in the cube of their number.
	mostSwept = 200
	// mostIterations bounds the conjugate gradients that are used beyond that.
	mostIterations = 300
)

// linear predicts some rows by ordinary least squares on all the inputs.
func (p *Problem) linear(rows *sample) []float64 {
	var known sample
	known.view(p.known(), 0, len(p.rows))
	solve := sweptLine
	switch {
	case len(known.in) > mostSwept:
		solve = conjugateGradients
	case p.weights != nil:
		solve = p.weightedLine
	}
	weights, offset := solve(known.forFit())
	got := slices.Repeat([]float64{offset}, len(rows.want))
	for i, w := range weights {
		vector.AddScaled(got, rows.in[i], w)
	}
	if p.Metric == LogLoss { // the line gives probabilities, where a program gives log-odds
		for i, chance := range got {
			chance = clamp(chance, 1e-9, 1-1e-9)
			got[i] = vector.Log.Of(chance / (1 - chance))
		}
	}
	return got
}

// centred returns the columns of the inputs.
func (s *sample) centred() []column {
	columns := make([]column, len(s.in))
	for i := range columns {
		columns[i].centre(make([]float64, len(s.want)), s.in[i])
	}
	return columns
}

// sweptLine fits the inputs of a sample to its target by least squares, on the matrix of their
// correlations. An input that those before it explain gets the weight 0.
func sweptLine(s *sample) (weights []float64, offset float64) {
	k, columns := len(s.in), append(s.centred(), s.target)
	stride := vector.Stride(k + 1)
	matrix := make([]float64, (k+1)*stride)
	for i, a := range columns {
		for j, b := range columns[:i+1] {
			if a.norm > 0 && b.norm > 0 {
				r := 1.0
				if j < i {
					r = vector.Dot(a.centred, b.centred) / (a.norm * b.norm)
				}
				matrix[i*stride+j], matrix[j*stride+i] = r, r
			}
		}
	}
	var taken []int
	for i := range k {
		if matrix[i*stride+i] > collinear {
			vector.Sweep(matrix, stride, i)
			taken = append(taken, i)
		}
	}
	weights, offset = make([]float64, k), s.target.mean
	for _, i := range taken {
		weights[i] = matrix[i*stride+k] * s.target.norm / columns[i].norm
		offset -= float64(weights[i] * columns[i].mean)
	}
	return weights, offset
}

// weightedLine fits the inputs of a sample to its target by weighted least squares.
func (p *Problem) weightedLine(s *sample) (weights []float64, offset float64) {
	line, t := lineOf(len(s.in)), fit.Table{In: s.in, Want: s.want}
	for _, row := range s.rows {
		t.Weights = append(t.Weights, p.weights.of(row))
	}
	new(fit.Fitter).Fit(line, t.Ready(), finally)
	for _, term := range line.Args {
		weights = append(weights, term.Value)
	}
	return weights[:len(s.in)], weights[len(s.in)]
}

// conjugateGradients fits the inputs of a sample to its target by
// least squares (CGLS). With more inputs than rows, it finds the smallest standardised
// weights that fit.
func conjugateGradients(s *sample) (weights []float64, offset float64) {
	n := len(s.in)
	columns, scales := s.centred(), make([]float64, n)
	for i := range columns {
		if norm := columns[i].norm; norm > 0 {
			scales[i] = 1 / norm
		}
	}
	weights = make([]float64, n)
	gradient, direction := make([]float64, n), make([]float64, n)
	residual, change := slices.Clone(s.target.centred), make([]float64, len(s.want))
	var first, last float64 // the gradient's squared length
	for iteration := range mostIterations {
		for i, c := range columns {
			if scales[i] > 0 {
				gradient[i] = vector.Dot(c.centred, residual) * scales[i]
			}
		}
		squares, kept := vector.Dot(gradient, gradient), 0.0
		if iteration == 0 {
			first = squares
		} else {
			kept = squares / last
		}
		if !(squares > 1e-20*first) {
			break
		}
		last = squares
		clear(change)
		for i, c := range columns {
			if scales[i] > 0 {
				direction[i] = gradient[i] + float64(kept*direction[i])
				vector.AddScaled(change, c.centred, direction[i]*scales[i])
			}
		}
		step := squares / vector.Dot(change, change)
		vector.AddScaled(weights, direction, step)
		vector.AddScaled(residual, change, -step)
	}
	offset = s.target.mean
	for i, c := range columns {
		weights[i] *= scales[i]
		offset -= float64(weights[i] * c.mean)
	}
	return weights, offset
}

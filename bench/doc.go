// Package bench holds the benchmarks behind the figures in docs/measurements.md.
// `make bench` runs them. Speeds are ratios to a baseline measured in the same run.
package bench

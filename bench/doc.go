// Package bench holds the benchmarks behind the figures in the manual.
// `make bench` runs them. Speeds are ratios to a baseline measured in the same run.
package bench

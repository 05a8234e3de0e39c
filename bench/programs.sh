#!/usr/bin/env bash
# Sweeps the program synthesis problems of PSB1 and PSB2 at their suites' training sizes,
# with their types and constants, 30 seconds a run and default settings. Give the same
# command again to go on after a stop.
#
#   bench/programs.sh SEEDS [PROBLEM...]     e.g.  1-5 gcd luhn
set -euo pipefail
root=$(cd "$(dirname "$0")/.." && pwd)
data=${IRISGP_SHARED:-$root/../shared}/problems
evolve=${EVOLVE:-$root/bin/evolve}
out=${OUT:-$root/runs/programs}
seeds=${1:?give the seeds}
shift
mkdir -p "$out"

# Each line is a suite, a problem, its training size, and more keys of `problem`.
while read -r suite name train keys; do
	if (($#)) && [[ " $* " != *" $name "* ]]; then continue; fi
	edge=$data/$suite/$name-edge.csv
	if [[ -f $edge && $(wc -l <"$edge") -gt 1 ]]; then keys="edge: '$edge', $keys"; fi
	printf 'stop: {time: %s}\nproblem: {data: %s, train: %s, %s}\n' "${TIME:-30s}" "'$data/$suite/$name-random.csv'" "$train" "$keys" >"$out/$name.yaml"
	"$evolve" sweep -c "$out/$name.yaml" --seeds "$seeds" --out "$out/$name" 2>"$out/$name.log" </dev/null | grep "^$name "
done <<'LIST'
psb1 smallest 100
psb1 median 100
psb1 sum-of-squares 50
psb1 count-odds 200
psb1 last-index-of-zero 150
psb1 negative-to-zero 200
psb1 mirror-image 100
psb1 vectors-summed 150
psb1 collatz-numbers 200
psb2 gcd 200
psb2 fuel-cost 200
psb2 coin-sums 200 constants: [5, 10, 25]
psb2 basement 200
psb2 find-pair 200
psb2 luhn 200 constants: [9, 10]
psb2 leaders 200
psb1 checksum 100 constants: ["Check sum is ", " ", 64]
psb1 digits 100 types: {output1: string}, constants: ["\n"]
psb1 for-loop-index 100 types: {output1: string}
psb1 number-io 25 types: {output1: float}
psb1 pig-latin 200 constants: [ay, " ", a, e, i, o, u, aeiou]
psb1 replace-space-with-newline 100 constants: [" ", "\n"]
psb1 scrabble-score 200
psb1 small-or-large 100 constants: [small, large]
psb1 string-differences 200 constants: [" ", "\n"]
psb1 string-lengths-backwards 100 types: {output1: string}
psb1 vector-average 100
psb1 wallis-pi 150 types: {output1: float}
psb1 word-stats 100 constants: [".", "?", "!", " ", "\t", "\n", "words of length ", ": ", "number of sentences: ", "average sentence length: "]
psb1 x-word-lines 150 constants: ["\n", " "]
psb2 bouncing-balls 200 types: {output1: float}
psb2 bowling 200 types: {input1: string}, constants: ["-", X, /, 10]
psb2 cut-vector 200
psb2 dice-game 200 types: {output1: float}
psb2 fizz-buzz 200 constants: [Fizz, Buzz, FizzBuzz, 3, 5]
psb2 indices-of-substring 200 types: {input1: string, input2: string}
psb2 mastermind 200 constants: [B, R, W, "Y", O, G]
psb2 shopping-list 200 tolerance: 0.005, constants: [100.0]
psb2 solve-boolean 200 types: {input1: string}, constants: [t, f, "&", "|"]
psb2 spin-words 200 constants: [4, 5, " "]
psb2 square-digits 200 types: {output1: string}
psb2 substitution-cipher 200
LIST

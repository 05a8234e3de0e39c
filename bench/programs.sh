#!/usr/bin/env bash
# Sweeps the program synthesis problems at their suites' training sizes, with PSB2's
# budget and default settings. Give the same command again to go on after a stop.
#
#   bench/programs.sh SEEDS MACHINES [PROBLEM...]     e.g.  1-10 iris,stack gcd luhn
set -euo pipefail
root=$(cd "$(dirname "$0")/.." && pwd)
data=${IRISGP_SHARED:-$root/../shared}/problems
evolve=${EVOLVE:-$root/bin/evolve}
out=${OUT:-$root/runs/programs}
seeds=${1:?give the seeds} machines=${2:?give the machines}
shift 2

while read -r suite name train; do
	if (($#)) && [[ " $* " != *" $name "* ]]; then continue; fi
	edge=$data/$suite/$name-edge.csv
	mkdir -p "$out"
	{
		echo "machine: iris"
		echo "genome: ${GENOME:-}"
		echo "stop: {executions: 60000000}"
		echo "problem:"
		echo "  data: '$data/$suite/$name-random.csv'"
		echo "  train: $train"
		if [[ -f $edge && $(wc -l <"$edge") -gt 1 ]]; then echo "  edge: '$edge'"; fi
	} >"$out/$name.yaml"
	for machine in ${machines//,/ }; do
		"$evolve" sweep -c "$out/$name.yaml" --seeds "$seeds" --vary "machine=$machine" --out "$out/$name-$machine" \
			2>"$out/$name-$machine.log" </dev/null | sed -n "s/^machine=/$name /p"
	done
done <<LIST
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
psb2 coin-sums 200
psb2 basement 200
psb2 find-pair 200
psb2 luhn 200
psb2 leaders 200
LIST

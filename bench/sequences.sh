#!/usr/bin/env bash
# Gives each of the OEIS core sequences one run of ten seconds, with default
# settings, and prints how many are solved.
#
#   bench/sequences.sh SEED MACHINE
set -euo pipefail
root=$(cd "$(dirname "$0")/.." && pwd)
data=${IRISGP_SHARED:-$root/../shared}/problems/oeis
evolve=${EVOLVE:-$root/bin/evolve}
seed=${1:?give the seed} machine=${2:?give the machine}
out=${OUT:-$root/runs/sequences}/$machine-$seed
mkdir -p "$out"

grep '^A' "$data/core-stripped.txt" | while read -r name terms; do
	offset=$(grep "^$name," "$data/core-names.csv" | cut -d, -f2)
	terms=${terms#,}
	printf 'machine: %s\ngenome: %s\nstop: {time: 10s}\nproblem:\n  offset: %s\n  sequence: [%s]\n' "$machine" "${GENOME:-}" "$offset" "${terms%,}" >"$out/$name.yaml"
	if [[ ! -s $out/$name.json ]]; then
		rm -rf "${out:?}/$name"
		"$evolve" -c "$out/$name.yaml" --seed "$seed" --out "$out/$name" --json >"$out/$name.json" 2>"$out/$name.log" </dev/null ||
			echo "$name: $(tail -1 "$out/$name.log")" >&2
	fi
done
solved=$(grep -lE '"solved": ?true' "$out"/*.json | xargs -rn1 basename | cut -d. -f1)
echo $solved
echo "$(wc -w <<<"$solved") of $(grep -c '^A' "$data/core-stripped.txt") solved"

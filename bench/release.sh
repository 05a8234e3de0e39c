#!/usr/bin/env bash
# Runs ready experiments with this checkout and with the release, seed by seed in turn, on
# one worker. It prints how often each solves them, and their evaluations and processor time.
#
#   bench/release.sh FIRST_SEED LAST_SEED [CONFIG[:MACHINE]...]     e.g.  1 20 fib gcd:stack
set -euo pipefail
root=$(cd "$(dirname "$0")/.." && pwd)
first=${1:?give the first seed} last=${2:?give the last seed}
shift 2
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

new=${EVOLVE:-$root/bin/evolve}
old=${RELEASED:-$work/released}
if [[ ! -x $old ]]; then
	git -C "$root" archive --prefix=source/ de2a23c | tar -x -C "$work"
	go build -C "$work/source" -o "$old" ./cmd/evolve
fi
if (($# == 0)); then
	mapfile -t configs < <(basename -s .yaml "$root"/configs/*.yaml)
	set -- "${configs[@]}"
fi

# measure prints whether a run is solved, its evaluations, and its user and system seconds.
measure() {
	local TIMEFORMAT='%U %S' seconds
	rm -rf "$work/run"
	seconds=$({ time "$@" --workers 1 --json --out "$work/run" >"$work/result" 2>/dev/null || true; } 2>&1)
	echo "$(grep -c '"solved": true' "$work/result") $(sed -n 's/^  "evaluations": \([0-9]*\).*/\1/p' "$work/result") $seconds"
}

for task in "$@"; do
	flags=(-c "$root/configs/${task%:*}.yaml")
	if [[ $task == *:* ]]; then flags+=(--set "machine=${task#*:}"); fi
	for seed in $(seq "$first" "$last"); do
		echo "$task $(measure "$old" "${flags[@]}" --seed "$seed") $(measure "$new" "${flags[@]}" --seed "$seed")"
	done
done | awk '
	function row(name, sum) {
		printf "%-22s %3d %3d   %9d %9d   %8.1f %8.1f   %.2f\n", name, sum[2], sum[6], sum[3], sum[7], sum[4] + sum[5], sum[8] + sum[9], (sum[8] + sum[9]) / (sum[4] + sum[5])
	}
	BEGIN { print "released, then now     solved    evaluations           processor seconds   ratio" }
	$1 != task && task != "" { row(task, one); split("", one) }
	{ task = $1; for (i = 2; i <= 9; i++) { one[i] += $i; all[i] += $i } }
	END { row(task, one); row("all", all) }'

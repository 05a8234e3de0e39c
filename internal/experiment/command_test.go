package experiment

import "testing"

func TestFaultsInTheKeysOfScorersBFilesAndTuning(t *testing.T) {
	const iris = "machine: iris\n"
	for text, want := range map[string]string{
		iris + "problem: {command: []}":                         "e.yaml:2: problem.command: the command is empty",
		iris + "problem: {command: ''}":                         "e.yaml:2: problem.command: the command is empty",
		iris + "problem: {command: a | b}":                      "e.yaml:2: problem.command: no shell reads this",
		iris + "problem: {command: a, builtin: gcd}":            "problem.builtin is given too",
		iris + "problem: {command: a}\nmetric: log":             "e.yaml:3: metric: the scorer of problem.command measures",
		iris + "problem: {command: ./no-such-scorer}":           `e.yaml:2: problem.command: the scorer "./no-such-scorer" cannot be started`,
		iris + "problem: {command: a, directory: nowhere}":      "the folder cannot be found",
		iris + "problem: {builtin: gcd, timeout: 1s}":           "problem.timeout: this key goes only with problem.command",
		"machine: iris-bytecode\nproblem: {command: a}":         "cannot use a scorer",
		iris + "problem: {sequence: b1.txt, offset: 1}":         "problem.offset: a b-file gives the n",
		iris + "problem: {sequence: b1.txt}":                    "want a b-file, or terms in [brackets]",
		iris + "problem:\n  sequence: 1, 2, 3":                  "e.yaml:3: problem.sequence: want a list in [brackets]",
		iris + "problem: {builtin: gcd}\nsearch: {tuning: pso}": "e.yaml:3: search.tuning: only regression",
	} {
		_, _, err := wire(text)
		wantFault(t, err, want)
	}
}

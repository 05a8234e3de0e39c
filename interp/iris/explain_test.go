package iris

import "testing"

func TestExplain(t *testing.T) {
	const want = ` 0: 0,0,0,1,5             R[0] = 5
 5: 0,3,0,1,0             R[3] = 0
10: 0,4,0,1,1             R[4] = 1
15: 2,3000,4,1000,0,1,1   repeat 3000 times:
22: 0,1,1,1,1,2,0,1           R[1] = R[0] - 1
30: 0,2,1,1,2,2,0,1           R[2] = R[0] - 2
38: 0,-0.1,1,2,-1,2,-2,0      R[R[0]] = R[R[2]] + R[R[1]]
46: 0,0,1,2,0,1,1,0           R[0] = 1 + R[0]
`
	if got := mustParse(t, specFibonacci).Explain(); got != want {
		t.Errorf("got\n%swant\n%s", got, want)
	}
}

func TestPseudoCodeOfOddPrograms(t *testing.T) {
	for text, want := range map[string]string{
		"":                            "halt  # the program is empty\n",
		"0,1,3":                       "halt  # the statement is cut short\n",
		"0,0,2,1,1,1,2,0,1,1,3,2":     "R[0] = 3 * (2 - 1)\n",
		"0,0,-2,1,7":                  "R[0] = 7  # R decides the form of this statement; shown as if R held zeros\n",
		"2,0,2,99,0,0,1,0,1,0,1,0":    "while R[1]: run the next 2 events; afterwards go to the end\nR[1] = 0\n",
		"2,-1,1,8,0,0,2,0,1,0,1,0":    "repeat R[1] times (0: no limit), while R[2]:\n    R[1] = 0\n",
		"1,-1,-2":                     "go to R[1]; unless R[2] is 0, return after R[2] + 1 events\n",
		"0,0,0,1,1,1,0,2":             "0: R[0] = 1\n5: go to 0; return after 3 events\n",
		"1,4,0,0,0,1,0,1,9,0,0,0,1,2": " 0: go to 4\n 3: R[0] = 0 + R[1]\n11: halt  # the statement is cut short\n    # a jump to 4 reads the numbers differently:\n 4: R[1] = 9\n 9: R[0] = 2\n",
	} {
		if got := mustParse(t, text).pseudoCode(); got != want {
			t.Errorf("%s: got\n%swant\n%s", text, got, want)
		}
	}
}

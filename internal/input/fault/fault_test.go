package fault

import "testing"

func TestAUsersTextCannotDriveTheTerminal(t *testing.T) {
	if got, want := At("a\r.csv:2", "column 1 (%s)", "Größe\x1b[2J\xff").Error(), "a\ufffd.csv:2: column 1 (Größe\ufffd[2J\ufffd)"; got != want {
		t.Errorf("got %q, want %q", got, want)
	}
}

package testenv

import (
	"bytes"
	"context"
	"os"
	"os/exec"
	"testing"
	"time"
)

// Browse opens an address in headless Chromium, and returns the document as it
// stands once it has loaded.
func Browse(tb testing.TB, url string) string {
	tb.Helper()
	args := []string{
		"--headless", "--disable-gpu", "--disable-quic", "--no-first-run", "--disable-background-networking",
		"--disable-component-update", "--disable-sync", "--no-proxy-server", "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
		"--user-data-dir=" + tb.TempDir(), "--dump-dom",
	}
	if os.Geteuid() == 0 { // Chromium has no sandbox for root, and will not start unless told so
		args = append(args, "--no-sandbox")
	}
	ctx, cancel := context.WithTimeout(tb.Context(), 5*time.Minute) // against a hang
	defer cancel()
	var stderr bytes.Buffer
	cmd := exec.CommandContext(ctx, Tool(tb, "chromium"), append(args, url)...)
	cmd.Stderr, cmd.WaitDelay = &stderr, time.Minute
	document, err := cmd.Output()
	if err != nil {
		tb.Fatalf("chromium: %v\n%s", err, &stderr)
	}
	return string(document)
}

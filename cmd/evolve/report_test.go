package main

import (
	"bufio"
	"encoding/json"
	"fmt"
	"html"
	"net/http"
	"net/http/httptest"
	"net/url"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/iris-gp/irisgp/internal/machines"
	"github.com/iris-gp/irisgp/internal/testenv"
)

// A rendering is what testdata/probe.html finds on a page.
type rendering struct {
	Page, Sections, Text string
	Dark                 bool
	Width, Overflow      int
	// Blank counts charts that show nothing, Spilt labels outside their charts, and
	// Foreign elements that could run or load something.
	Blank, Spilt, Foreign int
	Halts, Rows           int
}

// render opens pages in a browser, each at two widths.
func render(t *testing.T, pages map[string][]byte) (found []rendering) {
	t.Helper()
	probe, query := read(t, "testdata", "probe.html"), url.Values{}
	server := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		page, known := pages[r.URL.Path[1:]]
		if r.URL.Path == "/" {
			page = probe
		} else if !known && r.URL.Path != "/favicon.ico" {
			t.Errorf("a page asks for %s", r.URL)
		}
		w.Header().Set("Content-Type", "text/html")
		_, _ = w.Write(page) // a page that does not arrive is not found below
	}))
	defer server.Close()
	for name := range pages {
		query.Add("page", name)
	}
	_, body, _ := strings.Cut(testenv.Browse(t, server.URL+"/?"+query.Encode()), "<body>")
	body, _, _ = strings.Cut(body, "</body>")
	if err := json.Unmarshal([]byte(html.UnescapeString(body)), &found); err != nil || len(found) != 2*len(pages) {
		t.Fatalf("%v: %.500s", err, body)
	}
	return found
}

func TestReportsInABrowser(t *testing.T) {
	t.Parallel()
	testenv.Tool(t, "chromium")
	const hostile = "</th></svg><img src=x onerror=alert(1)>"
	dir, table := t.TempDir(), []byte(hostile+",y\n")
	for i := range 5000 {
		table = fmt.Appendf(table, "%d.5,%d\n", i, i*i+i%7*1000)
	}
	data := filepath.Join(dir, "data.csv")
	if err := os.WriteFile(data, table, 0o600); err != nil {
		t.Fatal(err)
	}
	runs := map[string][]string{"regression": {"-c", "quartic", "--set", "problem={data: '" + data + "'}"}}
	for _, machine := range machines.Names() {
		runs[machine] = []string{"-c", "gcd", "--set", "machine=" + machine}
	}
	runs["iris-bytecode"] = []string{"-c", "hwb4"}
	pages := map[string][]byte{}
	for name, args := range runs {
		run := filepath.Join(dir, name+"&amp;"+strings.Repeat("long", 20))
		stdoutOf(t, append(args, "--seed", "1", "--set", "stop.generations=3", "--out", run)...)
		pages[name] = stdoutOf(t, "report", run, "-o", "-")
		if len(pages[name]) > 300_000 {
			t.Errorf("the page of %s has %d bytes", name, len(pages[name]))
		}
	}
	for _, r := range render(t, pages) {
		if !strings.Contains(r.Text, r.Page+"&amp;long") || r.Page == "regression" && !strings.Contains(r.Text, hostile) {
			t.Errorf("%s does not show its names as text:\n%.300s", r.Page, r.Text)
		}
		r.Text = ""
		sections := "advice best front curves population operators ancestry cases experiment"
		if r.Page == "regression" {
			sections = strings.Replace(sections, "front", "fit front", 1)
		}
		if r.Sections != sections || r.Dark != (r.Width < 500) ||
			r.Overflow+r.Blank+r.Spilt+r.Foreign > 0 || r.Halts == 0 || r.Rows == 0 || r.Rows > 300 {
			t.Errorf("%+v", r)
		}
	}
}

func TestARunIsReportedWhileItGoes(t *testing.T) {
	t.Parallel()
	for every, want := range map[string]string{"1h": "No generation has been saved yet", "1ns": `id="cases"`} {
		run := filepath.Join(t.TempDir(), "run")
		cmd := exec.CommandContext(t.Context(), "evolve", "-c", "gcd", "--workers", "1", "--out", run, "--set", "stop.solved=false", "--set", "checkpoint.every="+every)
		stderr, err := cmd.StderrPipe()
		if err != nil || cmd.Start() != nil {
			t.Fatal("cannot start the run:", err)
		}
		// The first generation is saved before a later one is shown.
		shown := regexp.MustCompile(map[string]string{"1h": `^generation`, "1ns": `^generation ([2-9]|\d\d)`}[every])
		for lines := bufio.NewScanner(stderr); lines.Scan(); {
			if shown.MatchString(lines.Text()) {
				break
			}
		}
		if page := string(stdoutOf(t, "report", run, "-o", "-")); !strings.Contains(page, want) || !strings.Contains(page, "Not finished") {
			t.Errorf("saving every %s, the page is unlike %q", every, want)
		}
		if err := cmd.Process.Kill(); err != nil || cmd.Wait() == nil {
			t.Errorf("the run had ended: %v", err)
		}
	}
}

func TestFrozenRunsAreReported(t *testing.T) {
	t.Parallel()
	for _, machine := range machines.Names() {
		page := string(stdoutOf(t, "report", filepath.Join("testdata", "frozen", "v1", machine), "-o", "-"))
		if !strings.Contains(page, `id="halts"`) || strings.Contains(page, "distinct behaviours") || strings.Contains(page, "NaN") {
			t.Errorf("%s has no halts, or shows a diversity that it did not record", machine)
		}
	}
}

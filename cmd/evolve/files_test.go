package main

import (
	"bytes"
	"encoding/csv"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"strings"
	"testing"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"

	"github.com/iris-gp/irisgp/internal/input/textfile"
	"github.com/iris-gp/irisgp/internal/machines"
)

func writeFile(t *testing.T, dir, name string, data []byte) string {
	t.Helper()
	path := filepath.Join(dir, name)
	if err := os.WriteFile(path, data, 0o600); err != nil {
		t.Fatal(err)
	}
	return path
}

// savedAs lists the ways in which Windows and its programs save a text.
var savedAs = map[string]encoding.Encoding{
	"UTF-8 with a mark": unicode.UTF8BOM,
	"UTF-16LE":          unicode.UTF16(unicode.LittleEndian, unicode.UseBOM),
	"UTF-16BE":          unicode.UTF16(unicode.BigEndian, unicode.UseBOM),
	"Windows-1252":      charmap.Windows1252,
}

func TestEveryKindOfFileInEveryEncoding(t *testing.T) {
	t.Parallel()
	files := map[string]string{
		"e.yaml":    "# Größe\nmachine: butterfly\nproblem: {data: maße.csv, target: größe}\nseed: 1\nstop: {generations: 1}\nsearch: {population: 9}\n",
		"maße.csv":  "Messung\n\nGröße;Höhe;\n1,5;\"2\";\n;;\n3;4,25;\n5;7;\n",
		"batch.tsv": "0,1,2\t1\n0,1,3\t4\n",
	}
	programs, _ := filepath.Glob(filepath.Join("testdata", "frozen", "v1", "*", "best.*"))
	for _, path := range programs {
		files[filepath.Base(path)] = string(read(t, path))
	}
	results := func(save func(string) []byte) (all []byte) {
		dir := t.TempDir()
		for name, text := range files {
			writeFile(t, dir, name, save(text))
		}
		for _, m := range machines.All() {
			all = append(all, stdoutOf(t, "export", filepath.Join(dir, "best"+m.Info().Extension), "--format", "pseudo")...)
		}
		all = append(all, stdoutOf(t, "exec", "-m", "iris", "--batch", filepath.Join(dir, "batch.tsv"))...)
		stdoutOf(t, "-c", filepath.Join(dir, "e.yaml"), "--out", filepath.Join(dir, "run"))
		return append(append(all, read(t, dir, "run", "cases.json")...), read(t, dir, "run", "best.bfir")...)
	}
	want := results(func(text string) []byte { return []byte(text) })
	for name, e := range savedAs {
		if got := results(func(text string) []byte {
			raw, err := e.NewEncoder().Bytes([]byte(strings.ReplaceAll(text, "\n", "\r\n")))
			if err != nil {
				t.Fatal(err)
			}
			return raw
		}); !bytes.Equal(got, want) {
			t.Errorf("%s gives\n%s\nwant\n%s", name, got, want)
		}
	}
}

func TestLimitsAreRefusedByName(t *testing.T) {
	t.Parallel()
	dir := t.TempDir()
	vast := writeFile(t, dir, "vast", nil)
	if err := os.Truncate(vast, textfile.MaxSize+1); err != nil {
		t.Fatal(err)
	}
	file := func(name, head, repeated string, count int) string {
		return writeFile(t, dir, name, []byte(head+strings.Repeat(repeated, count)))
	}
	set := func(setting string) []string { return []string{"check", "fib", "--set", setting} }
	data := func(path string) []string { return set(fmt.Sprintf("problem={data: '%s'}", path)) }
	for _, c := range []struct {
		args []string
		want string
	}{
		{[]string{"check", vast}, "larger than 64 MiB"},
		{[]string{"exec", "-m", "iris", vast}, "larger than 64 MiB"},
		{data(vast), "larger than 64 MiB"},
		{data(file("wide.csv", "x", ",x", 10_000)), "10000"},
		{data(file("tall.csv", "x,y\n", "1,2\n", 2_000_100)), "2000000"},
		{data(file("endless.csv", "x", ",x", 2<<20)), "longer than 4 MiB"},
		{set("search.population=100001"), "100000"},
		{set("search.islands=1025"), "1024"},
		{set("search={islands: 11, population: 100000}"), "1000000"},
		{set("search.max_genes=10001"), "10000"},
		{set("search.sample=10001"), "10000"},
		{set("limits.steps=1000001"), "1000000"},
		{set("limits.test_steps=10000001"), "10000000"},
		{[]string{"-c", "fib", "--workers", "1025"}, "1024"},
		{[]string{"exec", file("long.iris", "0", ",0", 1<<20)}, "1048576"},
		{[]string{"exec", file("long.irs", "", "ID ", 1<<20+1)}, "1048576"},
		{[]string{"exec", file("deep.irs", "", "(", 10_001)}, "10000"},
		{[]string{"exec", file("deep.mitbc", "", "function { functions = [", 1002)}, "1000"},
		{[]string{"exec", file("long.bfir", "", "_1 = Int 1\n", 250_001)}, "250000"},
	} {
		cmd := exec.CommandContext(t.Context(), "evolve", c.args...)
		out, _ := cmd.CombinedOutput()
		if cmd.ProcessState.ExitCode() != exitBadInput || !strings.Contains(strings.ReplaceAll(string(out), ",", ""), c.want) {
			t.Errorf("evolve %v: %v: %.300s", c.args, cmd.ProcessState, out)
		}
	}
}

// A column's name must not change what a program does, or what any file means.
func TestNamesStayText(t *testing.T) {
	t.Parallel()
	evolveWith := func(file string, columns ...string) (dir string) {
		dir = t.TempDir()
		var table bytes.Buffer
		rows := [][]string{columns}
		for i := range 40 {
			a, b, c := float64(i%7)+0.5, float64(i%5), float64(i%3)
			rows = append(rows, strings.Fields(fmt.Sprint(a, b, c, a*b+3*c)))
		}
		if err := csv.NewWriter(&table).WriteAll(rows); err != nil {
			t.Fatal(err)
		}
		writeFile(t, dir, "d.csv", table.Bytes())
		writeFile(t, dir, file, []byte("machine: butterfly\nproblem: {data: d.csv}\nseed: 1\nstop: {generations: 2}\nsearch: {population: 30}\n"))
		cmd := exec.CommandContext(t.Context(), "evolve", "-c", "./"+file)
		cmd.Dir = dir
		out, err := cmd.CombinedOutput()
		runs, _ := filepath.Glob(filepath.Join(dir, "runs", "*"))
		if err != nil || len(runs) != 1 || bytes.ContainsRune(out, '\x1b') {
			t.Fatalf("%q: %v, %v\n%s", columns, err, runs, out)
		}
		return runs[0]
	}
	answer := func(dir string) string {
		return string(stdoutOf(t, "exec", filepath.Join(dir, "best.bfir"), "--input", "2.5,3,4"))
	}
	plain := evolveWith("e.yaml", "a", "b", "c", "y")
	for _, columns := range [][]string{
		{"a\"; call void @exit(i32 7)", "=SUM(A1)", "<b>&amp;", "../y"},
		{"main", "end", "Ret", "null"},
		{"_1", "%x", "a\nRet 0\nend", "~"},
		{"größe", "a b", "a_b", "\x1b[2J"},
		{"sin", "exp", "log", "sqrt"},
	} {
		dir := evolveWith("-$(x) 'y' & ...yaml", columns...)
		stdoutOf(t, "resume", dir)
		if got, want := answer(dir), answer(plain); got != want || !bytes.Equal(read(t, dir, "history.csv"), read(t, plain, "history.csv")) {
			t.Errorf("%q: the program gives %s, want %s", columns, got, want)
		}
		lines := func(dir, format string) int {
			return bytes.Count(stdoutOf(t, "export", dir, "--format", format), []byte("\n"))
		}
		if lines(dir, "llvm") != lines(plain, "llvm") || lines(dir, "bfir") != lines(plain, "bfir") {
			t.Errorf("%q: the names have added lines to the code", columns)
		}
		if formula := stdoutOf(t, "export", dir, "--format", "pseudo"); bytes.ContainsAny(formula, "\"<&@%~\x1b") {
			t.Errorf("%q: the formula is %s", columns, formula)
		}
	}
}

func TestAFoldersNameStaysTextInItsPlot(t *testing.T) {
	t.Parallel()
	if runtime.GOOS == "windows" {
		t.Skip("no folder has such a name")
	}
	const name = `<script>&"$\frac$]]>`
	dir := filepath.Join(t.TempDir(), name+"\x01")
	stdoutOf(t, "-c", "fib", "--out", dir, "--set", "stop.generations=1")
	found := false
	for svg := xml.NewDecoder(bytes.NewReader(read(t, dir, "fitness.svg"))); ; {
		token, err := svg.Token()
		if errors.Is(err, io.EOF) {
			break
		} else if err != nil {
			t.Fatal(err)
		}
		text, _ := token.(xml.CharData)
		found = found || bytes.HasPrefix(text, []byte(name))
	}
	if !found {
		t.Error("the plot does not show the name")
	}
}

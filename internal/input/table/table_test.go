package table

import (
	"fmt"
	"strings"
	"testing"
)

// read returns a table's columns and rows on one line, and its note.
func read(text string, o Options) (cells, note string, err error) {
	t, err := Open("t.csv", []byte(text), o)
	if err != nil {
		return "", "", err
	}
	rows, err := t.Rows()
	cells = strings.Join(t.Columns, "|")
	for _, row := range rows {
		cells += " / " + strings.Join(row.Cells, "|")
	}
	return cells, t.Note, err
}

func TestLayouts(t *testing.T) {
	const plain, madeUp = "x|y / 1|2.5 / -3|4", "x1|y / 1|2.5 / -3|4"
	const guessedHeader, guessedRow = "set problem.header: false", "set problem.header: true"
	for name, c := range map[string]struct{ text, want, note string }{
		"plain":             {"x,y\n1,2.5\n-3,4\n", plain, ""},
		"tabs":              {"x\ty\n1\t2.5\n-3\t4", plain, ""},
		"a title":           {"My data from 2026\n\nx,y\n1,2.5\n-3,4\n", plain, ""},
		"a title's commas":  {"Widths, heights, and areas\nx;y\n1;2,5\n", "x|y / 1|2,5", ""},
		"a title's bars":    {"Lab | Ulm | May\nx,y\n1,2.5\n-3,4\n", plain, ""},
		"a title's number":  {"Run,3\nx,y,z\n1,2,3\n", "x|y|z / 1|2|3", ""},
		"commas above tabs": {"Widths, heights\nx\ty\n1\t2.5\n-3\t4\n", plain, ""},
		"a separator row":   {"sep=;\nx;y\n1;2.5\n-3;4\n", plain, ""},
		"empty rows":        {"\nx,y\n,\n1,2.5\n\n-3,4\n,,\n", plain, ""},
		"quotes, spaces":    {"\"x\", \"y\"\n \"1\",2.5 \n\"-3\",\"4\"\n", plain, ""},
		"a bare quote":      {"pipe,y\n5\" wide,1\nthin,2\n", `pipe|y / 5" wide|1 / thin|2`, ""},
		"trailing commas":   {"x,y,\n1,2.5,\n-3,4,\n", plain, ""},
		"comments":          {"# a,b\nx,y\n1,2.5\n# c\n-3,4\n", plain, ""},
		"Markdown":          {"x | y\n:--- | ---:\n1 | 2.5\n-3 | 4\n", plain, ""},
		"a fence":           {"```csv\nx,y\n1,2.5\n-3,4\n```\n", plain, ""},
		"one column":        {"output1\n1\n", "output1 / 1", ""},
		"a header alone":    {"input1,output1\n", "input1|output1", ""},
		"only words":        {"a,b\nc,d\n", "a|b / c|d", ""},

		"spaces":                 {"  x    y\n  1  2.5\n -3 \t 4\n", plain, ""},
		"spaces, a title":        {"My data, from May 2026\nx y\n1 2.5\n-3 4\n", plain, ""},
		"spaces, decimal commas": {"x y\n1,5 2,5\n", "x|y / 1,5|2,5", ""},
		"spaces inside cells":    {"\"a b\" xs y\n\"c d\" [1 2] 3\n", "a b|xs|y / c d|[1 2]|3", ""},

		"no header":                 {"1,2.5\n-3,4\n", madeUp, guessedRow},
		"no header, a title":        {"My data\n1, 2.5\n-3, 4\n", madeUp, guessedRow},
		"no header, spaces":         {"1 2.5\n-3\t4\n", madeUp, guessedRow},
		"no header, decimal commas": {"1,5;2,5\n3,5;4,5\n", "x1|y / 1,5|2,5 / 3,5|4,5", guessedRow},
		"no header, words":          {"Lot 12 a,1\nLot 13 b,2\n", "x1|y / Lot 12 a|1 / Lot 13 b|2", guessedRow},
		"no header, a hole":         {"1,NA,3\n4,5,6\n", "x1|x2|y / 1|NA|3 / 4|5|6", guessedRow},
		"no header, a whole start":  {"0,1\n0.1,1.105\n", "x1|y / 0|1 / 0.1|1.105", guessedRow},
		"NumPy":                     {"# made in May\n# x,y\n1,2.5\n-3,4\n", plain, ""},
		"NumPy, spaces":             {"# x y\n1 2.5\n-3 4\n", plain, ""},
		"NumPy, both":               {"# x,y\n1 2.5\n-3 4\n", plain, ""},

		"numbers as names":    {"400,450,protein\n1,2,3\n", "400|450|protein / 1|2|3", ""},
		"only numbers":        {"400,450,500\n1.5,2.5,3.5\n", "400|450|500 / 1.5|2.5|3.5", guessedHeader},
		"years":               {"land,2019,2020\n" + strings.Repeat("Peru,5,6\n", 5), "land|2019|2020" + strings.Repeat(" / Peru|5|6", 5), guessedHeader},
		"pandas":              {",x,y\n0,1,2\n", "Unnamed: 0|x|y / 0|1|2", ""},
		"pandas, no names":    {",0,1,2\n0,1.5,2.5,3.5\n", "Unnamed: 0|0|1|2 / 0|1.5|2.5|3.5", guessedHeader},
		"R's write.table":     {"\"x\" \"y\"\n\"1\" 5 6\n\"7\" 8 9\n", "Unnamed: 0|x|y / 1|5|6 / 7|8|9", ""},
		"R's, without quotes": {"x\ty\nMazda\t5\t6\nFiat\t8\t9\n", "Unnamed: 0|x|y / Mazda|5|6 / Fiat|8|9", ""},

		"JSON lines":     {"{\"x\":1,\"y\":2.5}\n\n{\"y\": 4, \"x\": -3}\n", plain, ""},
		"a JSON array":   {"[\n {\"x\": 1,\n  \"y\": 2.5},\n {\"x\": -3, \"y\": 4}\n]", plain, ""},
		"JSON, and more": {"```json\n// rows\n{\"NaN\":NaN,\"y\":\"a NaN\"}\n```\n", "NaN|y / null|a NaN", ""},
		"JSON's values":  {`{"a":[1,2],"b":"\u00e9","c":null} {"d":18446744073709551615}`, "a|b|c|d / [1,2]|é|null / |||18446744073709551615", ""},
	} {
		got, note, err := read(c.text, Options{})
		if err != nil || got != c.want || !strings.HasSuffix(note, c.note) || (note == "") != (c.note == "") {
			t.Errorf("%s: got %s, %v and the note %q; want %s", name, got, err, note, c.want)
		}
	}
}

func TestOptionsSettleTheHeader(t *testing.T) {
	for _, c := range []struct {
		text string
		o    Options
		want string
	}{
		{"1,2\n3,4\n", Options{Header: new(true)}, "1|2 / 3|4"},
		{"1,2\n3,4\n", Options{Names: []string{"2"}}, "1|2 / 3|4"},
		{"1,2,3\n0.5,0.5,0.5\n", Options{Header: new(false)}, "x1|x2|y / 1|2|3 / 0.5|0.5|0.5"},
	} {
		if got, note, err := read(c.text, c.o); got != c.want || note != "" {
			t.Errorf("%q: got %s, %v and the note %q", c.text, got, err, note)
		}
	}
}

func TestFaults(t *testing.T) {
	for text, want := range map[string]string{
		"":                                    "t.csv: the file is empty",
		"x,y\n1,2\n1,2,3\n":                   "t.csv:3: the row has 3 cells, but the header names 2 columns",
		"x,y\n1,2,5\n2,3,5\n":                 `t.csv:2: the row has 3 cells, but the header names 2 columns (line 1: "x,y")`,
		"x y z\n1 2 3\n4 5 6\n7 8\n":          `t.csv:4: the row has 2 cells, but the header names 3 columns (line 1: "x y z"); between spaces, write NA`,
		"x,y\n1,2\n\"3,4\n":                   `t.csv:3: extraneous or missing " in quoted-field`,
		"a:b\n" + strings.Repeat("1:2\n", 30): `t.csv:1: no table is recognised in the file, which begins "a:b"`,
		"<html>\n<p>Not found, sorry</p>\n</html>\n": `t.csv:1: no table is recognised in the file, which begins "<html>"`,
		"{\"x\":1}\n{\"x\":2,}\n":                    "t.csv:2: not valid JSON: ",
		"{\"x\":1}\n{\"x\":2":                        "t.csv:2: not valid JSON: the object is not closed",
		"{\"x\":1}\n[2]\n":                           "t.csv:2: want an object",
		"{\"x\":1}\n}\n":                             "t.csv:2: not valid JSON: after the last object",
		`{"x":1,"x":2}`:                              `t.csv:1: the object has the key "x" twice`,
	} {
		if _, _, err := read(text, Options{}); err == nil || !strings.HasPrefix(err.Error(), want) {
			t.Errorf("%.40q:\n got %v\nwant %s", text, err, want)
		}
	}
}

func TestLimitsAreExact(t *testing.T) {
	for _, c := range []struct {
		most    int
		text    func(n int) string
		refusal string
	}{
		{maxRows, func(n int) string { return "title\nx,y\n# a comment\n" + strings.Repeat("1,2\n", n) }, "more than 2000000 rows"},
		{maxColumns, func(n int) string { return strings.Repeat("x,", n) + "\n1,2\n" }, "at most 10000 are read"},
		{maxColumns, func(n int) string { return strings.Repeat("x ", n) + "\n" + strings.Repeat("1 ", n) }, "at most 10000 are read"},
		{maxLine, func(n int) string { return "x,y\n1," + strings.Repeat("a", n-2) + "\n" }, "longer than 4 MiB"},
		{maxPreamble, func(n int) string { return strings.Repeat("title\n\n", n-1) + "x,y\n1,2\n" }, "in the first 20 rows"},
	} {
		for n := c.most; n <= c.most+1; n++ {
			table, err := Open("t.csv", []byte(c.text(n)), Options{})
			if err == nil {
				_, err = table.Rows()
			}
			if (err != nil) != (n > c.most) || err != nil && !strings.Contains(err.Error(), c.refusal) {
				t.Errorf("%s: at %d, got %.200v", c.refusal, n, err)
			}
		}
	}
}

func TestFormattedNumbersAreRefusedWithTheirCause(t *testing.T) {
	for cause, cells := range map[string][]string{
		"has a thousands separator; " + plainNumbers:                    {"1,250.5", "1.250,5", "-1.000.000", "1,000,000", "1 200", "1\u00a0250,5", "1\u202f200", "1'200"},
		"is not a number; write a negative one with the minus in front": {"(7)", "(0,5)", "7-", "0.5-"},
		"is not a number; " + plainNumbers:                              {"5%", "$1,200", "3,5 €"},
		"is not a number":                                               {"1.2.2026", "12 34", "1e1000"},
	} {
		for _, cell := range cells {
			if _, got := (Marks{anyComma: true}).Number(cell); got != fmt.Sprintf("%q %s", cell, cause) {
				t.Errorf("got %s, want %s", got, cause)
			}
		}
	}
}

func TestLongIntegersAreNeverRounded(t *testing.T) {
	for _, text := range []string{"18446744073709551616", "-9223372036854775809", "1e999", "123456789012345678901234567890.0", "-18446744073709551617."} {
		if n, ok := ParseNumber(text); !ok || n != TooLarge {
			t.Errorf("%s is read as %v", text, n)
		}
	}
	for text, want := range map[string]string{
		"9007199254740993.0": "9007199254740993", "9.007199254740993e15": "9007199254740993", "6.02e23": "6.02e+23",
		"602000000000000000000000.0": "6.02e+23", "-1180591620717411303424.000000": "-1.1805916207174113e+21",
	} {
		if n, _ := ParseNumber(text); n.String() != want {
			t.Errorf("%s is read as %v, want %s", text, n, want)
		}
	}
}

func FuzzOpen(f *testing.F) {
	f.Add("input1,output1\n1,2\n")
	f.Add("title\nx;y\n\"1,5\";1e30\n")
	f.Add("# a b\n\"c d\" [1 2]\n")
	f.Add(`[{"a": 1}, {"b": [2]}]`)
	f.Fuzz(func(t *testing.T, text string) {
		table, err := Open("t.csv", []byte(text), Options{})
		if err != nil {
			return
		}
		rows, err := table.Rows()
		if err == nil && len(rows) < len(table.Head) {
			t.Fatalf("%d rows, but %d in the head", len(rows), len(table.Head))
		}
		for _, row := range rows {
			if len(row.Cells) > len(table.Columns) {
				t.Fatalf("a row of %d under %d columns", len(row.Cells), len(table.Columns))
			}
		}
	})
}

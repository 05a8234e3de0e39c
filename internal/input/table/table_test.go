package table

import (
	"fmt"
	"testing"
)

func TestFormsOfOneTable(t *testing.T) {
	const want = "[x y] [[1 2.5] [-3 18446744073709551615]]"
	for name, text := range map[string]string{
		"plain":             "x,y\n1,2.5\n-3,18446744073709551615\n",
		"tabs":              "x\ty\n1\t2.5\n-3\t18446744073709551615",
		"decimal commas":    "x;y\n1;2,5\n-3;18446744073709551615\n",
		"a title":           "My data from 2026\n\nx,y\n1,2.5\n-3,18446744073709551615\n",
		"a title's commas":  "Widths, heights, and areas\nx;y\n1;2,5\n-3;18446744073709551615\n",
		"a title's bars":    "Lab | Ulm | May\nx,y\n1,2.5\n-3,18446744073709551615\n",
		"commas above tabs": "Widths, heights\nx\ty\n1\t2.5\n-3\t18446744073709551615\n",
		"a separator row":   "sep=;\nx;y\n1;2.5\n-3;18446744073709551615\n",
		"empty rows":        "\nx,y\n,\n1,2.5\n\n-3,18446744073709551615\n,,\n",
		"quotes, spaces":    "\"x\", \"y\"\n \"1\",2.5 \n\"-3\",\"18446744073709551615\"\n",
		"trailing commas":   "x,y,\n1,2.5,\n-3,18446744073709551615,\n",
		"other spellings":   "# a comment\nx,y\ntrue,25e-1\n\u22123.0,18446744073709551615.0\n",
	} {
		table, err := Parse("t.csv", []byte(text), nil)
		if err != nil {
			t.Errorf("%s: %v", name, err)
		} else if got := fmt.Sprint(table.Columns, " ", table.Rows); got != want {
			t.Errorf("%s: got %s, want %s", name, got, want)
		}
	}
}

func TestFaults(t *testing.T) {
	for text, want := range map[string]string{
		"":                   "t.csv: the file is empty",
		"1,2\n3,4\n":         "t.csv:1: the header is missing; name the columns in a first row, such as input1,output1",
		"x,y\n":              "t.csv:1: there is no row below the header",
		"x,,y\n1,2,3\n":      "t.csv:1: column 2 has no name",
		"x,y\n1,2\n\n3\n":    "t.csv:4: column 2 (y): the value is missing",
		"x,y\n,2\n":          "t.csv:2: column 1 (x): the value is missing",
		"x,y\n1,n/a\n":       `t.csv:2: column 2 (y): "n/a" is not a number`,
		"x,y\nn/a,n/a\n1,2":  `t.csv:2: column 1 (x): "n/a" is not a number`,
		"x,y\n1,2\n#N/A,3\n": `t.csv:3: column 1 (x): "#N/A" is not a number`,
		"x,y\n1,a\n2,b\n":    `t.csv:2: column 2 (y): "a" is not a number; to leave the column out, name the others in problem.inputs and problem.target`,
		"x,y\n1,NaN\n":       `t.csv:2: column 2 (y): "NaN" is not a number`,
		"x,y\n1,2\n1,2,3\n":  "t.csv:3: the row has 3 cells, but the header names 2 columns",
		"x,y\n1,2\n\"3,4\n":  `t.csv:3: extraneous or missing " in quoted-field`,
		"x;y\n1;1.234\n":     `t.csv:2: column 2 (y): "1.234" could have decimals or a thousands separator; save the file with plain numbers such as 1234 or 1.5`,
		"x,y\n1,\"1,234\"\n": `t.csv:2: column 2 (y): "1,234" could have decimals or a thousands separator; save the file with plain numbers such as 1234 or 1.5`,
	} {
		if _, err := Parse("t.csv", []byte(text), nil); err == nil || err.Error() != want {
			t.Errorf("%q:\n got %v\nwant %s", text, err, want)
		}
	}
}

func TestFormattedNumbersAreRefusedWithTheirCause(t *testing.T) {
	for cause, cells := range map[string][]string{
		"has a thousands separator; " + plainNumbers:                    {"1,250.5", "1.250,5", "-1.000.000", "1,000,000", "1 200", "1\u00a0250,5", "1\u202f200", "1'200"},
		"is not a number; write a negative one with the minus in front": {"(7)", "(0,5)", "7-", "0.5-"},
		"is not a number": {"1.2.2026", "12 34", "5%", "(7"},
	} {
		for _, cell := range cells {
			want := fmt.Sprintf("t.csv:2: column 2 (y): %q %s", cell, cause)
			if _, err := Parse("t.csv", []byte("x;y\n1;"+cell), nil); err == nil || err.Error() != want {
				t.Errorf("got %v\nwant %s", err, want)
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

func FuzzParse(f *testing.F) {
	f.Add([]byte("input1,output1\n1,2\n"))
	f.Add([]byte("title\nx;y\n\"1,5\";1e30\n"))
	f.Fuzz(func(t *testing.T, text []byte) {
		table, err := Parse("t.csv", text, nil)
		if err != nil {
			return
		}
		for _, row := range table.Rows {
			if len(row) != len(table.Columns) {
				t.Fatalf("a row of %d under %d columns", len(row), len(table.Columns))
			}
		}
	})
}

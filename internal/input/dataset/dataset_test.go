package dataset

import (
	"fmt"
	"reflect"
	"strings"
	"testing"

	"github.com/iris-gp/irisgp/internal/input/table"
)

func open(text string) (*table.Table, error) {
	return table.Open("t.csv", []byte(text), table.Options{})
}

func read(text string, c Choice) (*Data, error) {
	t, err := open(text)
	if err != nil {
		return nil, err
	}
	return Read(t, c)
}

// rows writes a row for each number from 1 to n.
func rows(n int, row func(i int) string) (text string) {
	for i := 1; i <= n; i++ {
		text += row(i) + "\n"
	}
	return text
}

func TestCases(t *testing.T) {
	for name, c := range map[string]struct {
		text       string
		choice     Choice
		want, note string
	}{
		"spellings":      {"x,y\ntrue,25e-1\n\u22123.0,18446744073709551615.0\n", Choice{}, "[x] [{[1] [2.5]} {[-3] [18446744073709551615]}]", ""},
		"decimal commas": {"x;y\n1,234;2,5\n", Choice{}, "[x] [{[1.234] [2.5]}]", ""},
		"JSON lines":     {`{"output1":3,"input2":[4,5],"input1":true}`, Choice{}, "[input1 input2] [{[1 2 4 5] [3]}]", ""},

		"names by case":  {"T,t,y\n1,2,3\n", Choice{}, "[T t] [{[1 2] [3]}]", ""},
		"an exact name":  {"T,t,y\n1,2,3\n", Choice{Target: []string{"t"}, Inputs: []string{"Y", "T"}}, "[y T] [{[3 1] [2]}]", ""},
		"exclude":        {"a,b,y,note,note\n1,2,3,,x\n", Choice{Exclude: []string{"A", "note"}}, "[b] [{[2] [3]}]", `the last column, "y"`},
		"exclude wins":   {"a,b,y\n1,2,3\n", Choice{Inputs: []string{"a", "b"}, Exclude: []string{"a"}}, "[b] [{[2] [3]}]", ""},
		"exclude input1": {"input1,input2,output1\n1,2,3\n", Choice{Exclude: []string{"input1"}}, "[input2] [{[2] [3]}]", ""},
		"another output": {"input1,output1,output2\n1,2,3\n", Choice{Target: []string{"output2"}}, "[input1] [{[1] [3]}]", `"output1" is left out`},

		"an index":       {",x,y\n5,1,2\n3,3,4\n", Choice{}, "[x] [{[1] [2]} {[3] [4]}]", `row numbers or ids: "Unnamed: 0"`},
		"ids":            {"Unnamed: 0,PassengerId,sample,x,y\n0,70,1,1,2\n1,20,2,3,4\n", Choice{}, "[x] [{[1] [2]} {[3] [4]}]", `"Unnamed: 0", "PassengerId", "sample"`},
		"ids as floats":  {"id,row,x,y\n7.0,0e0,1,2\n2.0,1e0,3,4\n", Choice{}, "[x] [{[1] [2]} {[3] [4]}]", `"id", "row"`},
		"a listed id":    {"id,x,y\n1,1,2\n2,3,4\n", Choice{Inputs: []string{"id"}}, "[id] [{[1] [2]} {[2] [4]}]", ""},
		"an id alone":    {"id,y\n1,2\n2,4\n", Choice{}, "[id] [{[1] [2]} {[2] [4]}]", ""},
		"no ids":         {"shop_id,Id,acid,run,y\n1,0.5,1,5,2\n1,1.5,2,9,4\n", Choice{}, "[shop_id Id acid run] [{[1 0.5 1 5] [2]} {[1 1.5 2 9] [4]}]", ""},
		"names and days": {"who,day,x,y\nAnn,2026-01-02,1,2\nBo,2026-01-03,3,4\n", Choice{}, "[x] [{[1] [2]} {[3] [4]}]", `to be categories: "who", "day"`},
		"one text":       {"unit,x,y\nm,1,2\nm,3,4\n", Choice{}, "[x] [{[1] [2]} {[3] [4]}]", `the same text in every row: "unit"`},
		"a spacer":       {"x,,y\n1,,2\n", Choice{}, "[x] [{[1] [2]}]", `left out as empty: "Unnamed: 1"`},

		"categories":       {"c,y\nred,1\nNone,2\nblue,3\nred,4\n", Choice{}, "[c=None c=blue c=red] [{[0 0 1] [1]} {[1 0 0] [2]} {[0 1 0] [3]} {[0 0 1] [4]}]", `"c" has the categories "None", "blue", "red"`},
		"two categories":   {"c,y\nyes,1\nno,2\nno,3\n", Choice{}, "[c=yes] [{[1] [1]} {[0] [2]} {[0] [3]}]", "for the second"},
		"other spellings":  {"c,y\n\u00e9,1\ne\u0301,2\n\u00c9,3\n", Choice{}, "[c=é] [{[1] [1]} {[1] [2]} {[0] [3]}]", `"É" and "é" are two categories`},
		"numbers as codes": {"c,y\n7,1\n5+,2\n7,3\n", Choice{Categories: map[string][]string{"C": nil}}, "[c=7] [{[1] [1]} {[0] [2]} {[1] [3]}]", ""},

		"holes": {"x,c,z,y\n1,a,,2\nNA,b,,3\n4,?,,5\n6,b,,7\n8,a,,9\n-,a,,\n", Choice{Exclude: []string{"z"}}, "[x c=b] [{[1 0] [2]} {[6 1] [7]} {[8 0] [9]}]",
			`3 of 6 rows are left out for a missing cell (2 in "x", 1 in "c", 1 in "y"), the first on line 3`},
	} {
		data, err := read(c.text, c.choice)
		if err != nil {
			t.Errorf("%s: %v", name, err)
		} else if got := fmt.Sprint(data.Names(), data.Cases); got != c.want || !strings.Contains(strings.Join(data.Notes, "\n"), c.note) {
			t.Errorf("%s: got %s and the notes %q; want %s", name, got, data.Notes, c.want)
		}
	}
}

func TestACounterWithAQuantitysNameStaysAnInput(t *testing.T) {
	data, err := read("t,x,y\n"+rows(10, func(i int) string { return fmt.Sprint(i, ",5,", i*i) }), Choice{Target: []string{"y"}})
	if err != nil || fmt.Sprint(data.Inputs) != "[t x]" || !strings.Contains(fmt.Sprint(data.Notes), `"t" counts the rows`) {
		t.Errorf("got %+v, %v", data, err)
	}
}

func TestAMixtureOfNumbersAndManyTextsIsLeftOut(t *testing.T) {
	text := "ticket,x,y\n" + rows(30, func(i int) string { return fmt.Sprint([]string{"", "", "PC "}[i%3], 7*i, ",5,", i) })
	data, err := read(text, Choice{})
	if err != nil || fmt.Sprint(data.Inputs, data.LeftOut) != "[x] [ticket]" {
		t.Errorf("got %+v, %v", data, err)
	}
	if _, err := read(text, Choice{Inputs: []string{"ticket"}}); err == nil || !strings.Contains(err.Error(), `"PC 14" is not a number`) {
		t.Errorf("listed: got %v", err)
	}
}

func TestRowsOfSumsAndMeansAreLeftOut(t *testing.T) {
	const n = 7 // whose sums are 31.5 and 140, and whose means are 4.5 and 20
	above := "name,x,y\n" + rows(n, func(i int) string { return fmt.Sprintf("n%d,%d.5,%d", i, i, i*i) })
	for last, kept := range map[string]int{
		"Total,31.5,140":              n,
		"Total,,140":                  n,
		",31.5,140":                   n,
		"all rows,31.50,20":           n,
		"Average,4.5,20":              n,
		"Sum,31.5,140\nMean,4.5,20.0": n,
		"n8,31.5,141":                 n + 1,
		"n8,8.5,140":                  n + 1,
		"Average,8.5,64":              n + 1,
	} {
		data, err := read(above+last, Choice{Target: []string{"y"}, Inputs: []string{"x"}})
		if err != nil || len(data.Cases) != kept || strings.Contains(fmt.Sprint(data.Notes), "line 9 is left out") != (kept == n) {
			t.Errorf("%q: got %+v, %v", last, data, err)
		}
	}
	if data, err := read("x,y\n1,2\n2,4\n3,6\n", Choice{}); err != nil || len(data.Cases) != 3 {
		t.Errorf("a sum by chance: got %+v, %v", data, err)
	}
}

func TestFaults(t *testing.T) {
	for text, want := range map[string]string{
		"x\n1\n":                                 `t.csv:1: the table has only one column, "x"`,
		"x,x,y\n1,2,3\n":                         `t.csv:1: two columns are called "x"`,
		"x,y\n1,a\n2,b\n":                        `t.csv:2: column 2 (y): "a" is not a number, and the target must be one`,
		"x,y\n1,1\n2,2\nthree,3\n":               `t.csv:4: column 1 (x): "three" is not a number; correct it, or name the column in problem.exclude`,
		"x,z,y\n1,5%,1\n2,6%,2\n":                `t.csv:2: column 2 (z): "5%" is not a number`,
		"x;y\n1;1.234\n":                         `t.csv:2: column 2 (y): "1.234" could have decimals or a thousands separator`,
		"x,y\n1,\"1,234\"\n":                     `t.csv:2: column 2 (y): "1,234" could have decimals or a thousands separator`,
		"x,y\n[1],2\n3,4\n":                      `t.csv:3: column 1 (x): "3" is not a list`,
		"who,y\nAnn,1\nBo,2\n":                   `t.csv:1: no column is an input`,
		"input1,output1\na,1\nb,2":               `t.csv:2: column 1 (input1): "a" is not a number`,
		"x,y\n1,\n2,\n3,4\n":                     `t.csv:2: 2 of the 3 rows have a missing cell (2 in "y"), which is too many to leave out; remove the rows that have no target`,
		"a,b,c,y\n,,,1\n,,1,2\n,1,1,3\n1,,1,4\n": `leaving out ["a", "b"], with problem.exclude or --exclude of init, would keep 3 rows`,
	} {
		if _, err := read(text, Choice{}); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q:\n got %v\nwant %s", text, err, want)
		}
	}
	if _, err := read("ab,AB,y\n1,2,3\n", Choice{Target: []string{"Ab"}}); err == nil || !strings.Contains(err.Error(), `"Ab" could be any of "ab", "AB"`) {
		t.Errorf("an ambiguous name: got %v", err)
	}
	many := "c,y\n" + rows(20_000, func(i int) string { return fmt.Sprint("c", i%2000, ",1") })
	if _, err := read(many, Choice{Inputs: []string{"c"}}); err == nil || !strings.Contains(err.Error(), "more than 33554432 cells") {
		t.Errorf("too many indicators: got %v", err)
	}
}

func TestASchemaReadsLaterTablesAlike(t *testing.T) {
	s := Schema{Inputs: []string{"T", "t", "size"}, Categories: map[string][]string{"size": {"S", "M", "L"}}}
	for text, want := range map[string]string{
		"SIZE,t,other,T\nL,1,?,2\n": "[{[2 1 0 0 1] []}]",
		"T,t,size\n1,2,XL\n":        `t.csv:2: column 3 (size): "XL" is none of the column's categories`,
		"T,size\n1,S\n":             `t.csv:1: the column "t" of the training data is missing`,
	} {
		later, _ := open(text)
		data, err := s.Read(later)
		got := fmt.Sprint(err)
		if err == nil {
			got = fmt.Sprint(data.Cases)
		}
		if !strings.HasPrefix(got, want) {
			t.Errorf("%q: got %s, want %s", text, got, want)
		}
	}
}

// FuzzRead checks that a table's schema gives its cases again.
func FuzzRead(f *testing.F) {
	f.Add("id,c,x,y\n1,a,1.5,2\n2,b,,3\n3,a,2,4\nTotal,,3.5,9\n")
	f.Add("input1,output1\n\"[\"\"a\"\"]\", b\n[],c\\n\n")
	f.Add("input1;output1\n[1 2];2,5\n")
	f.Add(`{"a":"b","y":1} {"a":"b","y":2} {"a":"c","y":2}`)
	f.Fuzz(func(t *testing.T, text string) {
		data, err := read(text, Choice{FindTexts: true})
		if err != nil {
			return
		}
		same, _ := open(text)
		if again, err := data.Read(same); err != nil || !reflect.DeepEqual(again.Cases, data.Cases) {
			t.Fatalf("%+v, and then %+v, %v", data, again, err)
		}
	})
}

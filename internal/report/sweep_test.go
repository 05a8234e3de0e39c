package report

import (
	"encoding/xml"
	"slices"
	"strings"
	"testing"
)

func TestAVariantsNameStaysText(t *testing.T) {
	variants := []Variant{{Name: "a=</text><script>&\x1b\t\xff", Interval: [2]float64{0, 1}}}
	picture, err := PlotSweep(variants)
	if err != nil {
		t.Fatal(err)
	}
	var svg struct {
		Texts []string `xml:"g>text"`
	}
	if err := xml.Unmarshal(picture, &svg); err != nil || !slices.Contains(svg.Texts, "a=</text><script>&??\ufffd  (0/0)") {
		t.Errorf("got %q, %v", svg.Texts, err)
	}
	if table := SweepTable(variants); !strings.Contains(table, "a=</text><script>&??") {
		t.Errorf("got %q", table)
	}
}

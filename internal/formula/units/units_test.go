package units

import (
	"maps"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/iris-gp/irisgp/internal/formula"
)

func mustParse(t *testing.T, text string) Unit {
	t.Helper()
	u, err := Parse(text)
	if err != nil {
		t.Fatal(text, err)
	}
	return u
}

func TestSpellingsOfOneUnit(t *testing.T) {
	for _, same := range [][]string{
		{"N", "kg*m/s^2", "kg m s^-2", "g·km/h²", "J/m", "kg.m.s-2", "kg m/s**2"},
		{"J/(mol K)", "J/mol/K", "W s mol^-1 K⁻¹"},
		{"1", "rad", "%", "m/mm", "Hz min"},
		{"m", "(L)^(1/3)", "(m2)^0.5"},
		{"USD/kg", "USD/t"},
	} {
		for _, text := range same[1:] {
			if got, want := mustParse(t, text), mustParse(t, same[0]); !maps.Equal(got, want) {
				t.Errorf("%s is %v, and %s is %v", text, got, same[0], want)
			}
		}
	}
	for text, want := range map[string]string{"": "missing", "m/": "missing", "m^": "power", "(m": "not closed", "m)": "no partner", "2 m": "name", "m^999": "too large"} {
		if _, err := Parse(text); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: got %v, want %q", text, err, want)
		}
	}
}

func TestFormulasAreHeldToTheirUnitsAndRepaired(t *testing.T) {
	s := NewSystem([]Unit{mustParse(t, "m"), mustParse(t, "s"), mustParse(t, "m/s")}, mustParse(t, "m"))
	for text, consistent := range map[string]bool{
		"x + 2 * v * t": true, "x * exp(-v * t / x)": true, "sqrt(x**2 + (v * t)**2)": true, "max(x, v * t)": true,
		"x + t": false, "x + 1": false, "x * sin(t)": false, "v": false, "x * sqrt(1 - v**2)": false,
	} {
		template, err := formula.ParseTemplate(text, []string{"x", "t", "v"})
		if err != nil {
			t.Fatal(err)
		}
		if s.Consistent(template.Root) != consistent {
			t.Errorf("%s: want %v", text, consistent)
		}
		s.Repair(rand.New(rand.NewPCG(1, 2)), template.Root, func(int) float64 { return 1 })
		if !s.Consistent(template.Root) {
			t.Errorf("%s was not repaired", text)
		}
	}
	if !s.Reachable() || NewSystem([]Unit{mustParse(t, "m")}, mustParse(t, "s")).Reachable() {
		t.Error("metres can be made of metres, and seconds cannot")
	}
}

func FuzzParse(f *testing.F) {
	for _, text := range []string{"kg*m/s^2", "J/(mol K)", "m^(1/2)", "µΩ·cm²"} {
		f.Add(text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		u, err := Parse(text)
		if again, _ := Parse("(" + text + ")"); err == nil && len(text) < longestUnit-2 && !maps.Equal(u, again) {
			t.Errorf("%q is %v, and in brackets %v", text, u, again)
		}
	})
}

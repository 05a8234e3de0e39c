package units

import (
	"errors"
	"fmt"
	"maps"
	"regexp"
	"slices"
	"strconv"
	"strings"
)

// A Unit has the power of each base unit. Its size does not count, so km is m.
type Unit map[string]float64

// named defines the units that are no base units. The SI's base units are kg, m, s, A, K, mol and cd.
var named = map[string]string{
	"g": "kg", "t": "kg", "lb": "kg", "min": "s", "h": "s", "hr": "s", "d": "s", "day": "s", "yr": "s", "year": "s",
	"in": "m", "ft": "m", "mi": "m", "au": "m", "AU": "m", "L": "m^3", "l": "m^3", "M": "mol/L", "degC": "K", "°C": "K",
	"rad": "1", "sr": "1", "deg": "1", "°": "1", "%": "1", "Hz": "1/s", "N": "kg m/s^2", "Pa": "N/m^2", "bar": "Pa", "atm": "Pa",
	"J": "N m", "eV": "J", "cal": "J", "Wh": "J", "W": "J/s", "C": "A s", "V": "W/A", "F": "C/V", "ohm": "V/A", "Ohm": "V/A", "Ω": "V/A",
	"S": "A/V", "Wb": "V s", "T": "Wb/m^2", "H": "Wb/A", "lm": "cd", "lx": "cd/m^2", "Bq": "1/s", "Gy": "J/kg", "Sv": "J/kg",
}

func isBase(name string) bool { return slices.Contains(strings.Fields("kg m s A K mol cd"), name) }

const prefixes = "fpnuµμmcdhkMGT"

var (
	token    = regexp.MustCompile(`^\s*(\*\*|[\pL°%$€£_]+|[-+]?\d+(?:\.\d+)?|\S)`)
	isName   = regexp.MustCompile(`^[\pL°%$€£_]`).MatchString
	fraction = regexp.MustCompile(`^\s*(?:([-+]?\d+(?:\.\d+)?)|\(\s*([-+]?\d+(?:\.\d+)?)\s*(?:/\s*([1-9]\d*)\s*)?\))`)
	raised   = strings.NewReplacer("⁻¹", "^-1", "⁻²", "^-2", "⁻³", "^-3", "²", "^2", "³", "^3", "⁴", "^4", "·", "*")
)

const longestUnit = 200

// Parse reads a unit such as "kg*m/s^2", "J/(mol K)" or "1". A name that it does not know, such as
// USD, is a base unit of its own.
func Parse(text string) (Unit, error) {
	if len(text) > longestUnit {
		return nil, fmt.Errorf("a unit has at most %d characters", longestUnit)
	}
	p := &parser{rest: raised.Replace(text)}
	u, err := p.product()
	if err == nil && p.peek() != "" {
		err = fmt.Errorf("%q has no partner", p.peek())
	}
	maps.DeleteFunc(u, func(_ string, power float64) bool { return power == 0 })
	return u, err
}

type parser struct{ rest string }

func (p *parser) peek() string {
	if match := token.FindStringSubmatch(p.rest); match != nil {
		return match[1]
	}
	return ""
}

func (p *parser) next() string {
	word := p.peek()
	p.rest = p.rest[len(token.FindString(p.rest)):]
	return word
}

func (p *parser) product() (Unit, error) {
	u := Unit{}
	for sign := 1.0; ; {
		factor, err := p.factor()
		if err != nil {
			return nil, err
		}
		power, err := p.power()
		if err != nil {
			return nil, err
		}
		for name, own := range factor {
			u[name] += float64(sign * power * own)
		}
		sign = 1
		switch p.peek() {
		case "", ")":
			return u, nil
		case "/":
			sign = -1
			p.next()
		case "*", ".":
			p.next()
		}
	}
}

func (p *parser) factor() (Unit, error) {
	switch word := p.next(); {
	case word == "1":
		return Unit{}, nil
	case word == "(":
		u, err := p.product()
		if err == nil && p.next() != ")" {
			err = errors.New("a bracket is not closed")
		}
		return u, err
	case isName(word):
		return lookUp(word)
	case word == "":
		return nil, errors.New("a name is missing at the end; the unit of a pure number is 1")
	default:
		return nil, fmt.Errorf("want the name of a unit, not %q", word)
	}
}

// power reads ^2, **-1, ^(1/2), or a number straight after a name, as in m2.
func (p *parser) power() (float64, error) {
	marked := p.peek() == "^" || p.peek() == "**"
	if marked {
		p.next()
	}
	match := fraction.FindStringSubmatch(p.rest)
	switch {
	case !marked && (match == nil || match[0] != match[1]):
		return 1, nil
	case match == nil:
		return 0, fmt.Errorf("want a power such as 2, -1 or (1/2), not %q", p.rest)
	}
	p.rest = p.rest[len(match[0]):]
	power, _ := strconv.ParseFloat(match[1]+match[2], 64) // the pattern admits only numbers
	if divisor, err := strconv.ParseFloat(match[3], 64); err == nil {
		power /= divisor
	}
	if power < -100 || power > 100 {
		return 0, fmt.Errorf("the power %v is too large", power)
	}
	return power, nil
}

func lookUp(name string) (Unit, error) {
	letters := []rune(name)
	if rest := string(letters[1:]); named[name] == "" && !isBase(name) && strings.ContainsRune(prefixes, letters[0]) && (named[rest] != "" || isBase(rest)) {
		name = rest
	}
	if definition := named[name]; definition != "" {
		return Parse(definition)
	}
	return Unit{name: 1}, nil
}

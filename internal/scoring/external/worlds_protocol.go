package external

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"strconv"

	"github.com/iris-gp/irisgp/internal/program"
	"github.com/iris-gp/irisgp/internal/scoring/episode"
)

// worldsVersion is that of the protocol for episodes.
const worldsVersion = 2

// checkWorldsGreeting checks the first line of a scorer that is to simulate worlds.
func checkWorldsGreeting(line []byte) error {
	g, err := decodeLine[struct {
		Protocol int `json:"protocol"`
	}](line, `{"protocol": 2}`)
	if g.Protocol != worldsVersion && json.Valid(line) {
		return errors.New(`an experiment with problem.sensors needs a scorer whose first line is {"protocol": 2}`)
	}
	return err
}

// appendTick appends the request that begins some episodes and continues others.
func appendTick(line []byte, actions []episode.Value, resets, steps []seat) []byte {
	line = append(line, `{"reset":[`...)
	for _, s := range resets {
		line = strconv.AppendInt(append(line, '['), int64(s.slot), 10)
		line = strconv.AppendInt(append(line, ','), int64(s.Start), 10)
		line = append(line, "],"...)
	}
	line = append(withoutComma(line), `],"step":[`...)
	for _, s := range steps {
		line = strconv.AppendInt(append(line, '['), int64(s.slot), 10)
		line = append(line, ",["...)
		for i, x := range s.Actions {
			line = append(appendAction(line, actions[i].Type, x), ',')
		}
		line = append(withoutComma(line), "]],"...)
	}
	return append(withoutComma(line), "]}\n"...)
}

func withoutComma(line []byte) []byte { return bytes.TrimSuffix(line, []byte(",")) }

func appendAction(line []byte, t program.Type, x float64) []byte {
	switch t {
	case program.Bool:
		return strconv.AppendBool(line, x != 0)
	case program.Int:
		return strconv.AppendFloat(line, x, 'f', -1, 64)
	default:
		return strconv.AppendFloat(line, x, 'g', -1, 64)
	}
}

// A replyReader reads the answers to such requests. They come by the million, and
// encoding/json would take longer over them than the worlds do, so it reads just their form,
// and allocates nothing. Beyond JSON it takes NaN and Infinity, as Python writes them.
type replyReader struct {
	resets, steps []answer
	numbers       []float64 // the sensors of all answers

	line []byte
	at   int
	err  error // the first; nothing is read after it
}

// An answer is what one world did. Its sensors are a stretch of the numbers.
type answer struct {
	from, to int
	loss     float64
	done     bool
}

func (r *replyReader) sensors(a answer) []float64 { return r.numbers[a.from:a.to] }

// read takes a line with answers to so many resets and steps.
func (r *replyReader) read(line []byte, sensors []episode.Value, resets, steps int) error {
	*r = replyReader{resets: r.resets[:0], steps: r.steps[:0], numbers: r.numbers[:0], line: line}
	r.want("{")
	for first := true; r.more(first, "}"); first = false {
		switch {
		case r.takes(`"reset"`):
			r.want(":")
			r.want("[")
			for first := true; r.more(first, "]"); first = false {
				r.resets = append(r.resets, r.readSensors(sensors))
			}
		case r.takes(`"step"`):
			r.want(":")
			r.want("[")
			for first := true; r.more(first, "]"); first = false {
				r.steps = append(r.steps, r.readStep(sensors))
			}
		default:
			r.fail(`the key "reset" or "step"`)
		}
	}
	r.skipSpace()
	if r.at < len(line) {
		r.fail("the end of the line")
	}
	switch {
	case r.err != nil:
		return fmt.Errorf(`want one line of JSON such as {"reset": [SENSORS], "step": [[SENSORS, LOSS, DONE]]} (%w)`, r.err)
	case len(r.resets) != resets || len(r.steps) != steps:
		return fmt.Errorf("want answers to %d resets and %d steps, not %d and %d", resets, steps, len(r.resets), len(r.steps))
	}
	return nil
}

// readStep reads sensors, a loss and whether the episode is done. If it is, the sensors may be null.
func (r *replyReader) readStep(sensors []episode.Value) (a answer) {
	r.want("[")
	if !r.takes("null") {
		a = r.readSensors(sensors)
	}
	r.want(",")
	a.loss = r.number("the loss")
	r.want(",")
	a.done = r.number("done") != 0
	r.want("]")
	return a
}

// readSensors lays a list of sensors out as a [fitness.World] does.
func (r *replyReader) readSensors(sensors []episode.Value) answer {
	from := len(r.numbers)
	if !r.takes("[") {
		r.fail("a list of the sensors")
	}
	for i, sensor := range sensors {
		if i > 0 && !r.takes(",") {
			r.fail("a comma, and then the sensor " + sensor.Name)
		}
		if !sensor.Type.IsList() {
			r.numbers = append(r.numbers, r.number(sensor.Name))
			continue
		}
		length := len(r.numbers)
		r.numbers = append(r.numbers, 0)
		if !r.takes("[") {
			r.fail("a list for " + sensor.Name)
		}
		for first := true; r.more(first, "]"); first = false {
			r.numbers = append(r.numbers, r.number(sensor.Name))
			r.numbers[length]++
		}
	}
	if !r.takes("]") {
		r.fail("the end of the sensors, of which problem.sensors has " + strconv.Itoa(len(sensors)))
	}
	return answer{from: from, to: len(r.numbers)}
}

// number reads a number, or a bool as 0 or 1.
func (r *replyReader) number(name string) float64 {
	switch {
	case r.takes("true"):
		return 1
	case r.takes("false"), r.err != nil:
		return 0
	}
	end := r.at
	for end < len(r.line) && r.line[end] != ',' && r.line[end] != ']' && r.line[end] > ' ' {
		end++
	}
	x, err := strconv.ParseFloat(string(r.line[r.at:end]), 64)
	if err != nil && !errors.Is(err, strconv.ErrRange) {
		r.fail("a number or a bool for " + name)
	}
	r.at = end
	return x
}

// more reports whether another item comes before a closing bracket.
func (r *replyReader) more(first bool, closing string) bool {
	if r.takes(closing) {
		return false
	}
	if !first {
		r.want(",")
	}
	return r.err == nil
}

// takes reads a token, if that comes next.
func (r *replyReader) takes(token string) bool {
	r.skipSpace()
	end := r.at + len(token)
	if r.err != nil || end > len(r.line) || r.line[r.at] != token[0] || string(r.line[r.at:end]) != token {
		return false
	}
	r.at = end
	return true
}

func (r *replyReader) want(token string) {
	if !r.takes(token) {
		r.fail(strconv.Quote(token))
	}
}

func (r *replyReader) skipSpace() {
	for r.at < len(r.line) && r.line[r.at] <= ' ' {
		r.at++
	}
}

func (r *replyReader) fail(wanted string) {
	if r.err == nil {
		r.err = fmt.Errorf("at column %d, want %s, not %.20q", r.at+1, wanted, r.line[r.at:])
	}
}

package report

import (
	"fmt"
	"io"
	"os"
	"time"

	"github.com/schollz/progressbar/v3"
	"golang.org/x/term"

	"github.com/iris-gp/irisgp/evolve"
)

// A Meter shows progress: as a bar on a terminal, and as plain lines elsewhere.
type Meter struct {
	out  io.Writer
	stop evolve.Stop
	bar  *progressbar.ProgressBar
	fd   int // of the terminal

	every     time.Duration
	next      time.Duration // when to show progress again
	latest    evolve.Progress
	elapsed   time.Duration
	unwritten bool
}

const (
	barSteps = 1000
	barWidth = 10
	// barRoom is the width that the bar and its percentage take beside the text.
	barRoom = barWidth + 9
)

// NewMeter returns a meter for a run with the given stop conditions.
func NewMeter(out io.Writer, stop evolve.Stop) *Meter {
	m := &Meter{out: out, stop: stop, every: 2 * time.Second}
	if f := terminal(out); f != nil {
		m.every, m.fd = 100*time.Millisecond, int(f.Fd())
		m.bar = progressbar.NewOptions(barSteps,
			progressbar.OptionSetWriter(out), progressbar.OptionSetWidth(barWidth), progressbar.OptionShowDescriptionAtLineEnd(),
			progressbar.OptionSetPredictTime(false), progressbar.OptionSetElapsedTime(false), progressbar.OptionClearOnFinish())
	}
	return m
}

// terminal returns out if it is one that can show a bar, and otherwise nil.
func terminal(out io.Writer) *os.File {
	if f, ok := out.(*os.File); ok && term.IsTerminal(int(f.Fd())) && os.Getenv("TERM") != "dumb" {
		return f
	}
	return nil
}

// NotesOverMeter returns a function that writes a note to out, where a meter may be drawn.
func NotesOverMeter(out io.Writer) func(note string) {
	wipe := ""
	if terminal(out) != nil {
		wipe = "\r\x1b[K" // the bar, which is drawn again below
	}
	return func(note string) { fmt.Fprintf(out, "%snote: %s\n", wipe, note) }
}

// Update takes the progress after a generation, and shows it now and then.
func (m *Meter) Update(p evolve.Progress, elapsed time.Duration) {
	m.latest, m.elapsed, m.unwritten = p, elapsed, true
	if elapsed < m.next {
		return
	}
	m.next, m.unwritten = elapsed+m.every, false
	if m.bar == nil {
		fmt.Fprintln(m.out, m.line())
		return
	}
	text := m.shortLine()
	if width, _, err := term.GetSize(m.fd); err == nil && width > 0 {
		text = text[:min(len(text), max(width-barRoom, 0))] // a line that wraps cannot be redrawn
	}
	m.bar.Describe(text)
	_ = m.bar.Set(min(int(m.share()*barSteps), barSteps-1)) // progress that cannot be shown is no failure
}

// Close clears the bar, or writes the last line.
func (m *Meter) Close() {
	if m.bar != nil {
		_ = m.bar.Finish()
	} else if m.unwritten {
		fmt.Fprintln(m.out, m.line())
	}
}

// share is how much is spent of the budget that will run out first.
func (m *Meter) share() (share float64) {
	p, s := m.latest, m.stop
	for _, budget := range [][2]int64{
		{int64(m.elapsed), int64(s.Time)}, {p.Generations, s.Generations}, {p.Evaluations, s.Evaluations}, {p.Executions, s.Executions},
	} {
		if budget[1] > 0 {
			share = max(share, float64(budget[0])/float64(budget[1]))
		}
	}
	return min(share, 1)
}

func (m *Meter) rate() float64 {
	return float64(m.latest.Evaluations) / max(m.elapsed, time.Microsecond).Seconds()
}

func (m *Meter) left() string {
	const year = 365 * 24 * time.Hour
	if m.latest.Shrinking {
		return "shrinking"
	}
	left := float64(m.elapsed) * (1/m.share() - 1)
	if !(left < float64(year)) {
		return "over a year left"
	}
	return time.Duration(left).Round(time.Second).String() + " left"
}

func (m *Meter) line() string {
	p := m.latest
	return fmt.Sprintf("generation %d  best error %.4g  size %d  %.0f evals/s  %s", p.Generations, p.Best.Error, p.Best.Size, m.rate(), m.left())
}

func (m *Meter) shortLine() string {
	p := m.latest
	return fmt.Sprintf("gen %d  error %.3g  size %d  %.0fk evals/s  %s", p.Generations, p.Best.Error, p.Best.Size, m.rate()/1000, m.left())
}

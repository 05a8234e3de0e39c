package sweep

import (
	"crypto/sha256"
	"fmt"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"go.yaml.in/yaml/v4"

	"github.com/iris-gp/irisgp/internal/experiment"
	"github.com/iris-gp/irisgp/internal/input/fault"
	"github.com/iris-gp/irisgp/internal/run/rundir"
)

const (
	maxSeeds    = 10_000
	maxVariants = 100
)

// A Plan is a sweep as the command line gives it.
type Plan struct {
	// Config names the experiment, as [experiment.Load] takes it.
	Config string
	// Seeds lists seeds and ranges of them, as in "1-10,15".
	Seeds string
	// Sets holds assignments for every variant, and Varies those of the form key=a,b.
	Sets, Varies []string
	// Out is the sweep's folder. If it is empty, the other fields but Seeds decide.
	Out string
}

func (p Plan) folder(name string) string {
	if p.Out != "" {
		return filepath.Clean(p.Out)
	}
	sum := sha256.Sum256(fmt.Appendf(nil, "%q %q %q", filepath.ToSlash(filepath.Clean(p.Config)), p.Sets, p.Varies))
	return filepath.Join(rundir.Root, fmt.Sprintf("sweep-%s-%x", pathWord(name), sum[:3]))
}

// pathWord makes of a user's text a part of a file's name that any system takes.
func pathWord(text string) string {
	words := strings.FieldsFunc(text, func(r rune) bool {
		return (r < 'a' || r > 'z') && (r < 'A' || r > 'Z') && (r < '0' || r > '9') && r != '-'
	})
	return fmt.Sprintf("%.60s", strings.Join(words, "_"))
}

// parseSeeds returns the seeds in ascending order, each once.
func parseSeeds(text string) ([]uint64, error) {
	var seeds []uint64
	for part := range strings.SplitSeq(text, ",") {
		from, to, isRange := strings.Cut(part, "-")
		if !isRange {
			to = from
		}
		first, badFirst := strconv.ParseUint(strings.TrimSpace(from), 10, 64)
		last, badLast := strconv.ParseUint(strings.TrimSpace(to), 10, 64)
		switch {
		case badFirst != nil || badLast != nil:
			return nil, fault.At("--seeds", "want seeds and ranges such as 1-30 or 1,5,10-12, not %.40q", part)
		case last < first:
			return nil, fault.At("--seeds", "the range %d-%d runs backwards", first, last)
		case last-first >= uint64(maxSeeds-len(seeds)):
			return nil, fault.At("--seeds", "a sweep takes at most %d seeds", maxSeeds)
		}
		for i := range last - first + 1 {
			seeds = append(seeds, first+i)
		}
	}
	slices.Sort(seeds)
	return slices.Compact(seeds), nil
}

// parseVary returns a setting for each value of key=a,b. The values are read as
// the inside of a YAML list, so a comma in brackets or quotes parts nothing.
func parseVary(text string) ([]experiment.Setting, error) {
	flag := "--vary " + text
	key, values, _ := strings.Cut(text, "=")
	var document yaml.Node
	if err := yaml.Unmarshal([]byte("["+values+"]"), &document); err != nil {
		return nil, fault.At(flag, "want YAML values parted by commas, such as a,b or [a,b],[c]; null removes the key")
	}
	list := document.Content[0]
	key = strings.TrimSpace(key)
	if key == "" || list.Kind != yaml.SequenceNode || len(list.Content) == 0 {
		return nil, fault.At(flag, "want key.path=a,b, such as machine=iris,stack")
	}
	var settings []experiment.Setting
	for _, item := range list.Content {
		value, err := yaml.Marshal(item)
		if err != nil {
			return nil, fault.At(flag, "%v", err)
		}
		assignment := key + "=" + strings.TrimSpace(string(value))
		setting := experiment.Setting{Flag: "--vary " + assignment, Assignment: assignment}
		if slices.Contains(settings, setting) {
			return nil, fault.At(flag, "%s is listed twice", assignment)
		}
		settings = append(settings, setting)
		if len(settings) > maxVariants {
			return nil, fault.At(flag, "a sweep takes at most %d variants", maxVariants)
		}
	}
	return settings, nil
}

func keyOf(assignment string) string {
	key, _, _ := strings.Cut(assignment, "=")
	return strings.TrimSpace(key)
}

// combinations returns the settings of each variant. The last key changes fastest.
func (p Plan) combinations() ([][]experiment.Setting, error) {
	if slices.ContainsFunc(slices.Concat(p.Sets, p.Varies), func(a string) bool { return keyOf(a) == "seed" }) {
		return nil, fault.At("", "a sweep takes its seeds from --seeds, not from --set or --vary")
	}
	all := [][]experiment.Setting{nil}
	for i, text := range p.Varies {
		values, err := parseVary(text)
		switch {
		case err != nil:
			return nil, err
		case slices.ContainsFunc(p.Varies[:i], func(earlier string) bool { return keyOf(earlier) == keyOf(text) }):
			return nil, fault.At("--vary "+text, "this key is varied twice; list all its values in one --vary")
		case len(all)*len(values) > maxVariants:
			return nil, fault.At("--vary "+text, "that makes %d variants, and a sweep takes at most %d", len(all)*len(values), maxVariants)
		}
		var longer [][]experiment.Setting
		for _, settings := range all {
			for _, value := range values {
				longer = append(longer, append(slices.Clone(settings), value))
			}
		}
		all = longer
	}
	return all, nil
}

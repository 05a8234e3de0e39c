package experiment

import (
	"reflect"
	"regexp"
	"slices"
	"strings"

	"github.com/iris-gp/irisgp/docs"
	"github.com/iris-gp/irisgp/internal/experiment/builtin"
	"github.com/iris-gp/irisgp/internal/machines"
	"github.com/iris-gp/irisgp/internal/scoring/worlds"
)

// Keys returns every key that --set takes, with its values where they are few.
func Keys() map[string][]string {
	keys := map[string][]string{}
	var visit func(path string, s *schema)
	visit = func(path string, s *schema) {
		for key, inner := range s.Properties {
			visit(join(path, key), inner)
		}
		if s.Properties != nil {
			return
		}
		keys[path] = nil
		if slices.Contains(s.Type, "boolean") {
			keys[path] = []string{"true", "false"}
		}
		for _, value := range s.Enum {
			if value != nil {
				keys[path] = append(keys[path], *value)
			}
		}
	}
	visit("", specSchema())
	return keys
}

// choices returns the values that a key's text may have, or nil if it is free.
func choices(path string, tag reflect.StructTag) (values []string) {
	switch {
	case tag.Get("enum") != "":
		return strings.Split(tag.Get("enum"), ",")
	case path == "machine":
		return machines.Names()
	case path == "dialect":
		return machines.Switches()
	case path == "problem.builtin":
		return builtin.Names()
	case path == "problem.world":
		return worlds.Names()
	}
	for _, m := range machines.All() {
		values = append(values, map[string][]string{"genome": Genomes(m), "instructions": instructions(m)}[path]...)
	}
	slices.Sort(values)
	return slices.Compact(values)
}

var (
	keyHeading   = regexp.MustCompile("^key(?: under `([a-z_.]+)`)?$")
	keyName      = regexp.MustCompile("`([a-z_.0-9]+)[`:]")
	markdownLink = regexp.MustCompile(`\[([^\]]+)\]\([^)]+\)`)
)

// descriptions returns what the manual's tables say of each key. Such a table has
// keys in its first column, their meaning in its last, and perhaps their defaults.
func descriptions() map[string]string {
	found := map[string]string{}
	var heading []string
	for line := range strings.Lines(docs.Experiments) {
		row, inTable := strings.CutPrefix(strings.TrimSpace(line), "| ")
		cells := strings.Split(strings.TrimSuffix(row, " |"), " | ")
		switch {
		case strings.HasPrefix(line, "|-"):
		case !inTable:
			heading = nil
		case heading == nil:
			heading = cells
		case keyHeading.MatchString(heading[0]) && len(cells) == len(heading):
			text := cells[len(cells)-1]
			if i := slices.Index(heading, "default"); i >= 0 && cells[i] != "required" && cells[i] != "" {
				text += " Default: " + cells[i] + "."
			}
			for _, name := range keyName.FindAllStringSubmatch(cells[0], -1) {
				found[join(keyHeading.FindStringSubmatch(heading[0])[1], name[1])] = markdownLink.ReplaceAllString(text, "$1")
			}
		}
	}
	return found
}

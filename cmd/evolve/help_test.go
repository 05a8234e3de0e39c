package main

import (
	"regexp"
	"slices"
	"strings"
	"testing"
)

// helpSection returns the lines under a heading of a command's help.
func helpSection(help []byte, heading string) []string {
	_, rest, _ := strings.Cut(string(help), "\n"+heading+":\n")
	section, _, _ := strings.Cut(rest, "\n\n")
	return slices.Collect(strings.Lines(section))
}

var exampleFlag = regexp.MustCompile(` (--?[a-z][a-z-]*)`)

func TestEveryCommandHasAnExample(t *testing.T) {
	t.Parallel()
	commands := [][]string{nil}
	for i := 0; i < len(commands); i++ {
		help := stdoutOf(t, append(slices.Clone(commands[i]), "--help")...)
		for _, line := range helpSection(help, "Available Commands") {
			commands = append(commands, append(slices.Clone(commands[i]), strings.Fields(line)[0]))
		}
		name := strings.TrimSpace("evolve " + strings.Join(commands[i], " "))
		examples := slices.DeleteFunc(helpSection(help, "Examples"), func(line string) bool { return !strings.Contains(line, name) })
		if len(examples) == 0 {
			t.Errorf("the help of %q has no example", name)
		}
		flags := strings.Join(helpSection(help, "Flags"), "")
		for _, flag := range exampleFlag.FindAllStringSubmatch(strings.Join(examples, ""), -1) {
			if !regexp.MustCompile(` ` + flag[1] + `[, ]`).MatchString(flags) {
				t.Errorf("an example of %q uses %s, which it does not have", name, flag[1])
			}
		}
	}
	if len(commands) < 10 {
		t.Errorf("found only the commands %q", commands)
	}
}

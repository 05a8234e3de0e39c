package main

import (
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/iris-gp/irisgp/configs"
	"github.com/iris-gp/irisgp/internal/experiment"
	"github.com/iris-gp/irisgp/internal/machines"
	"github.com/iris-gp/irisgp/internal/run"
	"github.com/iris-gp/irisgp/internal/run/rundir"
)

// addCompletion teaches the shell what every command takes, going by the names of
// its flags and the arguments in its usage line. It also gives examples to the
// commands that cobra adds.
func addCompletion(root *cobra.Command) {
	flags := map[string]cobra.CompletionFunc{
		"config": completeConfigs, "set": completeKeys, "vary": completeKeys, "format": completeFormats,
		"machine": cobra.FixedCompletions(machines.Names(), cobra.ShellCompDirectiveNoFileComp),
		"dialect": cobra.FixedCompletions(machines.Switches(), cobra.ShellCompDirectiveNoFileComp),
		"pick":    cobra.FixedCompletions(run.Picks, cobra.ShellCompDirectiveNoFileComp),
	}
	for _, cmd := range append([]*cobra.Command{root}, root.Commands()...) {
		for name, complete := range flags {
			_ = cmd.RegisterFlagCompletionFunc(name, complete) // fails if the command has no such flag
		}
		if strings.Contains(cmd.Use, "RUN") {
			cmd.ValidArgsFunction = completeRuns
		} else if strings.Contains(cmd.Use, "[-c] FILE") {
			cmd.ValidArgsFunction = completeConfigs
		}
	}
	root.InitDefaultHelpCmd()
	root.InitDefaultCompletionCmd()
	for path, example := range map[string]string{
		"help":                  "evolve help export",
		"completion":            "source <(evolve completion bash)",
		"completion bash":       "source <(evolve completion bash)",
		"completion zsh":        "source <(evolve completion zsh)",
		"completion fish":       "evolve completion fish | source",
		"completion powershell": "evolve completion powershell | Out-String | Invoke-Expression",
	} {
		if cmd, _, err := root.Find(strings.Fields(path)); err == nil {
			cmd.Example = "  " + example
		}
	}
}

// matching keeps the words that begin with prefix, sorted and each once.
func matching(words []string, prefix string) []string {
	words = slices.DeleteFunc(words, func(word string) bool { return !strings.HasPrefix(word, prefix) })
	slices.Sort(words)
	return slices.Compact(words)
}

// completeConfigs offers what -c finds by name. Failing that, the shell offers files.
func completeConfigs(_ *cobra.Command, _ []string, prefix string) ([]string, cobra.ShellCompDirective) {
	names := configs.Names()
	for _, dir := range []string{".", "configs"} {
		entries, _ := os.ReadDir(dir) // without the folder there are none
		for _, entry := range entries {
			if extension := filepath.Ext(entry.Name()); extension == ".yaml" || extension == ".yml" {
				names = append(names, entry.Name())
			}
		}
	}
	return matching(names, prefix), cobra.ShellCompDirectiveDefault
}

// completeRuns offers the runs under runs/, by path or else by name. Failing
// that, the shell offers files.
func completeRuns(_ *cobra.Command, _ []string, prefix string) ([]string, cobra.ShellCompDirective) {
	var paths, names []string
	for _, d := range rundir.List() {
		paths, names = append(paths, d.Path), append(names, filepath.Base(d.Path))
	}
	paths = matching(paths, prefix)
	if len(paths) == 0 {
		paths = matching(names, prefix)
	}
	return paths, cobra.ShellCompDirectiveDefault
}

// completeFormats offers the formats of the machine that -m names, or else of all.
func completeFormats(cmd *cobra.Command, _ []string, prefix string) ([]string, cobra.ShellCompDirective) {
	only, _ := cmd.Flags().GetString("machine") // empty without the flag
	formats := slices.Clone(run.Formats)
	for _, m := range machines.All() {
		if only == "" || only == m.Info().Name {
			formats = append(formats, m.Info().Formats...)
		}
	}
	return matching(formats, prefix), cobra.ShellCompDirectiveNoFileComp
}

// completeKeys offers an experiment's keys and, after the equals sign, their values.
func completeKeys(cmd *cobra.Command, _ []string, prefix string) ([]string, cobra.ShellCompDirective) {
	keys := experiment.Keys()
	var words []string
	if key, _, ok := strings.Cut(prefix, "="); ok {
		for _, value := range keys[key] {
			words = append(words, key+"="+value)
		}
		return matching(words, prefix), cobra.ShellCompDirectiveNoFileComp
	}
	for key := range keys {
		if cmd.Name() != "resume" || strings.HasPrefix(key, "stop.") || strings.HasPrefix(key, "checkpoint.") {
			words = append(words, key+"=")
		}
	}
	return matching(words, prefix), cobra.ShellCompDirectiveNoFileComp | cobra.ShellCompDirectiveNoSpace
}

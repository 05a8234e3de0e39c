package main

import (
	"bufio"
	"bytes"
	"encoding/json"
	"io"

	"github.com/spf13/cobra"

	"github.com/iris-gp/irisgp"
	"github.com/iris-gp/irisgp/internal/report"
)

// jsonLines returns an encoder that leaves program text as it is.
func jsonLines(w io.Writer) *json.Encoder {
	encoder := json.NewEncoder(w)
	encoder.SetEscapeHTML(false)
	return encoder
}

func populationCommand() *cobra.Command {
	return &cobra.Command{
		Use:     "population [RUN]",
		Short:   "Write a run's population as JSON lines, one for each program",
		Example: "  evolve population runs/long > population.jsonl",
		Args:    cobra.MaximumNArgs(1),
		RunE: func(cmd *cobra.Command, args []string) error {
			r, err := openRun(cmd, optional(args))
			if err != nil {
				return err
			}
			out := bufio.NewWriter(cmd.OutOrStdout())
			lines := jsonLines(out)
			for member, err := range r.Population() {
				if err != nil {
					return err
				}
				if err := lines.Encode(member); err != nil {
					return err
				}
			}
			return out.Flush()
		},
	}
}

func ancestryCommand() *cobra.Command {
	var pick string
	var programs, asJSON bool
	cmd := &cobra.Command{
		Use:   "ancestry [RUN]",
		Short: "Show the line of parents that led to a run's best program",
		Example: `  evolve ancestry
  evolve ancestry runs/long --pick smallest --programs`,
		Args: cobra.MaximumNArgs(1),
		RunE: func(cmd *cobra.Command, args []string) error {
			r, err := openRun(cmd, optional(args))
			if err != nil {
				return err
			}
			program, err := r.Pick(pick)
			if err != nil {
				return err
			}
			line, err := program.Ancestry()
			if err != nil {
				return err
			}
			if asJSON {
				return emitLines(cmd, line)
			}
			rows := make([]report.Individual, len(line))
			for i, a := range line {
				rows[i] = report.Individual(a)
			}
			return emit(cmd, "", []byte(report.AncestryTable(rows, programs)))
		},
	}
	addPickFlag(cmd, &pick)
	cmd.Flags().BoolVar(&programs, "programs", false, "show each ancestor's program")
	cmd.Flags().BoolVar(&asJSON, "json", false, "write JSON lines, as the command population does")
	return cmd
}

func emitLines(cmd *cobra.Command, line []irisgp.Individual) error {
	var text bytes.Buffer
	for _, a := range line {
		if err := jsonLines(&text).Encode(a); err != nil {
			return err
		}
	}
	return emit(cmd, "", text.Bytes())
}

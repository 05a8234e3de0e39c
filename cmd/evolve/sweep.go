package main

import (
	"errors"
	"fmt"

	"github.com/spf13/cobra"

	"github.com/iris-gp/irisgp/internal/input/fault"
	"github.com/iris-gp/irisgp/internal/report"
	"github.com/iris-gp/irisgp/internal/run/sweep"
)

func sweepCommand() *cobra.Command {
	var plan sweep.Plan
	var workers int
	var json bool
	cmd := &cobra.Command{
		Use:   "sweep -c FILE --seeds 1-30 [--vary key=a,b]...",
		Short: "Run an experiment over many seeds, and compare variants of it",
		Example: `  evolve sweep -c fib.yaml --seeds 1-30 --vary machine=iris,stack
  evolve sweep -c gcd.yaml --seeds 1-10 --set stop.evaluations=300000 --vary 'objectives=[error],[error,size]'`,
		Args: cobra.NoArgs,
		RunE: func(cmd *cobra.Command, _ []string) error {
			if plan.Config == "" || plan.Seeds == "" {
				return fault.At("", "name an experiment and its seeds, as in `evolve sweep -c fib.yaml --seeds 1-30`")
			}
			if err := checkWorkers(cmd, workers); err != nil {
				return err
			}
			return runSweep(cmd, plan, workers, json)
		},
	}
	flags := cmd.Flags()
	flags.StringVarP(&plan.Config, "config", "c", "", "the experiment `FILE`: here, in configs/, or built in")
	flags.StringVar(&plan.Seeds, "seeds", "", "the seeds, as a `LIST` such as 1-30 or 1,5,10-12")
	flags.StringArrayVar(&plan.Varies, "vary", nil, "try each value of a key, as `key.path=a,b`; several keys give every combination")
	flags.StringArrayVar(&plan.Sets, "set", nil, "replace a key in every variant, as `key.path=value`")
	flags.StringVar(&plan.Out, "out", "", "the sweep's folder `DIR` (default: one under runs/ that the same command finds again)")
	flags.IntVar(&workers, "workers", 0, "keep `N` runs going, on one core each (default: all cores)")
	flags.BoolVar(&json, "json", false, "print summary.json instead of the table")
	return cmd
}

func runSweep(cmd *cobra.Command, plan sweep.Plan, workers int, json bool) (err error) {
	ctx, release := untilInterrupted(cmd)
	defer release()

	s, err := sweep.Open(plan)
	if err != nil {
		return err
	}
	defer func() { err = errors.Join(err, s.Close()) }()
	finished, all := s.Count()
	cmd.PrintErrf("%s: %d of %d runs to do\n", s.Path(), all-finished, all)
	printNotes(cmd, s.Notes)
	summary, err := s.Run(ctx, workers, func(line string) { cmd.PrintErrln(line) })
	if err != nil {
		return err
	}
	text := fmt.Appendf(nil, "%s%s\nPlot:  %s\n", report.SweepTable(summary.Variants), report.ComparisonTable(summary.Comparisons), s.PlotPath())
	if json {
		text, err = report.JSON(summary)
		if err != nil {
			return err
		}
	}
	if err := emit(cmd, "", text); err != nil || summary.Complete {
		return err
	}
	finished, _ = s.Count()
	cmd.PrintErrf("Interrupted and saved. Only the %d finished runs of %d are counted; the same command goes on.\n", finished, all)
	return errInterrupted
}

package main

import (
	"context"
	"errors"
	"os"
	"os/signal"
	"syscall"

	"github.com/spf13/cobra"

	"github.com/iris-gp/irisgp/internal/experiment"
	"github.com/iris-gp/irisgp/internal/input/fault"
	"github.com/iris-gp/irisgp/internal/report"
	"github.com/iris-gp/irisgp/internal/run"
	"github.com/iris-gp/irisgp/internal/run/rundir"
)

const maxWorkers = 1024

// experimentFlags name an experiment and changes to it.
type experimentFlags struct {
	config, seed string
	sets         []string
}

func (f *experimentFlags) add(cmd *cobra.Command) {
	cmd.Flags().StringVarP(&f.config, "config", "c", "", "the experiment `FILE`: here, in configs/, or built in")
	cmd.Flags().StringVar(&f.seed, "seed", "", "the seed `N` (default: the experiment's, or else a random one)")
	cmd.Flags().StringArrayVar(&f.sets, "set", nil, "replace a key of the experiment, as `key.path=value`")
}

func (f *experimentFlags) load() (*experiment.Experiment, error) {
	settings := experiment.Settings(f.sets...)
	if f.seed != "" {
		settings = append(settings, experiment.Setting{Flag: "--seed", Assignment: "seed=" + f.seed})
	}
	return experiment.Load(f.config, settings)
}

// runFlags are those that starting and resuming share.
type runFlags struct {
	workers int
	json    bool
	cluster coordinatorFlags
}

func (f *runFlags) add(cmd *cobra.Command) {
	cmd.Flags().IntVar(&f.workers, "workers", 0, "use `N` cores (default: all); the result is the same")
	cmd.Flags().BoolVar(&f.json, "json", false, "print result.json instead of the summary")
	f.cluster.add(cmd)
}

func runCommand() *cobra.Command {
	var source experimentFlags
	var flags runFlags
	var out string
	cmd := &cobra.Command{
		Use:   "evolve -c FILE",
		Short: "Evolve a program for the task that an experiment file describes",
		Example: `  evolve -c fib.yaml
  evolve -c my-task.yaml --seed 7 --set stop.time=10m --out runs/long`,
		Version: run.Version(),
		RunE: func(cmd *cobra.Command, _ []string) error {
			if source.config == "" {
				return fault.At("", "name an experiment, as in `evolve -c fib.yaml`; `evolve --help` shows the rest")
			}
			return flags.evolve(cmd, func() (*run.Run, error) {
				e, err := source.load()
				if err != nil {
					return nil, err
				}
				return run.Start(e, out, flags.workers)
			})
		},
	}
	source.add(cmd)
	flags.add(cmd)
	cmd.Flags().StringVar(&out, "out", "", "the run's folder `DIR` (default: a new one under runs/)")
	return cmd
}

func resumeCommand() *cobra.Command {
	var flags runFlags
	var sets []string
	cmd := &cobra.Command{
		Use:   "resume [RUN]",
		Short: "Continue a run, by default the newest",
		Example: `  evolve resume
  evolve resume runs/long --set stop.time=1h`,
		Args: cobra.MaximumNArgs(1),
		RunE: func(cmd *cobra.Command, args []string) error {
			return flags.evolve(cmd, func() (*run.Run, error) {
				return run.Resume(optional(args), experiment.Settings(sets...), flags.workers)
			})
		},
	}
	flags.add(cmd)
	cmd.Flags().StringArrayVar(&sets, "set", nil, "replace a key under stop or checkpoint, as `key.path=value`")
	return cmd
}

// evolve opens a run, carries it to its end, and prints the result. The first
// interrupt saves the run; a second one ends the process at once.
func (f *runFlags) evolve(cmd *cobra.Command, open func() (*run.Run, error)) (err error) {
	if err := checkWorkers(cmd, f.workers); err != nil {
		return err
	}
	ctx, release := untilInterrupted(cmd)
	defer release()

	farm, err := f.cluster.open(ctx, cmd)
	if err != nil {
		return err
	}
	if farm != nil {
		defer farm.Close()
	}
	r, err := run.OpenWithin(ctx, open)
	if errors.Is(err, context.Canceled) {
		cmd.PrintErrln("Interrupted before the run had begun.")
		return errInterrupted
	} else if err != nil {
		return err
	}
	defer func() {
		if !errors.Is(err, run.ErrLeft) {
			err = errors.Join(err, r.Close())
		}
	}()
	cmd.PrintErrf("%s: %s, seed %d; %s\n", r.Dir.Path, r.Spec.Machine, *r.Spec.Seed, report.Cases(r.Cases))
	printNotes(cmd, r.Notes)
	if farm != nil {
		if err := r.Distribute(farm, f.cluster.epoch); err != nil {
			return err
		}
	}
	meter := report.NewMeter(cmd.ErrOrStderr(), r.Stop())
	result, err := r.EvolveWithin(ctx, meter.Update)
	meter.Close()
	if errors.Is(err, run.ErrLeft) {
		cmd.PrintErr(report.Left(r.Dir.Path))
		return errors.Join(errInterrupted, err)
	} else if err != nil {
		return err
	}
	if err := f.print(cmd, r, result); err != nil || result.Stopped != rundir.Interrupted {
		return err
	}
	return errInterrupted
}

func checkWorkers(cmd *cobra.Command, workers int) error {
	if cmd.Flags().Changed("workers") && (workers < 1 || workers > maxWorkers) {
		return fault.At("--workers", "want a whole number from 1 to %d, not %d", maxWorkers, workers)
	}
	return nil
}

// untilInterrupted returns a context that the first interrupt ends. A second one
// ends the process.
func untilInterrupted(cmd *cobra.Command) (context.Context, context.CancelFunc) {
	ctx, release := signal.NotifyContext(cmd.Context(), os.Interrupt, syscall.SIGTERM, syscall.SIGHUP)
	context.AfterFunc(ctx, release)
	return ctx, release
}

func (f *runFlags) print(cmd *cobra.Command, r *run.Run, result *rundir.Result) error {
	if f.json {
		text, err := report.JSON(result)
		if err != nil {
			return err
		}
		return emit(cmd, "", text)
	}
	summary, notes, err := r.Summary(cmd.Context(), result)
	if err != nil {
		return err
	}
	printNotes(cmd, notes)
	return emit(cmd, "", []byte(report.Highlight(cmd.OutOrStdout(), summary.String(), report.Succeeded(result))))
}

func checkCommand() *cobra.Command {
	var source experimentFlags
	var resolved bool
	cmd := &cobra.Command{
		Use:     "check [-c] FILE",
		Short:   "Check an experiment and its data, without running it",
		Example: "  evolve check my-task.yaml\n  evolve check -c fib.yaml --resolved",
		Args:    cobra.MaximumNArgs(1),
		RunE: func(cmd *cobra.Command, args []string) error {
			if (source.config == "") == (len(args) == 0) {
				return fault.At("", "name one experiment, as in `evolve check fib.yaml`")
			}
			source.config += optional(args)
			e, err := source.load()
			if err != nil {
				return err
			}
			r, err := run.Check(e, 1)
			if err != nil {
				return err
			}
			printNotes(cmd, r.Notes)
			text := []byte(source.config + ": ok; " + e.Spec.Machine + ", " + report.Cases(r.Cases) + "\n")
			if resolved {
				text, err = e.YAML()
				if err != nil {
					return err
				}
			}
			return emit(cmd, "", text)
		},
	}
	source.add(cmd)
	cmd.Flags().BoolVar(&resolved, "resolved", false, "print the experiment with its defaults filled in")
	return cmd
}

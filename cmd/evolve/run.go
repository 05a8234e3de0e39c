package main

import (
	"cmp"
	"context"
	"errors"
	"os"
	"os/signal"
	"syscall"

	"github.com/spf13/cobra"

	"github.com/iris-gp/irisgp"
	"github.com/iris-gp/irisgp/internal/experiment"
	"github.com/iris-gp/irisgp/internal/input/fault"
	"github.com/iris-gp/irisgp/internal/report"
	"github.com/iris-gp/irisgp/internal/run"
)

// experimentFlags name an experiment and changes to it.
type experimentFlags struct {
	config, seed string
	sets         []string
}

func (f *experimentFlags) add(cmd *cobra.Command) {
	cmd.Flags().StringVarP(&f.config, "config", "c", "", "the experiment `FILE`: here, in configs/, or built in")
	f.addChanges(cmd)
}

func (f *experimentFlags) addChanges(cmd *cobra.Command) {
	cmd.Flags().StringVar(&f.seed, "seed", "", "the seed `N` (default: the experiment's, or else a random one)")
	cmd.Flags().StringArrayVar(&f.sets, "set", nil, "replace a key of the experiment, as `key.path=value`")
}

// after returns some options with the flags' changes after them.
func (f *experimentFlags) after(options []irisgp.Option) ([]irisgp.Option, error) {
	options = append(options, irisgp.Set(f.sets...))
	if f.seed != "" {
		seed, err := experiment.ParseSeed(f.seed)
		if err != nil {
			return nil, err
		}
		options = append(options, irisgp.Seed(seed))
	}
	return options, nil
}

func (f *experimentFlags) load(options ...irisgp.Option) (*irisgp.Experiment, error) {
	options, err := f.after(options)
	if err != nil {
		return nil, err
	}
	return irisgp.Load(f.config, options...)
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
			return flags.start(cmd, out, source.load)
		},
	}
	source.add(cmd)
	flags.add(cmd)
	addOut(cmd, &out)
	return cmd
}

func addOut(cmd *cobra.Command, out *string) {
	cmd.Flags().StringVar(out, "out", "", "the run's folder `DIR` (default: a new one under runs/)")
}

// start is evolve for a new run, in the folder out.
func (f *runFlags) start(cmd *cobra.Command, out string, load func(...irisgp.Option) (*irisgp.Experiment, error)) error {
	return f.evolve(cmd, func(ctx context.Context, options []irisgp.Option) (*irisgp.Run, error) {
		// Choosing a machine reads the data, which an interrupt should not have to wait for.
		e, err := run.Within(ctx, func() (*irisgp.Experiment, error) { return load(options...) }, func(*irisgp.Experiment) {})
		if errors.Is(err, context.Canceled) {
			cmd.PrintErr(report.NotBegun)
		}
		if err != nil {
			return nil, err
		}
		return e.Run(ctx, out, nil)
	})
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
			return flags.evolve(cmd, func(ctx context.Context, options []irisgp.Option) (*irisgp.Run, error) {
				return irisgp.Resume(ctx, optional(args), nil, append(options, irisgp.Set(sets...))...)
			})
		},
	}
	flags.add(cmd)
	cmd.Flags().StringArrayVar(&sets, "set", nil, "replace a key under stop or checkpoint, as `key.path=value`")
	return cmd
}

// evolve carries a run to its end, and prints the result. The first interrupt saves
// the run; a second one ends the process at once.
func (f *runFlags) evolve(cmd *cobra.Command, search func(context.Context, []irisgp.Option) (*irisgp.Run, error)) error {
	if err := checkWorkers(cmd, f.workers); err != nil {
		return err
	}
	distribute, err := f.cluster.option()
	if err != nil {
		return err
	}
	ctx, release := untilInterrupted(cmd)
	defer release()
	r, err := search(ctx, []irisgp.Option{logTo(cmd), irisgp.Workers(f.workers), distribute})
	if r == nil {
		return err
	}
	return cmp.Or(f.print(cmd, r), err)
}

// logTo sends progress and notes to stderr.
func logTo(cmd *cobra.Command) irisgp.Option { return irisgp.Log(cmd.ErrOrStderr()) }

func checkWorkers(cmd *cobra.Command, workers int) error {
	if !cmd.Flags().Changed("workers") {
		return nil
	}
	return run.CheckWorkers(workers)
}

// untilInterrupted returns a context that the first interrupt ends. A second one
// ends the process.
func untilInterrupted(cmd *cobra.Command) (context.Context, context.CancelFunc) {
	ctx, release := signal.NotifyContext(cmd.Context(), os.Interrupt, syscall.SIGTERM, syscall.SIGHUP)
	context.AfterFunc(ctx, release)
	return ctx, release
}

func (f *runFlags) print(cmd *cobra.Command, r *irisgp.Run) error {
	if !f.json {
		return r.WriteSummary(cmd.Context(), cmd.OutOrStdout())
	}
	text, err := r.ResultJSON()
	if err != nil {
		return err
	}
	return emit(cmd, "", text)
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
			e, err := source.load(logTo(cmd))
			if err != nil {
				return err
			}
			plan, err := e.Check()
			if err != nil {
				return err
			}
			if resolved {
				return emit(cmd, "", []byte(plan.YAML))
			}
			return emit(cmd, "", []byte(source.config+": ok; "+plan.Machine+", "+plan.Cases+"\n"))
		},
	}
	source.add(cmd)
	cmd.Flags().BoolVar(&resolved, "resolved", false, "print the experiment with its defaults filled in")
	return cmd
}

package main

import (
	"cmp"
	"os"
	"runtime"

	"github.com/spf13/cobra"

	"github.com/iris-gp/irisgp/internal/input/fault"
	"github.com/iris-gp/irisgp/internal/report"
	"github.com/iris-gp/irisgp/internal/run"
	"github.com/iris-gp/irisgp/internal/run/cluster"
)

func workerCommand() *cobra.Command {
	var flags serverFlags
	var worker run.Worker
	cmd := &cobra.Command{
		Use:   "worker --nats URL",
		Short: "Evolve islands for the runs on a NATS server, until interrupted",
		Example: `  evolve worker --nats nats://127.0.0.1:4222
  evolve worker --nats tls://lab:4222 --tls-ca ca.pem --workers 8`,
		Args: cobra.NoArgs,
		RunE: func(cmd *cobra.Command, _ []string) error {
			if flags.URL == "" {
				return fault.At("--nats", "name the server, as in `evolve worker --nats nats://127.0.0.1:4222`")
			}
			if err := checkWorkers(cmd, worker.Cores); err != nil {
				return err
			}
			if err := checkDirectory(worker); err != nil {
				return err
			}
			ctx, release := untilInterrupted(cmd)
			defer release()
			// Tasks share their cores, so only the runtime can keep them to the number.
			previous := runtime.GOMAXPROCS(worker.Cores)
			worker.Cores = cmp.Or(worker.Cores, previous)
			options, err := flags.options(cmd)
			if err == nil {
				err = cluster.Serve(ctx, options, worker.Cores, worker.Accept)
			}
			if ctx.Err() != nil {
				return errInterrupted
			}
			return err
		},
	}
	flags.add(cmd.Flags(), "take tasks from the NATS server at `URL`")
	cmd.Flags().IntVar(&worker.Cores, "workers", 0, "use `N` cores (default: all)")
	cmd.Flags().BoolVar(&worker.AllowCommand, "allow-command", false, "run any problem.command that a run sends, with this user's rights")
	cmd.Flags().StringVar(&worker.Directory, "directory", "", "start those commands in `DIR` (default: the run's problem.directory)")
	return cmd
}

// options returns those of a worker's link to its server.
func (f *serverFlags) options(cmd *cobra.Command) (cluster.Options, error) {
	if err := f.takeSecrets(); err != nil {
		return cluster.Options{}, err
	}
	version, err := run.ExactVersion()
	return cluster.Options{
		URL: f.URL, Token: f.Token, User: f.User, Password: f.Password, Creds: f.Creds, Cert: f.Cert, Key: f.Key, CA: f.CA,
		Version: version, Note: report.NotesOverMeter(cmd.ErrOrStderr()),
	}, err
}

func checkDirectory(w run.Worker) error {
	if w.Directory == "" {
		return nil
	}
	if !w.AllowCommand {
		return fault.At("--directory", "this goes only with --allow-command")
	}
	if info, err := os.Stat(w.Directory); err != nil || !info.IsDir() {
		return fault.At("--directory", "there is no folder %s", w.Directory)
	}
	return nil
}

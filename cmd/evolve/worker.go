package main

import (
	"cmp"
	"runtime"

	"github.com/spf13/cobra"

	"github.com/iris-gp/irisgp/internal/cluster"
	"github.com/iris-gp/irisgp/internal/fault"
	"github.com/iris-gp/irisgp/internal/run"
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
	return cmd
}

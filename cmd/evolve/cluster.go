package main

import (
	"errors"
	"os"
	"time"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/iris-gp/irisgp"
	"github.com/iris-gp/irisgp/internal/input/fault"
)

// The variables that keep a secret out of the list of processes.
const (
	tokenVariable    = "EVOLVE_NATS_TOKEN"
	passwordVariable = "EVOLVE_NATS_PASSWORD"
)

// serverFlags say how to reach a NATS server.
type serverFlags struct{ irisgp.Cluster }

func (f *serverFlags) add(flags *pflag.FlagSet, purpose string) {
	flags.StringVar(&f.URL, "nats", "", purpose)
	flags.StringVar(&f.Token, "token", "", "the server's `TOKEN` (default: $"+tokenVariable+")")
	flags.StringVar(&f.User, "user", "", "the user `NAME` on the server")
	flags.StringVar(&f.Password, "password", "", "that user's `PASSWORD` (default: $"+passwordVariable+")")
	flags.StringVar(&f.Creds, "creds", "", "a NATS credentials `FILE`")
	flags.StringVar(&f.Cert, "tls-cert", "", "this end's TLS certificate `FILE`")
	flags.StringVar(&f.Key, "tls-key", "", "that certificate's key `FILE`")
	flags.StringVar(&f.CA, "tls-ca", "", "trust only certificates from the authority in `FILE`")
}

// takeSecrets completes the flags. It takes the secrets out of the environment, so
// that no problem.command inherits them.
func (f *serverFlags) takeSecrets() error {
	if f.Token == "" && f.User == "" && f.Creds == "" {
		f.Token = os.Getenv(tokenVariable)
	}
	if f.Password == "" && f.User != "" {
		f.Password = os.Getenv(passwordVariable)
	}
	return errors.Join(os.Unsetenv(tokenVariable), os.Unsetenv(passwordVariable))
}

// coordinatorFlags send a run's islands to workers.
type coordinatorFlags struct {
	serverFlags
	set *pflag.FlagSet
}

func (f *coordinatorFlags) add(cmd *cobra.Command) {
	f.set = pflag.NewFlagSet("", pflag.ContinueOnError)
	f.serverFlags.add(f.set, "evolve the islands on the workers of the NATS server at `URL`")
	f.set.StringVar(&f.Listen, "listen", "", "the same, with an embedded server at `ADDR`, such as :4222")
	f.set.DurationVar(&f.Epoch, "epoch", time.Second, "how long workers go between reports, as a `DURATION`; the result is the same")
	cmd.Flags().AddFlagSet(f.set)
}

// option returns the one that the flags ask for, or nil.
func (f *coordinatorFlags) option() (_ irisgp.Option, err error) {
	if f.URL == "" && f.Listen == "" {
		f.set.VisitAll(func(flag *pflag.Flag) {
			if flag.Changed {
				err = fault.At("--"+flag.Name, "this needs a server: give --nats URL or --listen ADDR")
			}
		})
		return nil, err
	}
	if f.Epoch <= 0 {
		return nil, fault.At("--epoch", "want a duration above zero, such as 1s, not %v", f.Epoch)
	}
	err = f.takeSecrets()
	return irisgp.Distribute(f.Cluster), err
}

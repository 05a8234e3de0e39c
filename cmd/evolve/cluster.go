package main

import (
	"context"
	"crypto/sha256"
	"errors"
	"fmt"
	"io"
	"os"
	"strings"
	"time"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"
	"golang.org/x/term"

	"github.com/iris-gp/irisgp/internal/input/fault"
	"github.com/iris-gp/irisgp/internal/run"
	"github.com/iris-gp/irisgp/internal/run/cluster"
)

// The variables that keep a secret out of the list of processes.
const (
	tokenVariable    = "EVOLVE_NATS_TOKEN"
	passwordVariable = "EVOLVE_NATS_PASSWORD"
)

// serverFlags say how to reach a NATS server.
type serverFlags struct{ cluster.Options }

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

// options completes the flags. It takes the secrets out of the environment, so
// that no problem.command inherits them.
func (f *serverFlags) options(cmd *cobra.Command) (o cluster.Options, err error) {
	o = f.Options
	if o.Token == "" && o.User == "" && o.Creds == "" {
		o.Token = os.Getenv(tokenVariable)
	}
	if o.Password == "" && o.User != "" {
		o.Password = os.Getenv(passwordVariable)
	}
	if err := errors.Join(os.Unsetenv(tokenVariable), os.Unsetenv(passwordVariable)); err != nil {
		return o, err
	}
	wipe := ""
	if term.IsTerminal(int(os.Stderr.Fd())) && os.Getenv("TERM") != "dumb" {
		wipe = "\r\x1b[K" // the progress bar, which is drawn again below
	}
	o.Note = func(note string) { cmd.PrintErrf("%snote: %s\n", wipe, note) }
	o.Version, err = exactVersion()
	return o, err
}

// exactVersion tells apart any two builds that might search differently. A build
// that is not of one commit is known by its executable.
func exactVersion() (string, error) {
	v := run.Version()
	if v != "(devel)" && !strings.HasSuffix(v, "+dirty") {
		return v, nil
	}
	sum := sha256.New()
	path, err := os.Executable()
	if err == nil {
		var file *os.File
		file, err = os.Open(path)
		if err == nil {
			defer file.Close()
			_, err = io.Copy(sum, file)
		}
	}
	if err != nil {
		return "", fmt.Errorf("this build has no version, and its executable cannot be read to stand for one: %w", err)
	}
	return fmt.Sprintf("%s build %x", v, sum.Sum(nil)[:6]), nil
}

// coordinatorFlags send a run's islands to workers.
type coordinatorFlags struct {
	serverFlags
	epoch time.Duration
	set   *pflag.FlagSet
}

func (f *coordinatorFlags) add(cmd *cobra.Command) {
	f.set = pflag.NewFlagSet("", pflag.ContinueOnError)
	f.serverFlags.add(f.set, "evolve the islands on the workers of the NATS server at `URL`")
	f.set.StringVar(&f.Listen, "listen", "", "the same, with an embedded server at `ADDR`, such as :4222")
	f.set.DurationVar(&f.epoch, "epoch", time.Second, "how long workers go between reports, as a `DURATION`; the result is the same")
	cmd.Flags().AddFlagSet(f.set)
}

// open returns the farm that the flags ask for, or nil.
func (f *coordinatorFlags) open(ctx context.Context, cmd *cobra.Command) (farm *cluster.Farm, err error) {
	if f.URL == "" && f.Listen == "" {
		f.set.VisitAll(func(flag *pflag.Flag) {
			if flag.Changed {
				err = fault.At("--"+flag.Name, "this needs a server: give --nats URL or --listen ADDR")
			}
		})
		return nil, err
	}
	if f.epoch <= 0 {
		return nil, fault.At("--epoch", "want a duration above zero, such as 1s, not %v", f.epoch)
	}
	options, err := f.options(cmd)
	if err != nil {
		return nil, err
	}
	farm, err = cluster.Open(ctx, options)
	if err != nil && ctx.Err() != nil {
		return nil, errInterrupted
	}
	return farm, err
}

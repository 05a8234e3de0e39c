package irisgp

import (
	"cmp"
	"context"
	"time"

	"github.com/iris-gp/irisgp/internal/input/fault"
	"github.com/iris-gp/irisgp/internal/report"
	"github.com/iris-gp/irisgp/internal/run"
	"github.com/iris-gp/irisgp/internal/run/cluster"
)

// A Cluster is a NATS server with `evolve worker` processes of the same release.
type Cluster struct {
	// URL names a server. Listen is instead the address at which to start one.
	URL, Listen string
	// Token, or User and Password, are shown to the server, or asked for by the
	// one that is started. Creds is a NATS credentials file.
	Token, User, Password, Creds string
	// Cert and Key are the files of this end's TLS certificate, and CA that of the
	// authority that vouches for the other end's.
	Cert, Key, CA string
	// Epoch is how long workers go between reports, by default a second.
	Epoch time.Duration
}

// Distribute has a cluster's workers evolve the islands. It has no effect on the result.
func Distribute(to Cluster) Option {
	to.Epoch = cmp.Or(to.Epoch, time.Second)
	return func(c *config) {
		c.cluster = &to
		switch {
		case to.URL == "" && to.Listen == "":
			c.refuse(fault.At("", "a cluster needs a URL, or an address to listen at"))
		case to.Epoch < 0:
			c.refuse(fault.At("--epoch", "want a duration above zero, such as 1s, not %v", to.Epoch))
		}
	}
}

// openFarm reaches the cluster's server, or starts it.
func (c *config) openFarm(ctx context.Context) (*cluster.Farm, error) {
	version, err := run.ExactVersion()
	if err != nil {
		return nil, err
	}
	to := c.cluster
	farm, err := cluster.Open(ctx, cluster.Options{
		URL: to.URL, Listen: to.Listen, Token: to.Token, User: to.User, Password: to.Password, Creds: to.Creds,
		Cert: to.Cert, Key: to.Key, CA: to.CA, Version: version, Note: report.NotesOverMeter(c.log),
	})
	if err != nil {
		return nil, cmp.Or(ctx.Err(), err)
	}
	return farm, nil
}

package main

import (
	"fmt"
	"runtime"

	"github.com/spf13/cobra"

	"github.com/iris-gp/irisgp/internal/run"
)

func versionCommand() *cobra.Command {
	return &cobra.Command{
		Use:     "version",
		Example: "  evolve version",
		Short:   "Print the version",
		Args:    cobra.NoArgs,
		RunE: func(cmd *cobra.Command, _ []string) error {
			return emit(cmd, "", fmt.Appendf(nil, "evolve %s %s %s/%s\n", run.Version(), runtime.Version(), runtime.GOOS, runtime.GOARCH))
		},
	}
}

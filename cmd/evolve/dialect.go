package main

import (
	"strings"

	"github.com/spf13/cobra"

	"github.com/iris-gp/irisgp/internal/input/fault"
	"github.com/iris-gp/irisgp/internal/machines"
	"github.com/iris-gp/irisgp/interp"
)

func addDialectFlag(cmd *cobra.Command) {
	cmd.Flags().String("dialect", "", "iris: the `SWITCHES` of a file that names none, from "+strings.Join(machines.Switches(), ","))
}

// chooseMachine is [machines.Choose], in the dialect that --dialect names.
func chooseMachine(cmd *cobra.Command, name, path string) (interp.Machine, error) {
	m, err := machines.Choose(name, path)
	if err != nil || !cmd.Flags().Changed("dialect") {
		return m, err
	}
	switches := strings.Fields(strings.ReplaceAll(cmd.Flags().Lookup("dialect").Value.String(), ",", " "))
	m, err = machines.InDialect(m, switches)
	if err != nil {
		return nil, fault.At("--dialect", "%v", err)
	}
	return m, nil
}

package main

import (
	"cmp"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"strings"

	"github.com/spf13/cobra"

	"github.com/iris-gp/irisgp/internal/experiment"
	"github.com/iris-gp/irisgp/internal/input/fault"
)

func initCommand() *cobra.Command {
	var out string
	var columns experiment.StarterData
	cmd := &cobra.Command{
		Use:   "init [DATA]",
		Short: "Write a commented experiment to start from, for a data file if given one",
		Example: `  evolve init
  evolve init prices.csv -o prices.yaml
  evolve init houses.csv --target price --exclude street,agent`,
		Args: cobra.MaximumNArgs(1),
		RunE: func(cmd *cobra.Command, args []string) error {
			data := optional(args)
			if extension := strings.ToLower(filepath.Ext(data)); extension == ".yaml" || extension == ".yml" {
				return fault.At(data, "the argument is a data file; to name the experiment, use -o")
			}
			if data == "" && (columns.Target != nil || columns.Exclude != nil) {
				return fault.At("", "--target and --exclude name columns, so they need a data file")
			}
			columns.File = data
			name := filepath.Base(cmp.Or(data, "task"))
			out = cmp.Or(out, strings.TrimSuffix(name, filepath.Ext(name))+".yaml")
			text, notes, err := experiment.Starter(out, columns)
			if err != nil {
				return err
			}
			printNotes(cmd, notes)
			if out == "-" {
				return emit(cmd, "", text)
			}
			if err := create(out, text); err != nil {
				return err
			}
			return emit(cmd, "", []byte(out+"\n"))
		},
	}
	cmd.Flags().StringVarP(&out, "output", "o", "", "the new `FILE`, or - for stdout (default: named after the data, or task.yaml)")
	cmd.Flags().StringArrayVar(&columns.Target, "target", nil, "the `COLUMN` to predict, or several separated by commas (default: the last)")
	cmd.Flags().StringSliceVar(&columns.Exclude, "exclude", nil, "`COLUMNS` to leave out, separated by commas")
	return cmd
}

// create writes a file that must not exist yet.
func create(path string, data []byte) error {
	file, err := os.OpenFile(path, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
	if errors.Is(err, fs.ErrExist) {
		return fault.At(path, "this file exists, and init never overwrites; name another with -o")
	}
	if err == nil {
		_, err = file.Write(data)
		err = cmp.Or(err, file.Close())
		if err != nil {
			_ = os.Remove(path) // the failed write is what is reported
		}
	}
	if err != nil {
		return fmt.Errorf("cannot write %s: %s", path, fault.Reason(err))
	}
	return nil
}

package main

import (
	"github.com/spf13/cobra"

	"github.com/iris-gp/irisgp"
)

func optimizeCommand() *cobra.Command {
	var o irisgp.Optimization
	var changes experimentFlags
	var flags runFlags
	var out string
	cmd := &cobra.Command{
		Use:   "optimize FILE",
		Short: "Make a program smaller or faster, with the program as its own specification",
		Long: `Make a program smaller or faster, with the program as its own specification.

FILE is a .py file in the program language, or a machine's own file. Its inputs are
drawn from ranges such as these:

  -5..100    -1.0..1.0    bool    '0..8 of -9..9'    '1..12 of [a-z ]'`,
		Example: `  evolve optimize slow.py --for steps
  evolve optimize sum.hvm --for size --range '0..10 of 0..99'
  evolve optimize gcd.py -m stack --range a=1..500 --range b=1..500 --set stop.time=5m`,
		Args: cobra.ExactArgs(1),
		RunE: func(cmd *cobra.Command, args []string) error {
			o.File = args[0]
			return flags.start(cmd, out, func(options ...irisgp.Option) (*irisgp.Experiment, error) {
				options, err := changes.after(options)
				if err != nil {
					return nil, err
				}
				return irisgp.Optimize(o, options...)
			})
		},
	}
	cmd.Flags().StringVar(&o.For, "for", "size", "what to minimise first: `size|steps`, or on a circuit quantum-cost")
	cmd.Flags().StringVarP(&o.Machine, "machine", "m", "", "the `MACHINE` (default: that of the file, or the one that suits it)")
	cmd.Flags().StringArrayVar(&o.Ranges, "range", nil, "the values of an input, as `NAME=RANGE`, or of each in turn as RANGE")
	cmd.Flags().StringVar(&o.Outputs, "outputs", "", "for a machine's own file, the `TYPES` of its outputs, such as list,number")
	changes.addChanges(cmd)
	flags.add(cmd)
	addOut(cmd, &out)
	_ = cmd.RegisterFlagCompletionFunc("for", cobra.FixedCompletions([]string{"size", "steps", "quantum-cost"}, cobra.ShellCompDirectiveNoFileComp)) // the flag is there
	return cmd
}

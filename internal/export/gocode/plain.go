package gocode

import (
	"errors"
	"slices"

	"github.com/iris-gp/irisgp/fitness"
	"github.com/iris-gp/irisgp/internal/export/translate"
)

var errDisagrees = errors.New("plain Go would not compute just what the program does")

// confirm fits a typed program to the cases, and holds it to a table of examples. It returns
// the table without those rows where the machine halts and the function need not.
func (o *oracle) confirm(source *translate.Source, cases []fitness.Case, table []example, t tolerance) (kept []example, err error) {
	if source.Fit(o.runner, cases, o.limits) > 0 || source.Arithmetic.Roomy {
		return nil, errDisagrees
	}
	for _, e := range table {
		out, halt := source.Run(o.in.join(e.in), e.steps)
		got := o.out.split(out)
		switch {
		case e.out != nil && !e.gives(got, t):
			return nil, errDisagrees
		case e.out != nil, halt == nil && got == nil, source.Reports(halt):
			kept = append(kept, e)
		}
	}
	return kept, nil
}

// writePlain writes the exported function, which converts the numbers and catches faults,
// and then the program.
func writePlain(sig *signature, program *translate.Source, origin string) ([]byte, error) {
	s := &source{signature: sig}
	s.comment("%s is %s. It has no step limit, so an input on which the program loops for ever keeps it from returning. A fault of the program is an error.", s.name, origin)
	names := s.newScope()
	caller := &translate.GoCaller{
		Variable:  func(name string) string { return s.newScope().declare(name) },
		Private:   func(name string) string { return s.private(camel(name)) },
		Arguments: s.open(names),
	}
	caller.Taken = slices.Concat(names.taken, []string{s.private("catchFault")})
	for i := range s.in.types {
		caller.Inputs = append(caller.Inputs, s.in.element(i))
	}
	for i := range s.out.types {
		caller.Outputs = append(caller.Outputs, s.out.element(i))
	}
	statements, declarations := translate.Go(program, caller)
	s.line("%s\n}\n\n%s", statements, declarations)
	return s.finish()
}
